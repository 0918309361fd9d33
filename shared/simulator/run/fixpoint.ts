// Finds one state that covers every iteration of a loop: guess, run the body, weaken, repeat.
import type { Statement } from '../../syntax/ast';
import { encloses, walk } from '../../syntax/walk';
import type { Variable } from '../../types/entity';
import { basics, pointerTo, type Type } from '../../types/type';
import { LOOP_DEPTH, LOOP_PASSES } from '../budgets';
import { nextId } from '../identity';
import { Invariant } from '../invariants/invariant';
import { unknownContents } from '../memory/create';
import { escape, forget, forgetExposed } from '../memory/escape';
import { joinStates, loseDeferred } from '../memory/join';
import type { Origin } from '../memory/object';
import type { State } from '../memory/state';
import { replayIteration } from '../watch/iterations';
import type { Frame, Machine } from './machine';
import { livesInMemory } from './variables';

export interface Pass {
  /** The paths that go round again. */
  back: State[];
  exits: State[];
}

/** Returns the paths that leave. Only the last pass, whose head covers all others, is recorded. */
export function summarise(
  machine: Machine,
  node: Statement,
  entry: State,
  counter: number | undefined,
  pass: (head: State) => Pass,
): State[] {
  const { frame } = machine;
  const origin: Origin = { kind: 'loop', site: frame.site(node) };
  const invariant = new Invariant(entry.clone(), origin, (slot) => typeOfSlot(frame, slot));
  machine.guess();
  const start = machine.checkpoint();
  const { floor } = machine;
  machine.floor = nextId();
  machine.summarising++;
  let exits: State[] | undefined;
  for (
    let passes = 0;
    !exits && passes < LOOP_PASSES && machine.summarising <= LOOP_DEPTH && !machine.exhausted;
    passes++
  ) {
    const head = invariant.head();
    const { disturbances } = machine.watch;
    const result = pass(head.clone());
    if (result.back.length > 0 && invariant.weaken(head, joinStates(result.back))) {
      machine.rollBack(start);
      continue;
    }
    exits = result.exits;
    if (machine.watch.disturbances > disturbances)
      replayIteration(machine, head, result.back, pass);
  }
  if (!exits) machine.spend((node.end - node.start) >> 7);
  exits ??= pass(forgetEverything(frame, entry, node, counter, origin)).exits;
  machine.summarising--;
  machine.floor = floor;
  return exits;
}

function typeOfSlot(frame: Frame, slot: number): Type {
  const variable = frame.info.variables[slot];
  if (!variable) return basics.int;
  return livesInMemory(variable)
    ? pointerTo(frame.typeOfVariable(variable))
    : frame.typeOfVariable(variable);
}

/** A head that needs no checking: nothing that the loop could change is known in it. */
function forgetEverything(
  frame: Frame,
  state: State,
  node: Statement,
  counter: number | undefined,
  origin: Origin,
): State {
  const mentioned = new Set<Variable | undefined>();
  walk(node, (each) => void (each.kind === 'name' && mentioned.add(frame.info.variableOf(each))));
  for (const [slot, value] of state.locals.entries()) {
    const variable = frame.info.variables[slot];
    if (!value || (variable && !mentioned.has(variable))) continue;
    escape(state, value);
    const changes =
      variable &&
      (livesInMemory(variable)
        ? variable.declaredAt && encloses(node, variable.declaredAt)
        : variable.reassigned);
    if (changes || slot === counter)
      state.setLocal(slot, forget(state, value, typeOfSlot(frame, slot), origin));
  }
  if (frame.routine.defers) loseDeferred(state);
  forgetExposed(state, origin);
  state.heap = state.heap.map((value, object) =>
    object.sealed && state.isExposed(object)
      ? unknownContents(object, state.target, origin, value)
      : value,
  );
  return state;
}
