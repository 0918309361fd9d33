// Says where the slice that a statement sets comes from.
import { targetsOf } from '../../../simulator/facts/fact';
import { areLinked, sameLocation } from '../../../simulator/memory/object';
import { subtract } from '../../../simulator/numbers/term';
import type { Expression } from '../../../syntax/ast';
import { isBlank } from '../../../syntax/walk';
import { rootVariable } from '../../../types/reading';
import { core } from '../../../types/relations';
import { sourceOf } from '../../hints';
import { grouped } from '../../words';
import type { Sentence } from '../model';
import type { SliceHolder } from './holders';
import type { Memory, Region } from './regions';
import {
  formerSelf,
  hasCall,
  isUnchanged,
  nilOf,
  noveltyOf,
  sameHeader,
  type Scene,
  slicesAmong,
} from './scene';
import { actorOf, code, quoted, say } from './source';

export function assigning(scene: Scene, { regions }: Memory): Sentence[] {
  const changed = slicesAmong(scene.holders).filter(
    (holder) =>
      (!holder.owner || holder.owner === 'returned') && !isUnchanged(holder, scene.earlier),
  );
  const targets = [...scene.visit.targets.values()];
  const { info } = scene.visit.activation;
  const roots = [...scene.visit.targets.keys()].map((target) => rootVariable(info, target));
  // An element that is read for the first time only looks new.
  const set = changed.filter(
    ({ owner, value, root, name }) =>
      owner ||
      (targets.includes(value) &&
        (!name.includes('[') || roots.includes(root)) &&
        (scene.visit.node.kind !== 'return' || root?.role === 'result')),
  );
  const fresh = changed.filter(
    (holder) =>
      !formerSelf(holder, scene.earlier) &&
      holder.root &&
      !scene.visit.before.locals[holder.root.slot] &&
      holder.root.role !== 'global',
  );
  return (set.length > 0 ? set : fresh.slice(0, 1))
    .slice(0, 2)
    .map((holder) => assignment(scene, regions, holder));
}

/** An array that is set from a variable or a slice shares nothing with it. */
export function copyingArray({ visit: { node, activation }, file }: Scene): Sentence[] {
  const { info } = activation;
  const [target, other] = targetsOf(node);
  const source = target && !other ? sourceOf(node, target) : undefined;
  if (!target || !source || core(info.meaningOf(source).type).kind !== 'array') return [];
  const isConversion = source.kind === 'call' && info.meaningOf(source.callee).mode === 'type';
  const from = isConversion ? source.args[0] : source;
  if (!from || from.kind === 'call' || from.kind === 'composite' || isBlank(target)) return [];
  return [
    say`${code(quoted(file, target, 40))} gets a copy of the elements of ${code(quoted(file, from, 40))}: an array is a value.`,
  ];
}

function assignment(scene: Scene, regions: readonly Region[], holder: SliceHolder): Sentence {
  const { value } = holder;
  const name = holder.owner ? 'The result' : code(holder.name);
  if (nilOf(scene, value) === 'yes') return say`${name} is nil: it has no array.`;
  if (scene.state.knowledge.constant(value.cap) === 0n)
    return say`${name} has cap 0, so any append to it makes a new array.`;
  const region = regions.find(({ slices }) => slices.includes(holder));
  const before = slicesAmong(scene.earlier).filter(
    (each) => !each.owner && sameLocation(each.value.array, value.array),
  );
  const named = (each: SliceHolder) => scene.touched.has(formerSelf(each, scene.holders) ?? each);
  const twins = before.filter(
    (each) =>
      each.name !== holder.name &&
      sameHeader(each.value, value) &&
      isUnchanged(each, scene.holders),
  );
  const element = slicesAmong(scene.touched).find(
    (each) => each !== holder && each.value === value && !each.owner && each.name.includes('['),
  );
  const source = sourceFor(scene, holder);
  const origin = rootVariable(
    scene.visit.activation.info,
    source?.kind === 'unary' ? source.operand : source,
  );
  const fromSource = twins.find(({ root }) => root === origin && origin !== undefined);
  if (fromSource && source && isReference(scene, source))
    return say`${name} is ${code(fromSource.name)} under another name: there is only one header.`;
  const twin = twins.find(named) ?? fromSource ?? twins[0] ?? element;
  if (twin)
    return say`${name} is a copy of the header of ${code(twin.name)}: both lead to the same cells.`;
  const isWritten = region !== undefined && (region.writes.length > 0 || region.doubts.length > 0);
  // A call may write to cells without leaving a trace of which.
  if (before.some((each) => each.name === holder.name))
    return isWritten || hasCall(scene)
      ? say`${name} gets a new header on the same array.`
      : say`${name} is resliced on the same array; no element changes.`;
  // In a swap, or as a queue moves on, the names that were on this array have left it.
  const staying = before.filter((each) => {
    const now = formerSelf(each, scene.holders);
    return now?.kind === 'slice' && sameLocation(now.value.array, value.array);
  });
  const parent = region?.variable ?? staying.find(named) ?? staying[0];
  const giver = before.find((each) => !staying.includes(each) && sameHeader(each.value, value));
  if (giver)
    return say`${name} gets the header that ${code(giver.name)} had; no element is copied.`;
  if (parent)
    return say`${name} is a window on the array of ${code(parent.name)}${isWritten ? '' : '; nothing is copied'}.`;
  if (before[0]) return say`${name} is a window on the array that ${code(before[0].name)} was on.`;
  const object = value.array?.object;
  const novelty = noveltyOf(scene, object);
  if (novelty === 'maybe')
    return say`${name} may get a new array, or be on one that was there before.`;
  if (novelty === 'new') {
    const spare = scene.state.knowledge.constant(subtract(value.cap, value.len));
    return say`${name} gets a new array${spare === 0n ? ', with no room to spare' : spare ? `, with room for ${grouped(spare)} more` : ''}.`;
  }
  const loan = object?.notes.loan?.site;
  if (loan)
    return say`${name} is a window on a buffer that ${actorOf(loan, scene.file)} only lends.`;
  const linked = slicesAmong(scene.holders).find(
    (each) =>
      each.name !== holder.name &&
      !each.owner &&
      object &&
      each.value.array &&
      areLinked(each.value.array.object, object),
  );
  return linked
    ? say`${name} may be on the array of ${code(linked.name)}.`
    : say`${name} gets a slice that was made elsewhere.`;
}

/** What the statement assigns to the holder's variable, or ranges over. */
function sourceFor(
  { visit: { node, activation } }: Scene,
  { root }: SliceHolder,
): Expression | undefined {
  if (node.kind === 'range') return node.subject;
  const target = targetsOf(node).find((each) => rootVariable(activation.info, each) === root);
  return target && sourceOf(node, target);
}

/** A pointer or a map leads to the headers in it, and copies none. */
function isReference({ visit: { node, activation } }: Scene, source: Expression): boolean {
  return (
    node.kind !== 'range' &&
    /^(?:pointer|map)$/.test(core(activation.info.meaningOf(source).type).kind)
  );
}
