// Which statement a cursor means, and which of its executions is shown first.
import type { Simulation } from '../../../simulator/result';
import type { Node } from '../../../syntax/ast';
import { some } from '../../../syntax/walk';
import { isExact } from '../build/laps';
import { spanOf } from '../build/source';
import type { Run, Step } from '../build/timeline';

/** The outcome of a loop this short matters more than its growth. */
const FEW = 8;

/** Of a function and its literals, the innermost one that holds the line. */
export function simulationAt(
  simulations: readonly Simulation[],
  offset: number,
): Simulation | undefined {
  const inner = simulations.findLast(({ info, routine: { body } }) => {
    const { lines } = info.home.file;
    const [line, first, last] = [offset, body.start, body.end].map((at) => lines.lineOf(at)) as [
      number,
      number,
      number,
    ];
    return first === last
      ? body.start < offset && offset < body.end - 1
      : first < line && line < last;
  });
  return inner ?? simulations[0];
}

/** On a line without a statement it is the one before. Undefined on a line that never runs. */
export function stepAt({ steps, activation }: Run, offset: number): Step | undefined {
  const { lines } = activation.info.home.file;
  const line = lines.lineOf(offset);
  const spans = new Map<Node, { node: Node; start: number; end: number }>();
  for (const {
    node,
    visits: [visit],
  } of steps)
    if (visit && !spans.has(node)) spans.set(node, { ...spanOf(visit), node });
  const all = [...spans.values()].sort((a, b) => a.start - b.start);
  const here = all.filter(
    ({ start, end }) => lines.lineOf(start) <= line && line <= lines.lineOf(end),
  );
  const { body } = activation.routine;
  if (
    here.length === 0 &&
    some(body, (node) => isSimple(node) && lines.lineOf(node.start) === line)
  )
    return undefined;
  const chosen =
    here.find(({ node }) => node.kind === 'range') ??
    (here.length > 0 ? here : all).findLast(({ start }) => start <= offset) ??
    here[0] ??
    all[0];
  const executions = steps.filter(({ node }) => node === chosen?.node);
  return here.length === 0 ? executions.at(-1) : mostTelling(executions);
}

function isSimple({ kind }: Node): boolean {
  return [
    'assignment',
    'update',
    'expression',
    'return',
    'send',
    'postponed',
    'var',
    'if',
  ].includes(kind);
}

/** A panic, a long loop's last growth, or a known loop's end. Of other loops the start is best known. */
function mostTelling(executions: readonly Step[]): Step | undefined {
  const exact = executions.filter(isExact);
  const whole = exact.length === executions.length;
  return (
    executions.find(({ visits }) => visits.every(({ ended }) => ended)) ??
    (exact.length > FEW ? exact.findLast(reallocates) : undefined) ??
    (whole ? executions.at(-1) : executions[0])
  );
}

export function reallocates({ visits }: Step): boolean {
  const plain = visits.filter(({ after }) => after.plainBuild);
  return (plain.length > 0 ? plain : visits).some(({ after }) =>
    after.recent.some(
      (event) => event.kind === 'append' && event.outcome === 'grows' && !event.possible,
    ),
  );
}
