// Writes of cells on purpose: by index, by copy or clear, or by a library.
import type { Call } from '../../syntax/ast';
import type { Variable } from '../../types/entity';
import { rootVariable } from '../../types/reading';
import type { WriteEvent } from '../events';
import { nextId } from '../identity';
import type { HeapObject } from '../memory/object';
import type { State } from '../memory/state';
import { type Site, type SliceValue, type Value, visibleSite } from '../memory/value';
import { add, type Term } from '../numbers/term';
import type { Machine } from '../run/machine';
import { homeOf, homesOf, isLasting } from './homes';
import { spoilKept } from './keeps';
import { addMark, dropMarks, sameCoordinates, type SupersedeMark } from './marks';
import { isBlankArray, noteOnArray } from './reach';
import { expressionsFor, type View, writtenBy } from './reads';

export function noteWrite(
  machine: Machine,
  state: State,
  site: Site,
  view: View,
  index: Term,
  count: Term,
  how: WriteEvent['how'],
): void {
  const { knowledge } = state;
  const { array } = view;
  if (!array || machine.quiet) return;
  const { watch } = machine;
  const start = add(view.offset, index);
  const earlier = state.marks.findLast(
    (mark): mark is WriteEvent =>
      mark.kind === 'write' && mark.how === 'fill' && sameCoordinates(mark.array, array),
  );
  const write: WriteEvent = {
    kind: 'write',
    id: nextId(),
    site,
    knowledge,
    array,
    start,
    count,
    how,
    through: visibleSite(site).caller ? undefined : writerOf(machine, site, view),
    previous: earlier?.id,
    viewCut: view.cut,
  };
  machine.emit(state, write);
  const hadContents = !isBlankArray(array.object);
  noteOnArray(array, 'written');

  if (how === 'index' && !machine.frame.modelled) noteOnArray(array, 'assigned');
  watch.spoilers++;

  // Cells that are written on purpose no longer hold what an append or a deletion put there.
  dropMarks(state, (mark) => {
    if (mark.kind === 'supersede')
      return (
        how === 'copy' &&
        view.since < mark.id &&
        sameCoordinates(mark.old.array, array) &&
        knowledge.equal(start, mark.old.offset)
      );
    if (
      mark.kind !== 'append' ||
      mark.result.since <= view.since ||
      !sameCoordinates(mark.base.array, array)
    )
      return false;
    const written = writtenBy(mark);
    return (
      !knowledge.atMost(written.end, start) && !knowledge.atMost(add(start, count), written.start)
    );
  });
  for (const home of homesOf(array).slice(-1))
    watch.report({ kind: 'homeWrite', site, write, home }, home.site);
  if (how === 'fill')
    spoilKept(machine, state, { site, how, array, start, end: add(start, count) });
  if (
    how === 'fill' ||
    (hadContents && write.through) ||
    array.object.born < machine.floor ||
    watch.replayStart
  )
    addMark(state, write);
}

/** The simulated function's variable that the write goes through. */
function writerOf(machine: Machine, { node, caller }: Site, view: View): Variable | undefined {
  const { top } = machine;
  const written = caller
    ? expressionsFor(machine, view)[0]
    : node.kind === 'call'
      ? node.args[0]
      : node;
  return rootVariable(top.info, written);
}

/** An array that was made with len 0 has elements only because they were appended. */
function isAppendedTo({ knowledge, marks }: State, array: HeapObject): boolean {
  const { appended, madeLen } = array.notes;
  return (
    appended !== undefined ||
    (madeLen !== undefined && knowledge.constant(madeLen) === 0n) ||
    marks.some((mark) => mark.kind === 'append' && mark.result.array?.object === array)
  );
}

export function noteCopy(
  machine: Machine,
  state: State,
  node: Call,
  target: SliceValue,
  source: Value,
): void {
  if (machine.frame.depth > 0 || machine.quiet) return;
  const from = source.kind === 'slice' ? source.array?.object : undefined;
  const to = target.array?.object;
  const empty = state.knowledge.constant(target.len) === 0n;
  const blank =
    from &&
    from !== to &&
    isBlankArray(from) &&
    !state.isExposed(from) &&
    !isAppendedTo(state, from) &&
    !(to && isBlankArray(to));
  const verdict = empty ? 'intoEmpty' : blank ? 'fromBlank' : 'useful';
  // A target that was cut to len 0 may have been made with any len.
  const origin = empty && target.cut ? undefined : (empty ? to : from)?.origin;
  const site = machine.frame.site(node);
  machine.watch.report(
    { kind: 'copy', site, verdict, made: origin?.kind === 'made' ? origin.site : undefined },
    verdict,
  );
}

export function noteSuperseded(
  { watch }: Machine,
  state: State,
  site: Site,
  old: SliceValue,
  result: SliceValue,
): void {
  const mark: SupersedeMark = { kind: 'supersede', id: nextId(), site, old, result };
  const home = homeOf(old);
  addMark(state, mark);
  if (home && !old.appended && isLasting(home))
    watch.report({ kind: 'staleSlice', site, mark, reader: undefined, home });
}
