// What an append may do to others: to earlier results of its base, to kept slices, and to pointers.
import type { AppendEvent } from '../events';
import { ancestry, sameLocation } from '../memory/object';
import type { State } from '../memory/state';
import type { SliceValue, Value } from '../memory/value';
import { add } from '../numbers/term';
import type { Machine } from '../run/machine';
import { homeOf, sameHome } from './homes';
import { isHeldForLater, noteKept, spoilKept } from './keeps';
import { addMark, areRelated, type KeepMark, lineageOf, mayWriteInPlace } from './marks';
import { noteGrowth } from './pointers';
import { isBlankArray, noteOnArray } from './reach';
import { writtenBy } from './reads';

export function noteAppend(
  machine: Machine,
  state: State,
  append: AppendEvent,
  added: Value | undefined,
): void {
  if (machine.quiet) return;
  const { base, site, outcome } = append;
  const { watch, frame } = machine;
  const { knowledge } = state;
  if (added && !frame.modelled && site.node.kind === 'call')
    noteKept(machine, state, site, added, 'collected', site.node.args[0]);
  if (!base.array) return;
  watch.appends++;
  if (base.cut) watch.spoilers++;
  noteMadeBase(machine, state, append);
  if (outcome !== 'fits') noteGrowth(machine, state, append);

  const inPlace = mayWriteInPlace(append);
  if (inPlace && base.cut) {
    spoilKept(machine, state, {
      site,
      how: 'append',
      array: base.array,
      cut: base.cut.site,
      ...writtenBy(append),
    });
    const home = homeOf(base);
    const homeEnd = home && add(home.slice.offset, home.slice.len);
    if (home?.consulted && homeEnd && knowledge.equal(base.cut.parentEnd, homeEnd))
      watch.report({ kind: 'homeOverwrite', site, append, home });
  }
  // Room that append itself left, or happened not to leave, changes between releases.
  if ((inPlace || base.rounded) && knowledge.constant(base.len) !== 0n)
    findForks(machine, state, append);
  else if (inPlace && !base.cut) findForks(machine, state, append);
  if (inPlace && base.cut) noteOnArray(base.array, 'appended');
  if (!frame.modelled || !base.cut) addMark(state, append);
}

function findForks(machine: Machine, state: State, second: AppendEvent): void {
  for (const first of state.marks) {
    if (first.kind !== 'append' || first.idle || !sameBase(state, first.base, second.base))
      continue;
    if (!mayWriteInPlace(first) && !first.base.rounded) continue;
    const keep = state.marks.find(
      (mark): mark is KeepMark =>
        mark.kind === 'keep' &&
        isHeldForLater(machine, mark, second.site) &&
        mark.value.kind === 'slice' &&
        lineageOf(mark.value).includes(first),
    );
    if (keep)
      machine.watch.report(
        { kind: 'fork', site: second.site, first, second, use: keep.site, kept: keep.how },
        first.site,
        mayWriteInPlace(second),
      );
    addMark(state, { kind: 'fork', site: second.site, first, second });
  }
}

function sameBase({ knowledge }: State, a: SliceValue, b: SliceValue): boolean {
  if (sameLocation(a.array, b.array))
    return a.since === b.since && knowledge.equal(add(a.offset, a.len), add(b.offset, b.len));
  const [first, second] = [a, b].map((base) =>
    base.appended || base.cut ? undefined : base.array?.object.notes.home,
  );
  return (
    first !== undefined &&
    second !== undefined &&
    !first.replaced &&
    !first.renewed &&
    sameHome(first, second) &&
    areRelated(a.array, b.array)
  );
}

function noteMadeBase({ watch, frame }: Machine, { knowledge }: State, append: AppendEvent): void {
  const { base, site } = append;
  if (base.appended || base.cut || frame.modelled) return;
  for (const array of base.array ? ancestry(base.array.object) : []) {
    const made = array.origin.kind === 'made' && array.origin.how === 'make';
    if (
      made &&
      isBlankArray(array) &&
      array.notes.madeLen &&
      knowledge.constant(array.notes.madeLen) !== 0n
    )
      watch.report({ kind: 'madeThenAppended', site, append, array }, array.origin.site);
  }
}
