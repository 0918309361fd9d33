// append: it fits, it grows, or it may do either.
import { maxCapacity } from '../../runtime/target';
import type { Call } from '../../syntax/ast';
import { layoutOf } from '../../types/sizes';
import { ALIASES, LISTED_VALUES, PROOF_SYMBOLS } from '../budgets';
import type { AppendEvent } from '../events';
import { nextId } from '../identity';
import { allocateSlice, cellsAt, loadRange, storeRange } from '../memory/access';
import { cellAt, readCells, writeCells } from '../memory/cells';
import { sameValue } from '../memory/compare';
import { capacityLimit, filledCells, unknownCells, zeroValue } from '../memory/create';
import { escape, escapeObject } from '../memory/escape';
import type { Outcome } from '../memory/join';
import { backingType, HeapObject, mergedObject, type Origin, whole } from '../memory/object';
import type { State } from '../memory/state';
import {
  type ArrayValue,
  draftOf,
  opaque,
  type SliceDraft,
  type SliceValue,
} from '../memory/value';
import { extreme, learn } from '../numbers/arithmetic';
import { comparison, decide, unknownFlag } from '../numbers/condition';
import type { Knowledge } from '../numbers/knowledge';
import {
  add,
  constant,
  oneOf,
  sameTerm,
  subtract,
  symbolic,
  type Term,
  ZERO,
} from '../numbers/term';
import { noteAppend } from '../watch/appends';
import type { Machine } from './machine';
import { type Growth, growthsOf, takeGrowth } from './stack';

export interface Appending {
  readonly node: Call;
  readonly base: SliceValue;
  readonly count: Term;
  readonly added: ArrayValue;
  /** The added elements are read from the very cells that they land on. */
  readonly unchanged: boolean;
}

export function append(machine: Machine, state: State, appending: Appending): Outcome[] {
  const { base, count } = appending;
  if (state.knowledge.constant(count) === 0n) return [{ state, values: [base] }];
  const len = add(base.len, count);
  // A loop that has built such a sum is not worth unrolling any further.
  if (len.parts.length > PROOF_SYMBOLS) machine.guess();
  const size = layoutOf(base.element, machine.target)?.size ?? 0n;
  machine.require(state, comparison('<=', len, constant(maxCapacity(machine.target, size))));
  const fits = decide(state.knowledge, comparison('<=', len, base.cap));
  if (fits) return [appendInPlace(machine, state, appending, len)];

  const cases = state.knowledge.cases([base.len, base.cap, count]);
  const growths = cases?.map(([oldLen = 0n, oldCap = 0n, more = 0n]) =>
    growthsOf(machine, state, appending, oldLen, oldCap, oldLen + more),
  );
  const [only] = growths?.length === 1 ? growths : [];
  if (only) {
    return only.map((growth, at) => {
      const path = at === only.length - 1 ? state : state.clone();
      takeGrowth(machine, path, appending.node, growth);
      return appendToNewArray(machine, path, appending, len, constant(growth.cap), growth);
    });
  }
  const cap = uncertainCapacity(state, base, len, growths, fits);
  const moves = fits === false || state.knowledge.constant(base.cap) === 0n;
  return [
    moves
      ? appendToNewArray(machine, state, appending, len, cap, { storage: 'heap' })
      : appendEitherWay(machine, state, appending, len, cap),
  ];
}

function uncertainCapacity(
  state: State,
  base: SliceValue,
  len: Term,
  growths: (Growth[] | undefined)[] | undefined,
  fits: boolean | undefined,
): Term {
  if (layoutOf(base.element, state.target)?.size === 0n)
    return fits === false ? len : extreme(state, 'max', base.cap, len);
  const listed = growths?.every((each) => each !== undefined)
    ? new Set(growths.flat().map(({ cap }) => cap))
    : undefined;
  const usable = listed && listed.size > 0 && listed.size <= LISTED_VALUES;
  const cap = usable
    ? oneOf(listed)
    : symbolic({ min: 0n, max: capacityLimit(base.element, state.target) });
  learn(state, subtract(cap, len));
  learn(state, subtract(cap, base.cap));
  return cap;
}

function appendInPlace(machine: Machine, state: State, appending: Appending, len: Term): Outcome {
  const { base, count, added, node } = appending;
  const replaced = spareCells(state, appending);
  storeRange(state, base.array, add(base.offset, base.len), count, added, {
    kind: 'changed',
    site: machine.frame.site(node),
  });
  const result = draftOf(base);
  result.len = len;
  return finish(machine, state, appending, result, { outcome: 'fits', storage: 'heap', replaced });
}

function appendToNewArray(
  machine: Machine,
  state: State,
  appending: Appending,
  len: Term,
  cap: Term,
  { storage, mayBeOnStack }: Pick<AppendEvent, 'storage' | 'mayBeOnStack'>,
): Outcome {
  const { base, count, added, node } = appending;
  const { element } = base;
  const kept = writeCells(
    state,
    filledCells(element, zeroValue(element)),
    ZERO,
    base.len,
    loadRange(state, base, base.len),
  );
  const cells = writeCells(state, kept, base.len, count, added);
  machine.spend(cells.runs.length >> 5);
  const result = allocateSlice(state, cells, len, cap, {
    kind: 'made',
    how: 'append',
    site: machine.frame.site(node),
  });
  if (result.array) {
    result.array.object.onStack = storage === 'buffer';
    result.array.object.notes.grownFrom = base.array?.object;
  }
  return finish(machine, state, appending, result, {
    outcome: 'grows',
    storage,
    mayBeOnStack,
    replaced: unknownCells(element),
  });
}

/**
 * One state covers both outcomes: the result is on an array that is the old one or a new one,
 * indexed like the old one. Following them apart would double the work at every append.
 */
function appendEitherWay(
  machine: Machine,
  state: State,
  appending: Appending,
  len: Term,
  cap: Term,
): Outcome {
  const { base, count, added, node } = appending;
  const { element, array } = base;
  const site = machine.frame.site(node);
  const origin: Origin = { kind: 'made', how: 'append', site };
  const end = add(base.offset, base.len);
  const replaced = spareCells(state, appending);
  const kept = writeCells(
    state,
    unknownCells(element),
    base.offset,
    base.len,
    loadRange(state, base, base.len),
  );
  escape(state, added);
  escape(state, replaced);
  storeRange(state, array, end, count, unknownCells(element), { kind: 'changed', site });

  let object = mergedObject(
    [...(array ? [array.object] : []), new HeapObject('fresh', backingType(element), origin)],
    backingType(element),
    origin,
  );
  if (object.roots.length > ALIASES) {
    const links = object.roots.slice(0, ALIASES);
    escapeObject(state, object);
    object = new HeapObject('foreign', backingType(element), origin);
    object.links = links;
  }
  const cells = writeCells(state, kept, end, count, added);
  machine.spend(cells.runs.length >> 5);
  state.heap = state.heap.set(object, cells);
  if (state.isExposed(object)) escape(state, cells);
  const result = draftOf(base);
  result.array = whole(object);
  result.len = len;
  result.cap = cap;
  if (sameTerm(base.len, base.cap)) result.cut = undefined;
  return finish(machine, state, appending, result, {
    outcome: 'either',
    storage: 'heap',
    replaced,
  });
}

function spareCells(state: State, { base, count }: Appending): ArrayValue {
  return readCells(
    state,
    cellsAt(state, base.array, base.element),
    add(base.offset, base.len),
    count,
  );
}

function finish(
  machine: Machine,
  state: State,
  appending: Appending,
  result: SliceDraft,
  {
    outcome,
    storage,
    mayBeOnStack,
    replaced,
  }: Pick<AppendEvent, 'outcome' | 'storage' | 'mayBeOnStack' | 'replaced'>,
): Outcome {
  const { base, count, added, node, unchanged } = appending;
  const { knowledge, plainBuild, debugBuild } = state;
  const filled = knowledge.constant(base.nil) === 0n || knowledge.below(ZERO, result.len);
  result.rounded = base.rounded || outcome !== 'fits';
  result.nil = filled ? ZERO : outcome === 'fits' ? base.nil : unknownFlag();
  result.since = nextId();
  const site = machine.frame.site(node);
  const event: AppendEvent = {
    kind: 'append',
    site,
    knowledge,
    base,
    result,
    count,
    added,
    plainBuild,
    debugBuild,
    idle: unchanged || (outcome === 'fits' && rewritesItself(knowledge, appending, replaced)),
    after: state.marks,
    outcome,
    storage,
    mayBeOnStack,
    replaced,
  };
  result.appended = event;
  machine.emit(state, event);
  noteAppend(machine, state, event, node.spread ? undefined : added);
  return { state, values: [result] };
}

/** The one element that is added is already in its cell, as in a filter that has dropped nothing yet. */
function rewritesItself(
  knowledge: Knowledge,
  { base, count, added }: Appending,
  replaced: ArrayValue,
): boolean {
  if (!base.cut || knowledge.constant(count) !== 1n) return false;
  const [before, after] = [replaced, added].map((cells) => cellAt(cells, ZERO, knowledge));
  return (
    before !== undefined && after !== undefined && after !== opaque && sameValue(before, after)
  );
}
