// The slices and pointers that go along with a value, as far as the state knows them.
import { core } from '../../types/relations';
import { JOIN_DEPTH, REFERENCES } from '../budgets';
import { nextId } from '../identity';
import { peek } from '../memory/access';
import { fieldOf, madeField, madeFieldCount } from '../memory/create';
import { holdsReferences } from '../memory/escape';
import { ancestry, type HeapObject, type Location } from '../memory/object';
import type { State } from '../memory/state';
import { partsOf, type PointerValue, type SliceValue, type Value } from '../memory/value';

export type Reference = SliceValue | PointerValue;

/** Memory that others can reach anyway is entered only if `everywhere` is set. */
export function referencesIn(
  state: State,
  root: Value | undefined,
  everywhere = false,
): Reference[] {
  const found: Reference[] = [];
  gather(state, root, everywhere, found, 0);
  return found;
}

function gather(
  state: State,
  value: Value | undefined,
  everywhere: boolean,
  found: Reference[],
  depth: number,
): void {
  if (!value || !holdsReferences(value) || found.length >= REFERENCES) return;
  const goesOn = depth < JOIN_DEPTH;
  if (goesOn && 'holds' in value && value.holds)
    for (const held of value.holds) gather(state, held, everywhere, found, depth + 1);
  if (value.kind === 'slice' || value.kind === 'pointer') {
    const location = locationOf(value);
    if (!location) return;
    found.push(value);
    if (goesOn && (everywhere || location.object.kind !== 'foreign'))
      gather(state, peek(state, location), everywhere, found, depth + 1);
  } else if (value.kind === 'struct') {
    for (let at = 0; at < madeFieldCount(value); at++)
      gather(state, madeField(value, at), everywhere, found, depth);
  } else if (value.kind === 'map') {
    if (goesOn && value.object?.kind === 'fresh')
      gather(state, state.heap.get(value.object), everywhere, found, depth + 1);
  } else {
    for (const part of partsOf(value)) gather(state, part, everywhere, found, depth);
  }
}

/** The same, after giving each slice in an unknown struct its value. */
export function allReferencesIn(state: State, value: Value | undefined): Reference[] {
  unfold(state, value?.kind === 'interface' ? value.dynamic?.value : value, 0);
  return referencesIn(state, value);
}

function unfold(state: State, value: Value | undefined, depth: number): void {
  // The elements that an append adds.
  if (value?.kind === 'array' && depth === 0)
    for (const run of value.runs.slice(0, REFERENCES)) unfold(state, run.value, 1);
  if (value?.kind !== 'struct' || !value.rest || depth > JOIN_DEPTH) return;
  value.type.fields.forEach(({ type }, at) => {
    const { kind } = core(type);
    if (kind === 'slice' || kind === 'struct')
      unfold(state, fieldOf(value, at, state.target), depth + 1);
  });
}

export function locationOf(reference: Reference): Location | undefined {
  return reference.kind === 'slice' ? reference.array : reference.target;
}

/** Sets a note on an array and on all that it derives or was grown from. */
export function noteOnArray(
  array: Location | undefined,
  note: 'written' | 'assigned' | 'handed' | 'appended',
): void {
  const pending = array ? [...ancestry(array.object)] : [];
  for (const { notes } of pending) {
    if (notes[note] !== undefined) continue;
    notes[note] = nextId();
    if (notes.grownFrom) pending.push(...ancestry(notes.grownFrom));
  }
}

/** It was made of zeros, and nothing has had the chance to fill it. */
export function isBlankArray({ kind, origin, notes }: HeapObject, at = Infinity): boolean {
  const zeroed =
    origin.kind === 'made' ? origin.how === 'make' || origin.how === 'new' : notes.zeroed === true;
  return (
    kind === 'fresh' &&
    zeroed &&
    (notes.written ?? Infinity) >= at &&
    (notes.handed ?? Infinity) >= at
  );
}
