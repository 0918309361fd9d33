// Drops the objects that nothing leads to any more. Joins and forgetting visit the whole heap, and
// each join of dead objects would make more of them.
import { madeField, madeFieldCount } from './create';
import { holdsReferences } from './escape';
import type { HeapObject } from './object';
import type { State } from './state';
import { partsOf, referentOf, type Value } from './value';

/** Collects only once the heap has grown enough to pay for the search. */
export function collectIfGrown(state: State, floor: number, values: readonly Value[] = []): void {
  const { collected, heap } = state;
  if (heap.size > collected + 2 + (collected >> 2)) collect(state, floor, values);
  else if (heap.size < collected) state.collected = heap.size;
}

/** Objects born up to `floor` stay: a caller, or the head of a loop, may still refer to them. */
function collect(state: State, floor: number, values: readonly Value[]): void {
  const live = new Set<HeapObject>();
  const pending: Value[] = [];
  const meet = (value: Value | undefined) => {
    if (value && holdsReferences(value)) pending.push(value);
  };
  const reach = (object: HeapObject) => {
    if (object.born <= floor || live.has(object)) return;
    live.add(object);
    meet(state.heap.get(object));
    if (object.kind === 'merged') object.roots.forEach(reach);
  };
  for (const value of state.locals) meet(value);
  for (const value of values) meet(value);
  for (const { callee, args } of state.deferred === 'unknown' ? [] : state.deferred)
    [callee, ...args].forEach(meet);
  state.heap.forEach((value, object) => object.born <= floor && meet(value));
  for (let value; (value = pending.pop());) {
    const object = referentOf(value);
    if (object) reach(object);
    else if (value.kind !== 'struct') for (const part of partsOf(value)) meet(part);
    else for (let at = 0; at < madeFieldCount(value); at++) meet(madeField(value, at));
  }
  const stays = (object: HeapObject) => object.born <= floor || live.has(object);
  state.heap = state.heap.filter(stays);
  state.escaped = state.escaped.filter(stays);
  state.collected = state.heap.size;
}
