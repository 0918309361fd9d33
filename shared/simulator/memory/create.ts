// Makes the zero value and the unknown value of a type.
import { maxCapacity, type Target } from '../../runtime/target';
import { core } from '../../types/relations';
import { integerRange, layoutOf } from '../../types/sizes';
import { type Type, unknownType } from '../../types/type';
import { ALIASES, STRING_BYTES, TYPE_FIELDS } from '../budgets';
import { nextId } from '../identity';
import { unknownCondition, unknownFlag } from '../numbers/condition';
import { constant, ONE, subtract, symbolic, type Term, ZERO } from '../numbers/term';
import { ancestry, backingType, HeapObject, type Origin, whole } from './object';
import {
  type ArrayValue,
  arrayValue,
  boolValue,
  entriesValue,
  interfaceValue,
  intValue,
  opaque,
  pointerValue,
  referentOf,
  type SliceDraft,
  sliceValue,
  type StringValue,
  structValue,
  type StructValue,
  type UnknownFields,
  type Value,
} from './value';
import { isVast } from './vast';

const none: readonly never[] = [];

export function zeroValue(type: Type): Value {
  const shape = core(type);
  if (isVast(shape)) return opaque;
  switch (shape.kind) {
    case 'basic':
      if (shape.family === 'int') return intValue(ZERO);
      if (shape.family === 'bool') return boolValue(false);
      if (shape.family === 'float') return { kind: 'float', value: 0 };
      return shape.family === 'string' ? stringValue('') : opaque;
    case 'slice':
      return nilSlice(shape.element);
    case 'array':
      return filledCells(shape.element, zeroValue(shape.element));
    case 'struct':
      return structValue(
        shape,
        shape.fields.map((field) => zeroValue(field.type)),
        undefined,
      );
    case 'pointer':
      return pointerValue(undefined, ONE);
    case 'map':
      return { kind: 'map', object: undefined, nil: ONE };
    case 'interface':
      return interfaceValue(ONE);
    case 'signature':
      return { kind: 'function', nil: ONE, callable: undefined };
    default:
      return opaque;
  }
}

export function nilSlice(element: Type): SliceDraft {
  return sliceValue(element, undefined, ZERO, ZERO, ONE, nextId());
}

export function stringValue(bytes: string): StringValue {
  return {
    kind: 'string',
    len: constant(bytes.length),
    bytes: bytes.length > STRING_BYTES ? undefined : bytes,
  };
}

export function filledCells(element: Type, value: Value): ArrayValue {
  return arrayValue(element, value === opaque ? none : [{ from: 0, to: Infinity, value }]);
}

export function unknownCells(element: Type): ArrayValue {
  return arrayValue(element, none);
}

/** The largest len or cap of a slice of `element`. An unresolved element may have size 0. */
export function capacityLimit(element: Type, target: Target): bigint {
  const { kind } = core(element);
  const size =
    kind === 'struct' || kind === 'array' || kind === 'basic'
      ? layoutOf(element, target)?.size
      : kind === 'unknown' || kind === 'parameter'
        ? 0n
        : 1n;
  return maxCapacity(target, size ?? 0n);
}

export function unknownLength(target: Target): Term {
  return symbolic({ min: 0n, max: maxCapacity(target, 1n) });
}

/**
 * Any value of `type`. `previous` is the value whose place it takes: the link to that one's memory
 * is kept, so that forgetting never hides sharing.
 */
export function unknownValue(
  type: Type,
  target: Target,
  origin: Origin,
  previous?: Value,
  born = nextId(),
): Value {
  const shape = core(type);
  switch (shape.kind) {
    case 'basic':
      if (shape.family === 'int') return intValue(symbolic(integerRange(shape, target)));
      if (shape.family === 'bool') return boolValue(unknownCondition());
      return shape.family === 'string'
        ? { kind: 'string', len: unknownLength(target), bytes: undefined }
        : opaque;
    case 'slice': {
      const limit = { min: 0n, max: capacityLimit(shape.element, target) };
      const len = symbolic(limit);
      const cap = symbolic(limit);
      const spare = subtract(cap, len);
      for (const { symbol } of spare.parts) symbol.facts = [spare];
      const nil = unknownFlag();
      return sliceValue(
        shape.element,
        whole(foreignObject(backingType(shape.element), origin, previous, born)),
        len,
        cap,
        nil,
        born,
      );
    }
    case 'array':
      return unknownCells(shape.element);
    case 'struct':
      if (shape.fields.length > TYPE_FIELDS) return opaque;
      return structValue(shape, none, {
        origin,
        born,
        made: [],
        previous: previous?.kind === 'struct' ? latestFields(previous) : undefined,
      });
    case 'pointer':
      return pointerValue(
        whole(foreignObject(shape.element, origin, previous, born)),
        unknownFlag(),
      );
    case 'map':
      return {
        kind: 'map',
        object: foreignObject(shape, origin, previous, born, true),
        nil: unknownFlag(),
      };
    case 'interface':
      return interfaceValue(unknownFlag());
    case 'signature':
      return { kind: 'function', nil: unknownFlag(), callable: undefined };
    default:
      return opaque;
  }
}

function foreignObject(
  contents: Type,
  origin: Origin,
  previous: Value | undefined,
  born: number,
  holdsEntries = false,
): HeapObject {
  const object = new HeapObject('foreign', contents, origin, holdsEntries);
  const before = referentOf(previous);
  object.born = born;
  if (!before) return object;
  object.links = ancestry(before).slice(0, ALIASES);
  object.punned = before.punned;
  return object;
}

/** For each field, the last value that anyone saw in it. */
function latestFields(struct: StructValue): UnknownFields['previous'] {
  const count = madeFieldCount(struct);
  if (count === 0) return struct.rest?.previous;
  const latest = struct.rest?.previous?.slice() ?? [];
  for (let at = count - 1; at >= 0; at--) {
    const field = madeField(struct, at);
    if (field) latest[at] = field;
  }
  return latest;
}

export function unknownContents(
  object: HeapObject,
  target: Target,
  origin: Origin,
  previous?: Value,
): Value {
  if (object.holdsEntries) return entriesValue(none, false);
  return unknownValue(object.type, target, origin, previous);
}

export function fieldOf(struct: StructValue, index: number, target: Target): Value {
  const { rest } = struct;
  const known = madeField(struct, index);
  if (known || !rest) return known ?? opaque;
  const field = struct.type.fields[index];
  const origin = extendOrigin(rest.origin, `.${field?.name ?? '_'}`);
  return (rest.made[index] = unknownValue(
    field?.type ?? unknownType,
    target,
    origin,
    rest.previous?.[index],
    rest.born,
  ));
}

/** A field that someone has already set or read. */
export function madeField(struct: StructValue, index: number): Value | undefined {
  return struct.fields[index] ?? struct.rest?.made[index];
}

/** No field from this index on has been set or read. */
export function madeFieldCount({ fields, rest }: StructValue): number {
  return Math.max(fields.length, rest?.made.length ?? 0);
}

export function withField(struct: StructValue, index: number, value: Value): StructValue {
  const fields = struct.fields.slice();
  fields[index] = value;
  return structValue(struct.type, fields, struct.rest, struct.holds);
}

export function extendOrigin(origin: Origin, step: string): Origin {
  return origin.kind === 'input'
    ? { kind: 'input', variable: origin.variable, path: origin.path + step }
    : origin;
}
