// The sparse cells of an array: runs at constant indices, and a few cells at symbolic ones.
import { CELL_RUNS, SYMBOLIC_CELLS } from '../budgets';
import type { Knowledge } from '../numbers/knowledge';
import { add, constant, plus, sameTerm, subtract, type Term } from '../numbers/term';
import { sameValue } from './compare';
import { escape, holdsReferences } from './escape';
import type { State } from './state';
import { type ArrayValue, arrayValue, isUnknownArray, type Run, type Value } from './value';

/** An index as a number. Only elements of size 0 can have one that a number cannot hold. */
export function indexOf(knowledge: Knowledge, term: Term): number | undefined {
  const value = knowledge.constant(term);
  return value === undefined || value > Number.MAX_SAFE_INTEGER ? undefined : Number(value);
}

export function cellAt(cells: ArrayValue, index: Term, knowledge: Knowledge): Value | undefined {
  if (cells.runs.length > 0) {
    const { min, max } = knowledge.interval(index);
    const run = cells.runs[firstEndingAfter(cells.runs, Number(min))];
    if (run && run.from <= min && max < run.to) return run.value;
  }
  for (const cell of cells.symbolic)
    if (isSameIndex(knowledge, cell.index, index)) return cell.value;
  return undefined;
}

function isSameIndex(knowledge: Knowledge, a: Term, b: Term): boolean {
  return sameTerm(knowledge.resolve(a), knowledge.resolve(b));
}

/** Records what a cell holds, without disturbing any other. */
export function rememberCell(
  cells: ArrayValue,
  index: Term,
  value: Value,
  knowledge: Knowledge,
): ArrayValue {
  const at = indexOf(knowledge, index);
  const { element, runs, symbolic } = cells;
  if (at !== undefined)
    return arrayValue(
      element,
      spliceRuns(runs, at, at + 1, [{ from: at, to: at + 1, value }]),
      symbolic,
    );
  const others = symbolic.filter((cell) => !isSameIndex(knowledge, cell.index, index));
  return arrayValue(element, runs, [...others, { index, value }].slice(-SYMBOLIC_CELLS));
}

/** `count` cells from `start`, moved to index 0. What cannot be carried over escapes. */
export function readCells(state: State, cells: ArrayValue, start: Term, count: Term): ArrayValue {
  if (isUnknownArray(cells)) return cells;
  const { knowledge } = state;
  const from = indexOf(knowledge, start);
  const symbolic = cells.symbolic.map(({ index, value }) => ({
    index: subtract(index, start),
    value,
  }));
  if (from === undefined) {
    const { min } = knowledge.interval(start);
    const run = cells.runs[firstEndingAfter(cells.runs, Number(min))];
    const uniform = run && run.from <= min && knowledge.interval(add(start, count)).max <= run.to;
    if (!uniform) escape(state, cells);
    return arrayValue(
      cells.element,
      uniform ? [{ from: 0, to: Infinity, value: run.value }] : [],
      symbolic,
    );
  }
  const runs = clip(cells.runs, from, from + Number(knowledge.interval(count).max));
  return arrayValue(cells.element, shift(runs, -from), symbolic);
}

/** Overwrites `count` cells from `start` with the first cells of `source`. */
export function writeCells(
  state: State,
  cells: ArrayValue,
  start: Term,
  count: Term,
  source: ArrayValue,
): ArrayValue {
  if (isUnknownArray(cells) && isUnknownArray(source)) return cells;
  const { knowledge } = state;
  const end = add(start, count);
  const [first, length] = [knowledge.interval(start), knowledge.interval(count)];
  if (length.max <= 0n) return cells;
  const from = indexOf(knowledge, start);
  const exact = from !== undefined && length.min === length.max;
  const [low, high] = [Math.max(0, Number(first.min)), Number(knowledge.interval(end).max)];

  // A cell that may or may not be written ends up unknown, and so may hold either value.
  if (!exact) escape(state, arrayValue(cells.element, clip(cells.runs, low, high)));
  if (!exact || source.symbolic.length > 0) escape(state, source);
  const written = from === undefined ? [] : shift(clip(source.runs, 0, Number(length.min)), from);
  let runs = spliceRuns(cells.runs, low, high, written);
  if (runs.length > CELL_RUNS) {
    escape(state, arrayValue(cells.element, runs, cells.symbolic));
    runs = runs.slice(0, CELL_RUNS / 2);
  }

  const symbolic = cells.symbolic.filter(({ index, value }) => {
    const untouched = knowledge.below(index, start) || knowledge.atMost(end, index);
    if (!untouched) escape(state, value);
    return untouched;
  });
  for (let at = 0; from === undefined && at < Math.min(Number(length.min), SYMBOLIC_CELLS); at++) {
    const value = cellAt(source, constant(at), knowledge);
    if (value) symbolic.push({ index: plus(start, BigInt(at)), value });
  }
  // A value at a symbolic index escaped when it was put there, so dropping it loses no reference.
  return arrayValue(cells.element, runs, symbolic.slice(-SYMBOLIC_CELLS));
}

export function listCells(element: ArrayValue['element'], values: readonly Value[]): ArrayValue {
  return arrayValue(
    element,
    values.map((value, from) => ({ from, to: from + 1, value })),
  );
}

/** The cells that both arrays know, combined. `combine` may give undefined to leave one out. */
export function commonCells(
  a: ArrayValue,
  b: ArrayValue,
  combine: (x: Value, y: Value, single: boolean) => Value | undefined,
): ArrayValue {
  const runs: Run[] = [];
  for (let i = 0, j = 0, x = a.runs[0], y = b.runs[0]; x && y; x = a.runs[i], y = b.runs[j]) {
    const [from, to] = [Math.max(x.from, y.from), Math.min(x.to, y.to)];
    const value = from < to ? combine(x.value, y.value, to - from === 1) : undefined;
    if (value)
      runs.push(from === x.from && to === x.to && value === x.value ? x : { from, to, value });
    if (x.to === to) i++;
    if (y.to === to) j++;
  }
  const symbolic = a.symbolic.filter((cell) =>
    b.symbolic.some((other) => other.index === cell.index && sameValue(other.value, cell.value)),
  );
  return arrayValue(a.element, runs, symbolic);
}

/** Lets every value of `cells` escape that `kept` does not list for all of its cells. */
export function escapeDropped(state: State, cells: ArrayValue, kept: ArrayValue): void {
  if (!holdsReferences(cells)) return;
  for (const run of cells.runs) {
    const covered = clip(kept.runs, run.from, run.to);
    const whole =
      covered[0]?.from === run.from &&
      covered.at(-1)?.to === run.to &&
      covered.every((each, at) => at === 0 || each.from === covered[at - 1]?.to);
    if (!whole) escape(state, run.value);
  }
}

function firstEndingAfter(runs: readonly Run[], index: number): number {
  let [low, high] = [0, runs.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((runs[middle]?.to ?? 0) <= index) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function clip(runs: readonly Run[], from: number, to: number): Run[] {
  const inside: Run[] = [];
  for (
    let at = firstEndingAfter(runs, from), run = runs[at];
    run && run.from < to && from < to;
    run = runs[++at]
  ) {
    inside.push(
      run.from >= from && run.to <= to
        ? run
        : { from: Math.max(run.from, from), to: Math.min(run.to, to), value: run.value },
    );
  }
  return inside;
}

function shift(runs: Run[], by: number): Run[] {
  return by === 0
    ? runs
    : runs.map(({ from, to, value }) => ({ from: from + by, to: to + by, value }));
}

function spliceRuns(runs: readonly Run[], from: number, to: number, middle: readonly Run[]): Run[] {
  const [first, last] = [firstEndingAfter(runs, from), firstEndingAfter(runs, to)];
  const [head, tail] = [runs[first], runs[last]];
  const spliced = runs.slice(0, first);
  if (head && head.from < from) spliced.push({ from: head.from, to: from, value: head.value });
  for (const run of middle) spliced.push(run);
  if (tail) spliced.push(tail.from < to ? { from: to, to: tail.to, value: tail.value } : tail);
  for (let at = last + 1; at < runs.length; at++) spliced.push(runs[at] as Run);
  return spliced;
}
