// Tells from its text that a function never returns.
import { SourcedCache } from '../../types/consulted';
import type { GoFunction } from '../../types/function';
import { builtinCalled, calleeOf } from '../../types/reading';
import { CALL_SIZE, ENDING_DEPTH } from '../budgets';
import { modelOf } from '../library/models';
import { isReadable, mayRecover } from '../run/worth';

const endings = new SourcedCache<GoFunction, boolean>();

/** Its last statement panics or ends the program, and nothing returns before that. */
export function neverReturns(declared: GoFunction, depth = 0): boolean {
  return endings.get(declared, () => readEnding(declared, depth), depth);
}

function readEnding(declared: GoFunction, depth: number): boolean {
  const { home } = declared;
  const plausible =
    depth < ENDING_DEPTH && declared.size <= CALL_SIZE && !/\breturn\b/.test(declared.text);
  const body = plausible ? declared.check() : undefined;
  const last = body?.routine.body.statements.at(-1);
  const call =
    last?.kind === 'expression' && last.expression.kind === 'call' ? last.expression : undefined;
  if (!body || !call || mayRecover(body.info, body.routine)) return false;
  const callee = calleeOf(body.info, call);
  if (!callee) return builtinCalled(body.info, call) === 'panic';
  const model = modelOf(callee, home.owner);
  const isKnown = model !== undefined || isReadable(callee.home.owner, home.owner);
  return isKnown && neverReturns(model ?? callee, depth + 1);
}
