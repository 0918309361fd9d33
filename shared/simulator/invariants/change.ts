// How one value changes in a loop.
import { ALIASES } from '../budgets';
import type { AppendEvent } from '../events';
import { fieldOf } from '../memory/create';
import { type HeapObject, union } from '../memory/object';
import type { State } from '../memory/state';
import { type ArrayValue, isUnknownArray, type Value } from '../memory/value';
import type { Term } from '../numbers/term';
import { adaptNumber, type NumberChange } from './numbers';

export const QUANTITIES = ['offset', 'len', 'cap', 'nil'] as const;

/** `appended` is evidence for the rules, and no part of the guess. */
export type SliceChange = {
  kind: 'slice';
  arrays?: readonly HeapObject[];
  appended?: AppendEvent;
} & Partial<Record<(typeof QUANTITIES)[number], NumberChange>>;

export type Change =
  | { kind: 'number'; number: NumberChange }
  | SliceChange
  | { kind: 'struct'; fields: ReadonlyMap<number, Change> }
  | { kind: 'cells'; kept: ArrayValue }
  | { kind: 'anything' };

export const anything: Change = { kind: 'anything' };

/**
 * A change that was found in an earlier run of the loop, as a guess for a run that starts with `entry`.
 * `standIn` gives this run's object for the arrays that earlier iterations made.
 */
export function adapt(
  change: Change,
  entry: Value | undefined,
  state: State,
  standIn: (array: HeapObject) => HeapObject | undefined,
): Change | undefined {
  const number = (of: NumberChange | undefined, term: Term) =>
    of && adaptNumber(of, term, state.knowledge);
  if (change.kind === 'anything') return entry && anything;
  if (change.kind === 'cells') return entry && isUnknownArray(change.kept) ? anything : undefined;
  if (change.kind === 'number') {
    const term =
      entry?.kind === 'int' ? entry.term : entry?.kind === 'string' ? entry.len : undefined;
    return term && { kind: 'number', number: adaptNumber(change.number, term, state.knowledge) };
  }
  if (change.kind === 'struct') {
    if (entry?.kind !== 'struct') return undefined;
    const fields = new Map<number, Change>();
    for (const [at, inner] of change.fields) {
      const adapted = adapt(inner, fieldOf(entry, at, state.target), state, standIn);
      if (adapted) fields.set(at, adapted);
    }
    return fields.size > 0 ? { kind: 'struct', fields } : undefined;
  }
  if (entry?.kind !== 'slice') return undefined;
  const made = change.arrays?.map(standIn).filter((array) => array !== undefined) ?? [];
  const arrays = union(entry.array?.object.roots ?? [], made);
  if (arrays.length > ALIASES) return anything;
  return {
    kind: 'slice',
    arrays: made.length > 0 ? arrays : undefined,
    appended: change.appended,
    offset: number(change.offset, entry.offset),
    len: number(change.len, entry.len),
    cap: number(change.cap, entry.cap),
    nil: number(change.nil, entry.nil),
  };
}
