// What a loop's text says will change from one iteration to the next. With it, many loops need only
// the one pass that checks their invariant.
import type { Call, For, Node, Range } from '../../syntax/ast';
import { assignedBy, encloses, walk } from '../../syntax/walk';
import type { Checker } from '../../types/checker';
import { integerOf } from '../../types/constant';
import { builtinCalled, calleeOf, isOwnStorage, rootVariable } from '../../types/reading';
import { core, familyOf } from '../../types/relations';
import type { Type } from '../../types/type';
import { CALL_SIZE } from '../budgets';
import { isModel, modelOf } from '../library/models';
import { magnitude, MAX_FACTOR } from '../numbers/term';
import type { Activation } from '../result';
import { livesInMemory } from '../run/variables';
import { isReadable } from '../run/worth';
import { conductOf } from '../summaries/conduct';

export interface Forecast {
  /** By slot, the counters and their steps. */
  readonly steps: ReadonlyMap<number, bigint>;
  /** The slots that get other values, of a kind for which there is no finer guess. */
  readonly replaced: ReadonlySet<number>;
  /** It calls code that is not known. */
  readonly forgets: boolean;
}

export const noChange: Forecast = { steps: new Map(), replaced: new Set(), forgets: false };

/**
 * `counter` is the hidden slot of a range loop. Undefined if more changes than can be foreseen: a
 * first pass has to find that out anyway, and shows the rules more if it starts from exact values.
 */
export function forecastOf(
  { info, parent }: Activation,
  loop: For | Range,
  counter: number | undefined,
): Forecast | undefined {
  const steps = stepsOf(info, loop, counter);
  if (!steps) return undefined;
  const replaced = new Set<number>();
  const calls: Call[] = [];
  let isForeseen = true;
  walk(loop.body, (node) => {
    if (!isForeseen || node.kind === 'function' || endsInJump(info, node)) return false;
    if (node.kind === 'call') calls.push(node);
    for (const target of assignedBy(node)) {
      const variable = rootVariable(info, target);
      const { type } = info.meaningOf(target);
      const outlasts =
        variable &&
        isOwnStorage(info, target) &&
        !(variable.declaredAt && encloses(loop.body, variable.declaredAt));
      if (!outlasts) isForeseen &&= target.kind === 'name' || core(type).kind !== 'slice';
      else if (target.kind === 'name' && !livesInMemory(variable) && hasNoMeasure(type))
        replaced.add(variable.slot);
      else isForeseen = false;
    }
    return true;
  });
  if (!isForeseen) return undefined;
  // A callee may have been given a function that is known.
  return {
    steps,
    replaced,
    forgets: !parent && calls.some((call) => callsUnknownCode(info, call)),
  };
}

function stepsOf(
  info: Checker,
  loop: For | Range,
  counter: number | undefined,
): Forecast['steps'] | undefined {
  if (loop.kind === 'range')
    return counter !== undefined && goesOneByOne(info.meaningOf(loop.subject).type)
      ? new Map([[counter, 1n]])
      : undefined;
  if (!loop.post) return new Map();
  if (loop.post.kind !== 'update') return undefined;
  const { target, operator, value } = loop.post;
  const variable = info.variableOf(target);
  const size = value ? integerOf(info.meaningOf(value).constant) : 1n;
  const counts = variable && !livesInMemory(variable) && (operator === '+' || operator === '-');
  return counts && size && magnitude(size) <= MAX_FACTOR
    ? new Map([[variable.slot, operator === '+' ? size : -size]])
    : undefined;
}

/** What such a block does may never reach the next iteration. */
function endsInJump(info: Checker, node: Node): boolean {
  const last = node.kind === 'block' || node.kind === 'clause' ? node.statements.at(-1) : undefined;
  if (last?.kind === 'expression') return builtinCalled(info, last.expression) === 'panic';
  return last?.kind === 'return' || (last?.kind === 'jump' && last.keyword !== 'continue');
}

function hasNoMeasure(type: Type): boolean {
  const { kind } = core(type);
  return kind === 'interface' || kind === 'signature' || familyOf(type) === 'bool';
}

function goesOneByOne(subject: Type): boolean {
  const { kind } = core(subject);
  return kind === 'slice' || kind === 'array' || kind === 'map' || familyOf(subject) === 'int';
}

/** Through a parameter, a field or a name that is not resolved; or a callee too large to look into. */
function callsUnknownCode(info: Checker, call: Call): boolean {
  if (info.meaningOf(call.callee).mode !== 'value') return false;
  const declared = calleeOf(info, call);
  if (!declared) {
    const root = rootVariable(info, call.callee);
    return call.callee.kind !== 'function' && root?.role !== 'local' && root?.role !== 'loop';
  }
  const { owner } = declared.home;
  if (isModel(owner) || modelOf(declared, info.home.owner)) return false;
  if (!isReadable(owner, info.home.owner)) return true;
  return declared.size > CALL_SIZE && !conductOf(declared);
}
