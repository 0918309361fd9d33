// Lines that do not parse: the state forgets what they might do once they are finished.
import type { BadStatement, Name } from '../../syntax/ast';
import type { Variable } from '../../types/entity';
import { forget, forgetExposed } from '../memory/escape';
import type { State } from '../memory/state';
import { opaque } from '../memory/value';
import type { Machine } from './machine';
import { placeOfVariable, read, unknownPlace, write } from './places';
import { plainStep } from './step';
import { declareVariable } from './variables';

export function executeBrokenLine(machine: Machine, node: BadStatement, states: State[]): State[] {
  const after = plainStep(machine, node, states, (state) => forgetMentioned(machine, state, node));
  if (!node.leaves) return after;
  for (const state of after)
    machine.frame.jumps.push({ keyword: 'return', label: undefined, state });
  return [];
}

/** It may assign to its targets, and write through anything it mentions. */
function forgetMentioned(machine: Machine, state: State, node: BadStatement): void {
  const { frame } = machine;
  const origin = { kind: 'changed', site: frame.site(node) } as const;
  const replace = (variable: Variable, written: Name | undefined) => {
    const place = placeOfVariable(machine, state, variable);
    const type = frame.typeOfVariable(variable);
    const value = forget(state, read(machine, state, place, type), type, origin);
    write(machine, state, place, value, written);
  };
  for (const name of [...node.mentions, ...node.targets]) {
    const variable = frame.info.variableOf(name);
    if (!variable) continue;
    if (frame.info.declared.has(name)) {
      declareVariable(machine, state, variable, opaque);
      continue;
    }
    if (node.targets.includes(name)) replace(variable, name);
    unknownPlace(state, placeOfVariable(machine, state, variable));
  }
  if (node.leaves) for (const result of frame.routine.results) replace(result, undefined);
  forgetExposed(state, origin);
}
