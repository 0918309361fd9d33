// A value at a loop's head, from what it was before the loop and how it changes.
import { core } from '../../types/relations';
import { integerRange } from '../../types/sizes';
import { basics, type Type } from '../../types/type';
import { nextId } from '../identity';
import { peek } from '../memory/access';
import { escapeDropped } from '../memory/cells';
import { capacityLimit, fieldOf, unknownCells, withField } from '../memory/create';
import { escape, forget } from '../memory/escape';
import { backingType, mergedObject, type Origin, whole } from '../memory/object';
import type { State } from '../memory/state';
import { draftOf, intValue, type Value } from '../memory/value';
import { learn } from '../numbers/arithmetic';
import { type Interval, sameTerm, subtract, type Term } from '../numbers/term';
import type { Change } from './change';
import { type NumberChange, valueAtHead } from './numbers';

export interface Head {
  readonly state: State;
  readonly origin: Origin;
  /** How many came before it. */
  readonly iterations: Term;
}

export function valueAfter(head: Head, change: Change, entry: Value, type: Type): Value {
  const { state, origin, iterations } = head;
  const { target } = state;
  const number = (of: NumberChange | undefined, term: Term, range: Interval) =>
    valueAtHead(state, of, term, range, iterations);
  const shape = core(type);
  if (change.kind === 'number' && entry.kind === 'int' && shape.kind === 'basic')
    return intValue(number(change.number, entry.term, integerRange(shape, target)));
  if (change.kind === 'number' && entry.kind === 'string') {
    return {
      kind: 'string',
      len: number(change.number, entry.len, { min: 0n, max: capacityLimit(basics.byte, target) }),
      bytes: undefined,
    };
  }
  if (change.kind === 'cells' && entry.kind === 'array') {
    escapeDropped(state, entry, change.kept);
    return change.kept;
  }
  if (change.kind === 'struct' && entry.kind === 'struct') {
    return [...change.fields].reduce(
      (struct, [at, inner]) =>
        withField(
          struct,
          at,
          valueAfter(head, inner, fieldOf(entry, at, target), entry.type.fields[at]?.type ?? type),
        ),
      entry,
    );
  }
  if (change.kind !== 'slice' || entry.kind !== 'slice') return forget(state, entry, type, origin);

  const range = { min: 0n, max: capacityLimit(entry.element, target) };
  const [offset, len, cap] = [
    number(change.offset, entry.offset, range),
    number(change.len, entry.len, range),
    number(change.cap, entry.cap, range),
  ];
  learn(state, subtract(cap, len));
  const header = draftOf(entry);
  header.offset = offset;
  header.len = len;
  header.cap = cap;
  header.nil = number(change.nil, entry.nil, { min: 0n, max: 1n });
  header.since = nextId();
  header.appended ??= change.appended;
  if (!change.arrays) return header;
  if (entry.array) escape(state, peek(state, entry.array));
  const object = mergedObject(
    change.arrays,
    backingType(entry.element),
    change.arrays.at(-1)?.origin ?? origin,
  );
  state.heap = state.heap.set(object, unknownCells(entry.element));
  header.array = whole(object);
  // With no room after its end, it leaves its parent's array at the first append.
  if (sameTerm(entry.len, entry.cap)) header.cut = undefined;
  return header;
}
