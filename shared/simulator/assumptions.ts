// Example inputs for a function, as in `//slicelens:assume len(s)=3 cap(s)=8 n=2`.
import type { Span } from '../syntax/ast';
import { directivesAbove } from '../syntax/directives';
import type { Routine } from '../types/checker';
import { findMember } from '../types/members';
import type { Unit } from '../types/units';
import type { State } from './memory/state';
import { type Measure, measured, type Value } from './memory/value';
import { comparison } from './numbers/condition';
import { constant } from './numbers/term';
import { type Machine, unlessEnded } from './run/machine';
import { followFields, placeOfVariable, read, throughPointer, type TypedPlace } from './run/places';

export interface Assumption {
  /** A parameter or the receiver, and any fields after it: `s`, `p.buf`. */
  readonly path: string;
  readonly measure: Measure;
  readonly value: bigint;
}

export interface WrittenAssumption extends Span {
  readonly text: string;
  /** Undefined if the text is not an assumption. */
  readonly assumption: Assumption | undefined;
}

/** The entries of the `assume` comments above the unit. */
export function writtenAssumptions({ home: { file }, start }: Unit): WrittenAssumption[] {
  return directivesAbove(file, start)
    .filter(({ verb }) => verb === 'assume')
    .flatMap(({ argument, end }) =>
      [...argument.matchAll(/[^\s,=]+(?:\s*=\s*[^\s,]*)?/g)].map(({ 0: text, index }) => {
        const from = end - argument.length + index;
        return { text, start: from, end: from + text.length, assumption: parseAssumption(text) };
      }),
    );
}

export function assumptionsOf(unit: Unit): Assumption[] {
  return writtenAssumptions(unit).flatMap(({ assumption }) => assumption ?? []);
}

function parseAssumption(text: string): Assumption | undefined {
  const [, measure, measured, plain, digits] =
    /^(?:(len|cap)\(([^()]+)\)|([^()=\s]+))\s*=\s*(-?\d+(?:_\d+)*)$/.exec(text) ?? [];
  const path = measured ?? plain;
  if (path === undefined || digits === undefined) return undefined;
  const value = BigInt(digits.replaceAll('_', ''));
  return { path, measure: measure === 'len' || measure === 'cap' ? measure : 'value', value };
}

export function printAssumption({ path, measure, value }: Assumption): string {
  return `${measure === 'value' ? path : `${measure}(${path})`}=${value}`;
}

/** Why an assumption was left out. */
export type Refusal = 'noSuchInput' | 'impossible';

/** Narrows the state at the routine's entry, unless that cannot be done. */
export function applyAssumption(
  machine: Machine,
  state: State,
  routine: Routine,
  assumption: Assumption,
): Refusal | undefined {
  const probe = state.clone();
  const term = unlessEnded(() =>
    measured(inputAt(machine, probe, routine, assumption.path), assumption.measure),
  );
  if (!term) return 'noSuchInput';
  return unlessEnded(() => {
    machine.require(probe, comparison('==', term, constant(assumption.value)));
    state.become(probe);
    return true;
  })
    ? undefined
    : 'impossible';
}

function inputAt(
  machine: Machine,
  state: State,
  routine: Routine,
  path: string,
): Value | undefined {
  const [root, ...fields] = path.replace(/^\*/, '').split('.');
  const variable = routine.parameters.find(({ name }) => name === root);
  if (!variable) return undefined;
  let at: TypedPlace = { place: placeOfVariable(machine, state, variable), type: variable.type() };
  for (const name of fields) {
    const member = findMember(at.type, name, machine.frame.info.home.owner.path);
    if (member?.kind !== 'field') return undefined;
    at = followFields(machine, state, at, member.path);
  }
  const { place, type } = throughPointer(machine, state, at);
  return read(machine, state, place, type);
}
