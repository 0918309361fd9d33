// Return statements: they fill the result variables, and leave the function.
import type { Return } from '../../syntax/ast';
import { type Type, unknownType } from '../../types/type';
import type { Outcome } from '../memory/join';
import type { State } from '../memory/state';
import { opaque, type Value } from '../memory/value';
import { noteKept } from '../watch/keeps';
import { noteUse } from '../watch/reads';
import { evaluateApart, givenTypes } from './assignments';
import { assigned } from './calls';
import type { Machine } from './machine';
import { placeOfVariable, readVariable, write } from './places';
import { afterLeaving } from './stack';
import { step, type Stepped } from './step';

export function executeReturn(machine: Machine, node: Return, states: State[]): void {
  const types = givenTypes(machine, node.values);
  const run = (state: State) =>
    (node.values.length === 0
      ? [{ state, values: namedResults(machine, state, node) }]
      : evaluateApart(machine, state, node.values)
    ).map((outcome) => giveBack(machine, node, outcome, types));
  for (const { state } of step(machine, node, states, run))
    machine.frame.jumps.push({ keyword: 'return', label: undefined, state });
}

function namedResults(machine: Machine, state: State, node: Return): Value[] {
  return machine.frame.routine.results.map((variable) => {
    const value = readVariable(machine, state, variable);
    return value.kind === 'slice' ? afterLeaving(machine, state, variable, node, value) : value;
  });
}

function giveBack(
  machine: Machine,
  node: Return,
  { state, values }: Outcome,
  types: readonly Type[],
): Stepped {
  const { frame } = machine;
  if (!frame.parent)
    values.forEach((value, at) => {
      const written = node.values[at] ?? node.values[0] ?? node;
      noteUse(machine, state, written, value);
      noteKept(machine, state, frame.site(written), value, 'returned');
    });
  if (node.values.length > 0)
    frame.routine.results.forEach((result, at) => {
      const value = assigned(
        state,
        values[at] ?? opaque,
        types[at] ?? unknownType,
        frame.typeOfVariable(result),
      );
      write(machine, state, placeOfVariable(machine, state, result), value, undefined);
    });
  return machine.keepsVisits
    ? { state, targets: new Map(node.values.map((each, at) => [each, values[at] ?? opaque])) }
    : { state };
}
