// Assignments, as the watchers see them: what is replaced, what is kept, and what goes back home.
import type { Expression, Node } from '../../syntax/ast';
import { assignedBy, encloses, some } from '../../syntax/walk';
import { isOwnStorage, rootVariable } from '../../types/reading';
import { core, identical } from '../../types/relations';
import { peek, peekInside } from '../memory/access';
import { holdsReferences } from '../memory/escape';
import { type Location, sameLocation } from '../memory/object';
import type { State } from '../memory/state';
import type { Site, SliceValue, Value } from '../memory/value';
import { add } from '../numbers/term';
import type { Machine } from '../run/machine';
import { readEntry } from '../run/maps';
import type { Place } from '../run/places';
import { noteCopyWrite } from './copies';
import { type Home, homeOf, homesOf, isLasting, textAt } from './homes';
import { loopVariableAt } from './iterations';
import { noteKept, spoilKept } from './keeps';
import { ancestorsOf, type Code, mentionsOf } from './liveness';
import { areRelated, dropMarks, type KeepMark, lineageOf } from './marks';
import { referencesIn } from './reach';
import { isLentBy, loanOf } from './refills';
import { noteResize } from './resizes';

/** Called before `value` is written to `place`. */
export function noteStore(
  machine: Machine,
  state: State,
  place: Place,
  value: Value,
  target: Expression,
): void {
  const { frame, watch } = machine;
  if (machine.quiet || frame.modelled) return;
  if (place.kind === 'memory') noteCopyWrite(machine, place.location, target);
  if (
    place.kind === 'memory' &&
    target.kind === 'selector' &&
    value.kind === 'bool' &&
    value.condition === true
  )
    (place.location.object.notes.options ??= []).push(target.member.name);
  if (!holdsReferences(value)) return;
  const site = frame.site(target);
  const location = place.kind === 'memory' ? place.location : undefined;
  const old = location
    ? peek(state, location)
    : place.kind === 'slot'
      ? peekInside(state, state.locals[place.variable.slot], place.path)
      : place.kind === 'entry'
        ? machine.quietly(() => readEntry(machine, state.clone(), place).value)
        : undefined;
  const local = isOwnStorage(frame.info, target) && location?.object.kind !== 'outer';
  const lasting = !local && (!location || location.object.kind !== 'fresh');

  forgetEarlierKeeps(machine, state, target, location, value);
  // A deferred call that assigns to a named result takes back what was returned.
  if (
    frame.info.variableOf(target)?.role === 'result' &&
    frame.info === machine.top.info &&
    frame.parent
  )
    dropMarks(
      state,
      (mark) => mark.kind === 'keep' && mark.how === 'returned' && mark.value === old,
    );
  if (old?.kind === 'slice' && value.kind === 'slice') noteLettingGo(state, site, old, value);
  if (lasting) noteHomecoming(machine, state, site, old, value);
  else if (!local && old?.kind === 'slice')
    for (const home of homesOf(old.array)) home.renewed ||= isAt(home, site, old);
  if (value.kind === 'slice') {
    const before = old?.kind === 'slice' ? old : undefined;
    watch.report(
      {
        kind: 'headerStore',
        site,
        target,
        slice: value,
        old: before,
        lasting,
        knowledge: state.knowledge,
      },
      value.appended !== undefined,
      value.cut?.site,
    );
    noteResize(machine, state, site, place, before, value);
    if (
      lasting &&
      value.cut &&
      !value.appended &&
      value.array &&
      state.knowledge.constant(value.len) === 0n
    )
      noteEmptied(machine, state, site, value, value.array);
  }
  const container = isOwnField(site, old, value) ? undefined : containerOf(frame, target);
  if (outlastsLoop(machine, target, value))
    noteKept(machine, state, site, value, 'collected', target);
  else if (container) noteKept(machine, state, site, value, 'collected', container);
  else if (lasting || (value.kind === 'pointer' && loopVariableAt(value.target)))
    noteKept(machine, state, site, value, 'stored', target, location);
}

/** `all` in `all[i]` and `all[i].data`, and for `each.data` in a loop over the pointers in `all`. */
function containerOf(code: Code, target: Expression): Expression | undefined {
  if (target.kind === 'index') return target.operand;
  if (target.kind !== 'selector') return undefined;
  const holder = code.info.variableOf(target.operand);
  const isElement =
    holder?.role === 'loop' && !holder.reassigned && core(holder.type()).kind === 'pointer';
  const loop =
    isElement && holder.declaredAt ? ancestorsOf(code, holder.declaredAt).at(-1) : undefined;
  return loop?.kind === 'range' ? loop.subject : containerOf(code, target.operand);
}

/** The field gets back what it had, cut or appended to, or what another field has. */
function isOwnField(site: Site, old: Value | undefined, value: Value): boolean {
  if (site.node.kind !== 'selector' || value.kind !== 'slice') return false;
  if (homeOf(value)?.kind === 'field') return true;
  const first = lineageOf(value).at(-1);
  if (!first) return false;
  const [written] = first.site.node.kind === 'call' ? first.site.node.args : [];
  return (
    !first.base.array ||
    (old?.kind === 'slice' && areRelated(old.array, first.base.array)) ||
    (written !== undefined && first.site.file.textOf(written) === textAt(site))
  );
}

/** A loan, or a working slice on some condition, is put in a variable that is read once the loop has ended. */
function outlastsLoop({ frame, watch }: Machine, target: Expression, value: Value): boolean {
  const loop = watch.loops.at(-1)?.node;
  const variable =
    loop &&
    !frame.parent &&
    value.kind === 'slice' &&
    (loanOf(value) || isPickedOut(frame, loop, target))
      ? frame.info.variableOf(target)
      : undefined;
  const assignment = variable && ancestorsOf(frame, target).at(-1);
  const steps =
    assignment?.kind === 'assignment' &&
    assignment.values.some((each) => rootVariable(frame.info, each) === variable);
  if (!loop || !variable || steps) return false;
  const next = mentionsOf(frame.info, variable).find(({ start }) => start > loop.end);
  const parent = next && ancestorsOf(frame, next).at(-1);
  return next
    ? !(parent?.kind === 'assignment' && parent.targets.includes(next))
    : variable.role === 'result';
}

/**
 * `best = current`, where `current` is one slice for the whole loop, in an `if` that tests what its own
 * body sets: a record that the next iterations try to beat.
 */
function isPickedOut(code: Code, loop: Node, target: Expression): boolean {
  const [test, body, assignment] = ancestorsOf(code, target).slice(-3);
  if (test?.kind !== 'if' || body?.kind !== 'block' || assignment?.kind !== 'assignment')
    return false;
  const set = body.statements.flatMap(assignedBy).map((each) => rootVariable(code.info, each));
  const isSet = (node: Node) => node.kind === 'name' && set.includes(code.info.variableOf(node));
  const written = assignment.values[assignment.targets.indexOf(target)];
  const source = written && code.info.variableOf(written);
  return (
    source?.declaredAt !== undefined &&
    !source.reassigned &&
    source.declaredAt.end <= loop.start &&
    encloses(loop, test) &&
    some(test.condition, isSet)
  );
}

/** A place that gets something else no longer holds what was stored or collected in it. */
function forgetEarlierKeeps(
  { frame }: Machine,
  state: State,
  target: Expression,
  location: Location | undefined,
  value: Value,
): void {
  if (state.marks.length === 0) return;
  const { file } = frame.info.home;
  const lineage = value.kind === 'slice' ? lineageOf(value) : [];
  dropMarks(state, (mark) => {
    if (mark.kind !== 'keep') return false;
    // A lender that is replaced as a whole has given up what it lent.
    if (value.kind === 'struct' && mark.value.kind === 'slice' && isLentBy(mark.value, location))
      return true;
    if (!mark.holder) return false;
    if (mark.location && sameLocation(mark.location, location)) return true;
    if (mark.site.file !== file) return false;
    if (target.kind === 'selector' && replacesInElement(frame, mark, target, value)) return true;
    const holder = mark.holder.kind === 'slicing' ? mark.holder.operand : mark.holder;
    if (file.textOf(holder) !== file.textOf(target)) return false;
    return (
      mark.how === 'stored' ||
      value.kind !== 'slice' ||
      (lineage.length === 0 && state.knowledge.constant(value.len) === 0n)
    );
  });
}

/** A later statement gives the field of the element that kept the slice another array, or none. */
function replacesInElement(
  code: Code,
  { site, holder, value: kept }: KeepMark,
  target: Expression,
  value: Value,
): boolean {
  const { file } = code.info.home;
  const container = containerOf(code, target);
  return (
    value.kind === 'slice' &&
    kept.kind === 'slice' &&
    site.node.end <= target.start &&
    !areRelated(kept.array, value.array) &&
    (site.node.kind === 'selector'
      ? textAt(site) === file.textOf(target)
      : container !== undefined &&
        holder !== undefined &&
        file.textOf(container) === file.textOf(holder) &&
        identical(kept.element, value.element))
  );
}

/** Once a buffer is replaced by another, what was kept of the old one is safe on this path. */
function noteLettingGo(state: State, site: Site, old: SliceValue, next: SliceValue): void {
  const home = homeOf(old);
  if (
    areRelated(old.array, next.array) ||
    loanOf(old) ||
    (home && isLasting(home) && textAt(home.site) !== textAt(site))
  )
    return;
  if (
    state.locals.some(
      (value) =>
        value !== old &&
        value?.kind === 'slice' &&
        !value.cut &&
        areRelated(value.array, old.array),
    )
  )
    return;
  dropMarks(
    state,
    (mark) =>
      mark.kind === 'keep' &&
      mark.how !== 'stored' &&
      mark.value.kind === 'slice' &&
      areRelated(mark.value.array, old.array),
  );
}

function noteHomecoming(
  { watch }: Machine,
  state: State,
  site: Site,
  old: Value | undefined,
  value: Value,
): void {
  if (old?.kind === 'slice' || old?.kind === 'struct')
    for (const home of homesIn(state, old))
      home.replaced ||= home.kind !== 'entry' && isAt(home, site, old);
  // Behind a pointer that was forgotten, only the text still tells that it is the same place.
  if (value.kind === 'slice' && site.node.kind !== 'name')
    for (const home of watch.homesByText.get(textAt(site)) ?? [])
      home.replaced ||= home.site.caller === site.caller;
  for (const home of homesIn(state, value)) {
    // A changed copy of an element is put back whole.
    home.replaced ||=
      textAt(home.site) === textAt(site) ||
      (home.kind === 'entry' && site.node.kind === 'index' && home.site.node.kind === 'name') ||
      (home.copied && value.kind === 'struct' && site.node.kind !== 'selector');
  }
}

function homesIn(state: State, value: Value): Home[] {
  const homes: Home[] = [];
  for (const each of referencesIn(state, value))
    if (each.kind === 'slice') homes.push(...homesOf(each.array));
  return homes;
}

function isAt({ holder }: Home, { node }: Site, old: Value): boolean {
  const name =
    node.kind === 'selector' ? node.member.name : node.kind === 'name' ? node.name : undefined;
  return old.kind === 'struct' || name === undefined || name === holder?.name;
}

/** A buffer that is put back with len 0 is there to be filled again. */
function noteEmptied(
  machine: Machine,
  state: State,
  site: Site,
  emptied: SliceValue,
  array: Location,
): void {
  const { offset } = emptied;
  spoilKept(machine, state, {
    site,
    how: 'emptied',
    array,
    start: offset,
    end: add(offset, emptied.cap),
    cut: emptied.cut?.site,
  });
}
