// Values that outlive their statement, and the later statements that spoil them.
import type { Expression, Node } from '../../syntax/ast';
import { some } from '../../syntax/walk';
import { builtinCalled, isAppend, isOwnStorage, rootVariable } from '../../types/reading';
import { core } from '../../types/relations';
import type { WriteEvent } from '../events';
import { nextId } from '../identity';
import { isEmpty } from '../memory/compare';
import { holdsReferences } from '../memory/escape';
import { type Location, sameLocation } from '../memory/object';
import type { State } from '../memory/state';
import { outermost, type Site, type SliceValue, type Value, visibleSite } from '../memory/value';
import { add, sameTerm, type Term } from '../numbers/term';
import type { Frame } from '../run/frame';
import type { Machine } from '../run/machine';
import { noteCopyRead } from './copies';
import type { Reuse } from './hazards';
import { homeOf } from './homes';
import { loopVariableAt } from './iterations';
import { ancestorsOf, isMeasured, isReadAfter, liesInPastCallback } from './liveness';
import {
  addMark,
  areRelated,
  type Keeping,
  type KeepMark,
  lineageOf,
  mayWriteInPlace,
  sameCoordinates,
} from './marks';
import { allReferencesIn, isBlankArray, noteOnArray, type Reference, referencesIn } from './reach';
import { loanOf } from './refills';
import { capturesIn, readsNoElement, setsOwnElement } from './sharers';

export function noteKept(
  machine: Machine,
  state: State,
  site: Site,
  value: Value | undefined,
  how: Keeping,
  holder?: Expression,
  location?: Location,
): void {
  if (machine.quiet || !value || !holdsReferences(value)) return;
  const { watch, top, frame } = machine;
  const variable =
    holder && !site.caller && isLocalHolder(top, holder)
      ? rootVariable(top.info, holder)
      : undefined;
  const inCallee = frame !== top && holder && site.file === frame.info.home.file;
  const callee = inCallee && how === 'collected' && endsWithCall(frame, holder) ? frame : undefined;
  const captures = how === 'passed' ? undefined : new Map(capturesIn(state, value));
  for (const reference of allReferencesIn(state, value)) {
    const keep: KeepMark = {
      kind: 'keep',
      id: nextId(),
      site,
      how,
      value: reference,
      holder,
      location,
      variable,
      callee,
      written: writtenAs(machine, reference),
      capture: captures?.get(reference),
    };
    if (reference.kind === 'pointer') {
      noteOnArray(reference.target, 'handed');
      noteCopyRead(machine, reference.target);
      if (how !== 'passed' && (reference.taken || loopVariableAt(reference.target)))
        addMark(state, keep);
      continue;
    }
    noteOnArray(reference.array, 'handed');
    noteLetOut(machine, keep, reference);
    if (how === 'passed' || (isEmpty(state.knowledge, reference) && loanOf(reference))) continue;
    if (keep.capture && readsNoElement(keep.capture)) continue;
    if (watch.replayStart !== undefined) findRepeat(machine, state, keep, reference);
    addMark(state, keep);
  }
}

function writtenAs({ top }: Machine, reference: Reference): Expression | undefined {
  let found: Expression | undefined;
  for (const [node, value] of top.operands ?? []) if (value === reference) found = node;
  return found;
}

/** Nothing but this function's own variable leads to it. */
function isLocalHolder({ info, routine }: Frame, holder: Expression): boolean {
  const variable = rootVariable(info, holder);
  return (
    variable !== undefined &&
    variable.role !== 'global' &&
    !routine.captures.has(variable) &&
    (!routine.parameters.includes(variable) ||
      (holder.kind !== 'selector' &&
        holder.kind !== 'unary' &&
        core(variable.type()).kind === 'slice'))
  );
}

/** The holder is a variable of the callee, a part of one, or a field of a struct that it has made. */
function endsWithCall(callee: Frame, holder: Expression): boolean {
  const { info } = callee;
  if (!isLocalHolder(callee, holder)) return false;
  const owner = holder.kind === 'selector' ? info.variableOf(holder.operand) : undefined;
  const declaration =
    owner?.declaredAt && !owner.reassigned
      ? ancestorsOf(callee, owner.declaredAt).at(-1)
      : undefined;
  const [made] = declaration?.kind === 'assignment' ? declaration.values : [];
  return (
    isOwnStorage(info, holder) ||
    builtinCalled(info, made) === 'new' ||
    (made?.kind === 'unary' && made.operand.kind === 'composite')
  );
}

/** The simulated function gives these to a callee, whatever that then does with them. */
export function notePassed(
  machine: Machine,
  state: State,
  site: Site,
  args: readonly Value[],
): void {
  if (machine.quiet) return;
  for (const arg of args)
    for (const value of referencesIn(state, arg)) {
      if (value.kind === 'slice' && value.appended)
        noteLetOut(
          machine,
          { kind: 'keep', id: nextId(), site, how: 'passed', value, holder: undefined },
          value,
        );
    }
}

function noteLetOut({ watch }: Machine, keep: KeepMark, slice: SliceValue): void {
  const append = lineageOf(slice).at(-1);
  const home =
    append && !append.base.appended && mayWriteInPlace(append) ? homeOf(append.base) : undefined;
  const isWhole =
    append &&
    home &&
    (append.base.array?.object.kind !== 'merged' ||
      append.base.cut ||
      append.knowledge.atMost(home.slice.len, append.base.len));
  if (append && home && isWhole)
    watch.report({ kind: 'letOut', site: append.site, append, home, keep }, keep.site, keep.how);
}

/** Someone can still get at the value after the statement at `site`. */
export function isHeldForLater({ top }: Machine, { how, variable }: KeepMark, site: Site): boolean {
  if (how === 'stored') return false;
  const { node } = outermost(site);
  return (
    !variable ||
    isReadAfter(
      top,
      variable,
      node,
      (name) => !isMeasured(top, name) && !liesInPastCallback(top, name, node),
    )
  );
}

/** New contents for some cells. */
interface Spoiling {
  site: Site;
  how: Reuse['how'];
  array: Location;
  start: Term;
  end: Term;
  cut?: Site;
}

export function spoilKept(machine: Machine, state: State, spoiling: Spoiling): void {
  const { site, how } = spoiling;
  const spoilt = state.marks.filter(
    (mark): mark is KeepMark =>
      mark.kind === 'keep' && mark.value.kind === 'slice' && overlaps(state, mark.value, spoiling),
  );
  for (const mark of spoilt) {
    if (mark.value.kind !== 'slice') continue;
    // Putting an array in its slot and then filling it there is one use of it, and not two.
    const isFirstUse =
      (how === 'fill' && isBlankArray(spoiling.array.object, mark.id)) ||
      ((how === 'fill' || how === 'decode') && goesThroughHolder(mark, site)) ||
      (how === 'fill' && goesThroughOwner(machine.top, mark, site));
    if (isFirstUse && mark === spoilt.at(-1)) continue;
    // Emptying harms only what outlives the function, since the refill may be a later call's.
    if (
      how === 'emptied'
        ? !mark.variable && mark.how !== 'stored'
        : isHeldForLater(machine, mark, site)
    )
      reportSpoilt(machine, mark, mark.value, spoiling);
  }
}

/** The call at `site` is given an element of the very collection that keeps the value, or its field. */
export function goesThroughHolder({ holder, site: kept }: KeepMark, site: Site): boolean {
  const { node, file } = kept.caller ? visibleSite(site) : outermost(site);
  const isElement = (each: Node) =>
    holder !== undefined &&
    (each.kind === 'index'
      ? file.textOf(each.operand) === file.textOf(holder)
      : each.kind === 'selector' && file.textOf(each) === file.textOf(kept.node));
  return (
    kept.file === file && node.kind === 'call' && node.args.some((arg) => some(arg, isElement))
  );
}

/** The call at `site` is a method of the pointer that was collected, as in `all = append(all, b); b.ReadFrom(r)`. */
function goesThroughOwner({ info }: Frame, { site: kept }: KeepMark, site: Site): boolean {
  const { node } = outermost(site);
  const owner =
    node.kind === 'call' && node.callee.kind === 'selector'
      ? info.variableOf(node.callee.operand)
      : undefined;
  return (
    owner !== undefined &&
    core(owner.type()).kind !== 'struct' &&
    !kept.caller &&
    isAppend(info, kept.node) &&
    kept.node.args.some((arg) => info.variableOf(arg) === owner)
  );
}

export function reportSpoilt(
  { watch }: Machine,
  keep: KeepMark,
  slice: SliceValue,
  { site, how, cut }: Pick<Spoiling, 'site' | 'how' | 'cut'>,
): void {
  watch.report(
    {
      kind: 'reuse',
      site,
      how,
      cut,
      slice,
      use: keep.site,
      kept: keep.how,
      written: keep.written,
      captured: keep.capture?.variable,
    },
    keep.site,
  );
}

export function overlaps(
  { knowledge }: State,
  kept: SliceValue,
  { array, start, end }: Spoiling,
): boolean {
  if (!areRelated(kept.filled ?? kept.array, array) || knowledge.constant(kept.len) === 0n)
    return false;
  if (sameTerm(knowledge.resolve(start), knowledge.resolve(end))) return false;
  // After the header was forgotten, only a write from its very start is sure to meet the old cells.
  if (!sameCoordinates(kept.array, array)) return knowledge.constant(start) === 0n;
  const keptEnd = add(kept.offset, kept.len);
  return (
    (knowledge.atMost(start, kept.offset) || knowledge.below(start, keptEnd)) &&
    !knowledge.atMost(end, kept.offset)
  );
}

/** The same cells are kept again by the next iteration, which wrote them in between. */
function findRepeat(machine: Machine, state: State, again: KeepMark, slice: SliceValue): void {
  const { watch } = machine;
  for (const mark of state.marks) {
    if (
      mark.kind !== 'keep' ||
      mark.site.node !== again.site.node ||
      mark.id > (watch.replayStart ?? 0)
    )
      continue;
    const { value } = mark;
    const same =
      value.kind === 'slice' &&
      sameLocation(value.array, slice.array) &&
      state.knowledge.equal(value.offset, slice.offset);
    const write = state.marks.find(
      (each): each is WriteEvent =>
        each.kind === 'write' &&
        each.id > mark.id &&
        sameLocation(each.array, slice.array) &&
        !setsOwnElement(machine.top, each, mark),
    );
    // A table may be registered under each of its keys while it is still being filled.
    const registered =
      write?.how === 'index' &&
      write.knowledge.constant(write.start) === undefined &&
      mark.holder &&
      core(machine.top.info.meaningOf(mark.holder).type).kind === 'map';
    // An element's closure over its own collection, or pointer to the owner of that, is there to see
    // the later elements.
    const { info } = machine.top;
    const holdsItself =
      mark.written !== undefined &&
      ((mark.variable !== undefined && mark.variable === info.variableOf(mark.written)) ||
        mark.written === mark.holder);
    if (same && write && !registered && !holdsItself && isHeldForLater(machine, mark, write.site))
      reportSpoilt(machine, mark, value, write);
  }
}
