// The capacities that one append can give, by build: heap growth, or the compiler's stack buffer.
import { roundedCapacity } from '../../runtime/allocator';
import { grownCapacity, stackBufferLength } from '../../runtime/growth';
import type { Call, Node } from '../../syntax/ast';
import type { Variable } from '../../types/entity';
import type { Answer } from '../../types/relations';
import { layoutOf } from '../../types/sizes';
import { escapesOf } from '../compiler/escapes';
import { mayBeInlined } from '../compiler/inlining';
import { hasRival, isFirstAppend, type Ladder, ladderOf, selfAppended } from '../compiler/ladder';
import type { Storage } from '../events';
import type { HeapObject } from '../memory/object';
import type { State } from '../memory/state';
import { draftOf, intValue, type SliceValue } from '../memory/value';
import { between } from '../numbers/arithmetic';
import { constant, oneOf } from '../numbers/term';
import type { Appending } from './append';
import type { Frame } from './frame';
import type { Machine } from './machine';
import { livesInMemory } from './variables';

export interface Growth {
  readonly cap: bigint;
  readonly storage: Storage;
  readonly mayBeOnStack?: boolean;
  /** Every way of compiling the append that gives this cap. */
  readonly ways: readonly Storage[];
  /** Undefined where it is not clear which cap a plain build gives. */
  readonly plainBuild: boolean | undefined;
}

/** How a variable's appends were compiled, once a path has had to choose. */
const ON_LADDER = 1n;
const OFF_LADDER = 2n;
const BUFFER_TAKEN = 3n;

/** Undefined where the element's size, or this release's rule, is not known. */
export function growthsOf(
  machine: Machine,
  state: State,
  { node, base }: Appending,
  oldLen: bigint,
  oldCap: bigint,
  newLen: bigint,
): Growth[] | undefined {
  if (newLen <= oldCap) return [{ cap: oldCap, storage: 'heap', ways: ['heap'], plainBuild: true }];
  const { frame, target } = machine;
  const element = layoutOf(base.element, target);
  const heap = element && grownCapacity(oldCap, newLen, element, target);
  if (!element || heap === undefined) return undefined;
  const buffer = stackBufferLength(element, target);
  if (node.spread || newLen > buffer)
    return [{ cap: heap, storage: 'heap', ways: ['heap', 'buffer', 'ladder'], plainBuild: true }];

  const variable = selfAppended(frame.info, node);
  const chosen = variable && choiceFor(frame, state, variable);
  const ladder = variable && ladderOf(frame.info, variable, target.release);
  const escapes = escapesFrom(frame, node);
  const first = oldLen === 0n && chosen !== BUFFER_TAKEN && isFirstAppend(frame.info, node);
  const caps = new Map<Storage, bigint>();
  if (chosen !== ON_LADDER) caps.set('heap', heap);
  if (chosen !== ON_LADDER && first && (escapes !== 'yes' || (ladder && !ladder.readsCap)))
    caps.set('buffer', buffer);
  if (ladder && (chosen ?? ON_LADDER) === ON_LADDER)
    caps.set('ladder', roundedCapacity(newLen, element, target));

  const likely = likelyStorage(
    ladder,
    first,
    variable?.addressed ? 'yes' : escapes,
    first && (mayBeTaken(machine, variable ?? node) || hasRival(frame.info, node)),
  );
  const distinct = [...new Set(caps.values())];
  return distinct.map((cap) => {
    const ways = [...caps.keys()].filter((storage) => caps.get(storage) === cap);
    const plainBuild = distinct.length === 1 || (likely && ways.includes(likely));
    return {
      cap,
      ways,
      storage: plainBuild && likely && ways.includes(likely) ? likely : (ways[0] ?? 'heap'),
      mayBeOnStack: !likely && ways.length > 1,
      plainBuild,
    };
  });
}

/** A buffer serves once in a call, and an inlined callee's is its caller's. A join forgets its use. */
function mayBeTaken(
  { frame, top, looping, summarising }: Machine,
  owner: Variable | Call,
): boolean {
  const { buffersTaken, lap, depth } = frame;
  if (summarising > 0 || (depth > 0 && looping > 0)) return true;
  if (mayBeInlined(top.info, top.routine)) return true;
  return buffersTaken?.has(owner) === true && buffersTaken.get(owner) !== lap;
}

/** What a plain build does, where that is clear. */
function likelyStorage(
  ladder: Ladder | undefined,
  first: boolean,
  escapes: Answer,
  mayBeGone: boolean,
): Storage | undefined {
  const buffer = mayBeGone ? undefined : 'buffer';
  if (ladder)
    return !ladder.clear ? undefined : ladder.readsCap ? 'ladder' : first ? buffer : 'heap';
  if (!first || escapes === 'yes') return 'heap';
  return escapes === 'no' ? buffer : undefined;
}

export function takeGrowth(
  { frame }: Machine,
  state: State,
  node: Call,
  { ways, plainBuild }: Growth,
): void {
  state.unclearBuild ||= state.plainBuild && plainBuild === undefined;
  state.plainBuild &&= plainBuild === true;
  state.debugBuild &&= ways.includes('heap');
  const variable = selfAppended(frame.info, node);
  const owner = variable ?? node;
  if (ways.includes('buffer') && !frame.buffersTaken?.has(owner))
    (frame.buffersTaken ??= new Map()).set(owner, frame.lap);
  if (!variable || (ways.includes('ladder') && ways.length > 1)) return;
  const before = choiceFor(frame, state, variable);
  const now =
    ways[0] === 'ladder'
      ? ON_LADDER
      : ways[0] === 'buffer'
        ? BUFFER_TAKEN
        : ladderOf(frame.info, variable, state.target.release) && OFF_LADDER;
  if (now && before !== BUFFER_TAKEN)
    state.setLocal(frame.hiddenSlot(variable), intValue(constant(now)));
}

function choiceFor(frame: Frame, state: State, variable: Variable): bigint | undefined {
  const held = state.locals[frame.hiddenSlot(variable)];
  return held?.kind === 'int' ? state.knowledge.constant(held.term) : undefined;
}

/** Whether the array that `node` allocates goes to the heap. A result's fate is its caller's. */
export function escapesFrom(frame: Frame, node: Node): Answer {
  const { answer, returned } = escapesOf(frame.info, frame.routine, node);
  if (answer === 'yes' || !returned) return answer;
  return frame.parent && frame.call && escapesFrom(frame.parent, frame.call.node) === 'yes'
    ? 'yes'
    : 'unknown';
}

/**
 * When a slice leaves the stack buffer, and its function never looks at its cap, the copy on the
 * heap has only the cap that its len needs.
 */
export function afterLeaving(
  machine: Machine,
  state: State,
  variable: Variable,
  node: Node,
  slice: SliceValue,
): SliceValue {
  const object = slice.array?.object;
  if (!object || variable.role === 'global' || !object.roots.some(isOnStack) || machine.quiet)
    return slice;
  const { target } = machine;
  const ladder = ladderOf(machine.frame.info, variable, target.release);
  const element = layoutOf(slice.element, target);
  if (!ladder || ladder.readsCap || !ladder.exits.has(node) || !element || livesInMemory(variable))
    return slice;
  const cases = state.knowledge.cases([slice.len, slice.cap]);
  const buffer = stackBufferLength(element, target);
  const caps = cases?.flatMap(([len = 0n, cap = 0n]) =>
    cap === buffer ? [cap, roundedCapacity(len, element, target)] : [cap],
  );
  const moved = draftOf(slice);
  moved.cap = caps?.length ? oneOf(caps) : between(state, slice.len, slice.cap);
  state.setLocal(variable.slot, moved);
  return moved;
}

function isOnStack({ onStack }: HeapObject): boolean {
  return onStack;
}
