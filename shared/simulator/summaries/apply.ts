// Uses a callee's summary at a call: what it needs, what it does to its arguments, and its results.
import type { Expression } from '../../syntax/ast';
import type { GoFunction } from '../../types/function';
import { core } from '../../types/relations';
import type { AppendEvent } from '../events';
import { nextId } from '../identity';
import { allocate } from '../memory/access';
import { capacityLimit, unknownCells, unknownValue } from '../memory/create';
import { backingType, whole } from '../memory/object';
import type { State } from '../memory/state';
import {
  draftOf,
  holding,
  intValue,
  measured,
  renewed,
  type Site,
  type SliceDraft,
  type SliceValue,
  type Value,
} from '../memory/value';
import { learn } from '../numbers/arithmetic';
import { comparison } from '../numbers/condition';
import {
  add,
  addScaled,
  constant,
  ONE,
  scale,
  subtract,
  symbolic,
  type Term,
  ZERO,
} from '../numbers/term';
import type { Machine } from '../run/machine';
import { isListToPrint } from '../run/worth';
import { noteAppend } from '../watch/appends';
import { homeOf } from '../watch/homes';
import { noteKept } from '../watch/keeps';
import { areRelated } from '../watch/marks';
import { noteWrite } from '../watch/writes';
import type { ParameterEffects } from './effects';
import type { Relation, ResultSummary, Summary } from './summary';

interface Use {
  machine: Machine;
  state: State;
  site: Site;
  summary: Summary;
  args: readonly Value[];
}

/** A summary costs a simulation, so it is asked for only where it can tell something about a slice. */
export function deservesSummary(
  state: State,
  { signature }: GoFunction,
  args: readonly Value[],
): boolean {
  const isWatched = (value: Value) =>
    value.kind === 'slice' &&
    !isListToPrint(state, value) &&
    (value.appended !== undefined ||
      value.cut !== undefined ||
      value.array?.object.notes.loan !== undefined ||
      state.knowledge.constant(value.len) !== undefined ||
      homeOf(value)?.kind === 'global' ||
      state.marks.some(
        (mark) =>
          mark.kind === 'append' && mark.base.cut && areRelated(mark.base.array, value.array),
      ));
  return (
    args.some(isWatched) ||
    (signature.kind === 'signature' &&
      signature.results.some((type) => core(type).kind === 'slice'))
  );
}

/** Called before the callee's writes are forgotten. Returns the append that it may make to each argument. */
export function enterSummary(use: Use): Map<number, AppendEvent> {
  const { machine, state, site, summary, args } = use;
  for (const { site: check, term } of summary.needs) {
    const needed = inCallersTerms(use, term);
    if (needed)
      machine.require(state, comparison('>=', needed, ZERO), {
        node: site.node,
        more: true,
        inside: calledFrom(check, site),
        message: () => undefined,
      });
  }
  const appends = new Map<number, AppendEvent>();
  // A flag such as `inPlace` may turn off the very path that has the effect.
  const switched = args.some(
    (value) => value.kind === 'bool' && typeof value.condition === 'boolean',
  );
  for (const { position, writes, appends: appending, keeps } of summary.effects) {
    const slice = args[position];
    if (slice?.kind !== 'slice') continue;
    if (writes && !switched)
      noteWrite(machine, state, calledFrom(writes.site, site), slice, ZERO, slice.len, writes.how);
    if (appending && !switched) appends.set(position, replayAppend(use, slice, appending));
    if (keeps) noteKept(machine, state, calledFrom(keeps.site, site), slice, keeps.how);
  }
  return appends;
}

/** Evidence for the rules only: the callee appends to the slice, or to the front of it, on some path. */
function replayAppend(
  { machine, state, site }: Use,
  slice: SliceValue,
  appending: NonNullable<ParameterEffects['appends']>,
): AppendEvent {
  const cut = appending.cut && {
    site: calledFrom(appending.cut, site),
    parentEnd: add(slice.offset, slice.len),
    id: nextId(),
  };
  const base = draftOf(slice);
  if (cut) {
    base.len = symbolic({ min: 0n, max: 1n << 32n });
    base.cut = cut;
    base.appended = undefined;
  }
  const unknown = unknownCells(slice.element);
  const event: AppendEvent = {
    kind: 'append',
    site: calledFrom(appending.site, site),
    knowledge: state.knowledge,
    base,
    result: renewed(base),
    count: ONE,
    added: unknown,
    plainBuild: true,
    debugBuild: true,
    idle: false,
    after: state.marks,
    outcome: state.knowledge.equal(base.len, base.cap) ? 'grows' : 'either',
    storage: 'heap',
    mayBeOnStack: undefined,
    replaced: unknown,
  };
  noteAppend(machine, state, event, undefined);
  return event;
}

export function resultsOfSummary(use: Use, appends: ReadonlyMap<number, AppendEvent>): Value[] {
  const { machine, site, summary, args } = use;
  const type = machine.frame.typeOf(site.node as Expression);
  return (type.kind === 'tuple' ? type.types : [type]).map((resultType, at) => {
    const shared = summary.effects.find(({ sharedBy }) => sharedBy.includes(at));
    const unknown = unknownValue(
      resultType,
      machine.target,
      { kind: 'result', site },
      shared && args[shared.position],
    );
    const result = summary.results[at];
    // What a result holds is the header as the callee has left it.
    const holds = summary.effects.flatMap(({ heldBy, position }) =>
      heldBy.includes(at) ? (appends.get(position)?.result ?? args[position] ?? []) : [],
    );
    if (result && unknown.kind === 'int') return intValue(related(use, result.size, unknown.term));
    if (result && unknown.kind === 'string')
      return { kind: 'string', len: related(use, result.size, unknown.len), bytes: undefined };
    if (unknown.kind !== 'slice') return holds.length > 0 ? holding(unknown, holds) : unknown;
    const slice = draftOf(unknown);
    if (result) describeSlice(use, result, slice);
    slice.appended = shared?.appendedTo.includes(at) ? appends.get(shared.position) : undefined;
    slice.holds = holds;
    slice.since = nextId();
    return slice;
  });
}

function describeSlice(use: Use, result: ResultSummary, slice: SliceDraft): void {
  const { state, site, args, machine } = use;
  const { element } = slice;
  slice.len = related(use, result.size, slice.len);
  if (result.cap) slice.cap = related(use, result.cap, slice.cap);
  for (const fact of [slice.len, subtract(slice.cap, slice.len)]) learn(state, fact);
  if (result.neverNil) slice.nil = ZERO;
  slice.nilFrom = result.nilFrom && calledFrom(result.nilFrom, site);
  const base = result.on && args[result.on.position];
  if (result.on && base?.kind === 'slice') {
    const anyDistance = symbolic({ min: 0n, max: capacityLimit(element, machine.target) });
    slice.array = base.array;
    slice.offset = add(base.offset, related(use, result.on.offset, anyDistance));
  } else if (result.fresh) {
    slice.array = whole(
      allocate(state, backingType(element), unknownCells(element), { kind: 'result', site }),
    );
  }
}

/** The exact term, or else `unknown` with its bounds learnt. */
function related(use: Use, { exact, least, most }: Relation, unknown: Term): Term {
  const term = exact && inCallersTerms(use, exact);
  if (term) return term;
  for (const [bounds, sign] of [
    [least, 1n],
    [most, -1n],
  ] as const) {
    for (const bound of bounds.flatMap((each) => inCallersTerms(use, each) ?? []))
      learn(use.state, scale(subtract(unknown, bound), sign));
  }
  return unknown;
}

function inCallersTerms({ summary, args }: Use, term: Term): Term | undefined {
  let sum = constant(term.constant);
  for (const { symbol, factor } of term.parts) {
    const input = summary.inputs.find((each) => each.symbol === symbol);
    const given = input && measured(args[input.position], input.measure);
    if (!given) return undefined;
    sum = addScaled(sum, given, factor);
  }
  return sum;
}

function calledFrom({ node, file, caller, modelled }: Site, call: Site): Site {
  return { node, file, caller: caller ? calledFrom(caller, call) : call, modelled };
}
