// New headers for the slice that a running loop goes through.
import type { Expression, For, Range } from '../../syntax/ast';
import { assignedBy, some, unparen } from '../../syntax/walk';
import type { Checker } from '../../types/checker';
import { builtinCalled, rootVariable } from '../../types/reading';
import { core } from '../../types/relations';
import { sameLocation } from '../memory/object';
import type { State } from '../memory/state';
import type { Site, SliceValue } from '../memory/value';
import type { Frame } from '../run/frame';
import type { Machine } from '../run/machine';
import { effectsIn } from '../run/order';
import { locate, type Place } from '../run/places';
import { textAt } from './homes';
import { addMark, areRelated, dropMarks, lineageOf, type Mark, mayWriteInPlace } from './marks';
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
    assignedBy(each).some((target) => info.variableOf(target) === counter),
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
  const taken =
    node.kind === 'range' && place?.kind === 'slot'
      ? state?.locals[frame.hiddenSlot(node.subject)]
      : undefined;
  return {
    node,
    frame,
    subject,
    location: place?.kind === 'memory' ? place.location : undefined,
    header: taken?.kind === 'slice' ? taken : undefined,
  };
}

export function noteResize(
  machine: Machine,
  state: State,
  site: Site,
  place: Place,
  old: SliceValue | undefined,
  slice: SliceValue,
): void {
  if (!old || !areRelated(old.array, slice.array) || machine.watch.loops.length === 0) return;
  if (state.knowledge.equal(old.len, slice.len)) return;
  for (const loop of machine.watch.loops) {
    const { node } = loop;
    const isSubject = isSubjectOf(loop, machine.frame, place, site);
    if (!isSubject && !isAliasOf(state, loop, old)) continue;
    const lineage = lineageOf(slice).filter(({ result }) => result.since > old.since);
    const moved = (mark: Mark) =>
      (mark.kind === 'write' && mark.how === 'copy' && areRelated(mark.array, old.array)) ||
      (mark.kind === 'supersede' && areRelated(mark.old.array, old.array));
    const shorter =
      state.knowledge.below(slice.len, old.len) ||
      (slice.cut !== undefined && slice.cut !== old.cut);
    // A range loop goes on through the old array, which an append that copies leaves as it was.
    const shifted =
      lineage.some((append) => node.kind === 'for' || mayWriteInPlace(append)) ||
      state.marks.some(moved);
    // A new header under another name matters to the loop only if the elements have moved.
    if (
      isSubject
        ? shorter || lineage.length > 0
        : shifted && state.knowledge.below(slice.len, old.len)
    )
      addMark(state, {
        kind: 'resize',
        site,
        loop: node,
        change: !shorter ? 'extended' : shifted ? 'shifted' : 'shortened',
      });
  }
}

/** It covers just the cells that the loop goes through. */
function isAliasOf({ knowledge }: State, { header }: RunningLoop, slice: SliceValue): boolean {
  return (
    header !== undefined &&
    sameLocation(header.array, slice.array) &&
    knowledge.equal(header.offset, slice.offset) &&
    knowledge.equal(header.len, slice.len)
  );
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

/** These paths have left the loop. */
export function noteLoopEnd(node: For | Range, states: readonly State[]): void {
  for (const state of states)
    dropMarks(state, (mark) => mark.kind === 'resize' && mark.loop === node);
}
