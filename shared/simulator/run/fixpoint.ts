// Finds one state that covers every iteration of a loop: guess, run the body, weaken, repeat.
import type { Statement } from '../../syntax/ast';
import { encloses, walk } from '../../syntax/walk';
import type { Variable } from '../../types/entity';
import { basics, pointerTo, type Type } from '../../types/type';
import { LOOP_DEPTH, LOOP_PASSES } from '../budgets';
import { nextId } from '../identity';
import { forecastOf, noChange } from '../invariants/forecast';
import { Invariant } from '../invariants/invariant';
import { unknownContents } from '../memory/create';
import { escape, forget, forgetExposed } from '../memory/escape';
import { joinStates, loseDeferred } from '../memory/join';
import type { Origin } from '../memory/object';
import type { State } from '../memory/state';
import { handOnKeeps, replayIteration } from '../watch/iterations';
import type { Frame } from './frame';
import type { Machine } from './machine';
import { livesInMemory } from './variables';

export interface Pass {
  /** The paths that go round again. */
  back: State[];
  exits: State[];
}

export interface Region {
  readonly node: Statement;
  /** The hidden slot that holds a range loop's position. */
  readonly counter?: number;
  /** The iterations that were unrolled ran unknown code, and so will the rest, most likely. */
  readonly forgot?: boolean;
}

/** Returns the paths that leave. Only the last pass, whose head covers all others, is recorded. */
export function summarise(
  machine: Machine,
  region: Region,
  entry: State,
  pass: (head: State) => Pass,
): State[] {
  const { node, counter } = region;
  const { frame } = machine;
  const origin: Origin = { kind: 'loop', site: frame.site(node) };
  const newInvariant = () =>
    new Invariant(entry.clone(), origin, (slot) => typeOfSlot(frame, slot));
  let invariant = newInvariant();
  let isPrimed = prime(machine, invariant, region);
  machine.guess();
  const start = machine.checkpoint();
  const { floor, watch } = machine;
  const survivors = watch.survived.size;
  machine.floor = nextId();
  machine.summarising++;
  let exits: State[] | undefined;
  for (
    let passes = 0;
    !exits && passes < LOOP_PASSES && machine.summarising <= LOOP_DEPTH && !machine.exhausted;
    passes++
  ) {
    const head = invariant.head();
    const { spoilers, appends } = watch;
    const result = pass(head.clone());
    if (isPrimed && !result.back.some((state) => invariant.mayBeFirst(state))) {
      // There is no second iteration, so the guess would hide that the first one panics.
      invariant = newInvariant();
      watch.forgetSurvivorsAfter(survivors);
    } else if (result.back.length === 0 || !invariant.weaken(head, joinStates(result.back))) {
      exits = result.exits;
      machine.invariants.set(node, { invariant, call: frame.call?.node });
      const breaks = frame.jumps.slice(start.jumps).filter(({ keyword }) => keyword === 'break');
      handOnKeeps(
        head,
        result.back,
        [...exits, ...breaks.map(({ state }) => state)],
        machine.floor,
      );
      replayIteration(machine, head, result.back, pass, { spoilers, appends });
    }
    if (!exits) machine.rollBack(start);
    isPrimed = false;
  }
  if (!exits) machine.spend((node.end - node.start) >> 7);
  exits ??= pass(forgetEverything(frame, entry, node, counter, origin)).exits;
  machine.summarising--;
  machine.floor = floor;
  return exits;
}

/** Gives the invariant a first guess, if there is a better one than that nothing changes. */
function prime(
  { frame, invariants, summarising }: Machine,
  invariant: Invariant,
  { node, counter, forgot }: Region,
): boolean {
  // A callee's loop may do something else for each of its callers.
  const last = summarising > 0 ? invariants.get(node) : undefined;
  if (last && last.call === frame.call?.node) return invariant.resume(last.invariant);
  const forecast =
    node.kind === 'for' || node.kind === 'range' ? forecastOf(frame, node, counter) : undefined;
  const guess = forgot ? { ...(forecast ?? noChange), forgets: true } : forecast;
  if (guess) invariant.expect(guess);
  return guess !== undefined;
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
