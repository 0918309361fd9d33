// Where variables live: in a slot, or in memory when something else can reach them.
import type { Node } from '../../syntax/ast';
import { firstWhere } from '../../syntax/search';
import type { Checker } from '../../types/checker';
import type { Variable } from '../../types/entity';
import type { Type } from '../../types/type';
import { allocate } from '../memory/access';
import { unknownValue, zeroValue } from '../memory/create';
import { HeapObject, type Location, whole } from '../memory/object';
import type { State } from '../memory/state';
import type { PointerValue, Site, Value } from '../memory/value';
import { ZERO } from '../numbers/term';
import type { Machine } from './machine';

/** A captured variable that never changes is copied into the closure instead. */
export function livesInMemory({ addressed, captured, reassigned }: Variable): boolean {
  return addressed || (captured && reassigned);
}

export function pointerAt(target: Location): PointerValue {
  return { kind: 'pointer', target, nil: ZERO };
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
  const firstFrom = (offset: number) =>
    firstWhere(sorted, (variable) => positionOf(variable) >= offset);
  return sorted.slice(firstFrom(start), firstFrom(end));
}

/** Drops the variables that `node` declares, so that they no longer keep states apart. */
export function leaveScope(
  machine: Machine,
  states: State[],
  node: Node,
  hiddenSlot?: number,
): State[] {
  const slots = variablesIn(machine.frame.info, node).map(({ slot }) => slot);
  if (hiddenSlot !== undefined) slots.push(hiddenSlot);
  for (const state of states) {
    if (!slots.some((slot) => state.locals[slot])) continue;
    const locals = state.locals.slice();
    for (const slot of slots) if (slot < locals.length) locals[slot] = undefined;
    state.locals = locals;
  }
  return states;
}

/** The value of a variable that is declared without one. */
export function declaredZero(type: Type, site: Site): Value {
  const mark = (value: Value | undefined) =>
    value?.kind === 'slice' ? { ...value, nilFrom: site } : value;
  const value = zeroValue(type);
  return value.kind === 'struct'
    ? { ...value, fields: value.fields.map(mark) }
    : (mark(value) ?? value);
}
