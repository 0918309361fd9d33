// What is still kept when a function returns.
import type { Expression, Node } from '../../syntax/ast';
import { some } from '../../syntax/walk';
import type { Variable } from '../../types/entity';
import { rootVariable } from '../../types/reading';
import { peek } from '../memory/access';
import type { Outcome } from '../memory/join';
import type { Location } from '../memory/object';
import type { State } from '../memory/state';
import { holding, outermost, type Site, type SliceValue } from '../memory/value';
import { add, type Term } from '../numbers/term';
import type { Frame } from '../run/frame';
import type { Machine } from '../run/machine';
import { homeOf } from './homes';
import { overlaps, reportSpoilt } from './keeps';
import { ancestorsOf } from './liveness';
import { holdsAnotherLock } from './locks';
import { dropMarks, type KeepMark, type Mark } from './marks';
import { noteLastingPointer } from './pointers';
import { referencesIn } from './reach';
import { noteLaterRead } from './reads';
import { markRefill } from './refills';

/** The simulated function ends on this path, after its deferred calls. */
export function noteExit(machine: Machine, state: State): void {
  for (const keep of state.marks) {
    if (keep.kind === 'keep') noteLastingPointer(machine, state, keep);
    if (keep.kind !== 'keep' || keep.value.kind !== 'slice') continue;
    if (keep.variable && keep.how !== 'returned' && !isResultOrKept(machine, state, keep.variable))
      continue;
    if (keep.how === 'returned') findEmptied(machine, state, keep, keep.value);
    if (keep.how === 'returned' || isStillStored(state, keep)) noteLaterRead(machine, state, keep);
    machine.watch.report(
      { kind: 'retention', site: keep.site, keep, slice: keep.value, knowledge: state.knowledge },
      keep.how,
      homeOf(keep.value)?.site,
      keep.value.cut?.site,
    );
  }
}

/** What a callee collected in its own variables is now inside its results, if anywhere. */
export function noteReturn(callee: Frame, { state, values }: Outcome): Outcome {
  if (state.marks.length === 0) return { state, values };
  const isOwn = (mark: Mark): mark is KeepMark => mark.kind === 'keep' && mark.callee === callee;
  const holds = state.marks.filter(isOwn).map(({ value }) => value);
  if (holds.length === 0) return { state, values };
  dropMarks(state, isOwn);
  return {
    state,
    values: values.map((value) => (value.kind === 'interface' ? value : holding(value, holds))),
  };
}

/** The array of a result is also left, with len 0, where the next call will fill it. */
function findEmptied(machine: Machine, state: State, keep: KeepMark, slice: SliceValue): void {
  for (const { site, array, offset, cap } of emptiedIn(state)) {
    const refill = { site, how: 'emptied', array, start: offset, end: add(offset, cap) } as const;
    if (overlaps(state, slice, refill)) reportSpoilt(machine, keep, slice, refill);
  }
}

/** A lock is given up. Whoever takes it next may refill what was emptied under it. */
export function noteUnlock(machine: Machine, state: State, unlock: Site): void {
  const emptied = machine.quiet ? [] : emptiedIn(state);
  if (emptied.length === 0 || holdsAnotherLock(machine.frame, unlock.node)) return;
  for (const { site, array, cut } of emptied)
    markRefill(machine, state, site, 'drained', [array], cut);
}

/** The headers with len 0 and some cap that lasting places hold, each with its assignment. */
function emptiedIn(
  state: State,
): { site: Site; array: Location; offset: Term; cap: Term; cut: SliceValue['cut'] }[] {
  return state.marks.flatMap((mark) => {
    if (mark.kind !== 'keep' || mark.how !== 'stored' || mark.value.kind !== 'slice') return [];
    const { cut, array, len, offset, cap } = mark.value;
    const hasRoom = state.knowledge.constant(cap) !== 0n;
    return cut &&
      array &&
      hasRoom &&
      state.knowledge.constant(len) === 0n &&
      isStillStored(state, mark)
      ? { site: mark.site, array, offset, cap, cut }
      : [];
  });
}

function isStillStored(state: State, { location, value }: KeepMark): boolean {
  return location !== undefined && referencesIn(state, peek(state, location)).includes(value);
}

/** The variable's own contents leave the function, as far as its text shows. */
function isResultOrKept({ top }: Machine, state: State, variable: Variable): boolean {
  return (
    variable.role === 'result' ||
    state.marks.some(
      (mark) =>
        mark.kind === 'keep' &&
        !mark.variable &&
        !mark.site.caller &&
        some(mark.site.node, (node) => top.info.variableOf(node as Expression) === variable),
    )
  );
}

/**
 * The call at `site` is deferred, and the local collection that keeps the value goes nowhere, or
 * only into what that call is given.
 */
export function endsWithTheFunction(
  { top }: Machine,
  { marks }: State,
  { variable }: KeepMark,
  site: Site,
): boolean {
  const { node } = outermost(site);
  if (!variable || node.kind !== 'call' || ancestorsOf(top, node).at(-1)?.kind !== 'postponed')
    return false;
  if (variable.role !== 'local' || variable.addressed || variable.captured) return false;
  const given = node.args.map((arg) => rootVariable(top.info, arg));
  const mentionsIt = (each: Node) => top.info.variableOf(each as Expression) === variable;
  const letsOut = (mark: Mark) => {
    if (mark.kind !== 'keep' || mark.variable === variable || mark.site.caller) return false;
    const holder = rootVariable(top.info, mark.holder);
    return some(mark.written ?? mark.site.node, mentionsIt) && !(holder && given.includes(holder));
  };
  return !marks.some(letsOut);
}
