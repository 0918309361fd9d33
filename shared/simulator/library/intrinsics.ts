// What the bodiless functions of the models' prelude do.
import type { GoFunction } from '../../types/function';
import type { Bindings } from '../../types/generics';
import { findMember } from '../../types/members';
import { underlying } from '../../types/relations';
import { type Type, unknownType } from '../../types/type';
import { loadRange } from '../memory/access';
import { cellAt, clip } from '../memory/cells';
import { unknownCells, unknownValue } from '../memory/create';
import { escape } from '../memory/escape';
import type { State } from '../memory/state';
import {
  boolValue,
  intValue,
  opaque,
  partsOf,
  type Site,
  type SliceValue,
  type Value,
  visibleSite,
} from '../memory/value';
import { between } from '../numbers/arithmetic';
import { comparison } from '../numbers/condition';
import { constant } from '../numbers/term';
import { overwrite } from '../run/builtins';
import type { Machine } from '../run/machine';
import { noteUse } from '../run/reads';
import { callUnknown } from '../run/unfollowed';
import { isModel } from './models';

interface IntrinsicCall {
  machine: Machine;
  state: State;
  site: Site;
  args: readonly Value[];
  bindings: Bindings;
}

type Intrinsic = (call: IntrinsicCall) => Value | undefined | void;

const intrinsics: Record<string, Intrinsic | undefined> = {
  unknown: ({ machine, site, bindings: [binding] }) =>
    unknownValue(binding?.[1] ?? unknownType, machine.target, {
      kind: 'result',
      site: visibleSite(site),
    }),

  between: ({ machine, state, args: [low, high] }) => {
    if (low?.kind !== 'int' || high?.kind !== 'int') return opaque;
    machine.require(state, comparison('<=', low.term, high.term));
    return intValue(between(state, low.term, high.term));
  },

  known: ({ state, args: [slice, limit] }) =>
    boolValue(
      slice?.kind === 'slice' &&
        limit?.kind === 'int' &&
        isKnown(state, slice, limit.term.constant),
    ),

  release: ({ machine }) => intValue(constant(machine.target.release)),

  read: ({ machine, state, site, args: [slice] }) => noteUse(machine, state, site.node, slice),

  scribble: ({ machine, state, site: { node }, args: [slice] }) => {
    if (slice?.kind !== 'slice' || node.kind !== 'call') return;
    // The new values may be the old ones in another order.
    escape(state, loadRange(state, slice, slice.len));
    overwrite(machine, state, node, slice, slice.len, unknownCells(slice.element));
  },

  format: ({ machine, state, site, args: [values = opaque] }) => {
    noteUse(machine, state, site.node, values);
    const listed = values.kind === 'slice' ? elementsOf(state, values) : undefined;
    const active = listed?.filter(
      (value) =>
        value.kind !== 'interface' ||
        (value.dynamic ? mayFormatItself(value.dynamic.type, 0) : value.nil.constant !== 1n),
    );
    if (active?.length !== 0)
      callUnknown(machine, state, visibleSite(site), { callee: opaque, args: active ?? [values] });
  },

  keep: ({ state, args: [value] }) => escape(state, value),

  failure: () => ({ kind: 'interface', nil: constant(0), dynamic: undefined }),

  anything: ({ machine, state, site, args }) =>
    void callUnknown(machine, state, visibleSite(site), { callee: opaque, args }),
};

/** These write no memory; and these only the elements of their first argument. */
export const HARMLESS_INTRINSICS = new Set(
  'unknown between known release read keep failure lend pieces entire grown supersede'.split(' '),
);
export const WRITING_INTRINSICS = new Set(['scribble', 'reorder', 'fill']);

export function intrinsicFor(
  declared: GoFunction,
): ((call: IntrinsicCall) => Value | undefined) | undefined {
  const intrinsic =
    declared.outline.bodyStart === undefined && isModel(declared.home.owner)
      ? intrinsics[declared.name]
      : undefined;
  return intrinsic && ((call) => intrinsic(call) ?? undefined);
}

function elementsOf(state: State, slice: SliceValue): Value[] | undefined {
  const count = state.knowledge.constant(slice.len);
  if (count === undefined || count > 256n) return undefined;
  const cells = loadRange(state, slice, slice.len);
  return Array.from(
    { length: Number(count) },
    (_, at) => cellAt(cells, constant(at), state.knowledge) ?? opaque,
  );
}

function isKnown(state: State, slice: SliceValue, limit: bigint): boolean {
  const count = state.knowledge.constant(slice.len);
  if (count === undefined || count > limit) return false;
  const runs = clip(loadRange(state, slice, slice.len).runs, 0, Number(count));
  return (
    runs.reduce((cells, { from, to }) => cells + to - from, 0) === Number(count) &&
    runs.every(({ value }) => isConstant(state, value))
  );
}

function isConstant(state: State, value: Value | undefined): boolean {
  if (value?.kind === 'int') return state.knowledge.constant(value.term) !== undefined;
  if (value?.kind === 'string') return value.bytes !== undefined;
  if (value?.kind === 'bool') return typeof value.condition === 'boolean';
  if (value?.kind === 'struct')
    return !value.rest && partsOf(value).every((part) => isConstant(state, part));
  return value !== undefined && value.kind !== 'opaque';
}

/** Types nested deeper than this are assumed to have such methods somewhere. */
const FORMAT_DEPTH = 6;

/** Printing a value of this type may run a method of the user's. */
export function mayFormatItself(type: Type, depth: number): boolean {
  if (type.kind === 'basic') return false;
  if (
    depth > FORMAT_DEPTH ||
    ['String', 'Error', 'Format', 'GoString'].some((name) => findMember(type, name, ''))
  )
    return true;
  const shape = underlying(type);
  switch (shape.kind) {
    case 'slice':
    case 'array':
      return mayFormatItself(shape.element, depth + 1);
    case 'pointer':
      return depth === 0 && mayFormatItself(shape.element, depth + 1);
    case 'map':
      return mayFormatItself(shape.key, depth + 1) || mayFormatItself(shape.element, depth + 1);
    case 'struct':
      return shape.fields.some((field) => mayFormatItself(field.type, depth + 1));
    default:
      return shape.kind === 'interface' || shape.kind === 'unknown' || shape.kind === 'parameter';
  }
}
