// The paths through one step: those that give different pictures, each with what sets it apart.
import { decide } from '../../../simulator/numbers/condition';
import type { Visit } from '../../../simulator/result';
import type { Expression } from '../../../syntax/ast';
import { quoted } from '../build/source';
import type { Step } from '../build/timeline';
import type { Diagram } from '../model';

export interface Path {
  readonly visit: Visit;
  readonly diagram: Diagram;
  /** Undefined for the only one. */
  readonly label: string | undefined;
}

/** How many steps back a branch is looked for that tells paths apart. */
const LOOK_BACK = 60;

/** That of a plain build comes first, and before that one that panics. */
export function pathsOf(step: Step, draw: (visit: Visit) => Diagram): Path[] {
  const groups = new Map<string, { diagram: Diagram; visits: [Visit, ...Visit[]] }>();
  for (const visit of step.visits.toSorted((a, b) => rank(b) - rank(a))) {
    const diagram = draw(visit);
    const key = JSON.stringify(diagram);
    const group = groups.get(key);
    if (group) group.visits.push(visit);
    else groups.set(key, { diagram, visits: [visit] });
  }
  const all = [...groups.values()];
  const builds = all.map(({ visits }) => buildOf(visits));
  return all.map(({ diagram, visits }, at) => {
    const others = step.visits.filter((visit) => !visits.includes(visit));
    const marks = [
      new Set(builds).size > 1 ? builds[at] : undefined,
      branchOf(step, visits, others),
    ];
    const alone = builds.indexOf(builds[at] ?? '') === builds.lastIndexOf(builds[at] ?? '');
    const parts = [alone ? undefined : `path ${at + 1} of ${all.length}`, ...marks];
    const label = parts.filter((part) => part !== undefined).join(', ');
    return { visit: visits[0], diagram, label: all.length > 1 ? label : undefined };
  });
}

function rank({ after, ended, targets }: Visit): number {
  const filled = [...targets.values()].some(
    (value) => value.kind === 'slice' && after.knowledge.constant(value.len) !== 0n,
  );
  const panics = ended && after.recent.some(({ kind }) => kind === 'panic');
  const overwrites = after.recent.some(
    (event) => event.kind === 'append' && event.outcome !== 'grows',
  );
  return [after.plainBuild, panics, !ended, overwrites, filled].reduce(
    (sum, holds) => 2 * sum + Number(holds),
    0,
  );
}

function buildOf(visits: readonly Visit[]): string {
  if (visits.some(({ after }) => after.plainBuild)) return 'in a plain build';
  return visits.some(({ after }) => after.debugBuild)
    ? 'in a debug or -race build'
    : 'in some optimised builds';
}

function branchOf(
  { run, id }: Step,
  own: readonly Visit[],
  others: readonly Visit[],
): string | undefined {
  const { file } = run.activation.info.home;
  for (const { node, visits } of run.steps
    .filter((step) => step.id < id)
    .slice(-LOOK_BACK)
    .reverse()) {
    const answerIn = ({ before }: Visit) => {
      const answers = visits.map(({ operands }) => {
        const value = operands.get(node as Expression);
        return value?.kind === 'bool' ? decide(before.knowledge, value.condition) : undefined;
      });
      return answers.every((answer) => answer === answers[0]) ? answers[0] : undefined;
    };
    const [answer, ...rest] = own.map(answerIn);
    if (answer === undefined || rest.some((each) => each !== answer)) continue;
    if (others.some((other) => answerIn(other) === !answer))
      return `where ${quoted(file, node, 32)} was ${String(answer)}`;
  }
  return undefined;
}
