// Drops the objects that nothing leads to any more. Joins and forgetting visit the whole heap, and
// each join of dead objects would make more of them.
import { holdsReferences } from './escape';
import { HeapObject } from './object';
import { State } from './state';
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
  const pending: (Value | undefined)[] = [...state.locals, ...values];
  const reach = (object: HeapObject) => {
    if (object.born <= floor || live.has(object)) return;
    live.add(object);
    pending.push(state.heap.get(object));
    if (object.kind === 'merged') object.roots.forEach(reach);
  };
  for (const { callee, args } of state.deferred === 'unknown' ? [] : state.deferred)
    pending.push(callee, ...args);
  state.heap.forEach((value, object) => object.born <= floor && pending.push(value));
  while (pending.length > 0) {
    const value = pending.pop();
    if (!value || !holdsReferences(value)) continue;
    const object = referentOf(value);
    if (object) reach(object);
    else if (value.kind === 'struct')
      pending.push(
        ...value.fields,
        ...(value.rest?.made.filter((_, at) => !value.fields[at]) ?? []),
      );
    else for (const part of partsOf(value)) pending.push(part);
  }
  const stays = (object: HeapObject) => object.born <= floor || live.has(object);
  state.heap = state.heap.filter(stays);
  state.escaped = state.escaped.filter(stays);
  state.collected = state.heap.size;
}
