// The built-in functions, except for what append does with its arguments.
import { panics } from '../../runtime/panics';
import type { Call } from '../../syntax/ast';
import { core, elementOf } from '../../types/relations';
import { basics, type Type, unknownType } from '../../types/type';
import type { WriteEvent } from '../events';
import { allocate, allocateSlice, loadRange, storeRange } from '../memory/access';
import { listCells } from '../memory/cells';
import { capacityLimit, filledCells, unknownCells, zeroValue } from '../memory/create';
import { escape, forgetExposed } from '../memory/escape';
import type { Outcome } from '../memory/join';
import { type Origin, sameLocation, whole } from '../memory/object';
import type { State } from '../memory/state';
import { arrayValue, type ArrayValue, intValue, opaque, type Value } from '../memory/value';
import { extreme, settle } from '../numbers/arithmetic';
import { combine, comparison } from '../numbers/condition';
import { add, constant, symbolic, type Term, ZERO } from '../numbers/term';
import { noteSizes } from '../watch/bounds';
import { noteKept } from '../watch/keeps';
import { noteExtending, noteRead, noteUse } from '../watch/reads';
import { noteCopy, noteWrite } from '../watch/writes';
import { append } from './append';
import { punned } from './conversions';
import { evaluateInteger } from './expressions';
import { endPath, type Machine } from './machine';
import { clearMap, lengthOfMap, makeMap, writeEntry } from './maps';
import { beforeEffect, dependsOnOrder } from './order';
import { arrayLength } from './places';
import { pointerAt } from './variables';

/** A type among the arguments has an opaque value. */
export function callBuiltin(
  machine: Machine,
  state: State,
  node: Call,
  name: string,
  args: readonly Value[],
): Outcome[] {
  const base = args[0] ?? opaque;
  if (name !== 'append' || base.kind !== 'slice')
    return [{ state, values: [builtin(machine, state, node, name, args)] }];
  const rest = args.slice(1);
  const source = rest[0] ?? opaque;
  const count = node.spread ? lengthOfSequence(state, source) : constant(rest.length);
  const added = node.spread
    ? readSequence(machine, state, node, source, count)
    : listCells(base.element, rest);
  const unchanged =
    node.spread &&
    source.kind === 'slice' &&
    sameLocation(source.array, base.array) &&
    state.knowledge.equal(source.offset, add(base.offset, base.len));
  noteExtending(machine, state, node, base);
  if (!node.spread) for (const value of rest) noteUse(machine, state, node, value);
  else if (source.kind === 'slice')
    for (const held of source.holds ?? [])
      noteKept(machine, state, machine.frame.site(node), held, 'collected', node.args[0]);
  beforeEffect(machine, state, node);
  return append(machine, state, {
    node,
    base,
    count,
    added: arrayValue(base.element, added.runs, added.symbolic),
    unchanged,
  });
}

function builtin(
  machine: Machine,
  state: State,
  node: Call,
  name: string,
  args: readonly Value[],
): Value {
  const { frame } = machine;
  const [first = opaque, second = opaque] = args;
  const site = frame.site(node);
  const type = frame.typeOf(node);
  const firstType = frame.typeOf(node.args[0] ?? node);
  switch (name) {
    case 'len':
    case 'cap':
      if (
        first.kind === 'map' &&
        first.object &&
        dependsOnOrder(machine, state, node, whole(first.object))
      )
        return opaque;
      return intValue(measure(state, name, first, firstType));
    case 'make':
      return make(machine, state, node, type, args);
    case 'new': {
      const isType = frame.info.meaningOf(node.args[0] ?? node).mode === 'type';
      return pointerAt(
        whole(
          allocate(state, elementOf(type), isType ? zeroValue(elementOf(type)) : first, {
            kind: 'made',
            how: 'new',
            site,
          }),
        ),
      );
    }
    case 'min':
    case 'max':
      return args.reduce((a, b) =>
        a.kind === 'int' && b.kind === 'int'
          ? intValue(extreme(state, name, a.term, b.term))
          : opaque,
      );
    case 'panic':
      noteUse(machine, state, node, first);
      return endPath();
    case 'print':
    case 'println':
    case 'real':
    case 'imag':
    case 'complex':
    case 'recover':
      return opaque;
    case 'unsafe.Slice':
    case 'unsafe.String':
      escape(state, first);
      return fromPointer(machine, state, type, second, { kind: 'result', site });
    default:
  }
  beforeEffect(machine, state, node);
  const map = core(firstType);
  if (name === 'copy' && first.kind === 'slice') {
    noteCopy(machine, state, node, first, second);
    const count = extreme(state, 'min', first.len, lengthOfSequence(state, second));
    overwrite(
      machine,
      state,
      node,
      first,
      count,
      readSequence(machine, state, node, second, count),
      'copy',
    );
    return intValue(count);
  }
  if (name === 'clear' && first.kind === 'slice')
    overwrite(
      machine,
      state,
      node,
      first,
      first.len,
      filledCells(first.element, zeroValue(first.element)),
      'clear',
    );
  else if (name === 'clear') clearMap(state, first, site);
  else if (name === 'delete' && map.kind === 'map')
    writeEntry(machine, state, { map: first, key: second, type: map }, undefined, site);
  else {
    for (const value of args) escape(state, value);
    if (!name.startsWith('unsafe.')) forgetExposed(state, { kind: 'changed', site });
  }
  return opaque;
}

export function overwrite(
  machine: Machine,
  state: State,
  node: Call,
  slice: Value & { kind: 'slice' },
  count: Term,
  cells: ArrayValue,
  how: WriteEvent['how'],
): void {
  const origin: Origin = { kind: 'changed', site: machine.frame.site(node) };
  storeRange(
    state,
    slice.array,
    slice.offset,
    count,
    arrayValue(slice.element, cells.runs, cells.symbolic),
    origin,
  );
  noteWrite(machine, state, machine.frame.site(node), slice, ZERO, count, how);
}

function measure(state: State, name: 'len' | 'cap', value: Value, type: Type): Term {
  if (value.kind === 'slice') return value[name];
  if (value.kind === 'string') return value.len;
  if (value.kind === 'map') return lengthOfMap(state, value);
  const fixed = arrayLength(core(type).kind === 'pointer' ? elementOf(type) : type);
  return fixed ?? lengthOfSequence(state, opaque);
}

function lengthOfSequence(state: State, source: Value): Term {
  if (source.kind === 'slice' || source.kind === 'string') return source.len;
  // It may be a slice of empty elements, whose len only int bounds.
  return symbolic({ min: 0n, max: capacityLimit(unknownType, state.target) });
}

/** The first `count` elements of a slice or string, from index 0. */
export function readSequence(
  machine: Machine,
  state: State,
  node: Call,
  source: Value,
  count: Term,
): ArrayValue {
  if (source.kind === 'slice') {
    noteRead(machine, state, node, source, ZERO, count);
    return loadRange(state, source, count);
  }
  const bytes = source.kind === 'string' ? source.bytes : undefined;
  if (bytes === undefined) return unknownCells(basics.byte);
  return listCells(
    basics.byte,
    Array.from(bytes, (byte) => intValue(constant(byte.charCodeAt(0)))),
  );
}

function make(
  machine: Machine,
  state: State,
  node: Call,
  type: Type,
  args: readonly Value[],
): Value {
  const shape = core(type);
  const site = machine.frame.site(node);
  const origin: Origin = { kind: 'made', how: 'make', site };
  if (shape.kind === 'map') return makeMap(state, shape, origin);
  const [len, cap = len] = node.args.slice(1).map((size, at) => {
    const value = args[at + 1];
    return value?.kind === 'int' ? value.term : evaluateInteger(machine, state, size);
  });
  if (shape.kind !== 'slice' || !len || !cap) return opaque;
  noteSizes(machine, state, node, node.args.length > 2 ? [len, cap] : [len]);
  const limit = constant(capacityLimit(shape.element, machine.target));
  machine.require(
    state,
    combine('and', comparison('>=', len, ZERO), comparison('<=', len, limit)),
    { node, message: panics.makeLen, more: true },
  );
  machine.require(state, combine('and', comparison('<=', len, cap), comparison('<=', cap, limit)), {
    node,
    message: panics.makeCap,
  });
  settle(state, len);
  settle(state, cap);
  const slice = allocateSlice(
    state,
    filledCells(shape.element, zeroValue(shape.element)),
    len,
    cap,
    origin,
  );
  if (slice.array) slice.array.object.notes.madeLen = len;
  machine.emit(state, { kind: 'allocate', site, knowledge: state.knowledge, slice });
  return slice;
}

function fromPointer(
  machine: Machine,
  state: State,
  type: Type,
  length: Value,
  origin: Origin,
): Value {
  const value = punned(state, type, origin);
  if (length.kind !== 'int') return value;
  machine.require(state, comparison('>=', length.term, ZERO));
  if (value.kind === 'slice') return { ...value, len: length.term, cap: length.term };
  return value.kind === 'string' ? { ...value, len: length.term } : value;
}
