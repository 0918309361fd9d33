// Finds a recursive search that records its working slice, which later calls go on changing.
import type { Simulation } from '../../simulator/result';
import type { Retention } from '../../simulator/watch/hazards';
import { homeOf } from '../../simulator/watch/homes';
import type { Call, Expression, Node } from '../../syntax/ast';
import { assignedBy, walk } from '../../syntax/walk';
import { isAppend, rootVariable } from '../../types/reading';
import { editorOf, fix } from '../fixes/editor';
import { cloning } from '../fixes/slices';
import type { Report } from '../rule';
import { isRecursion, loopAround, positionOf, sameText, valueOfTarget } from '../shapes';
import { lineOf, ownPlace, quote, siteIn, story } from '../story';

export function reportBacktracking(simulation: Simulation, { keep, slice }: Retention): Report[] {
  const { written: working, site } = keep;
  if (keep.how !== 'collected' || keep.variable || site.caller || !working || !homeOf(slice))
    return [];
  const change = recursesOn(simulation, working) && rewriteOf(simulation, working);
  if (!change) return [];
  const changed = siteIn(simulation, change);
  return [
    {
      ...ownPlace(site),
      message: `${quote(site.file, working)} is kept here, but later calls go on changing its array on ${lineOf(changed)}`,
      related: story(
        [site, 'it is kept here, without a copy'],
        [changed, 'the same array is written here'],
      ),
      fixes: fix('Keep a clone', 'mends', cloning(editorOf(simulation), working)),
    },
  ];
}

/** The function calls itself more than once, and those calls have the same working slice. */
function recursesOn(simulation: Simulation, working: Expression): boolean {
  const calls: Call[] = [];
  walk(simulation.routine.body, (node) => {
    if (
      node.kind === 'call' &&
      isRecursion(simulation, node) &&
      sharesWith(simulation, node, working)
    )
      calls.push(node);
  });
  return calls.length > 1 || calls.some((call) => loopAround(simulation, call));
}

function sharesWith(
  { info, routine }: Simulation,
  { callee, args }: Call,
  working: Expression,
): boolean {
  const root = rootVariable(info, working);
  if (!root) return false;
  if (root.role === 'global' || routine.captures.has(root)) return true;
  if (root.role === 'receiver')
    return callee.kind === 'selector' && info.variableOf(callee.operand) === root;
  const position = positionOf({ info, routine }, root);
  return info.variableOf(args[position] ?? callee) === root;
}

/** A write by index, or a push that a pop undoes; nothing if the slice is ever given another array. */
function rewriteOf(simulation: Simulation, working: Expression): Node | undefined {
  const { info, routine } = simulation;
  const isWorking = (node: Node | undefined) => sameText(info, node, working);
  const found: Partial<Record<'write' | 'push' | 'pop' | 'other', Node>> = {};
  walk(routine.body, (node) => {
    for (const target of assignedBy(node)) {
      if (target.kind === 'index' && isWorking(target.operand)) found.write ??= target;
      if (!isWorking(target)) continue;
      const value = valueOfTarget(simulation, target);
      if (isAppend(info, value) && isWorking(value.args[0])) found.push ??= value;
      else if (value?.kind === 'slicing' && !value.low && !value.max && isWorking(value.operand))
        found.pop ??= value;
      else found.other ??= target;
    }
  });
  return found.other ? undefined : (found.write ?? (found.pop && found.push));
}
