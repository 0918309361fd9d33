// Where variables live: in a slot, or in memory when something else can reach them.
import type { Node } from '../../syntax/ast';
import { itemsBetween } from '../../syntax/search';
import type { Checker } from '../../types/checker';
import type { Variable } from '../../types/entity';
import { core } from '../../types/relations';
import type { Type } from '../../types/type';
import { allocate } from '../memory/access';
import { nilSlice, unknownValue, zeroValue } from '../memory/create';
import { HeapObject, type Location, whole } from '../memory/object';
import type { State } from '../memory/state';
import {
  type PointerValue,
  pointerValue,
  type Site,
  structValue,
  type Value,
} from '../memory/value';
import { isVast } from '../memory/vast';
import { ZERO } from '../numbers/term';
import type { Machine } from './machine';

/** A captured variable that never changes is copied into the closure instead. */
export function livesInMemory({ addressed, captured, reassigned }: Variable): boolean {
  return addressed || (captured && reassigned);
}

export function pointerAt(target: Location): PointerValue {
  return pointerValue(target, ZERO);
}

export function declareVariable(
  machine: Machine,
  state: State,
  variable: Variable,
  value: Value,
): void {
  if (!livesInMemory(variable)) return state.setLocal(variable.slot, value);
  const object = allocate(state, machine.frame.typeOfVariable(variable), value, {
    kind: 'variable',
    variable,
  });
  object.notes.zeroed =
    value.kind === 'array' && value.runs.length === 1 && value.runs[0]?.to === Infinity;
  object.sealed = !variable.addressed && !variable.assignedInLiteral;
  state.setLocal(variable.slot, pointerAt(whole(object)));
}

/** What the variable's slot holds. One that was declared outside the simulated code is unknown. */
export function slotOf(machine: Machine, state: State, variable: Variable): Value {
  const global = variable.role === 'global';
  const known = global ? undefined : state.locals[variable.slot];
  if (known) return known;
  const type = machine.frame.typeOfVariable(variable);
  let value: Value;
  if (livesInMemory(variable)) {
    let object = machine.outer.get(variable);
    if (!object)
      machine.outer.set(
        variable,
        (object = new HeapObject('outer', type, { kind: 'variable', variable })),
      );
    object.born = 0;
    value = pointerAt(whole(object));
  } else {
    value = unknownValue(type, machine.target, { kind: 'input', variable, path: '' }, undefined, 0);
  }
  if (!global) state.setLocal(variable.slot, value);
  return value;
}

const inSourceOrder = new WeakMap<Checker, readonly Variable[]>();
const positionOf = ({ declaredAt }: Variable) => declaredAt?.start ?? -1;

export function variablesIn(info: Checker, { start, end }: Node): readonly Variable[] {
  let sorted = inSourceOrder.get(info);
  if (!sorted) {
    sorted = info.variables.toSorted((a, b) => positionOf(a) - positionOf(b));
    inSourceOrder.set(info, sorted);
  }
  return itemsBetween(sorted, start, end, positionOf);
}

/** Drops the variables that `node` declares, so that they no longer keep states apart. */
export function leaveScope(
  machine: Machine,
  states: State[],
  node: Node,
  hiddenSlot?: number,
): State[] {
  if (states.length === 0) return states;
  const variables = variablesIn(machine.frame.info, node);
  for (const state of states) {
    let locals: (Value | undefined)[] | undefined;
    for (const { slot } of variables)
      if (state.locals[slot]) (locals ??= state.locals.slice())[slot] = undefined;
    if (locals) state.locals = locals;
    if (hiddenSlot !== undefined) state.setLocal(hiddenSlot, undefined);
  }
  return states;
}

/** The value of a variable that is declared without one. */
export function declaredZero(type: Type, site: Site): Value {
  const shape = core(type);
  if (shape.kind !== 'struct' || isVast(shape)) return zeroFrom(type, site);
  return structValue(
    shape,
    shape.fields.map((field) => zeroFrom(field.type, site)),
    undefined,
  );
}

function zeroFrom(type: Type, site: Site): Value {
  const shape = core(type);
  if (shape.kind !== 'slice') return zeroValue(type);
  const slice = nilSlice(shape.element);
  slice.nilFrom = site;
  return slice;
}
