// What an edit changes in a file, and how it moves the declarations after it.
import type { Span } from './ast';
import { WORD } from './occurrences';
import {
  type FunctionOutline,
  type GroupOutline,
  type Outline,
  outlineOf,
  startsFunction,
} from './outline';

/** The text from `start` to `end` was replaced by one that is `growth` longer. */
export interface Splice extends Span {
  readonly growth: number;
}

let edits = 0;

/** Counts the edits to all files, so that a result can tell which came after it. */
export function editTime(): number {
  return edits;
}

export function nextEditTime(): number {
  return ++edits;
}

export function spliceBetween(old: string, now: string): Splice {
  const shorter = Math.min(old.length, now.length);
  const head = commonLength(shorter, (text, from, to) => text.slice(from, to), old, now);
  const tail = commonLength(
    shorter - head,
    (text, from, to) => text.slice(text.length - to, text.length - from),
    old,
    now,
  );
  return { start: head, end: old.length - tail, growth: now.length - old.length };
}

/** By halving, as comparing long pieces is far faster than comparing characters. */
function commonLength(
  limit: number,
  piece: (text: string, from: number, to: number) => string,
  a: string,
  b: string,
): number {
  let [low, high] = [0, limit];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (piece(a, low, middle) === piece(b, low, middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The splice lies inside one function's braces or between declarations, and leaves all of them in place. */
export function keepsDeclarations(
  outline: Outline,
  before: string,
  after: string,
  splice: Splice,
): boolean {
  if (
    outline.packageName === undefined ||
    splice.start <= outline.packageEnd ||
    outline.strays.length > 0
  )
    return false;
  const { start, end } = reachOf(outline, before, after, splice);
  const [old, now] = [outlineOf(before, start, end), outlineOf(after, start, end + splice.growth)];
  const isKept = (was: FunctionOutline | GroupOutline, is: Span | undefined) => {
    const inBody =
      was.keyword === 'func' && (was.bodyStart ?? Infinity) < splice.start && splice.end < was.end;
    if (was.end <= splice.start) return is?.start === was.start && is.end === was.end;
    if (!inBody && was.start < splice.end) return false;
    return (
      is?.start === was.start + (inBody ? 0 : splice.growth) && is.end === was.end + splice.growth
    );
  };
  return (
    now.strays.length === 0 &&
    now.packageName === old.packageName &&
    old.functions.length === now.functions.length &&
    old.groups.length === now.groups.length &&
    old.functions.every((each, at) => isKept(each, now.functions[at])) &&
    old.groups.every((each, at) => isKept(each, now.groups[at]))
  );
}

/** A function at the margin ends all that comes before it, unless a raw string or a comment is open. */
function reachOf(
  { functions }: Outline,
  before: string,
  after: string,
  { start, end, growth }: Splice,
): Span {
  if (/[`*/]/.test(before.slice(start - 1, end + 1) + after.slice(start, end + growth)))
    return { start: 0, end: Infinity };
  return {
    start:
      functions.findLast(
        (each) => (each.bodyStart ?? each.end) < start && startsFunction(before, each.start),
      )?.start ?? 0,
    end:
      functions.find((each) => each.start > end && startsFunction(before, each.start))?.start ??
      Infinity,
  };
}

/** Every name on the lines that the splice touches, before it and after. */
export function namesAround(old: string, now: string, { start, end, growth }: Splice): string[] {
  const from = old.lastIndexOf('\n', start - 1) + 1;
  const lineEnd = old.indexOf('\n', end);
  const to = lineEnd < 0 ? old.length : lineEnd;
  return `${old.slice(from, to)}\n${now.slice(from, to + growth)}`.match(WORD) ?? [];
}

export type Movable = { -readonly [Key in keyof Span]: number };

/** Each node under `root` once, though some have two parents, as the type in `a, b int` has. */
export function nodesIn(root: unknown): Movable[] {
  const seen = new Set([root]);
  const nodes: Movable[] = [];
  for (const each of seen) {
    if (typeof each !== 'object' || each === null) continue;
    if ('start' in each) nodes.push(each as Movable);
    for (const part of Array.isArray(each) ? each : Object.values(each))
      if (typeof part === 'object') seen.add(part);
  }
  return nodes;
}
