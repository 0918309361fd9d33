// Binary search, for lists that are in source order or in order of index.
import type { Span } from './ast';

/** The index of the first item that passes, or the length. All items after it must pass too. */
export function firstWhere<T>(items: readonly T[], passes: (item: T) => boolean): number {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >> 1;
    if (passes(items[middle] as T)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The items whose position is at least `from` and less than `to`. They are in order of position. */
export function itemsBetween<T>(
  items: readonly T[],
  from: number,
  to: number,
  positionOf: (item: T) => number,
): T[] {
  const firstFrom = (least: number) => firstWhere(items, (item) => positionOf(item) >= least);
  return items.slice(firstFrom(from), firstFrom(to));
}

/** `spans` are in source order, and do not overlap. */
export function spanAt<T extends Span>(spans: readonly T[], offset: number): T | undefined {
  const span = spans[firstWhere(spans, ({ end }) => offset < end)];
  return span && span.start <= offset ? span : undefined;
}
