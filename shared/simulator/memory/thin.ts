// Decides which states to keep apart: those whose slices differ, as far as the limit allows.
import { sameTerm } from '../numbers/term';
import { collectIfGrown } from './collect';
import { madeField, madeFieldCount } from './create';
import { joinOutcomes, type Outcome } from './join';
import { type HeapObject, sameLocation } from './object';
import type { State } from './state';
import type { ArrayValue, SliceValue, StructValue, Value } from './value';

/** Pairs are compared among this many at a time, so that a wide switch stays linear. */
const WINDOW = 12;
/** Joining the path of a plain or a debugger build with another loses the numbers to lead with. */
const LABEL_PENALTY = 1000;

const noValues: readonly Value[] = [];

/** See `thinOutcomes`. */
export function thinStates(states: State[], limit: number, floor?: number): State[] {
  if (states.length < 2) return states;
  return thinOutcomes(
    states.map((state) => ({ state, values: noValues })),
    limit,
    floor,
  ).map(({ state }) => state);
}

/**
 * Of the objects born after `floor`, those that the outcomes do not lead to are dead. Joins of many
 * paths would otherwise pile up those of each path, and visit them all each time.
 */
export function thinOutcomes(outcomes: Outcome[], limit: number, floor?: number): Outcome[] {
  if (outcomes.length < 2) return outcomes;
  if (limit === 1 && outcomes.length === 2) return [outcomes.reduce(joinOutcomes)];
  const join = (a: Outcome, b: Outcome) => {
    const joined = joinOutcomes(a, b);
    if (floor !== undefined) collectIfGrown(joined.state, floor, joined.values);
    return joined;
  };
  const kept: Outcome[] = [];
  for (const outcome of outcomes) {
    const twin = kept.findIndex((other) => distance(other, outcome) === 0);
    if (twin >= 0) kept[twin] = join(kept[twin] as Outcome, outcome);
    else kept.push(outcome);
    if (kept.length > WINDOW) joinClosest(kept, join);
  }
  while (kept.length > limit) joinClosest(kept, join);
  return kept;
}

function joinClosest(outcomes: Outcome[], join: typeof joinOutcomes): void {
  let best = { cost: Infinity, first: 0, second: 1 };
  outcomes.forEach((a, first) => {
    outcomes.slice(0, first).forEach((b, second) => {
      const labels =
        Number(a.state.plainBuild !== b.state.plainBuild) +
        Number(a.state.debugBuild !== b.state.debugBuild);
      const cost = distance(a, b) + labels * LABEL_PENALTY;
      if (cost < best.cost) best = { cost, first: second, second: first };
    });
  });
  const [later] = outcomes.splice(best.second, 1);
  outcomes[best.first] = join(outcomes[best.first] as Outcome, later as Outcome);
}

function distance(a: Outcome, b: Outcome): number {
  const [mine, theirs] = [a.state, b.state];
  let count = differences(a.values, b.values) + differences(mine.locals, theirs.locals);
  if (mine.heap !== theirs.heap)
    mine.heap.forEach((value, object) => {
      if (object.kind === 'fresh' && slicesDiffer(value, theirs.heap.get(object))) count++;
    });
  return count;
}

function differences(a: State['locals'], b: State['locals']): number {
  let count = 0;
  for (let at = a === b ? 0 : Math.min(a.length, b.length); at-- > 0;)
    if (slicesDiffer(a[at], b[at])) count++;
  return count;
}

function slicesDiffer(a: Value | undefined, b: Value | undefined): boolean {
  if (a === b || !a || !b) return false;
  if (a.kind === 'slice' && b.kind === 'slice') return !alike(a, b);
  if (a.kind === 'struct' && b.kind === 'struct') return fieldsDiffer(a, b);
  return (
    a.kind === 'array' &&
    b.kind === 'array' &&
    a.runs[0]?.value.kind === 'slice' &&
    cellsDiffer(a, b)
  );
}

function fieldsDiffer(a: StructValue, b: StructValue): boolean {
  const count = madeFieldCount(a);
  for (let at = 0; at < count; at++)
    if (slicesDiffer(madeField(a, at), madeField(b, at))) return true;
  return false;
}

function cellsDiffer(a: ArrayValue, b: ArrayValue): boolean {
  return a.runs.some((run, at) => slicesDiffer(run.value, b.runs[at]?.value));
}

function alike(a: SliceValue, b: SliceValue): boolean {
  if (
    a.array?.object.kind === 'foreign' &&
    b.array?.object.kind === 'foreign' &&
    a.array.object !== b.array.object
  )
    return true;
  const sameArray =
    sameLocation(a.array, b.array) ||
    (a.array !== undefined && b.array !== undefined && sameSite(a.array.object, b.array.object));
  return (
    sameArray && sameTerm(a.len, b.len) && sameTerm(a.cap, b.cap) && sameTerm(a.offset, b.offset)
  );
}

function sameSite({ origin: a }: HeapObject, { origin: b }: HeapObject): boolean {
  return a.kind === 'made' && b.kind === 'made' && a.site.node === b.site.node;
}
