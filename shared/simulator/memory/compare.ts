// Whether two values are the same abstract value, and whether Go's == holds between them.
import { compare } from '../../types/relations';
import {
  combine,
  comparison,
  type Condition,
  isSet,
  not,
  unknownCondition,
} from '../numbers/condition';
import type { Knowledge } from '../numbers/knowledge';
import { constant, sameTerm, symbolic, type Term, valueOf, ZERO } from '../numbers/term';
import { fieldOf } from './create';
import { sameLocation } from './object';
import type { State } from './state';
import type { SliceValue, StringValue, Value } from './value';

/** A quick test that may say no for equal aggregates. */
export function sameValue(a: Value | undefined, b: Value | undefined): boolean {
  if (a === b) return true;
  if (a?.kind === 'int' && b?.kind === 'int') return sameTerm(a.term, b.term);
  if (a?.kind === 'bool' && b?.kind === 'bool') return a.condition === b.condition;
  if (a?.kind === 'float' && b?.kind === 'float') return a.value === b.value;
  if (a?.kind === 'string' && b?.kind === 'string')
    return a.bytes !== undefined && a.bytes === b.bytes;
  if (a?.kind === 'pointer' && b?.kind === 'pointer')
    return sameLocation(a.target, b.target) && sameTerm(a.nil, b.nil);
  if (a?.kind !== 'slice' || b?.kind !== 'slice') return false;
  return (
    sameLocation(a.array, b.array) &&
    sameTerm(a.offset, b.offset) &&
    sameTerm(a.len, b.len) &&
    sameTerm(a.cap, b.cap) &&
    sameTerm(a.nil, b.nil)
  );
}

/** Arrays longer than this are not compared cell by cell. */
const COMPARED_CELLS = 64;

export function equality(state: State, a: Value, b: Value, arrayLength?: bigint): Condition {
  if ('nil' in a && 'nil' in b && a.kind === b.kind) {
    if (valueOf(b.nil) === 1n) return isNil(a);
    if (valueOf(a.nil) === 1n) return isNil(b);
  }
  if (a.kind === 'int' && b.kind === 'int') return comparison('==', a.term, b.term);
  if (a.kind === 'float' && b.kind === 'float') return a.value === b.value;
  if (a.kind === 'bool' && b.kind === 'bool') {
    if (typeof b.condition === 'boolean') return b.condition ? a.condition : not(a.condition);
    if (typeof a.condition === 'boolean') return equality(state, b, a);
  }
  if (a.kind === 'string' && b.kind === 'string') {
    if (a === b || (a.bytes !== undefined && b.bytes !== undefined)) return a.bytes === b.bytes;
    const sameLength = comparison('==', a.len, b.len);
    return a.bytes === '' || b.bytes === ''
      ? sameLength
      : combine(
          'and',
          sameLength,
          a.bytes === undefined ? hasText(a, b.bytes) : hasText(b, a.bytes),
        );
  }
  if (a.kind === 'struct' && b.kind === 'struct' && !a.rest && !b.rest) {
    return a.type.fields.reduce<Condition>(
      (all, { name }, at) =>
        name === '_'
          ? all
          : combine(
              'and',
              all,
              equality(state, fieldOf(a, at, state.target), fieldOf(b, at, state.target)),
            ),
      true,
    );
  }
  if (
    a.kind === 'array' &&
    b.kind === 'array' &&
    arrayLength !== undefined &&
    arrayLength <= COMPARED_CELLS
  ) {
    let all: Condition = true;
    for (let at = 0; at < arrayLength; at++) {
      const [x, y] = [a, b].map(
        ({ runs }) => runs.find(({ from, to }) => from <= at && at < to)?.value,
      );
      all = combine('and', all, x && y ? equality(state, x, y) : unknownCondition());
    }
    return all;
  }
  if (a.kind === 'interface' && b.kind === 'interface' && a.dynamic && b.dynamic) {
    const types = compare(a.dynamic.type, b.dynamic.type);
    if (types !== 'unknown')
      return types === 'yes' && equality(state, a.dynamic.value, b.dynamic.value);
  }
  return a.kind === 'pointer' && sameValue(a, b) ? true : unknownCondition();
}

/** An unknown string stands for a number, and each text that it is compared with for one of its values. */
const identities = new WeakMap<StringValue, { identity: Term; codes: Map<string, Term> }>();
const CODES = { min: -1n, max: 1n << 30n };

function hasText(unknown: StringValue, bytes: string | undefined): Condition {
  if (bytes === undefined) return unknownCondition();
  const known = identities.get(unknown) ?? {
    identity: symbolic(CODES),
    codes: new Map<string, Term>(),
  };
  const code = known.codes.get(bytes) ?? constant(known.codes.size);
  identities.set(unknown, known);
  known.codes.set(bytes, code);
  return comparison('==', known.identity, code);
}

/** A slice is nil only if it is empty too, which both branches can learn from. */
export function isNil(value: Value): Condition {
  if (!('nil' in value)) return unknownCondition();
  if (value.kind !== 'slice') return isSet(value.nil);
  const empty = combine(
    'and',
    comparison('==', value.len, ZERO),
    comparison('==', value.cap, ZERO),
  );
  return { kind: 'flag', term: value.nil, implies: empty };
}

export function isEmpty(knowledge: Knowledge, { len, nil }: SliceValue): boolean {
  return knowledge.constant(len) === 0n || knowledge.constant(nil) === 1n;
}
