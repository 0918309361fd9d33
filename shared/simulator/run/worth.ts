// Decides whether a call is worth following.
import type { Expression, Node } from '../../syntax/ast';
import { childrenOf, some } from '../../syntax/walk';
import type { Checker, Routine } from '../../types/checker';
import type { CheckedFunction, GoFunction } from '../../types/function';
import type { Package } from '../../types/package';
import { calleeOf } from '../../types/reading';
import { core, isInterface } from '../../types/relations';
import type { Type } from '../../types/type';
import {
  CALL_SIZE,
  CALL_WEIGHTS,
  EXACT_CALL_DEPTH,
  EXACT_CALL_SIZE,
  IMPORTED_CALL_SIZE,
  JOIN_DEPTH,
  SUMMARY_DEPTH,
  TRIVIAL_SIZE,
  TRIVIAL_WEIGHT,
} from '../budgets';
import { isModel } from '../library/models';
import type { State } from '../memory/state';
import { type Callable, partsOf, referentOf, type SliceValue, type Value } from '../memory/value';
import { referencesIn } from '../watch/reach';
import type { Machine } from './machine';

/** These reach into the runtime, and some of their bodies are replaced by the compiler. */
const NEVER_FOLLOWED =
  /^(?:runtime|reflect|sync|syscall|testing|internal\/(?:abi|race|sync|runtime|reflectlite)|crypto\/internal\/constanttime)(?:\/|$)/;

/** Its source says what the function does, when it is called from `caller`. */
export function isReadable(home: Package, caller: Package): boolean {
  return home === caller || !NEVER_FOLLOWED.test(home.path);
}

export function bodyToFollow(
  machine: Machine,
  state: State,
  callable: Callable,
  args: readonly Value[],
): CheckedFunction | undefined {
  const { frame } = machine;
  const declared = callable.kind === 'declared';
  const home = declared ? callable.declared.home.owner : callable.info.home.owner;
  const bodyOf = () => (declared ? callable.declared.check() : callable);
  if (frame.depth >= EXACT_CALL_DEPTH) return undefined;
  if (isModel(home)) return bodyOf();

  const caller = frame.info.home.owner;
  if (machine.exhausted || (declared && !isReadable(home, caller))) return undefined;
  const size = declared
    ? callable.declared.size
    : callable.routine.body.end - callable.routine.body.start;
  const near = home === caller || !declared;

  const exact =
    near &&
    size <= EXACT_CALL_SIZE &&
    (machine.isClosed ||
      (!machine.tired && !machine.isLavish && args.some(({ kind }) => kind === 'slice'))) &&
    args.every((value) => isKnown(state, value)) &&
    (machine.isClosed || bodyOf()?.routine !== machine.top.routine);
  const shown = machine.recording === 'calls';
  const depth = frame.userDepth + SUMMARY_DEPTH - machine.summaryDepth;
  const allowance = machine.tired && !shown ? undefined : CALL_WEIGHTS[shown ? 0 : depth];
  if (!exact && allowance === undefined) return undefined;
  const relevant =
    shown ||
    !declared ||
    isWatching(machine, state) ||
    passesSlices(state, callable.declared, args);
  const largest = !relevant ? TRIVIAL_SIZE : near ? CALL_SIZE : IMPORTED_CALL_SIZE;
  const body = exact || size <= largest ? bodyOf() : undefined;
  if (!body || mayRecover(body.info, body.routine)) return undefined;
  if (exact) return body;
  const { weight, usesSlices } = profileOf(body);
  const limit = shown || (relevant && usesSlices) ? (allowance ?? 0) : TRIVIAL_WEIGHT;
  return weight <= limit && !frame.isInside(body.routine) ? body : undefined;
}

/** Any callee that touches slices could be the other side of a hazard. */
function isWatching({ watch }: Machine, { marks }: State): boolean {
  return (
    watch.takesPointers ||
    watch.loops.some(
      ({ location, header }) => location ?? header?.array?.object.notes.home?.kind === 'field',
    ) ||
    marks.some((mark) => mark.kind === 'keep' && mark.how !== 'stored' && mark.how !== 'returned')
  );
}

/** A slice, or memory that holds one and of which much is known, may go in or come out. */
function passesSlices(state: State, { signature }: GoFunction, args: readonly Value[]): boolean {
  for (const value of args) if (carriesSlices(state, value)) return true;
  return signature.kind === 'signature' && signature.results.some((type) => leadsToSlice(type));
}

function carriesSlices(state: State, value: Value): boolean {
  switch (value.kind) {
    case 'slice':
      return !isListToPrint(state, value);
    case 'struct':
      return leadsToSlice(value.type);
    case 'function':
      return value.callable !== undefined;
    case 'pointer':
      return value.target?.object.kind === 'fresh' && leadsToSlice(value.target.object.type);
    default:
      return false;
  }
}

/** The `args ...any` of a call such as `logf`, with no slice among them. */
export function isListToPrint(state: State, slice: SliceValue): boolean {
  const origin = slice.array?.object.origin;
  const isPacked = !origin || (origin.kind === 'made' && origin.how === 'arguments');
  return (
    isPacked &&
    isInterface(slice.element) &&
    referencesIn(state, slice).every((each) => each === slice || each.kind !== 'slice')
  );
}

/** It is a slice or an array, or has one in a field, perhaps behind one pointer. */
function leadsToSlice(type: Type, depth = 0): boolean {
  const shape = core(type);
  if (shape.kind === 'pointer') return depth === 0 && leadsToSlice(shape.element, 1);
  if (shape.kind !== 'struct')
    return shape.kind === 'slice' || (shape.kind === 'array' && depth > 0);
  return depth < JOIN_DEPTH && shape.fields.some((field) => leadsToSlice(field.type, depth + 1));
}

interface Profile {
  /** About how much work one run takes: its nodes, with those in loops counted for each pass. */
  weight: number;
  usesSlices: boolean;
}

const profiles = new WeakMap<Routine, Profile>();

function profileOf({ info, routine }: CheckedFunction): Profile {
  const known = profiles.get(routine);
  if (known) return known;
  const profile = { weight: 0, usesSlices: false };
  const weigh = (node: Node | undefined, times: number) => {
    if (!node) return;
    profile.weight += times;
    if (!profile.usesSlices) {
      const { kind } = core(info.meaningOf(node as Expression).type);
      profile.usesSlices = kind === 'slice' || kind === 'array';
    }
    const inner = node.kind === 'for' || node.kind === 'range' ? times * 3 : times;
    for (const child of childrenOf(node)) weigh(child, inner);
  };
  weigh(routine.body, 1);
  profiles.set(routine, profile);
  return profile;
}

function isKnown(state: State, value: Value | undefined): boolean {
  if (value?.kind === 'int') return state.knowledge.possibleValues(value.term) !== undefined;
  if (value?.kind === 'slice' || value?.kind === 'string')
    return state.knowledge.possibleValues(value.len) !== undefined;
  if (value?.kind === 'struct')
    return !value.rest && partsOf(value).every((part) => isKnown(state, part));
  return referentOf(value)?.roots.every((root) => root.kind !== 'foreign') ?? true;
}

/** A function that recovers can return from any panic, and those paths are not simulated. */
export function mayRecover(info: Checker, routine: Routine): boolean {
  if (!routine.defers) return false;
  return some(routine.body, (node) => {
    if (node.kind !== 'postponed' || node.keyword !== 'defer') return false;
    const { callee } = node.call;
    if (callee.kind === 'function') return info.routines.get(callee.body)?.recovers ?? true;
    const declared = calleeOf(info, node.call);
    return (
      info.meaningOf(callee).mode !== 'builtin' && (!declared || /\brecover\b/.test(declared.text))
    );
  });
}
