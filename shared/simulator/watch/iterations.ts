// What only shows from one iteration of a loop to the next.
import type { Expression, For, Name, Range } from '../../syntax/ast';
import { encloses, some, unparen } from '../../syntax/walk';
import type { Checker } from '../../types/checker';
import type { Variable } from '../../types/entity';
import { builtinCalled, rootVariable } from '../../types/reading';
import { core } from '../../types/relations';
import { nextId } from '../identity';
import { joinStates } from '../memory/join';
import { type Location, sameLocation } from '../memory/object';
import type { State } from '../memory/state';
import type { Site, SliceValue } from '../memory/value';
import type { Frame, Machine } from '../run/machine';
import { effectsIn } from '../run/order';
import { locate, type Place } from '../run/places';
import type { CopyWrite } from './hazards';
import { textAt } from './homes';
import { addMark, areRelated, dropMarks, lineageOf, type Mark } from './marks';
import { locationOf } from './reach';
import type { RunningLoop } from './watch';

/** The slice that `range s` or `for i := …; i < len(s); i++` goes through, one index at a time. */
export function subjectOfLoop(info: Checker, node: For | Range): Expression | undefined {
  if (node.kind === 'range')
    return core(info.meaningOf(node.subject).type).kind === 'slice'
      ? unparen(node.subject)
      : undefined;
  const { condition, post } = node;
  if (
    condition?.kind !== 'binary' ||
    condition.operator !== '<' ||
    post?.kind !== 'update' ||
    post.operator !== '+' ||
    post.value
  )
    return undefined;
  const counter = info.variableOf(post.target);
  const adjusted = some(node.body, (each) =>
    (each.kind === 'update' ? [each.target] : each.kind === 'assignment' ? each.targets : []).some(
      (target) => info.variableOf(target) === counter,
    ),
  );
  const bound = condition.right;
  return counter &&
    !adjusted &&
    info.variableOf(condition.left) === counter &&
    bound.kind === 'call' &&
    builtinCalled(info, bound) === 'len'
    ? bound.args[0]
    : undefined;
}

export function runningLoop(
  machine: Machine,
  node: For | Range,
  state: State | undefined,
): RunningLoop {
  const { frame } = machine;
  const subject = subjectOfLoop(frame.info, node);
  const place =
    subject && state && effectsIn(frame.info, subject).length === 0
      ? machine.quietly(() => locate(machine, state.clone(), subject))
      : undefined;
  return { node, frame, subject, location: place?.kind === 'memory' ? place.location : undefined };
}

export function noteResize(
  machine: Machine,
  state: State,
  site: Site,
  place: Place,
  old: SliceValue | undefined,
  slice: SliceValue,
): void {
  if (!old || !areRelated(old.array, slice.array)) return;
  for (const loop of machine.watch.loops) {
    const { node } = loop;
    if (!isSubjectOf(loop, machine.frame, place, site)) continue;
    const lineage = lineageOf(slice).filter(({ result }) => result.since > old.since);
    const moved = (mark: Mark) =>
      (mark.kind === 'write' && mark.how === 'copy' && areRelated(mark.array, old.array)) ||
      (mark.kind === 'supersede' && areRelated(mark.old.array, old.array));
    const shorter =
      state.knowledge.below(slice.len, old.len) ||
      (slice.cut !== undefined && slice.cut !== old.cut);
    const shifted = lineage.length > 0 || state.marks.some(moved);
    if (shorter || lineage.length > 0)
      addMark(state, {
        kind: 'resize',
        site,
        loop: node,
        change: !shorter ? 'extended' : shifted ? 'shifted' : 'shortened',
      });
  }
}

function isSubjectOf(
  { frame, subject, location }: RunningLoop,
  writer: Frame,
  place: Place,
  site: Site,
): boolean {
  if (!subject) return false;
  if (frame !== writer) return place.kind === 'memory' && sameLocation(place.location, location);
  const { info } = frame;
  return (
    info.home.file.textOf(subject) === textAt(site) &&
    rootVariable(info, subject) === rootVariable(info, site.node)
  );
}

/** These paths are about to start another iteration. */
export function noteIterationEnd(
  machine: Machine,
  node: For | Range,
  states: readonly State[],
): void {
  const { watch, frame } = machine;
  // A callee's loops are judged when the callee is.
  for (const state of frame.parent ? [] : states) {
    for (const mark of state.marks) {
      if (mark.kind === 'resize' && mark.loop === node)
        watch.report({ kind: 'resized', site: mark.site, mark }, mark.change);
      if (mark.kind !== 'keep') continue;
      const variable = loopVariableAt(locationOf(mark.value));
      const shared =
        variable?.declaredAt &&
        frame.info.home.languageVersion < 22 &&
        isDeclaredInHeader(node, variable.declaredAt);
      if (variable && shared && !isDeclaredInBody(node, mark.variable))
        watch.report({ kind: 'loopAddress', site: mark.site, variable, keep: mark });
    }
    // What a variable of the body holds goes with it.
    dropMarks(state, (mark) => mark.kind === 'keep' && isDeclaredInBody(node, mark.variable));
  }
}

/** These paths have left the loop. */
export function noteLoopEnd(node: For | Range, states: readonly State[]): void {
  for (const state of states)
    dropMarks(state, (mark) => mark.kind === 'resize' && mark.loop === node);
}

function isDeclaredInHeader(node: For | Range, name: Name): boolean {
  return node.start <= name.start && name.end <= node.body.start;
}

function isDeclaredInBody({ body }: For | Range, variable: Variable | undefined): boolean {
  return variable?.declaredAt !== undefined && encloses(body, variable.declaredAt);
}

export function loopVariableAt(location: Location | undefined): Variable | undefined {
  const origin = location?.object.origin;
  return origin?.kind === 'variable' && /^(?:loop|counter)$/.test(origin.variable.role)
    ? origin.variable
    : undefined;
}

/**
 * Runs one more iteration from where the last pass ended, if that pass left something that the
 * next could spoil. Only hazards come of it: the facts already cover every iteration.
 */
export function replayIteration(
  machine: Machine,
  head: State,
  back: readonly State[],
  pass: (state: State) => unknown,
): void {
  const { watch } = machine;
  const telling = back.filter(({ marks }) =>
    marks.some((mark) => !head.marks.includes(mark) && outlivesIteration(mark)),
  );
  if (telling.length === 0 || watch.replayStart !== undefined || machine.exhausted) return;
  const start = machine.checkpoint();
  watch.replayStart = nextId();
  try {
    pass(joinStates(telling).clone());
  } finally {
    watch.replayStart = undefined;
  }
  machine.rollBack(start);
}

function outlivesIteration(mark: Mark): boolean {
  if (mark.kind === 'append')
    return (
      mark.base.cut !== undefined &&
      mark.outcome !== 'grows' &&
      mark.knowledge.constant(mark.base.len) !== 0n
    );
  return mark.kind === 'keep' || mark.kind === 'refill';
}

/** A write into a range loop's copy of an element, made through a pointer to it. */
export function noteCopyWrite(
  { watch, frame, top }: Machine,
  location: Location,
  target: Expression,
): void {
  const variable = loopVariableAt(location);
  if (
    variable?.role !== 'loop' ||
    !top.info.variables.includes(variable) ||
    frame.info.declared.has(target as Name)
  )
    return;
  const write: CopyWrite = {
    kind: 'copyWrite',
    site: frame.site(target),
    variable,
    location,
    seen: false,
  };
  if (watch.report(write, location.path.filter((step) => typeof step === 'number').join()))
    watch.copyWrites.push(write);
}

export function noteCopyRead({ watch }: Machine, location: Location | undefined): void {
  for (const write of watch.copyWrites) {
    write.seen ||=
      location?.object === write.location.object &&
      location.path.every(
        (step, at) => typeof step !== 'number' || (write.location.path[at] ?? step) === step,
      );
  }
}
