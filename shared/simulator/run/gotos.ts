// Labels, and the loops that a goto makes of them.
import type { Labeled, Node, Statement } from '../../syntax/ast';
import { walk } from '../../syntax/walk';
import { EXACT_STATES } from '../budgets';
import { joinStates } from '../memory/join';
import type { State } from '../memory/state';
import { thinStates } from '../memory/thin';
import { summarise } from './fixpoint';
import type { PendingJump } from './frame';
import type { Machine } from './machine';
import { claim, execute, executeAll } from './statements';
import { leaveScope } from './variables';

export function labelsOf({ label, statement }: Labeled): string[] {
  return [label, ...(statement?.kind === 'labeled' ? labelsOf(statement) : [])];
}

const lastGotos = new WeakMap<readonly Statement[], Map<string | undefined, Node>>();

export function isJumpedBackTo(statements: readonly Statement[], target: Labeled): boolean {
  const last = lastGotos.get(statements) ?? new Map<string | undefined, Node>();
  if (!lastGotos.has(statements)) {
    lastGotos.set(statements, last);
    for (const statement of statements)
      walk(statement, (node) => {
        if (node.kind === 'jump' && node.keyword === 'goto') last.set(node.label, node);
        return node.kind !== 'function';
      });
  }
  return labelsOf(target).some((label) => (last.get(label)?.start ?? -1) >= target.start);
}

/** The rest of a block, from a label that a later goto returns to, is a loop. */
export function executeGotoLoop(
  machine: Machine,
  statements: readonly Statement[],
  at: number,
  states: State[],
  firstJump: number,
): State[] {
  const { frame } = machine;
  const head = statements[at] as Labeled;
  const rest = statements.slice(at);
  machine.spend(rest.length);
  const labels = rest.flatMap((each) => (each.kind === 'labeled' ? labelsOf(each) : []));
  // A path that jumps past the head is covered by the head's state, from which every label is entered.
  const isInto = ({ keyword, label }: PendingJump) =>
    keyword === 'goto' && labels.includes(label ?? '');
  const sideLabels = new Set(
    frame.jumps
      .slice(firstJump)
      .filter(isInto)
      .map(({ label }) => label),
  );
  const entering = [...states, ...claim(machine, firstJump, isInto)];
  if (entering.length === 0) return [];
  // A kept simulation names it as a site, so it has to move along with the statements after an edit.
  const region: Statement = {
    kind: 'block',
    get start() {
      return head.start;
    },
    get end() {
      return (rest.at(-1) ?? head).end;
    },
    statements: rest,
  };
  // Hundreds of gotos may lead to one label.
  const thinned = (paths: State[]) =>
    paths.length > EXACT_STATES ? thinStates(paths, 1, machine.floor) : paths;
  return summarise(machine, { node: region }, joinStates(thinned(entering)), (state) => {
    const first = frame.jumps.length;
    for (const label of sideLabels)
      frame.jumps.push({ keyword: 'goto', label, state: state.clone() });
    const exits = executeAll(machine, statements, execute(machine, head, [state]), at + 1, first);
    const back = claim(
      machine,
      first,
      ({ keyword, label }) => keyword === 'goto' && labelsOf(head).includes(label ?? ''),
    );
    return { back: thinned(leaveScope(machine, back, region)), exits };
  });
}
