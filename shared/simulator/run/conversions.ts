// Explicit conversions.
import { convertedCapacities } from '../../runtime/growth';
import { panics } from '../../runtime/panics';
import type { Call } from '../../syntax/ast';
import { decodeRune, encodeRune } from '../../syntax/lines';
import { core, familyOf, isInterface } from '../../types/relations';
import { integerRange, layoutOf } from '../../types/sizes';
import type { BasicType, Type } from '../../types/type';
import { STRING_BYTES } from '../budgets';
import { allocateSlice, loadRange } from '../memory/access';
import { cellAt, listCells, writeCells } from '../memory/cells';
import {
  capacityLimit,
  filledCells,
  stringValue,
  unknownCells,
  unknownValue,
  zeroValue,
} from '../memory/create';
import { escape, forget } from '../memory/escape';
import type { Origin } from '../memory/object';
import type { State } from '../memory/state';
import {
  intValue,
  opaque,
  referentOf,
  type SliceValue,
  type StringValue,
  type Value,
} from '../memory/value';
import { between, wrap } from '../numbers/arithmetic';
import { comparison } from '../numbers/condition';
import { constant, oneOf, scale, type Term, ZERO } from '../numbers/term';
import { noteNeededLength } from '../watch/bounds';
import { readSequence } from './builtins';
import { box } from './expressions';
import type { Machine } from './machine';
import { dependsOnOrder } from './order';
import { arrayLength, withNumbers } from './places';
import { escapesFrom } from './stack';

export function convert(machine: Machine, state: State, node: Call, value: Value): Value {
  const { frame } = machine;
  const [from, to] = [frame.typeOf(node.args[0] ?? node), frame.typeOf(node)];
  const shape = core(to);
  const origin = { kind: 'result', site: frame.site(node) } as const;
  if (isInterface(to)) return value.kind === 'interface' ? value : box(state, value, from);
  if (
    familyOf(from) === 'unsafePointer' ||
    (core(from).kind === 'unknown' && shape.kind === 'pointer')
  )
    return punned(state, to, origin);
  const copied =
    value.kind === 'slice' && (shape.kind === 'basic' || shape.kind === 'array')
      ? value.array
      : undefined;
  if (copied && dependsOnOrder(machine, state, node, copied))
    return forget(state, value, to, { ...origin, kind: 'order' });
  if (shape.kind === 'basic') return toBasic(machine, state, node, value, shape);
  if (shape.kind === 'slice' && value.kind === 'string')
    return fromString(machine, state, node, value, shape.element);
  if (value.kind === 'slice' && (shape.kind === 'array' || shape.kind === 'pointer')) {
    const length = arrayLength(shape.kind === 'array' ? shape : shape.element);
    if (length) noteNeededLength(machine, state, node, value, length);
    if (length)
      machine.require(state, comparison('<=', length, value.len), {
        node,
        message: () => withNumbers(state, [value.len, length], panics.conversion),
      });
    if (length && shape.kind === 'array') return readSequence(machine, state, node, value, length);
  }
  // Between a type parameter and another type, the conversion may be of any kind.
  const sameShape = core(from).kind === shape.kind && (shape.kind !== 'parameter' || from === to);
  return sameShape ? value : forget(state, value, to, origin);
}

/** A value made from an unsafe.Pointer. */
export function punned(state: State, type: Type, origin: Origin): Value {
  const value = unknownValue(type, state.target, origin);
  const object = referentOf(value);
  if (object) object.punned = true;
  return value;
}

function toBasic(machine: Machine, state: State, node: Call, value: Value, type: BasicType): Value {
  const known = value.kind === 'int' ? state.knowledge.constant(value.term) : undefined;
  switch (type.family) {
    case 'int': {
      const range = integerRange(type, machine.target);
      if (value.kind === 'int')
        return intValue(wrap(state, state.knowledge.resolve(value.term), range));
      const whole = value.kind === 'float' ? BigInt(Math.trunc(value.value)) : undefined;
      return whole !== undefined && whole >= range.min && whole <= range.max
        ? intValue(constant(whole))
        : opaque;
    }
    case 'float': {
      const number = value.kind === 'float' ? value.value : Number(known);
      const exact = value.kind === 'float' || Number.isSafeInteger(number);
      return exact
        ? { kind: 'float', value: type.size === 4 ? Math.fround(number) : number }
        : opaque;
    }
    case 'string':
      if (value.kind === 'slice') return toString(machine, state, node, value);
      return known === undefined
        ? value.kind === 'string'
          ? value
          : opaque
        : stringValue(encodeRune(Number(known)));
    case 'bool':
      return value;
    default:
      escape(state, value);
      return opaque;
  }
}

function toString(machine: Machine, state: State, node: Call, slice: SliceValue): Value {
  const size = layoutOf(slice.element, machine.target)?.size;
  if (size === undefined) return opaque;
  readSequence(machine, state, node, slice, slice.len);
  const codes = knownIntegers(state, slice);
  if (codes)
    return stringValue(
      codes
        .map((code) => (size === 1n ? String.fromCharCode(Number(code)) : encodeRune(Number(code))))
        .join(''),
    );
  return {
    kind: 'string',
    len: between(state, slice.len, scale(slice.len, size)),
    bytes: undefined,
  };
}

function knownIntegers(state: State, slice: SliceValue): bigint[] | undefined {
  const { knowledge } = state;
  const count = knowledge.constant(slice.len);
  if (count === undefined || count > STRING_BYTES) return undefined;
  const cells = loadRange(state, slice, slice.len);
  const numbers = Array.from({ length: Number(count) }, (_, at) => {
    const cell = cellAt(cells, constant(at), knowledge);
    return cell?.kind === 'int' ? knowledge.constant(cell.term) : undefined;
  });
  return numbers.every((number) => number !== undefined) ? numbers : undefined;
}

function fromString(
  machine: Machine,
  state: State,
  node: Call,
  text: StringValue,
  element: Type,
): Value {
  const { frame, target } = machine;
  const layout = layoutOf(element, target);
  if (!layout) return opaque;
  const runes = layout.size > 1n && text.bytes !== undefined ? runesOf(text.bytes) : undefined;
  const len: Term =
    layout.size === 1n ? text.len : runes ? constant(runes.length) : between(state, ZERO, text.len);
  const content =
    layout.size === 1n
      ? readSequence(machine, state, node, text, len)
      : runes
        ? listCells(element, runes)
        : unknownCells(element);
  const count = state.knowledge.constant(len);
  const isConstant = frame.info.meaningOf(node.args[0] ?? node).constant !== undefined;
  const cap = isConstant
    ? len
    : count === undefined
      ? between(state, len, constant(capacityLimit(element, target)))
      : oneOf(convertedCapacities(count, layout, escapesFrom(frame, node) === 'yes', target));
  const cells = writeCells(state, filledCells(element, zeroValue(element)), ZERO, len, content);
  const site = frame.site(node);
  const slice = allocateSlice(state, cells, len, cap, { kind: 'made', how: 'conversion', site });
  machine.emit(state, { kind: 'allocate', site, knowledge: state.knowledge, slice });
  return slice;
}

function runesOf(bytes: string): Value[] {
  const runes: Value[] = [];
  for (let at = 0; at < bytes.length;) {
    const { code, size } = decodeRune(bytes, at);
    runes.push(intValue(constant(code)));
    at += size;
  }
  return runes;
}
