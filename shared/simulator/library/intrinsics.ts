// What the bodiless functions of the models' prelude do.
import type { GoFunction } from '../../types/function';
import type { Bindings } from '../../types/generics';
import { sliceOf, unknownType } from '../../types/type';
import type { WriteEvent } from '../events';
import { allocateSlice, load, loadRange, store } from '../memory/access';
import { cellAt, clip } from '../memory/cells';
import { capacityLimit, unknownCells, unknownValue } from '../memory/create';
import { escape, forget } from '../memory/escape';
import type { State } from '../memory/state';
import {
  boolValue,
  interfaceValue,
  intValue,
  opaque,
  partsOf,
  referentOf,
  renewed,
  type Site,
  type SliceValue,
  type Value,
  visibleSite,
} from '../memory/value';
import { between } from '../numbers/arithmetic';
import { comparison } from '../numbers/condition';
import { constant, valueOf, ZERO } from '../numbers/term';
import { overwrite } from '../run/builtins';
import type { Machine } from '../run/machine';
import { callUnknown } from '../run/unfollowed';
import { noteDecoding } from '../watch/decoders';
import { noteEncoded } from '../watch/json';
import { noteUse } from '../watch/reads';
import { locationsOf, noteRefill } from '../watch/refills';
import { noteWaiting } from '../watch/waits';
import { noteSuperseded } from '../watch/writes';
import { mayFormatItself } from './formatting';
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

  scribble: (call) => scribble(call, 'other'),
  reorder: (call) => scribble(call, 'sort'),
  fill: (call) => scribble(call, 'fill'),

  grown: ({ machine, state, site, args: [count], bindings: [binding] }) => {
    if (count?.kind !== 'int') return opaque;
    const element = binding?.[1] ?? unknownType;
    const cap = between(state, count.term, constant(capacityLimit(element, machine.target)));
    const origin = { kind: 'result', site: visibleSite(site) } as const;
    const slice = allocateSlice(state, unknownCells(element), count.term, cap, origin);
    slice.rounded = true;
    return slice;
  },

  lend: ({ machine, site, args: [owner], bindings: [binding] }) => {
    const at = visibleSite(site);
    const slice = unknownValue(sliceOf(binding?.[1] ?? unknownType), machine.target, {
      kind: 'result',
      site: at,
    });
    const [object, [lender]] = [referentOf(slice), locationsOf(owner)];
    if (object && lender) object.notes.loan = { owner: lender, site: at };
    return slice;
  },
  refill: ({ machine, state, site, args: [owner] }) =>
    noteRefill(machine, state, site, 'advance', owner),
  recycle: ({ machine, state, site, args: [value] }) =>
    noteRefill(machine, state, site, 'recycle', value),
  decode: ({ machine, state, site, args: [target] }) => noteDecoding(machine, state, site, target),
  encode: ({ machine, state, site, args: [value] }) => noteEncoded(machine, state, site, value),
  waited: ({ state }) => noteWaiting(state),
  within: ({ args: [parts, text] }) => {
    const object = referentOf(parts);
    if (object) object.notes.piecesOf = referentOf(text);
    return parts;
  },
  pieces: (call) => noteProducer(call, 'pieces'),
  entire: (call) => noteProducer(call, 'entire'),

  supersede: ({ machine, state, site, args: [old, result] }) => {
    if (old?.kind !== 'slice' || result?.kind !== 'slice') return result;
    noteSuperseded(machine, state, site, old, result);
    return renewed(result);
  },

  setOption: ({ args: [owner, name] }) => {
    for (const { object } of locationsOf(owner))
      if (name?.kind === 'string') (object.notes.options ??= []).push(name.bytes ?? '');
  },
  option: ({ args: [owner, name] }) =>
    boolValue(
      name?.kind === 'string' &&
        locationsOf(owner).some(({ object }) => object.notes.options?.includes(name.bytes ?? '')),
    ),

  changes: ({ machine, state, site, args: [value] }) => {
    const [location] = locationsOf(value);
    const inner = value?.kind === 'interface' ? value.dynamic : undefined;
    if (!location || !inner)
      return void callUnknown(machine, state, visibleSite(site), {
        callee: opaque,
        args: [value ?? opaque],
      });
    const origin = { kind: 'changed', site: visibleSite(site) } as const;
    const old = load(state, location);
    const type =
      old.kind === 'struct'
        ? old.type
        : location.path.length === 0
          ? location.object.type
          : unknownType;
    store(state, location, forget(state, old, type, origin), origin);
  },

  format: ({ machine, state, site, args: [values = opaque] }) => {
    noteUse(machine, state, site.node, values);
    const listed = values.kind === 'slice' ? elementsOf(state, values) : undefined;
    const active = listed?.filter(
      (value) =>
        value.kind !== 'interface' ||
        (value.dynamic ? mayFormatItself(value.dynamic.type) : valueOf(value.nil) !== 1n),
    );
    if (active?.length !== 0)
      callUnknown(machine, state, visibleSite(site), { callee: opaque, args: active ?? [values] });
  },

  keep: ({ state, args: [value] }) => escape(state, value),

  failure: () => interfaceValue(ZERO),

  anything: ({ machine, state, site, args }) =>
    void callUnknown(machine, state, visibleSite(site), { callee: opaque, args }),
};

function scribble(
  { machine, state, site, args: [given = opaque] }: IntrinsicCall,
  how: WriteEvent['how'],
): void {
  const { node } = site;
  const slice = given.kind === 'interface' ? given.dynamic?.value : given;
  if (slice?.kind !== 'slice' || node.kind !== 'call')
    return void callUnknown(machine, state, visibleSite(site), { callee: opaque, args: [given] });
  // The new values may be the old ones in another order.
  escape(state, loadRange(state, slice, slice.len));
  overwrite(machine, state, node, slice, slice.len, unknownCells(slice.element), how);
}

function noteProducer(
  { site, args: [slice] }: IntrinsicCall,
  note: 'pieces' | 'entire',
): Value | undefined {
  const object = referentOf(slice);
  if (object) object.notes[note] = visibleSite(site);
  return slice;
}

/** These write no memory; and these only the elements of their first argument. */
export const HARMLESS_INTRINSICS = new Set(
  'unknown between known release read keep failure lend refill recycle decode encode waited option setOption within pieces entire grown supersede'.split(
    ' ',
  ),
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
