// Cuts one array into the spans that its slices, its writes and its values tell apart.
import { cellAt } from '../../../simulator/memory/cells';
import { zeroValue } from '../../../simulator/memory/create';
import type { ArrayValue, SliceValue, Value } from '../../../simulator/memory/value';
import type { Knowledge } from '../../../simulator/numbers/knowledge';
import { add, constant, plus, subtract, type Term } from '../../../simulator/numbers/term';
import type { Change, Edge, Span } from '../model';
import { Axis } from './axis';
import { isRefilledNow } from './braces';
import { surelyDiffer } from './certainty';
import { isPlaced, type Region, type Write } from './regions';
import { prominenceOf, type Scene } from './scene';
import { quoted } from './source';
import { onlookersOf } from './viewers';

/** An array up to this long is cut into all of its cells; a longer one only near its boundaries. */
const ALL_CELLS = 32;
const NEAR_CELLS = 2;
const MOST_CUTS = 160;

export interface Spans {
  readonly spans: Span[];
  readonly end: string | undefined;
  edgeOf(index: Term): Edge;
}

export function endsOf({ offset, len, cap }: SliceValue): [Term, Term, Term] {
  return [offset, add(offset, len), add(offset, cap)];
}

export function spansOf(scene: Scene, region: Region): Spans {
  const { words, state } = scene;
  const { knowledge } = state;
  const { element, writes } = region;
  const origin = originOf(knowledge, region);
  const { axis, open } = axisOf(scene, region, origin);
  const { cuts } = axis;
  const count = open ? cuts.length : cuts.length - 1;
  const edgeOf = (index: Term): Edge => {
    const [earliest, latest] = axis.edgeOf(index);
    return [Math.min(earliest, count), Math.min(latest, count)];
  };
  const written = writes.map((write) => ({
    write,
    start: edgeOf(write.start),
    end: edgeOf(write.end),
  }));
  const doubts = region.doubts.map(({ start, end }) => [edgeOf(start)[0], edgeOf(end)[1]] as const);
  const placed = region.outsiders.filter((each) => isPlaced(region, each));
  const refilled = isRefilledNow(scene, region);
  const lens = [
    ...region.slices,
    ...region.guests,
    ...placed,
    ...(region.departed ? [region.departed] : []),
  ].map(({ value }) => edgeOf(endsOf(value)[1]));
  const zero = words.value(zeroValue(element), element);
  const indexText = (index: Term | undefined) => index && words.exact(subtract(index, origin));

  const spans = cuts.slice(0, count).map((from, at): Span => {
    const to = cuts[at + 1];
    const size = to && knowledge.constant(subtract(to, from));
    const held = (cells: ArrayValue | undefined) =>
      cells && to && uniformValue(cells, from, to, knowledge);
    const certain = written.findLast(({ start, end }) => start[1] <= at && at < end[0])?.write;
    const copied = certain?.kind === 'copied' ? held(region.source) : undefined;
    const [now, then] = [region.cells.map(held).find(Boolean) ?? copied, held(region.former)];
    const text = words.value(now, element);
    const [value, former] = [
      // Naming an element after its copy would make the two look like one.
      region.copies.some(({ holder }) => holder.name === text) ? undefined : text,
      words.value(then, element, scene.visit.before),
    ];
    const possible =
      refilled ||
      doubts.some(([start, end]) => start <= at && at < end) ||
      written.some(
        ({ write, start, end }) => write.kind !== 'copied' && start[0] <= at && at < end[1],
      );
    const differs = now !== then && value !== undefined && former !== undefined && value !== former;
    let change: Change | undefined =
      certain?.kind === 'copied'
        ? 'copied'
        : certain ||
            (differs && (region.location ? surelyDiffer(state, now, then) : isSettled(scene, now)))
          ? 'written'
          : possible
            ? 'perhaps'
            : undefined;
    if (change === 'written' && to && !region.grownBy) {
      const viewers = onlookersOf(scene, region, {
        kind: 'assigned',
        ...certain,
        start: from,
        end: to,
      });
      if (viewers.some(({ bystander }) => bystander)) change = 'overwritten';
    }
    const blank = change === 'written' && certain?.kind === 'appended' && former === zero;
    const lost = (change === 'written' || change === 'overwritten') && former !== value && !blank;
    return {
      index: region.single ? undefined : indexText(from),
      count: size?.toString(),
      value:
        value ?? (size === 1n && change && certain ? sourceOf(scene, certain, from) : undefined),
      change,
      lost: lost ? former : undefined,
      spare:
        !region.variable &&
        placed.length === region.outsiders.length &&
        lens.length > 0 &&
        lens.every(([, latest]) => latest <= at),
    };
  });
  const faulty = region.fault && add(region.fault.slice.offset, region.fault.index);
  if (faulty && region.size && !open && edgeOf(faulty)[0] === count) {
    spans.push({ index: indexText(faulty), count: '1', spare: false, missing: true });
    return { spans, end: undefined, edgeOf };
  }
  return { spans, end: open ? undefined : indexText(cuts.at(-1)), edgeOf };
}

/** The argument of an append that the cell at `index` gets. */
function sourceOf({ file, state }: Scene, { call, start }: Write, index: Term): string | undefined {
  const at = state.knowledge.constant(subtract(index, start));
  const argument = call && !call.spread && at !== undefined ? call.args[Number(at) + 1] : undefined;
  return argument && quoted(file, argument, 40);
}

/** A number that has only become unknown may not have been written at all. */
function isSettled({ state }: Scene, value: Value | undefined): boolean {
  return value?.kind !== 'int' || state.knowledge.constant(value.term) !== undefined;
}

/** An array whose start is out of sight is counted from its earliest slice. */
function originOf(
  knowledge: Knowledge,
  { origin, size, slices, pointers, guests, writes, outsiders, copies }: Region,
): Term {
  if (size || pointers.length + guests.length + outsiders.length + copies.length > 0) return origin;
  const starts = slices.map(({ value }) => value.offset);
  const all = [...starts, ...writes.map(({ start }) => start)];
  const first = starts.find((start) => all.every((other) => knowledge.atMost(start, other)));
  return first && knowledge.constant(first) === undefined ? first : origin;
}

/** `open`: something may lie beyond the last boundary. */
function axisOf(scene: Scene, region: Region, origin: Term): { axis: Axis; open: boolean } {
  const { knowledge } = scene.state;
  const { size, writes, pointers, fault, departed, cells } = region;
  const axis = new Axis(knowledge, origin);
  const slices = [...(departed ? [departed] : []), ...region.slices]
    .sort((a, b) => prominenceOf(scene, b) - prominenceOf(scene, a))
    .map(({ value }) => endsOf(value));
  const outsiders = region.outsiders.filter((each) => isPlaced(region, each));
  const wanted = [
    ...(size ? [add(origin, size)] : []),
    ...writes.flatMap(({ start, end }) => [start, end]),
    ...slices.flatMap(([start, lenEnd]) => [start, lenEnd]),
    ...slices.map(([, , capEnd]) => capEnd),
    ...pointers.flatMap(({ index }) => (index ? [index, plus(index, 1n)] : [])),
    ...region.copies.flatMap(({ source }) =>
      source ? [source.index, plus(source.index, 1n)] : [],
    ),
    ...outsiders.flatMap(({ value }) => endsOf(value)),
  ];
  for (const index of wanted) axis.cut(index);
  const open = !size && wanted.some((index) => axis.edgeOf(index)[1] === axis.cuts.length);
  const faulty = fault && add(fault.slice.offset, fault.index);
  const extra = [
    ...(faulty ? [faulty, plus(faulty, 1n)] : []),
    ...region.doubts.flatMap(({ start, end }) => [start, end]),
    ...region.guests.flatMap(({ value }) => endsOf(value).slice(0, 2)),
    ...cells.flatMap(({ symbolic }) => symbolic.flatMap(({ index }) => [index, plus(index, 1n)])),
  ];
  for (const index of extra) axis.cutInside(index);
  const boundaries = axis.cuts.slice();
  const short = boundaries.every((cut) => (knowledge.constant(cut) ?? 0n) <= ALL_CELLS);
  const runs = cells.flatMap((each) => (each.runs.length <= ALL_CELLS ? each.runs : []));
  // A run of equal values says more in one piece than cell by cell.
  const known = (index: Term) =>
    cells.some((each) => {
      const value = cellAt(each, index, knowledge);
      return (
        value && [-1n, 1n].every((side) => cellAt(each, plus(index, side), knowledge) !== value)
      );
    });
  for (const { from, to } of runs)
    for (const index of [from, to])
      if (Number.isSafeInteger(index)) axis.cutInside(constant(index));
  for (let distance = 1n; distance <= (short ? ALL_CELLS : NEAR_CELLS); distance++) {
    for (const [at, cut] of boundaries.entries()) {
      if (axis.cuts.length >= MOST_CUTS || knowledge.constant(cut) === undefined) continue;
      const [after, before] = [plus(cut, distance), plus(cut, -distance)];
      const bounded = short && knowledge.constant(boundaries[at + 1] ?? cut) !== undefined;
      if (
        known(plus(after, -1n)) ||
        (bounded && knowledge.atMost(after, boundaries[at + 1] ?? cut))
      )
        axis.cutInside(after);
      if (!short && known(before)) axis.cutInside(before);
    }
  }
  return { axis, open: open || axis.cuts.length === 1 };
}

/** What every cell from `from` up to `to` holds. */
function uniformValue(
  cells: ArrayValue,
  from: Term,
  to: Term,
  knowledge: Knowledge,
): Value | undefined {
  if (knowledge.constant(subtract(to, from)) === 1n) return cellAt(cells, from, knowledge);
  const [{ min }, { max }] = [knowledge.interval(from), knowledge.interval(to)];
  return cells.runs.find((run) => run.from <= min && max <= run.to)?.value;
}
