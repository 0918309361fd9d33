// Runs one simple statement or condition on each path, and records the visit.
import type { Expression, Node } from '../../syntax/ast';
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
  const top = frame.depth === 0;
  return states.flatMap((state) => {
    machine.spend(1 + (state.heap.size >> 6));
    if (frame.ready.size > 0) frame.ready = new Map();
    if (frame.earlier.length > 0) frame.earlier = [];
    if (top) machine.operands = new Map();
    if (top && state.recent.length > 0) state.recent = [];
    const before = top && machine.keepsVisits ? state.clone() : undefined;
    const results = unlessEnded(() => run(state)) ?? [];
    if (before) {
      const { operands, visits } = machine;
      for (const { state: reached, seen, targets = noTargets } of results) {
        visits.push([
          node,
          { before, after: seen ?? reached.clone(), ended: false, operands, targets },
        ]);
      }
      if (results.length === 0)
        visits.push([
          node,
          { before, after: state.clone(), ended: true, operands, targets: noTargets },
        ]);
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
