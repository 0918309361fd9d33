// Says what a statement may have changed where it sets no slice, and where no write is seen in full.
import type { Expression } from '../../../syntax/ast';
import { core } from '../../../types/relations';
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
  type Scene,
  slicesAmong,
} from './scene';
import { assignedIn, code, listed, quoted, say } from './source';

export function sideEffects(scene: Scene, { regions }: Memory): Sentence | undefined {
  const { visit, file } = scene;
  const changed = slicesAmong(scene.earlier).filter((holder) => mayHaveChanged(scene, holder));
  const [only, second] = changed;
  const resized = only && !second ? resizing(scene, only) : undefined;
  if (resized) return resized;
  const names = changed.map(({ name }) => name);
  const altered = regions
    .flatMap(
      (region) =>
        (mayBeWritten(scene, region) && (region.variable ?? region.slices[0])?.name) || [],
    )
    .filter((name) => !names.includes(name));
  if (names.length > 0)
    return say`It may change ${listed(names)}${altered.length > 0 ? [', and write to the elements of ', ...listed(altered)] : ''}.`;
  const isArray = (node: Expression) =>
    core(visit.activation.info.meaningOf(node).type).kind === 'array';
  const isDeclaration = visit.node.kind === 'assignment' && visit.node.declares;
  const arrays = assignedIn(visit.node).filter(
    (target) => !isDeclaration && isArray(target.kind === 'index' ? target.operand : target),
  );
  if (arrays.length > 0)
    return say`It writes ${listed(arrays.map((each) => quoted(file, each, 40)))}.`;
  if (altered.length === 0) return undefined;
  if (hasCall(scene)) return say`The call may write to the elements of ${listed(altered)}.`;
  return regions.some(({ doubts }) => doubts.length > 0)
    ? say`It may write to the elements of ${listed(altered)}.`
    : undefined;
}

/** Other numbers in a header mean nothing where the statement has no way to reach it. */
function mayHaveChanged(scene: Scene, former: SliceHolder): boolean {
  const { holders, visit } = scene;
  const { root, name, owner } = former;
  if (owner || isUnchanged(former, holders)) return false;
  const isPrivate =
    root?.name === name && root.role !== 'global' && !root.addressed && !root.assignedInLiteral;
  if (isPrivate && assignedIn(visit.node).length === 0) return false;
  // A field that is no longer known is no longer listed.
  return (
    formerSelf(former, holders) !== undefined ||
    (hasCall(scene) && !name.includes('[') && holders.some((each) => each.root === root))
  );
}

/** Cells that were unknown already show no change, so it also counts that the statement names them to unknown code. */
function mayBeWritten(
  { visit: { before, after }, touched }: Scene,
  { cells, former, doubts, location, slices }: Region,
): boolean {
  return (
    doubts.length > 0 ||
    (former !== undefined && cells[0] !== former) ||
    (location !== undefined &&
      slices.some((slice) => touched.has(slice)) &&
      after.forgettings > before.forgettings &&
      after.isExposed(location.object))
  );
}

/** `former` is a slice before the statement, which changes it without naming it as a target. */
function resizing(scene: Scene, former: SliceHolder): Sentence | undefined {
  const now = formerSelf(former, scene.holders);
  if (now?.kind !== 'slice') return undefined;
  const name = code(former.name);
  if (nilOf(scene, now.value) === 'yes') return say`${name} becomes nil.`;
  const [from, to] = [former, now].map(({ value }) => scene.state.knowledge.constant(value.len));
  const moved = noveltyOf(scene, now.value.array?.object) === 'new' ? ', on a new array' : '';
  return from === undefined || to === undefined || from === to
    ? undefined
    : say`The len of ${name} goes from ${grouped(from)} to ${grouped(to)}${moved}.`;
}
