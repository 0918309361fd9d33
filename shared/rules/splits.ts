// Tells whether a text that is split may lack its separator.
import type { Site } from '../simulator/memory/value';
import type { Simulation } from '../simulator/result';
import { some } from '../syntax/walk';
import { calleeOf, rootVariable } from '../types/reading';
import { isInterface } from '../types/relations';
import { namesBlankCheck, namesEntryPoint, namesSeparatorCheck } from './conventions';
import { callsWith, rangeLoopOf } from './shapes';

/** The text that is split has the separator by contract, or was looked into before. */
export function isVetted(simulation: Simulation, { node, caller }: Site): boolean {
  const { info, routine } = simulation;
  const text = !caller && node.kind === 'call' ? node.args[0] : undefined;
  const root = rootVariable(info, text?.kind === 'call' ? (text.args[0] ?? text.callee) : text);
  if (!text || text.kind === 'binary' || info.meaningOf(text).constant) return true;
  if (callsWith(info, root && rangeLoopOf(simulation, root)?.subject, 'givesPairs')) return true;
  const looks =
    node.kind === 'call' && calleeOf(info, node)?.name === 'Fields'
      ? namesBlankCheck
      : namesSeparatorCheck;
  return some(
    routine.body,
    (each) =>
      each.kind === 'call' &&
      each.end <= node.start &&
      looks(calleeOf(info, each)?.name ?? '') &&
      each.args.some((arg) => root !== undefined && rootVariable(info, arg) === root),
  );
}

/** The text is a parameter's or a reader's, and the function is open to bad input: exported, or able to fail. */
export function takesInput(simulation: Simulation, { node }: Site): boolean {
  const { info, routine, unit } = simulation;
  const root = rootVariable(info, node.kind === 'call' ? node.args[0] : undefined);
  const isOpen =
    root?.role === 'parameter' ||
    routine.results.some((result) => isInterface(result.type())) ||
    namesEntryPoint(unit.name);
  const isFormatted = some(node, (each) => callsWith(info, each, 'formats'));

  // A field may have been checked by whoever filled it.
  const isField = node.kind === 'call' && node.args[0]?.kind === 'selector';
  return (
    isOpen &&
    !isField &&
    !routine.literal &&
    !isFormatted &&
    root?.role !== 'global' &&
    root?.role !== 'receiver'
  );
}
