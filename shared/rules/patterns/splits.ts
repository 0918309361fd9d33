// Tells whether a text that is split may lack its separator.
import type { Site } from '../../simulator/memory/value';
import type { Simulation } from '../../simulator/result';
import type { Code } from '../../simulator/watch/liveness';
import type { Expression, Node } from '../../syntax/ast';
import { encloses, some } from '../../syntax/walk';
import type { Checker } from '../../types/checker';
import type { Variable } from '../../types/entity';
import { calleeOf, rootVariable } from '../../types/reading';
import { callsOf } from '../callers';
import { namesBlankCheck, namesKindCheck, namesSeparatorCheck } from '../conventions';
import { callsWith, definitionOf, parentOf, positionOf, rangeLoopOf, sameText } from '../shapes';

/** The text that is split has the separator by contract, or was looked into before. */
export function isVetted(simulation: Simulation, { node, caller }: Site, access: Node): boolean {
  const { info, unit, routine } = simulation;
  const text = !caller && node.kind === 'call' ? node.args[0] : undefined;
  if (!text || node.kind !== 'call') return true;
  const looks = calleeOf(info, node)?.name === 'Fields' ? namesBlankCheck : namesSeparatorCheck;
  if (hasKnownForm(simulation, text) || isLookedInto(simulation, text, access, looks)) return true;
  const parameter = info.variableOf(text);
  const position = parameter && !routine.literal ? positionOf(simulation, parameter) : -1;
  const callers = (position >= 0 && unit.declared && callsOf(unit.declared)) || [];
  return (
    callers.length > 0 &&
    callers.every(({ editor, call }) => {
      const given = call.args[position];
      if (given && lacksSeparator(editor.info, given, info, node.args[1])) return false;
      return given && (hasKnownForm(editor, given) || isLookedInto(editor, given, call, looks));
    })
  );
}

/** Both are constants, and the text does not have the separator. */
function lacksSeparator(
  caller: Checker,
  text: Expression,
  callee: Checker,
  separator: Expression | undefined,
): boolean {
  const [whole, part] = [
    caller.meaningOf(text).constant,
    separator && callee.meaningOf(separator).constant,
  ];
  return whole?.kind === 'string' && part?.kind === 'string' && !whole.bytes.includes(part.bytes);
}

function hasKnownForm(code: Code, text: Expression): boolean {
  const { info } = code;
  const root = rootOf(info, text);
  return (
    text.kind === 'binary' ||
    info.meaningOf(text).constant !== undefined ||
    callsWith(info, root && rangeLoopOf(code, root)?.subject, 'givesPairs') ||
    isMatched(code, text)
  );
}

function rootOf(info: Checker, text: Expression): Variable | undefined {
  return rootVariable(info, text.kind === 'call' ? (text.args[0] ?? text.callee) : text);
}

/** Before `access`, a call searches the text, or a branch goes by what a call or a switch makes of it. */
function isLookedInto(
  code: Code,
  text: Expression,
  access: Node,
  looks: (name: string) => boolean,
): boolean {
  const { info, routine } = code;
  const root = rootOf(info, text);
  const source = root && !root.reassigned ? definitionOf(code, root) : undefined;
  const isText = (each: Node) =>
    (root !== undefined && rootVariable(info, each) === root) || sameText(info, each, source);
  const isTrimmed = source?.kind === 'call' && looks(calleeOf(info, source)?.name ?? '');
  const isMadeOfText = (each: Node): boolean => {
    const variable = each.kind === 'name' ? info.variableOf(each) : undefined;
    const from = variable?.declaredAt && parentOf(code, variable.declaredAt);
    const isCall = each.kind === 'call' && info.meaningOf(each.callee).mode === 'value';
    if (isCall)
      return each.end <= access.start && each.args.some((arg) => isText(arg) || isMadeOfText(arg));
    // The pieces themselves are the simulator's business.
    return (
      from?.kind === 'assignment' &&
      from.end <= each.start &&
      from.values.some(
        (value) => value.kind === 'call' && !encloses(value, text) && isMadeOfText(value),
      )
    );
  };
  return some(routine.body, (each) => {
    if (each.start > access.start) return false;
    if (each.kind === 'switch' && each.tag && isText(each.tag)) return encloses(each, access);
    if (each.kind === 'if')
      return some(each.condition, (part) => isMadeOfText(part) || (isTrimmed && isText(part)));
    if (each.kind !== 'call' || encloses(each, text) || each.end > access.start) return false;
    const { callee, args } = each;
    return (
      (looks(calleeOf(info, each)?.name ?? '') && args.some(isText)) ||
      (callee.kind === 'selector' && namesKindCheck(callee.member.name) && isText(callee.operand))
    );
  });
}

/** It is a match of a regular expression, or one of a list of them. */
function isMatched(code: Code, text: Node | undefined): boolean {
  const { info } = code;
  if (text?.kind === 'index') return isMatched(code, text.operand);
  const variable = text?.kind === 'name' ? info.variableOf(text) : undefined;
  if (!variable || variable.reassigned) return callsWith(info, text, 'givesMatches');
  return isMatched(code, rangeLoopOf(code, variable)?.subject ?? definitionOf(code, variable));
}

/** The text is whatever a caller passes. */
export function splitsParameter({ info, routine }: Simulation, { node }: Site): boolean {
  const text = node.kind === 'call' ? node.args[0] : undefined;
  const variable = text && info.variableOf(text);
  return !routine.literal && variable?.role === 'parameter' && !variable.reassigned;
}
