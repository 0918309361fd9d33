// Makes the zero value and the unknown value of a type.
import { maxCapacity, type Target } from '../../runtime/target';
import { core } from '../../types/relations';
import { integerRange, layoutOf } from '../../types/sizes';
import { type Type, unknownType } from '../../types/type';
import { ALIASES, STRING_BYTES } from '../budgets';
import { nextId } from '../identity';
import { unknownCondition, unknownFlag } from '../numbers/condition';
import { constant, ONE, subtract, symbolic, type Term, ZERO } from '../numbers/term';
import { ancestry, backingType, HeapObject, type Origin, whole } from './object';
import {
  type ArrayValue,
  boolValue,
  intValue,
  opaque,
  referentOf,
  type SliceValue,
  type StringValue,
  type StructValue,
  type Value,
} from './value';
import { isVast } from './vast';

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
      return {
        kind: 'struct',
        type: shape,
        fields: shape.fields.map((field) => zeroValue(field.type)),
        rest: undefined,
      };
    case 'pointer':
      return { kind: 'pointer', target: undefined, nil: ONE };
    case 'map':
      return { kind: 'map', object: undefined, nil: ONE };
    case 'interface':
      return { kind: 'interface', nil: ONE, dynamic: undefined };
    case 'signature':
      return { kind: 'function', nil: ONE, callable: undefined };
    default:
      return opaque;
  }
}

export function nilSlice(element: Type): SliceValue {
  return {
    kind: 'slice',
    element,
    array: undefined,
    offset: ZERO,
    len: ZERO,
    cap: ZERO,
    nil: ONE,
    since: nextId(),
    cut: undefined,
  };
}

export function stringValue(bytes: string): StringValue {
  return {
    kind: 'string',
    len: constant(bytes.length),
    bytes: bytes.length > STRING_BYTES ? undefined : bytes,
  };
}

export function filledCells(element: Type, value: Value): ArrayValue {
  return {
    kind: 'array',
    element,
    runs: value === opaque ? [] : [{ from: 0, to: Infinity, value }],
    symbolic: [],
  };
}

export function unknownCells(element: Type): ArrayValue {
  return { kind: 'array', element, runs: [], symbolic: [] };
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
  const foreign = (contents: Type, holdsEntries = false) => {
    const object = new HeapObject('foreign', contents, origin, holdsEntries);
    const before = referentOf(previous);
    object.born = born;
    if (before) object.links = ancestry(before).slice(0, ALIASES);
    object.punned = before?.punned ?? false;
    return object;
  };
  switch (shape.kind) {
    case 'basic':
      if (shape.family === 'int') return intValue(symbolic(integerRange(shape, target)));
      if (shape.family === 'bool') return boolValue(unknownCondition());
      return shape.family === 'string'
        ? { kind: 'string', len: unknownLength(target), bytes: undefined }
        : opaque;
    case 'slice':
      return {
        ...unknownHeader(shape.element, target),
        array: whole(foreign(backingType(shape.element))),
        since: born,
      };
    case 'array':
      return unknownCells(shape.element);
    case 'struct': {
      const before =
        previous?.kind === 'struct'
          ? shape.fields.map((_, at) => madeField(previous, at) ?? previous.rest?.previous?.[at])
          : undefined;
      return {
        kind: 'struct',
        type: shape,
        fields: [],
        rest: { origin, born, made: [], previous: before },
      };
    }
    case 'pointer':
      return { kind: 'pointer', target: whole(foreign(shape.element)), nil: unknownFlag() };
    case 'map':
      return { kind: 'map', object: foreign(shape, true), nil: unknownFlag() };
    case 'interface':
      return { kind: 'interface', nil: unknownFlag(), dynamic: undefined };
    case 'signature':
      return { kind: 'function', nil: unknownFlag(), callable: undefined };
    default:
      return opaque;
  }
}

function unknownHeader(element: Type, target: Target): SliceValue {
  const limit = { min: 0n, max: capacityLimit(element, target) };
  const [len, cap] = [symbolic(limit), symbolic(limit)];
  const spare = subtract(cap, len);
  for (const { symbol } of spare.parts) symbol.facts.push(spare);
  return { ...nilSlice(element), len, cap, nil: unknownFlag() };
}

export function unknownContents(
  object: HeapObject,
  target: Target,
  origin: Origin,
  previous?: Value,
): Value {
  if (object.holdsEntries) return { kind: 'entries', entries: [], complete: false, len: undefined };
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

export function withField(struct: StructValue, index: number, value: Value): StructValue {
  const fields = struct.fields.slice();
  fields[index] = value;
  return { ...struct, fields };
}

export function extendOrigin(origin: Origin, step: string): Origin {
  return origin.kind === 'input' ? { ...origin, path: origin.path + step } : origin;
}
