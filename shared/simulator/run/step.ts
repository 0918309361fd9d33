// Runs one simple statement or condition on each path, and records the visit.
import type { Expression, Node } from '../../syntax/ast';
import { RECENT_EVENTS } from '../budgets';
import type { State } from '../memory/state';
import type { Value } from '../memory/value';
import { type Machine, unlessEnded } from './machine';

export interface Stepped {
  state: State;
  /** The state to record, if looking at the targets made more of it known. */
  seen?: State;
  targets?: ReadonlyMap<Expression, Value>;
}

const noTargets = new Map<Expression, Value>();

export function step<T extends Stepped>(
  machine: Machine,
  node: Node,
  states: readonly State[],
  run: (state: State) => readonly T[],
): T[] {
  const { frame } = machine;
  const { keepsVisits } = machine;
  const top = frame.depth === 0;
  return states.flatMap((state) => {
    machine.spend(1 + (state.heap.size >> 6) + (state.locals.length >> 8));
    if (frame.ready.size > 0) frame.ready = new Map();
    if (frame.earlier.length > 0) frame.earlier = [];
    if (top || keepsVisits) frame.operands = new Map();
    if (!keepsVisits) return unlessEnded(() => run(state)) ?? [];

    const { recent } = state;
    state.recent = [];
    const seen = {
      node,
      activation: frame,
      lap: frame.lap,
      before: state.clone(),
      operands: frame.operands ?? noTargets,
    };
    const results = unlessEnded(() => run(state)) ?? [];
    if (results.length === 0)
      machine.visits.push({ ...seen, after: state.clone(), ended: true, targets: noTargets });
    for (const { state: reached, seen: after = reached.clone(), targets = noTargets } of results) {
      machine.visits.push({ ...seen, after, ended: false, targets });
      // What a callee's statement did is also what the caller's statement did.
      if (!top) reached.recent = [...recent, ...reached.recent].slice(-RECENT_EVENTS);
    }
    return results;
  });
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
  return stepped.map(({ state }) => state);
}
