// Runs one simple statement or condition on each path, and records the visit.
import type { Expression, Node } from '../../syntax/ast';
import { RECENT_EVENTS } from '../budgets';
import type { State } from '../memory/state';
import type { Value } from '../memory/value';
import type { Visit } from '../result';
import { type Machine, unlessEnded } from './machine';

export interface Stepped {
  state: State;
  /** The state to record, if looking at the targets made more of it known. */
  seen?: State;
  targets?: ReadonlyMap<Expression, Value>;
}

const none: readonly never[] = [];
const noTargets = new Map<Expression, Value>();

export function step<T extends Stepped>(
  machine: Machine,
  node: Node,
  states: readonly State[],
  run: (state: State) => readonly T[],
): readonly T[] {
  let all: readonly T[] = none;
  for (const state of states) {
    machine.spend(costOf(state));
    machine.begin(node);
    const results = machine.keepsVisits
      ? visit(machine, node, state, run)
      : (unlessEnded(run, state) ?? none);
    all = all.length === 0 ? results : [...all, ...results];
  }
  return all;
}

/** Each change copies the heap or the variables, which is slow once they no longer fit a cache. */
function costOf({ heap, locals: { length } }: State): number {
  return 1 + (heap.size >> 6) + (length >> 8) + (length >> 10) ** 2;
}

function visit<T extends Stepped>(
  machine: Machine,
  node: Node,
  state: State,
  run: (state: State) => readonly T[],
): readonly T[] {
  const { frame: activation } = machine;
  const { recent } = state;
  state.recent = none;
  const { lap } = activation;
  const before = state.clone();
  const operands = (activation.operands = new Map());
  const record = (after: State, ended: boolean, targets: Visit['targets'] = noTargets) =>
    machine.visits.push({ node, activation, lap, before, operands, after, ended, targets });
  const results = unlessEnded(run, state) ?? none;
  if (results.length === 0) record(state.clone(), true);
  for (const { state: reached, seen, targets } of results) {
    record(seen ?? reached.clone(), false, targets);
    // What a callee's statement did is also what the caller's statement did.
    reached.recent = activation.parent
      ? [...recent, ...reached.recent].slice(-RECENT_EVENTS)
      : none;
  }
  return results;
}

export function stateOf({ state }: Stepped): State {
  return state;
}

/** A step that does not fork. */
export function plainStep(
  machine: Machine,
  node: Node,
  states: readonly State[],
  run: (state: State) => unknown,
): State[] {
  const stepped = step(machine, node, states, (state) => {
    run(state);
    return [{ state }];
  });
  return stepped.map(stateOf);
}
