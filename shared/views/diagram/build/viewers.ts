// Who sees a write: the slices and arrays whose len covers the written cells.
import type { AppendEvent } from '../../../simulator/events';
import { sameLocation } from '../../../simulator/memory/object';
import { add, subtract, type Term } from '../../../simulator/numbers/term';
import { type Holder, LOOP_COPY } from './holders';
import { isPlaced, type Region, type Write } from './regions';
import { formerSelf, isOwn, type Scene } from './scene';
import { listed } from './source';

export interface Viewer {
  readonly holder: Holder;
  /** The written cells as it names them: `a[3]`, `a[2:4]`, or just `a`. */
  readonly cells: string;
  /** The write was not made through it, nor for it. */
  readonly bystander: boolean;
  /** It lies on this array in some runs only. */
  readonly guest: boolean;
}

export function onlookersOf(scene: Scene, region: Region, write: Write): Viewer[] {
  const { state, words, touched, earlier } = scene;
  const { knowledge } = state;
  const { variable, size, origin, slices, guests } = region;
  const kept = region.outsiders.filter((each) => each.keptAt && isPlaced(region, each));
  const covers = [
    ...(variable && size ? [{ holder: variable, start: origin, end: add(origin, size) }] : []),
    ...[...slices, ...guests, ...kept].map((holder) => ({
      holder,
      start: holder.value.offset,
      end: add(holder.value.offset, holder.value.len),
    })),
  ].filter(({ start, end }) =>
    [start, write.start].every(
      (from) => knowledge.below(from, end) && knowledge.below(from, write.end),
    ),
  );
  const looksOn = (holder: Holder) => {
    if (kept.some((each) => each === holder)) return true;
    if (write.inPlace) return isBystander(scene, holder, write.inPlace);
    return (
      holder.owner !== LOOP_COPY &&
      !holder.fleeting &&
      formerSelf(holder, earlier) !== undefined &&
      !touched.has(holder) &&
      covers.some((each) => touched.has(each.holder))
    );
  };
  return covers.map(({ holder, start, end }) => {
    const pick = (a: Term, b: Term, larger: boolean) =>
      knowledge.atMost(a, b)
        ? larger
          ? b
          : a
        : knowledge.atMost(b, a)
          ? larger
            ? a
            : b
          : undefined;
    const [from, to] = [pick(start, write.start, true), pick(end, write.end, false)];
    const [low, high] = [from, to].map((index) => index && words.exact(subtract(index, start)));
    const one = from && to && knowledge.constant(subtract(to, from)) === 1n;
    const range =
      low === undefined || high === undefined ? '' : one ? `[${low}]` : `[${low}:${high}]`;
    const plain = !/^\*|\s/.test(holder.name);
    const outsider = kept.find((each) => each === holder);
    const name = holder.name.startsWith('<-') && range ? `(${holder.name})` : holder.name;
    const whose = outsider && !/^<-|\[…\]$/.test(holder.name) ? ` (${holder.owner})` : '';
    return {
      holder,
      cells: (plain ? name + range : holder.name) + whose,
      bystander: looksOn(holder),
      guest: guests.some((guest) => guest === holder) || outsider?.standing === 'possible',
    };
  });
}

/** The append was not made through it, nor for it. */
export function isBystander(scene: Scene, holder: Holder, append: AppendEvent): boolean {
  if (holder.owner === LOOP_COPY) return true;
  // A later operand of the same statement is read when the append is over.
  if (holder.fleeting)
    return isOwn(scene, append.site) && (holder.expression?.start ?? 0) >= append.site.node.end;
  const former = formerSelf(holder, scene.earlier);
  if (!former) return false;
  if (holder.kind !== 'slice' || former.kind !== 'slice') return true;
  return (
    former.value.since === holder.value.since &&
    sameLocation(former.value.array, holder.value.array)
  );
}

export function cellsOf(viewers: readonly Viewer[]) {
  return listed(viewers.map(({ cells }) => cells));
}
