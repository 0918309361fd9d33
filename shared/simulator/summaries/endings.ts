// Tells from its text that a function never returns.
import type { GoFunction } from '../../types/function';
import { builtinCalled, calleeOf } from '../../types/reading';
import { CALL_SIZE, ENDING_DEPTH } from '../budgets';
import { modelOf } from '../library/models';
import { isReadable, mayRecover } from '../run/worth';

const endings = new WeakMap<GoFunction, boolean>();

/** Its last statement panics or ends the program, and nothing returns before that. */
export function neverReturns(declared: GoFunction, depth = 0): boolean {
  if (depth === 0 && endings.has(declared)) return endings.get(declared) === true;
  const { home, outline } = declared;
  const plausible =
    depth < ENDING_DEPTH &&
    outline.end - outline.start <= CALL_SIZE &&
    !/\breturn\b/.test(home.file.textOf(outline));
  const body = plausible ? declared.check() : undefined;
  const last = body?.routine.body.statements.at(-1);
  const call =
    last?.kind === 'expression' && last.expression.kind === 'call' ? last.expression : undefined;
  let answer = false;
  if (body && call && !mayRecover(body.info, body.routine)) {
    const callee = calleeOf(body.info, call);
    answer = callee
      ? isReadable(callee.home.owner, home.owner) || modelOf(callee, home.owner)
        ? neverReturns(modelOf(callee, home.owner) ?? callee, depth + 1)
        : false
      : builtinCalled(body.info, call) === 'panic';
  }
  if (depth === 0) endings.set(declared, answer);
  return answer;
}
