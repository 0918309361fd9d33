// Tells whether a text that is split may lack its separator.
import type { Site } from '../simulator/memory/value';
import type { Simulation } from '../simulator/result';
import type { Node } from '../syntax/ast';
import { some } from '../syntax/walk';
import { calleeOf, rootVariable } from '../types/reading';
import { namesBlankCheck, namesKindCheck, namesSeparatorCheck } from './conventions';
import { callsWith, definitionOf, rangeLoopOf, sameText } from './shapes';

/** The text that is split has the separator by contract, or was looked into before. */
export function isVetted(simulation: Simulation, { node, caller }: Site, access: Node): boolean {
  const { info, routine } = simulation;
  const text = !caller && node.kind === 'call' ? node.args[0] : undefined;
  const root = rootVariable(info, text?.kind === 'call' ? (text.args[0] ?? text.callee) : text);
  if (!text || text.kind === 'binary' || info.meaningOf(text).constant) return true;
  if (callsWith(info, root && rangeLoopOf(simulation, root)?.subject, 'givesPairs')) return true;
  if (isMatched(simulation, text)) return true;
  const looks =
    node.kind === 'call' && calleeOf(info, node)?.name === 'Fields'
      ? namesBlankCheck
      : namesSeparatorCheck;
  const source = root && !root.reassigned ? definitionOf(simulation, root) : undefined;
  const isText = (each: Node) =>
    (root !== undefined && rootVariable(info, each) === root) || sameText(info, each, source);
  return some(routine.body, (each) => {
    if (each.kind !== 'call' || each === node || each.end > access.start) return false;
    const { callee, args } = each;
    return (
      (looks(calleeOf(info, each)?.name ?? '') && args.some(isText)) ||
      (callee.kind === 'selector' && namesKindCheck(callee.member.name) && isText(callee.operand))
    );
  });
}

/** It is a match of a regular expression, or one of a list of them. */
function isMatched(simulation: Simulation, text: Node | undefined): boolean {
  const { info } = simulation;
  if (text?.kind === 'index') return isMatched(simulation, text.operand);
  const variable = text?.kind === 'name' ? info.variableOf(text) : undefined;
  if (!variable || variable.reassigned) return callsWith(info, text, 'givesMatches');
  return isMatched(
    simulation,
    rangeLoopOf(simulation, variable)?.subject ?? definitionOf(simulation, variable),
  );
}

/** The text is whatever a caller passes. */
export function splitsParameter({ info, routine }: Simulation, { node }: Site): boolean {
  const text = node.kind === 'call' ? node.args[0] : undefined;
  const variable = text && info.variableOf(text);
  return !routine.literal && variable?.role === 'parameter' && !variable.reassigned;
}
