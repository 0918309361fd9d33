// Reads of cells, and what they show: that an earlier statement changed them behind this header's back.
import type { Expression, Node } from '../../syntax/ast';
import { rootVariable } from '../../types/reading';
import type { AppendEvent, OverwrittenReadEvent, WriteEvent } from '../events';
import { madeField } from '../memory/create';
import { areLinked, type Location, sameLocation } from '../memory/object';
import type { State } from '../memory/state';
import { outermost, type Site, type SliceValue, type Value } from '../memory/value';
import { assume, combine, comparison } from '../numbers/condition';
import { add, sameTerm, subtract, type Term, ZERO } from '../numbers/term';
import type { Machine } from '../run/machine';
import { noteCopyRead } from './copies';
import { homesOf } from './homes';
import {
  type ForkMark,
  type Keeping,
  type KeepMark,
  lineageOf,
  mayWriteInPlace,
  type RefillMark,
  sameCoordinates,
  type SupersedeMark,
} from './marks';
import { referencesIn } from './reach';
import { isRefilledBy } from './refills';

/** The cells that a slice or an array covers. */
export interface View {
  array: Location | undefined;
  offset: Term;
  len: Term;
  since: number;
  appended?: AppendEvent;
  cut?: SliceValue['cut'];
  filled?: Location;
}

interface Reading {
  machine: Machine;
  state: State;
  site: Site;
  view: View;
  start: Term;
  end: Term;
  kept: Keeping | undefined;
  written?: Expression;
  /** Where it is stored. */
  location?: Location;
}

/** `count` cells from `index` of `view` are read; by default, all of them. */
export function noteRead(
  machine: Machine,
  state: State,
  node: Node,
  view: View,
  index = ZERO,
  count = view.len,
): void {
  if (machine.quiet || !view.array) return;
  if (!view.appended)
    for (const home of homesOf(view.array))
      home.consulted ||= state.knowledge.constant(view.len) !== 0n;
  if (state.marks.length === 0) return;
  compare(readingOf(machine, state, node, view, index, count));
}

/** `count` cells from `index` of `view` are sliced out, to be read later. */
export function noteStep(
  machine: Machine,
  state: State,
  node: Node,
  view: View,
  index: Term,
  count: Term,
): void {
  const reading = readingOf(machine, state, node, view, index, count);
  for (const mark of machine.quiet ? [] : state.marks) {
    if (
      mark.kind === 'append' &&
      mark.base.cut &&
      state.knowledge.equal(writtenBy(mark).start, reading.start)
    )
      compareAppend(reading, mark);
  }
}

/** A slice that is appended to takes along whatever an append to another has written over its start. */
export function noteExtending(machine: Machine, state: State, node: Node, base: SliceValue): void {
  if (state.marks.length > 0 && !base.appended && state.knowledge.constant(base.len) !== 0n)
    noteStep(machine, state, node, base, ZERO, base.len);
}

/** Everything that `value` leads to may be read, as by a call that is not followed. */
export function noteUse(
  machine: Machine,
  state: State,
  node: Node,
  value: Value | undefined,
): void {
  for (const reference of referencesIn(state, value, state.marks.length > 0)) {
    if (reference.kind === 'slice') noteRead(machine, state, node, reference);
    else noteCopyRead(machine, reference.target);
  }
}

/** What is still kept at the function's end will be read by someone. */
export function noteLaterRead(
  machine: Machine,
  state: State,
  { value, site, how, written, location }: KeepMark,
): void {
  if (value.kind === 'slice')
    compare({
      machine,
      state,
      site,
      view: value,
      start: value.offset,
      end: add(value.offset, value.len),
      kept: how,
      written,
      location,
    });
}

function readingOf(
  machine: Machine,
  state: State,
  node: Node,
  view: View,
  index: Term,
  count: Term,
): Reading {
  const start = add(view.offset, index);
  return {
    machine,
    state,
    site: machine.frame.site(node),
    view,
    start,
    end: add(start, count),
    kept: undefined,
  };
}

function compare(reading: Reading): void {
  for (const mark of reading.state.marks) {
    if (mark.kind === 'append') compareAppend(reading, mark);
    else if (mark.kind === 'fork') compareFork(reading, mark);
    else if (mark.kind === 'refill') compareRefill(reading, mark);
    else if (mark.kind === 'supersede') compareSupersede(reading, mark);
    else if (mark.kind === 'write') compareWrite(reading, mark);
  }
}

function compareAppend(
  { machine, state, site, view, start, end, kept }: Reading,
  append: AppendEvent,
): void {
  if (
    append.result.since <= view.since ||
    !sameCoordinates(append.base.array, view.array) ||
    !mayWriteInPlace(append)
  )
    return;
  const { knowledge } = state;
  const written = writtenBy(append);
  const certain = [start, written.start].every(
    (from) => knowledge.below(from, end) && knowledge.below(from, written.end),
  );
  // Short of certainty, it takes a base that was cut from the very cells that are read.
  const parentEnd = append.base.cut?.parentEnd;
  const overlap = combine(
    'and',
    comparison('<', written.start, end),
    comparison('<', start, written.end),
  );
  const fromParent =
    parentEnd &&
    (knowledge.equal(parentEnd, end) ||
      (view.cut !== undefined && knowledge.equal(start, written.start)) ||
      (machine.looping === 0 && knowledge.equal(parentEnd, add(view.offset, view.len))));
  if (!certain && !(fromParent && assume(knowledge, overlap))) return;
  const lineage = lineageOf(view);
  if (view.appended && !lineage.some((earlier) => append.after.includes(earlier))) return;
  if (
    state.marks.some(
      (mark) => mark.kind === 'fork' && mark.second === append && lineage.includes(mark.first),
    )
  )
    return;
  const startsAfresh = ({ base }: AppendEvent) => knowledge.constant(base.len) === 0n;
  const { caller } = append.site;
  // A callee that refills what it has itself filled is told so on its own.
  if (
    caller &&
    lineage[0]?.site.caller === caller &&
    [append, ...lineageOf(append.base)].some(startsAfresh)
  )
    return;
  const first = knowledge.atMost(start, written.start) ? written.start : start;
  const event: OverwrittenReadEvent = {
    kind: 'overwrittenRead',
    site,
    knowledge,
    append,
    certain,
    kept,
    victim: kept ? undefined : expressionsFor(machine, view)[0],
    refilled: lineage.length > 0 && startsAfresh(append),
    index: subtract(first, view.offset),
  };
  machine.emit(state, event);
  const apart =
    !certain &&
    (view.cut !== undefined || event.victim?.kind === 'slicing') &&
    !knowledge.atMost(start, written.start) &&
    knowledge.constant(subtract(start, written.start)) === undefined;
  machine.watch.report({ ...event, apart }, append.site);
}

function compareFork({ machine, view, site, kept }: Reading, { first, second }: ForkMark): void {
  const lineage = lineageOf(view);
  if (lineage.includes(first) && !lineage.includes(second))
    machine.watch.report(
      { kind: 'fork', site: second.site, first, second, use: site, kept },
      first.site,
      mayWriteInPlace(second),
    );
}

function compareRefill(
  { machine, view, site, kept, written, location }: Reading,
  mark: RefillMark,
): void {
  // What is stored in a recycled object goes with it.
  if (mark.objects.some((each) => location && areLinked(each.object, location.object))) return;
  if (isRefilledBy(view, mark) && 'element' in view)
    machine.watch.report(
      {
        kind: 'reuse',
        site: mark.site,
        how: mark.how,
        slice: view as SliceValue,
        use: site,
        kept,
        written: written ?? expressionsFor(machine, view)[0],
      },
      site,
    );
}

function compareSupersede(
  { machine, state, view, site, end, kept }: Reading,
  mark: SupersedeMark,
): void {
  const { old } = mark;
  const oldEnd = add(old.offset, old.len);
  if (
    view.since < mark.id &&
    sameCoordinates(view.array, old.array) &&
    !state.knowledge.atMost(end, old.offset) &&
    state.knowledge.equal(add(view.offset, view.len), oldEnd) &&
    // With the same len, the result is the old header.
    !state.knowledge.equal(old.len, mark.result.len) &&
    !kept
  )
    machine.watch.report(
      { kind: 'staleSlice', site, mark, reader: expressionsFor(machine, view)[0] },
      mark.site,
    );
}

function compareWrite(
  { machine, state, site, view, start, end, kept }: Reading,
  write: WriteEvent,
): void {
  if (kept || view.since > write.id || !sameCoordinates(view.array, write.array)) return;
  if (write.how === 'fill') {
    // A header cut to the count that one Read gave is out of date after the next, unless that fills it.
    if (
      outermost(site).node !== outermost(write.site).node &&
      view.cut &&
      view.cut !== write.viewCut &&
      view.cut.id < write.id &&
      state.knowledge.atMost(write.start, view.offset) &&
      write.previous !== undefined &&
      write.previous < view.cut.id
    )
      machine.watch.report(
        {
          kind: 'reuse',
          site: write.site,
          how: 'fill',
          slice: view as SliceValue,
          use: site,
          kept,
        },
        site,
      );
    return;
  }
  const { info } = machine.top;
  const reader =
    write.through &&
    expressionsFor(machine, view).find((each) => rootVariable(info, each) !== write.through);
  if (!reader) return;
  const overlap = combine(
    'and',
    comparison('<', write.start, end),
    comparison('<', start, add(write.start, write.count)),
  );
  if (assume(state.knowledge, overlap))
    machine.watch.report({ kind: 'sharedWrite', site, write, reader }, write.site);
}

export function writtenBy({ base, count }: AppendEvent): { start: Term; end: Term } {
  const start = add(base.offset, base.len);
  return { start, end: add(start, count) };
}

/** The expressions in the simulated function's current statement that have this header. */
export function expressionsFor({ top }: Machine, view: View): Expression[] {
  const isView = (value: Value | undefined): boolean =>
    value?.kind === 'struct'
      ? value.type.fields.some((_, at) => isView(madeField(value, at)))
      : value?.kind === 'slice' &&
        value.since === view.since &&
        sameLocation(value.array, view.array) &&
        sameTerm(value.offset, view.offset) &&
        sameTerm(value.len, view.len);
  const matches: [Expression, Value][] = [];
  top.operands?.forEach((value, node) => isView(value) && matches.push([node, value]));
  // A struct stands for the slice in it only if nothing names that.
  const slices = matches.filter(([, value]) => value.kind === 'slice');
  const found = (slices.length > 0 ? slices : matches).map(([node]) => node);
  const origin = view.array?.object.origin;
  const name =
    view.since === 0 && origin?.kind === 'variable' ? origin.variable.declaredAt : undefined;
  return found.length === 0 && name && top.info.declared.has(name) ? [name] : found;
}
