// Fits an array's spans into a width, by folding those that matter least into shared columns.
import type { ArrayCard, Change, Span } from '../model';

/** The spans from `from` up to `to`, shown as one. */
export interface Column {
  readonly from: number;
  readonly to: number;
  /** It is exactly one cell. */
  readonly single: boolean;
  /** Its fair width in cells, which grows slowly with their number. */
  readonly bulk: number;
  readonly index: string | undefined;
  readonly text: string;
  /** What stands under the text of several cells: `more`, `spare` or `×40`. */
  readonly detail: string | undefined;
  readonly change: Change | undefined;
  readonly lost: string | undefined;
  readonly spare: boolean;
  readonly missing: boolean;
}

/** Larger counts are rounded, and say so. */
const EXACT_COUNT = 1_000_000n;

/** `need` says how much of `room` a column takes. One column is always given. */
export function columnsFor(
  card: ArrayCard,
  room: number,
  need: (column: Column) => number,
): Column[] {
  const { spans } = card;
  const known = new Map<number, { column: Column; width: number }>();
  const between = (from: number, to: number) => {
    const key = from * (spans.length + 1) + to;
    let entry = known.get(key);
    if (!entry) {
      const column = columnOf(spans, from, to);
      known.set(key, (entry = { column, width: need(column) }));
    }
    return entry;
  };
  const cutAt = (cuts: readonly number[]) =>
    cuts.slice(1).map((to, at) => between(cuts[at] ?? 0, to));
  const fits = (cuts: readonly number[]) =>
    cutAt(cuts).reduce((sum, { width }) => sum + width, 0) <= room;

  let cuts = Array.from({ length: spans.length + 1 }, (_, at) => at);
  if (!fits(cuts)) {
    cuts = [0, spans.length];
    for (const wish of wishesOf(card)) {
      const tried = [...new Set([...cuts, ...wish])].sort((a, b) => a - b);
      if (tried.length > cuts.length && fits(tried)) cuts = tried;
    }
  }
  return cutAt(cuts).map(({ column }) => column);
}

/** The boundaries that are worth showing, the most wanted first. Those in one wish go together. */
function wishesOf({ spans, rows, brace }: ArrayCard): number[][] {
  const all = spans.map((_, at) => at);
  const alone = (at: number) => [at, at + 1];
  const written = all.filter((at) => isWrite(spans[at]?.change));
  const ranked = [...rows].sort((a, b) => Number(b.touched) - Number(a.touched));
  const pointed = ranked.flatMap((row) => (row.kind === 'pointer' ? [[...row.cell]] : []));
  const ends = ranked.flatMap((row) =>
    row.kind === 'slice' ? [...row.bar.start, ...row.bar.lenEnd, ...row.bar.capEnd] : [],
  );
  const turns = all.filter((at) => spans[at]?.change !== spans[at - 1]?.change);
  const centres = [0, ...written.slice(0, 1), ...ends.slice(0, 4)];
  const distance = (at: number) =>
    Math.min(...centres.map((centre) => (at < centre ? centre - at - 0.5 : at - centre))) +
    (spans[at]?.spare ? 3 : 0) +
    (spans[at]?.value === undefined ? 6 : 0);
  return [
    ...turns.map((at) => [at]),
    ...pointed,
    ...(brace ? [[brace.from, brace.to]] : []),
    ...ends.map((at) => [at]),
    ...written.map(alone),
    ...all.toSorted((a, b) => distance(a) - distance(b)).map(alone),
  ];
}

export function isWrite(change: Change | undefined): boolean {
  return change !== undefined && change !== 'copied';
}

export function isCertainWrite(change: Change | undefined): boolean {
  return change === 'written' || change === 'overwritten';
}

function columnOf(all: readonly Span[], from: number, to: number): Column {
  const spans = all.slice(from, to);
  const common = <T>(pick: (span: Span) => T): T | undefined => {
    const [first, ...others] = spans.map(pick);
    return others.every((other) => other === first) ? first : undefined;
  };
  const count = spans.reduce<bigint | undefined>(
    (sum, span) =>
      sum === undefined || span.count === undefined ? undefined : sum + BigInt(span.count),
    0n,
  );
  const value = common((span) => span.value);
  const allWritten = spans.every(({ change }) => isCertainWrite(change));
  const change = common((span) => span.change) ?? (allWritten ? 'written' : undefined);
  const spare = spans.every((span) => span.spare);
  const missing = spans.every((span) => span.missing);
  const word = missing
    ? 'missing'
    : change === 'copied'
      ? 'copied'
      : isWrite(change)
        ? 'written'
        : spare
          ? 'spare'
          : undefined;
  const [text, detail] =
    count === 1n
      ? [value ?? (missing ? '✖' : '?'), undefined]
      : count === undefined
        ? [value ?? '…', value === undefined ? word : 'in each']
        : value === undefined
          ? [countText(count), word ?? (from === 0 ? 'cells' : 'more')]
          : [value, `×${countText(count)}`.replace('×≈', '≈')];
  return {
    from,
    to,
    single: count === 1n,
    bulk: count === undefined ? 2 : Math.min(1 + Math.log10(Math.max(Number(count), 1)) * 0.7, 5),
    index: spans[0]?.index,
    text,
    detail: change === 'perhaps' && detail === word && count !== 1n ? 'written?' : detail,
    change,
    lost: common((span) => span.lost),
    spare,
    missing,
  };
}

function countText(count: bigint): string {
  if (count < EXACT_COUNT) return count.toLocaleString('en-US');
  // A B for a billion would be read as bytes.
  const notation = count < 990n * EXACT_COUNT ? 'compact' : 'scientific';
  return `≈${count.toLocaleString('en-US', { notation, maximumSignificantDigits: 2 }).replace('E', 'e')}`;
}
