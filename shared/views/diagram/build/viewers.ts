// Who sees a write: the slices and arrays whose len covers the written cells.
import { sameLocation } from '../../../simulator/memory/object';
import { add, subtract, type Term } from '../../../simulator/numbers/term';
import { type Holder, LOOP_COPY } from './holders';
import type { Region, Write } from './regions';
import { formerSelf, type Scene } from './scene';

export interface Viewer {
  readonly holder: Holder;
  /** The written cells as it names them: `a[3]`, `a[2:4]`, or just `a`. */
  readonly cells: string;
  /** The write was not made through it, nor for it. */
  readonly bystander: boolean;
  /** It lies on this array in some runs only. */
  readonly guest: boolean;
}

export function viewersOf(scene: Scene, region: Region, write: Write): Viewer[] {
  const { state, words, touched, earlier } = scene;
  const { knowledge } = state;
  const { variable, size, origin, slices, guests } = region;
  const covers = [
    ...(variable && size ? [{ holder: variable, start: origin, end: add(origin, size) }] : []),
    ...[...slices, ...guests].map((holder) => ({
      holder,
      start: holder.value.offset,
      end: add(holder.value.offset, holder.value.len),
    })),
  ].filter(({ start, end }) =>
    [start, write.start].every(
      (from) => knowledge.below(from, end) && knowledge.below(from, write.end),
    ),
  );
  const isBystander = (holder: Holder) => {
    const former = formerSelf(holder, earlier);
    if (holder.owner === LOOP_COPY) return write.inPlace !== undefined;
    if (holder.fleeting || !former) return false;
    if (!write.inPlace)
      return !touched.has(holder) && covers.some((each) => touched.has(each.holder));
    if (holder.kind !== 'slice' || former.kind !== 'slice') return true;
    return (
      former.value.since === holder.value.since &&
      sameLocation(former.value.array, holder.value.array)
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
    return {
      holder,
      cells: plain ? holder.name + range : holder.name,
      bystander: isBystander(holder),
      guest: guests.some((guest) => guest === holder),
    };
  });
}
