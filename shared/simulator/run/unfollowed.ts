// Calls whose body is not run: the state forgets what the callee may change.
import { GoFunction } from '../../types/function';
import { familyOf } from '../../types/relations';
import { escape, forgetExposed } from '../memory/escape';
import type { Outcome } from '../memory/join';
import { forgetWritten } from '../memory/overlap';
import { State } from '../memory/state';
import { referentOf, type Site } from '../memory/value';
import { deservesSummary, enterSummary, resultsOfSummary } from '../summaries/apply';
import { conductOf } from '../summaries/conduct';
import { neverReturns } from '../summaries/endings';
import { summaryOf } from '../summaries/summary';
import { noteKept } from '../watch/keeps';
import { noteUnseenGrowth } from '../watch/pointers';
import { noteUse } from '../watch/reads';
import type { Operands } from './calls';
import { endPath, Machine } from './machine';
import { isReadable } from './worth';

export function callUnfollowed(
  machine: Machine,
  state: State,
  site: Site,
  operands: Operands,
): Outcome {
  const { callee, args } = operands;
  const callable = callee.kind === 'function' ? callee.callable : undefined;
  if (
    callable?.kind !== 'declared' ||
    !isReadable(callable.declared.home.owner, machine.frame.info.home.owner)
  )
    return callUnknown(machine, state, site, operands);
  const { declared, receiver } = callable;
  const all = receiver ? [receiver, ...args] : args;
  const returns = !neverReturns(declared);
  const summary =
    returns && deservesSummary(state, declared, all)
      ? summaryOf(declared, machine.summaryDepth)
      : undefined;
  all.forEach((value, at) => {
    const isFilled = summary?.effects.some(
      ({ position, writes }) => position === at && writes?.how === 'fill',
    );
    if (!isFilled) noteUse(machine, state, site.node, value);
    noteKept(machine, state, site, value, 'passed');
  });
  noteUnseenGrowth(machine, state, site, declared);
  if (!returns) endPath();

  const use = summary && { machine, state, site, summary, args: all };
  const appends = use && enterSummary(use);
  const conduct = all.some((value) => referentOf(value)?.punned) ? undefined : conductOf(declared);
  const origin = { kind: 'changed', site } as const;
  const keepsNothing =
    conduct?.writes.length === 0 && !conduct.writesMaps && returnsPlainValues(declared);
  if (!keepsNothing) for (const value of all) escape(state, value);
  if (conduct) forgetWritten(state, conduct.writes, conduct.writesMaps, origin);
  else forgetExposed(state, origin);
  return { state, values: use && appends ? resultsOfSummary(use, appends) : [] };
}

/** Its results are left for the caller to make, which knows their types. */
export function callUnknown(
  machine: Machine,
  state: State,
  site: Site,
  { callee, args }: Operands,
): Outcome {
  for (const value of [callee, ...args]) {
    noteUse(machine, state, site.node, value);
    noteKept(machine, state, site, value, 'passed');
    escape(state, value);
  }
  forgetExposed(state, { kind: 'changed', site });
  return { state, values: [] };
}

function returnsPlainValues({ signature }: GoFunction): boolean {
  return (
    signature.kind === 'signature' &&
    signature.results.every((type) => /^(?:int|bool|float|string)$/.test(familyOf(type) ?? ''))
  );
}
