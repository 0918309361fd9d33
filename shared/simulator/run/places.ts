// Places: what an expression denotes before it is read, written or has its address taken.
import { panics } from '../../runtime/panics';
import type { Expression, Index, Selector } from '../../syntax/ast';
import type { Variable } from '../../types/entity';
import { core, elementOf } from '../../types/relations';
import { type MapType, pointerTo, type Type, unknownType } from '../../types/type';
import { load, select, store, update } from '../memory/access';
import { unknownValue } from '../memory/create';
import { escape, escapeObject, forget, forgetExposed } from '../memory/escape';
import { inside, type Location, noSteps, type Step, unknownOrigin } from '../memory/object';
import type { State } from '../memory/state';
import { opaque, pointerValue, type Value } from '../memory/value';
import { settle } from '../numbers/arithmetic';
import { combine, comparison } from '../numbers/condition';
import { add, constant, ONE, plus, type Term, ZERO } from '../numbers/term';
import { noteNeededLength } from '../watch/bounds';
import { noteCopyRead } from '../watch/copies';
import { notePointerUse, type Taking } from '../watch/pointers';
import { noteOnArray } from '../watch/reach';
import { noteRead, type View } from '../watch/reads';
import { notePiece } from '../watch/refills';
import { noteStore } from '../watch/stores';
import { noteWrite } from '../watch/writes';
import { conform, evaluate, evaluateInteger } from './expressions';
import { endPath, type Machine } from './machine';
import { readEntry, writeEntry } from './maps';
import { dependsOnOrder } from './order';
import { livesInMemory, pointerAt, slotOf } from './variables';

export type Place =
  | { kind: 'slot'; variable: Variable; path: readonly Step[] }
  /** `element` is set when the place is, or lies in, an element of a slice or array. */
  | { kind: 'memory'; location: Location; element?: { view: View; index: Term }; taken?: Taking }
  | { kind: 'entry'; map: Value; key: Value; type: MapType }
  | { kind: 'temporary'; value: Value; path: readonly Step[] }
  | { kind: 'unknown' };

type InMemory = Place & { kind: 'memory' };

export function inMemory(location: Location, element?: InMemory['element'], taken?: Taking): Place {
  return { kind: 'memory', location, element, taken };
}

export function temporary(value: Value): Place {
  return { kind: 'temporary', value, path: noSteps };
}

export function locate(machine: Machine, state: State, node: Expression): Place {
  const { info, ready } = machine.frame;
  const variable = info.variableOf(node);
  if (variable) return placeOfVariable(machine, state, variable);
  if (!ready?.has(node) && !info.meaningOf(node).constant) {
    if (node.kind === 'paren') return locate(machine, state, node.operand);
    if (node.kind === 'selector') return locateField(machine, state, node);
    if (node.kind === 'index') return locateElement(machine, state, node);
    if (node.kind === 'unary' && node.operator === '*')
      return dereference(machine, state, evaluate(machine, state, node.operand));
  }
  return temporary(evaluate(machine, state, node));
}

export function placeOfVariable(machine: Machine, state: State, variable: Variable): Place {
  const held = slotOf(machine, state, variable);
  if (!livesInMemory(variable)) return { kind: 'slot', variable, path: noSteps };
  return held.kind === 'pointer' && held.target ? inMemory(held.target) : { kind: 'unknown' };
}

export function readVariable(machine: Machine, state: State, variable: Variable): Value {
  return read(
    machine,
    state,
    placeOfVariable(machine, state, variable),
    machine.frame.typeOfVariable(variable),
  );
}

export function dereference(machine: Machine, state: State, pointer: Value): Place {
  if (pointer.kind !== 'pointer') return unknownPlace(state, temporary(pointer));
  if (state.knowledge.constant(pointer.nil) !== 0n)
    machine.require(state, comparison('==', pointer.nil, ZERO));
  return inMemory(pointer.target ?? endPath(), undefined, pointer.taken);
}

/** Somewhere in or behind `holder`, whose type is not resolved. */
export function unknownPlace(state: State, holder: Place): Place {
  if (holder.kind === 'memory') escapeObject(state, holder.location.object);
  else if (holder.kind === 'slot') escape(state, state.locals[holder.variable.slot]);
  else if (holder.kind !== 'unknown')
    escape(state, holder.kind === 'entry' ? holder.map : holder.value);
  return { kind: 'unknown' };
}

function locateField(machine: Machine, state: State, node: Selector): Place {
  const { frame } = machine;
  const { member } = frame.info.meaningOf(node);
  if (frame.info.meaningOf(node.operand).mode === 'package') return { kind: 'unknown' };
  const type = frame.typeOf(node.operand);
  const holder = operandPlace(machine, state, node.operand, type);
  return member?.kind === 'field'
    ? followFields(machine, state, { place: holder, type, node }, member.path).place
    : unknownPlace(state, holder);
}

/** A pointer is read at once, so that it is checked against the order of evaluation. */
export function operandPlace(machine: Machine, state: State, node: Expression, type: Type): Place {
  return core(type).kind === 'pointer'
    ? temporary(evaluate(machine, state, node))
    : locate(machine, state, node);
}

export interface TypedPlace {
  place: Place;
  type: Type;
  /** The expression that it is reached for, if the order of evaluation bears on that. */
  node?: Expression;
}

export function followFields(
  machine: Machine,
  state: State,
  start: TypedPlace,
  path: readonly number[],
): TypedPlace {
  let at = start;
  for (const index of path) {
    const { place, type } = throughPointer(machine, state, at);
    const struct = core(type);
    const field = struct.kind === 'struct' ? struct.fields[index] : undefined;
    at = {
      place: within(machine, state, place, index),
      type: field?.type ?? unknownType,
      node: start.node,
    };
  }
  return at;
}

export function throughPointer(machine: Machine, state: State, at: TypedPlace): TypedPlace {
  if (core(at.type).kind !== 'pointer') return at;
  const place = dereference(machine, state, readImplied(machine, state, at));
  return { place, type: elementOf(at.type), node: at.node };
}

function within(machine: Machine, state: State, place: Place, step: Step): Place {
  switch (place.kind) {
    case 'memory':
      return inMemory(inside(place.location, step), place.element, place.taken);
    case 'entry':
      return {
        kind: 'temporary',
        value: read(machine, state, place, place.type.element),
        path: [step],
      };
    case 'unknown':
      return place;
    case 'slot':
      return { kind: 'slot', variable: place.variable, path: [...place.path, step] };
    case 'temporary':
      return { kind: 'temporary', value: place.value, path: [...place.path, step] };
  }
}

function locateElement(machine: Machine, state: State, node: Index): Place {
  const indexNode = node.indices[0] ?? node.operand;
  const type = machine.frame.typeOf(node.operand);
  const shape = core(type);
  if (shape.kind === 'map') {
    return {
      kind: 'entry',
      map: evaluate(machine, state, node.operand),
      key: evaluate(machine, state, indexNode),
      type: shape,
    };
  }
  if (shape.kind === 'array' || shape.kind === 'pointer') {
    const array = throughPointer(machine, state, {
      place: operandPlace(machine, state, node.operand, type),
      type,
    });
    const index = evaluateInteger(machine, state, indexNode);
    const length = arrayLength(array.type);
    if (length) checkIndex(machine, state, node, index, length);
    const place = within(machine, state, array.place, index);
    if (place.kind !== 'memory' || array.place.kind !== 'memory' || !length) return place;
    const view = { array: array.place.location, offset: ZERO, len: length, since: 0 };
    return inMemory(place.location, { view, index }, place.taken);
  }
  const subject = evaluate(machine, state, node.operand);
  if (subject.kind !== 'slice' && subject.kind !== 'string') {
    escape(state, evaluate(machine, state, indexNode));
    return unknownPlace(state, temporary(subject));
  }
  const index = evaluateInteger(machine, state, indexNode);
  if (subject.kind === 'slice') noteNeededLength(machine, state, node, subject, plus(index, 1n));
  checkIndex(machine, state, node, index, subject.len);
  if (subject.kind === 'slice') {
    return inMemory(inside(subject.array ?? endPath(), add(subject.offset, index)), {
      view: subject,
      index,
    });
  }
  const at = state.knowledge.constant(index);
  const code = at === undefined ? undefined : subject.bytes?.charCodeAt(Number(at));
  return temporary(code === undefined ? opaque : { kind: 'int', term: constant(code) });
}

export function arrayLength(type: Type): Term | undefined {
  const shape = core(type);
  return shape.kind === 'array' && shape.length !== undefined ? constant(shape.length) : undefined;
}

function checkIndex(machine: Machine, state: State, node: Index, index: Term, length: Term): void {
  const inRange = combine('and', comparison('>=', index, ZERO), comparison('<', index, length));
  machine.require(state, inRange, {
    node,
    message: () => withNumbers(state, [index, length], panics.index),
  });
  settle(state, index);
}

/** A panic's message, if all of its numbers are known. */
export function withNumbers(
  state: State,
  terms: Term[],
  message: (...numbers: string[]) => string,
): string | undefined {
  const numbers = terms.map((term) => state.knowledge.constant(term));
  return numbers.includes(undefined) ? undefined : message(...numbers.map(String));
}

/** `node` is the expression that denotes the place, where there is one. */
export function read(
  machine: Machine,
  state: State,
  place: Place,
  type: Type,
  node?: Expression,
): Value {
  const origin = unknownOrigin;
  switch (place.kind) {
    case 'slot': {
      const { variable, path } = place;
      const held = slotOf(machine, state, variable);
      const { found, holder } = select(state, held, path, origin);
      const value = conform(state, found, type);
      state.setLocal(variable.slot, path.length === 0 ? value : holder);
      return value;
    }
    case 'memory':
      return readMemory(machine, state, place, type, node);
    case 'entry':
      return readEntry(machine, state, place, node).value;
    case 'temporary':
      return conform(state, select(state, place.value, place.path, origin).found, type);
    case 'unknown':
      return unknownValue(type, machine.target, origin);
  }
}

function readMemory(
  machine: Machine,
  state: State,
  { location, element, taken }: InMemory,
  type: Type,
  node?: Expression,
): Value {
  const value = load(state, location);
  if (element) notePiece(element.view, value);
  if (!node) return conform(state, value, type);
  if (!machine.quiet) noteCopyRead(machine, location);
  if (taken) notePointerUse(machine, state, node, taken, 'read');
  const length = value.kind === 'array' ? arrayLength(type) : undefined;
  if (element) noteRead(machine, state, node, element.view, element.index, ONE);
  if (length)
    noteRead(machine, state, node, { array: location, offset: ZERO, len: length, since: 0 });
  return conform(state, unlessReordered(machine, state, node, location, value, type), type);
}

/** A read that the source does not spell out: of an embedded pointer, or of a receiver. */
export function readImplied(
  machine: Machine,
  state: State,
  { place, type, node }: TypedPlace,
): Value {
  const value = read(machine, state, place, type);
  return node && place.kind === 'memory'
    ? unlessReordered(machine, state, node, place.location, value, type)
    : value;
}

function unlessReordered(
  machine: Machine,
  state: State,
  node: Expression,
  location: Location,
  value: Value,
  type: Type,
): Value {
  return dependsOnOrder(machine, state, node, location)
    ? forget(state, value, type, { kind: 'order', site: machine.frame.site(node) })
    : value;
}

/** `written` is the target in the source, where there is one. */
export function write(
  machine: Machine,
  state: State,
  place: Place,
  value: Value,
  written: Expression | undefined,
): void {
  const node = written ?? machine.frame.routine.body;
  const site = machine.frame.site(node);
  if (written) noteStore(machine, state, place, value, written);
  switch (place.kind) {
    case 'slot': {
      const { variable, path } = place;
      state.setLocal(
        variable.slot,
        path.length === 0
          ? value
          : update(state, slotOf(machine, state, variable), path, () => value),
      );
      break;
    }
    case 'memory':
      store(state, place.location, value, { kind: 'changed', site });
      if (place.element)
        noteWrite(machine, state, site, place.element.view, place.element.index, ONE, 'index');
      if (place.taken) notePointerUse(machine, state, node, place.taken, 'written');
      break;
    case 'entry':
      writeEntry(machine, state, place, value, site);
      break;
    default:
      escape(state, value);
      forgetExposed(state, { kind: 'changed', site });
  }
}

export function addressOf(machine: Machine, state: State, place: Place, type: Type): Value {
  if (place.kind === 'memory') {
    noteOnArray(place.element?.view.array, 'handed');
    return pointerAt(place.location);
  }
  unknownPlace(state, place);
  const pointer = unknownValue(pointerTo(type), machine.target, unknownOrigin);
  return pointer.kind === 'pointer' ? pointerValue(pointer.target, ZERO) : pointer;
}
