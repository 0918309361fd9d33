// Map entries, as far as their keys can be told apart.
import type { Expression } from '../../syntax/ast';
import { core } from '../../types/relations';
import type { MapType, Type } from '../../types/type';
import { MAP_ENTRIES } from '../budgets';
import { allocate, contentsOf } from '../memory/access';
import { equality } from '../memory/compare';
import { extendOrigin, unknownLength, unknownValue, zeroValue } from '../memory/create';
import { escape, forget, forgetExposed } from '../memory/escape';
import { type Origin, unknownOrigin, whole } from '../memory/object';
import { ELEMENT, forgetOverlaps } from '../memory/overlap';
import type { State } from '../memory/state';
import {
  entriesValue,
  type EntriesValue,
  type MapValue,
  opaque,
  referentOf,
  type Site,
  type Value,
} from '../memory/value';
import { comparison, type Condition, decide, unknownCondition } from '../numbers/condition';
import { constant, type Term, ZERO } from '../numbers/term';
import type { Machine } from './machine';
import { dependsOnOrder } from './order';

interface EntryPlace {
  map: Value;
  key: Value;
  type: MapType;
}

/** Keys that nest deeper than this are taken to hold floats. */
const KEY_DEPTH = 4;

const noEntries = entriesValue([], true);

export function makeMap(state: State, type: MapType, origin: Origin): MapValue {
  return { kind: 'map', object: allocate(state, type, noEntries, origin), nil: ZERO };
}

function entriesOf(state: State, map: Value): EntriesValue {
  if (map.kind === 'map' && !map.object) return noEntries;
  const contents = map.kind === 'map' && map.object ? contentsOf(state, map.object) : opaque;
  return contents.kind === 'entries' ? contents : entriesValue([], false);
}

function keep(state: State, map: Value, contents: EntriesValue): void {
  if (map.kind !== 'map' || !map.object) return;
  const overflow = contents.entries.length > MAP_ENTRIES;
  if (overflow) escape(state, contents);
  state.heap = state.heap.set(
    map.object,
    overflow
      ? entriesValue(contents.entries.slice(-MAP_ENTRIES / 2), false, contents.len)
      : contents,
  );
}

/** Undefined where the keys may or may not be equal. */
function sameKey(state: State, a: Value, b: Value, { key }: MapType): boolean | undefined {
  return a === b && a !== opaque && equalsItself(key)
    ? true
    : decide(state.knowledge, equality(state, a, b));
}

/** No value of the type is or holds a NaN. */
function equalsItself(type: Type, depth = 0): boolean {
  const shape = core(type);
  if (shape.kind === 'basic') return shape.family !== 'float' && shape.family !== 'complex';
  if (shape.kind === 'pointer') return true;
  const parts =
    shape.kind === 'struct'
      ? shape.fields.map((field) => field.type)
      : shape.kind === 'array'
        ? [shape.element]
        : undefined;
  return (
    parts !== undefined && depth < KEY_DEPTH && parts.every((part) => equalsItself(part, depth + 1))
  );
}

export function readEntry(
  machine: Machine,
  state: State,
  { map, key, type }: EntryPlace,
  node?: Expression,
): { value: Value; present: Condition } {
  const contents = entriesOf(state, map);
  const object = referentOf(map);
  const changed = node && object && dependsOnOrder(machine, state, node, whole(object));
  const answers = contents.entries.map((entry) => sameKey(state, entry.key, key, type));
  let found = contents.entries[answers.indexOf(true)];
  if (!found && contents.complete && !answers.includes(undefined))
    found = { key, value: zeroValue(type.element), present: false };
  if (!found) {
    escape(state, contents);
    escape(state, key);
    const origin =
      map.kind === 'map' && map.object?.origin.kind === 'input'
        ? extendOrigin(map.object.origin, '[…]')
        : unknownOrigin;
    found = {
      key,
      value: unknownValue(type.element, state.target, origin),
      present: unknownCondition(),
    };
    keep(state, map, entriesValue([...contents.entries, found], false, contents.len));
  }
  if (!changed) return found;

  return {
    value: forget(state, found.value, type.element, {
      kind: 'order',
      site: machine.frame.site(node),
    }),
    present: unknownCondition(),
  };
}

/** Without a value, deletes the entry. */
export function writeEntry(
  machine: Machine,
  state: State,
  { map, key, type }: EntryPlace,
  value: Value | undefined,
  site: Site,
): void {
  if (map.kind === 'map' && value) machine.require(state, comparison('==', map.nil, ZERO));
  const contents = entriesOf(state, map);
  let { complete } = contents;
  const entries = contents.entries.filter((entry) => {
    const same = sameKey(state, entry.key, key, type);
    if (same === undefined) {
      complete = false;
      escape(state, entriesValue([entry], true));
    }
    return same === false;
  });
  if (value) entries.push({ key, value, present: true });
  else if (!complete) entries.push({ key, value: zeroValue(type.element), present: false });
  replaceEntries(state, map, entriesValue(entries, complete), site);
}

export function clearMap(state: State, map: Value, site: Site): void {
  replaceEntries(state, map, noEntries, site);
}

function replaceEntries(state: State, map: Value, contents: EntriesValue, site: Site): void {
  const origin: Origin = { kind: 'changed', site };
  if (map.kind !== 'map') {
    escape(state, contents);
    forgetExposed(state, origin);
  } else if (map.object) {
    keep(state, map, contents);
    forgetOverlaps(state, map.object, ELEMENT, core(map.object.type), contents, origin);
  }
}

export function lengthOfMap(state: State, map: Value): Term {
  const contents = entriesOf(state, map);
  if (contents.complete) return constant(contents.entries.length);
  const len = contents.len ?? unknownLength(state.target);
  if (!contents.len) keep(state, map, entriesValue(contents.entries, false, len));
  return len;
}

/** The len of a map when a loop over it began, by the contents that it had on each path. */
export type MapSizes = Map<Value, Term>;

export function recordSize(state: State, map: MapValue, sizes: MapSizes): void {
  const len = lengthOfMap(state, map);
  sizes.set(entriesOf(state, map), len);
}

/** A loop meets each entry once, unless the map changes under it. */
export function sizeIfUnchanged(state: State, map: Value, sizes: MapSizes): Term | undefined {
  return map.kind === 'map' ? sizes.get(entriesOf(state, map)) : undefined;
}

/** Ranging over a map yields its keys and values in no known order. */
export function exposeEntries(state: State, map: Value): void {
  escape(state, entriesOf(state, map));
}
