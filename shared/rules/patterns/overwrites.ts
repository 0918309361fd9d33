// Tells the appends that are meant to land on existing elements, by how the code is written.
import type { AppendEvent } from '../../simulator/events';
import { outermost } from '../../simulator/memory/value';
import type { Simulation } from '../../simulator/result';
import { arrayLength } from '../../simulator/run/places';
import type { Overwrite } from '../../simulator/watch/hazards';
import { type Code, isReadAfter } from '../../simulator/watch/liveness';
import { lineageOf } from '../../simulator/watch/marks';
import { isBlankArray } from '../../simulator/watch/reach';
import type { Node } from '../../syntax/ast';
import { encloses, isBlank } from '../../syntax/walk';
import type { Checker } from '../../types/checker';
import { builtinCalled, isAppend } from '../../types/reading';
import { core } from '../../types/relations';
import { conditionsAt, isReversedIn } from '../conditions';
import { editorAt } from '../fixes/editor';
import {
  changesOf,
  holdsBytes,
  loopAround,
  parentOf,
  positionOf,
  sameText,
  targetOf,
} from '../shapes';
import { isOwn } from '../story';

/** As in `key.AppendTo(packet[:4])`: bytes are cut for a callee to append to, and its result is dropped. */
export function writesInto(code: Code, { base, site }: AppendEvent): boolean {
  const cut = base.cut?.site;
  if (!cut || !holdsBytes(code, base)) return false;
  let call = site.caller;
  while (call && !(call.file === cut.file && encloses(call.node, cut.node))) call = call.caller;
  const editor = editorAt(code, call);
  if (!call || !editor || call.node.kind !== 'call') return false;
  return (
    parentOf(editor, call.node)?.kind === 'expression' &&
    core(editor.info.meaningOf(call.node).type).kind === 'slice'
  );
}

/** `s = append(s[:i], s[j:]...)` is meant to read what it moved the last time. */
export function isRepeatedDeletion(simulation: Simulation, { append, victim }: Overwrite): boolean {
  const { node } = append.site;
  if (node.kind !== 'call' || victim?.kind !== 'slicing' || node.args[1] !== victim) return false;
  const statement = parentOf(simulation, node);
  return (
    statement?.kind === 'assignment' &&
    statement.targets.some((target) => sameText(simulation.info, target, victim.operand))
  );
}

/** A callee gets bytes that are cut to len 0, by it or for it: they are its to fill. */
export function isScratchArgument(
  simulation: Simulation,
  { append: { site, base }, certain }: Overwrite,
): boolean {
  const cut = base.cut?.site;
  const emptied =
    cut?.node.kind === 'slicing' &&
    cut.node.high !== undefined &&
    cut.file.textOf(cut.node.high) === '0';
  return emptied && !certain && !isOwn(site) && holdsBytes(simulation, base);
}

/** The next iteration cuts the bytes afresh for a callee, which is as likely to fill them as to read. */
export function mayBeRefilled(
  simulation: Simulation,
  { append, site, victim, certain, kept }: Overwrite,
): boolean {
  const { node } = outermost(site);
  return (
    !certain &&
    !kept &&
    node.kind === 'call' &&
    node.end <= outermost(append.site).node.start &&
    !builtinCalled(simulation.info, node) &&
    victim?.kind === 'slicing' &&
    holdsBytes(simulation, append.base)
  );
}

/** A filter in place writes behind its own position, so an element such as the last is likely intact. */
export function readsOneAfterFiltering(
  simulation: Simulation,
  { append, site, certain }: Overwrite,
): boolean {
  const { info } = simulation;
  const loop = loopAround(simulation, outermost(append.site).node);
  const { node } = site;
  return (
    !certain &&
    !site.caller &&
    loop !== undefined &&
    loop.end <= node.start &&
    node.kind === 'index' &&
    node.indices.every((index) => !info.meaningOf(index).constant)
  );
}

/** Nothing was in the cells yet, or the append is there only for its writing. */
export function onlyFills(
  simulation: Simulation,
  { base, site, result, knowledge }: AppendEvent,
): boolean {
  if (base.array?.object.roots.some((root) => isBlankArray(root, result.since))) return true;
  const { node } = outermost(site);
  const target = targetOf(simulation, node);
  const variable = target && simulation.info.variableOf(target);
  const isArray =
    base.array && (base.array.path.length > 0 || arrayLength(base.array.object.type) !== undefined);
  if (isArray && knowledge.constant((lineageOf(base).at(-1)?.base ?? base).len) === 0n) return true;
  if (!isOwn(site))
    return (
      knowledge.constant(base.len) === 0n &&
      parentOf(simulation, node)?.kind === 'expression' &&
      !isDeletion((editorAt(simulation, site) ?? simulation).info, site.node)
    );
  if (!target) return parentOf(simulation, node)?.kind === 'expression';
  return (
    isBlank(target) ||
    (variable !== undefined &&
      variable.role !== 'global' &&
      !isReadAfter(simulation, variable, node))
  );
}

/** A filter in place that dropped nothing wrote each element over itself, and the read is behind a test for that. */
export function readsUnfiltered(simulation: Simulation, { append, site }: Overwrite): boolean {
  const editor = editorAt(simulation, site);
  const loop = editor && append.site.caller === site.caller && loopAround(editor, append.site.node);
  if (!loop || site.node.start < loop.end) return false;
  return conditionsAt(editor, site.node).some((decision) => {
    const { condition, holds } = decision;
    if (condition.kind !== 'binary') return isReversedIn(editor, decision, loop);
    const isEqual = holds ? condition.operator === '==' : /^(?:!=|<|>)$/.test(condition.operator);
    return isEqual && changesOf(editor.info, condition, loop.body).length > 0;
  });
}

/** As in `check(without(s, i))` for each `i`: the next call gets the slice that this one has shifted. */
export function isCutAgainByCallee(simulation: Simulation, { append, site }: Overwrite): boolean {
  const { info } = simulation;
  const [call, next] = [outermost(append.site), outermost(site)];
  const loop = call !== next && loopAround(simulation, call.node);
  const callee = editorAt(simulation, append.site);
  const cut = append.base.cut?.site.node;
  const parameter = callee && cut?.kind === 'slicing' && callee.info.variableOf(cut.operand);
  if (!loop || !parameter || call.node.kind !== 'call' || append.site.caller !== call) return false;
  const given = call.node.args[positionOf(callee, parameter)];
  return (
    given !== undefined &&
    isDeletion(callee.info, append.site.node) &&
    info.variableOf(given) !== undefined &&
    changesOf(info, given, loop).length === 0
  );
}

/** `append(s[:i], s[j:]...)` */
export function isDeletion(info: Checker, node: Node): boolean {
  const [head, tail] = isAppend(info, node) && node.spread ? node.args : [];
  return (
    head?.kind === 'slicing' &&
    tail?.kind === 'slicing' &&
    sameText(info, head.operand, tail.operand)
  );
}
