// New headers for the slice that a running loop goes through.
import type { Expression, For, Node, Range } from '../../syntax/ast';
import { assignedBy, some, unparen } from '../../syntax/walk';
import type { Checker } from '../../types/checker';
import { integerOf } from '../../types/constant';
import { builtinCalled, rootVariable } from '../../types/reading';
import { core } from '../../types/relations';
import type { AppendEvent } from '../events';
import { sameLocation } from '../memory/object';
import type { State } from '../memory/state';
import type { Site, SliceValue } from '../memory/value';
import type { Term } from '../numbers/term';
import type { Frame } from '../run/frame';
import type { Machine } from '../run/machine';
import { effectsIn } from '../run/order';
import { locate, type Place } from '../run/places';
import { textAt } from './homes';
import { ancestorsOf, type Code } from './liveness';
import { addMark, areRelated, dropMarks, lineageOf, type Mark, mayWriteInPlace } from './marks';
import type { RunningLoop } from './watch';

/** The slice that `range s` or `for i := …; i < len(s); i++` goes through, one index at a time. */
export function subjectOfLoop(code: Code, node: For | Range): Expression | undefined {
  const { info } = code;
  if (node.kind === 'range')
    return core(info.meaningOf(node.subject).type).kind === 'slice'
      ? unparen(node.subject)
      : measuredBy(code, node.subject);
  const { condition } = node;
  const counter = counterOf(info, node);
  return counter &&
    condition?.kind === 'binary' &&
    /^<=?$/.test(condition.operator) &&
    info.variableOf(condition.left) === info.variableOf(counter)
    ? measuredBy(code, condition.right)
    : undefined;
}

/** The key, or the variable that each iteration raises by one and that nothing else in the loop changes. */
export function counterOf(info: Checker, node: For | Range): Expression | undefined {
  if (node.kind === 'range') return node.key;
  const step = node.post ?? node.body.statements.at(-1);
  if (step?.kind !== 'update' || step.operator !== '+') return undefined;
  const counter = info.variableOf(step.target);
  const interferes = (each: Node) =>
    (each !== step && assignedBy(each).some((target) => info.variableOf(target) === counter)) ||
    (!node.post && each.kind === 'jump' && each.keyword !== 'break');
  const byOne = !step.value || integerOf(info.meaningOf(step.value).constant) === 1n;
  return counter && byOne && !some(node.body, interferes) ? step.target : undefined;
}

/** `s` in `len(s)`, in `len(s)-1`, and in the value of a variable that has nothing but that. */
function measuredBy(code: Code, bound: Expression): Expression | undefined {
  const { info } = code;
  if (bound.kind === 'call')
    return builtinCalled(info, bound) === 'len' ? bound.args[0] : undefined;
  if (bound.kind === 'binary')
    return bound.operator === '-' && info.meaningOf(bound.right).constant
      ? measuredBy(code, bound.left)
      : undefined;
  const variable = info.variableOf(bound);
  const name =
    variable && !variable.reassigned && !variable.addressed ? variable.declaredAt : undefined;
  const declaration = name && ancestorsOf(code, name).at(-1);
  const value =
    name && declaration?.kind === 'assignment'
      ? declaration.values[declaration.targets.indexOf(name)]
      : undefined;
  return value && measuredBy(code, value);
}

export function runningLoop(
  machine: Machine,
  node: For | Range,
  state: State | undefined,
): RunningLoop {
  const { frame } = machine;
  const subject = subjectOfLoop(frame, node);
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
  if (!old || machine.watch.loops.length === 0 || state.knowledge.equal(old.len, slice.len)) return;
  const isSameArray = areRelated(old.array, slice.array);
  for (const loop of machine.watch.loops) {
    const { node } = loop;
    const isSubject = isSubjectOf(loop, machine.frame, place, site);
    if ((!isSubject && !isAliasOf(state, loop, old)) || (!isSameArray && takesHeader(loop)))
      continue;
    const isUndone = (mark: Mark) =>
      mark.kind === 'resize' &&
      mark.loop === node &&
      mark.change !== 'extended' &&
      slice.cut !== old.cut &&
      mayRestore(state, mark.lenBefore, old, slice);
    if (state.marks.some(isUndone)) {
      dropMarks(state, isUndone);
      continue;
    }
    if (!isSameArray) continue;
    const lineage = lineageOf(slice).filter(({ result }) => result.since > old.since);
    const moved = (mark: Mark) =>
      (mark.kind === 'write' && mark.how === 'copy' && areRelated(mark.array, old.array)) ||
      (mark.kind === 'supersede' && areRelated(mark.old.array, old.array));
    const shorter =
      state.knowledge.below(slice.len, old.len) ||
      (slice.cut !== undefined && slice.cut !== old.cut);
    // A range loop goes on through the old array, which an append that copies leaves as it was.
    const shifted =
      lineage.some((append) => !takesHeader(loop) || mayWriteInPlace(append)) ||
      state.marks.some(moved);
    const isInserted =
      shorter &&
      (state.knowledge.below(old.len, slice.len) ||
        (lineage.some(splices) && !state.knowledge.below(slice.len, old.len)));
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
        lenBefore: old.len,
        change: isInserted ? 'inserted' : !shorter ? 'extended' : shifted ? 'shifted' : 'shortened',
      });
  }
}

/** It gives back the len from before a deletion; or it adds elements, and that len was forgotten in between. */
function mayRestore(
  { knowledge }: State,
  before: Term,
  old: SliceValue,
  slice: SliceValue,
): boolean {
  return (
    knowledge.equal(before, slice.len) ||
    (knowledge.below(old.len, slice.len) &&
      !knowledge.below(old.len, before) &&
      !knowledge.atMost(before, old.len))
  );
}

/** `append(s[:i], append(middle, s[i+1:]...)...)` */
function splices({ site: { node } }: AppendEvent): boolean {
  return node.kind === 'call' && node.spread && node.args[1]?.kind === 'call';
}

function takesHeader({ node, subject }: RunningLoop): boolean {
  return node.kind === 'range' && unparen(node.subject) === subject;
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
