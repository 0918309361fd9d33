// Tells the author of an `assume` comment why a part of it had no effect.
import { DIRECTIVE_RULE } from '../rules/policy';
import type { Finding } from '../rules/rule';
import { shortened } from '../rules/story';
import {
  type Assumption,
  printAssumption,
  type Refusal,
  writtenAssumptions,
} from '../simulator/assumptions';
import type { Simulation } from '../simulator/result';
import type { Unit } from '../types/units';

/** `shown` are the unit's simulations under its assumptions. */
export function noticesOf(unit: Unit, shown: readonly Simulation[]): Finding[] {
  const refusals = new Map(
    [...(shown[0]?.refused ?? [])].map(([each, why]) => [printAssumption(each), why]),
  );
  return writtenAssumptions(unit).flatMap(({ start, end, text, assumption }) => {
    const message = assumption
      ? complaintAbout(assumption, refusals.get(printAssumption(assumption)), unit)
      : `"${shortened(text)}" is not an assumption; write one like len(s)=3, cap(s)=8 or n=2`;
    if (message === undefined) return [];
    const { file } = unit.home;
    const rule = DIRECTIVE_RULE;
    return { file, start, end, message, rule, severity: 'info' as const, related: [], fixes: [] };
  });
}

function complaintAbout(assumption: Assumption, refusal: Refusal | undefined, { name }: Unit) {
  if (refusal === undefined) return undefined;
  if (refusal === 'impossible')
    return `${printAssumption(assumption)} cannot hold, given its type and the assumptions before it`;
  const kind = assumption.measure === 'value' ? 'an integer' : 'a slice';
  return `${shortened(assumption.path)} is not ${kind} among the inputs of ${name}`;
}
