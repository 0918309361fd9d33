// Joins two states into one that covers both.
import type { Type } from '../../types/type';
import { ALIASES, CROWDED_HEAP, JOIN_DEPTH } from '../budgets';
import { nextId } from '../identity';
import { learn } from '../numbers/arithmetic';
import { TermJoiner } from '../numbers/join';
import { plus, sameTerm, subtract, valueOf } from '../numbers/term';
import { joinGuards } from '../watch/bounds';
import { limitMarks } from '../watch/marks';
import { joinProvisos } from '../watch/provisos';
import { peek } from './access';
import { commonCells, escapeDropped } from './cells';
import { isEmpty, sameValue } from './compare';
import { fieldOf, madeField, madeFieldCount, unknownContents } from './create';
import { escape, escapeObject, escapeRoots, holdsReferences } from './escape';
import {
  areLinked,
  ancestry,
  backingType,
  HeapObject,
  type Location,
  mergedObject,
  sameLocation,
  union,
  unknownOrigin,
  whole,
} from './object';
import { joinRecent } from './recent';
import type { State } from './state';
import {
  type ArrayValue,
  boolValue,
  type EntriesValue,
  entriesValue,
  interfaceValue,
  type InterfaceValue,
  intValue,
  opaque,
  pointerValue,
  type SliceValue,
  sliceValue,
  type StructValue,
  structValue,
  type UnknownFields,
  type Value,
} from './value';

export interface Outcome {
  state: State;
  values: readonly Value[];
}

export function joinStates(states: readonly State[]): State {
  return states.reduce(
    (a, b) => joinOutcomes({ state: a, values: [] }, { state: b, values: [] }).state,
  );
}

export function joinOutcomes(a: Outcome, b: Outcome): Outcome {
  return new Joiner(a.state.clone(), b.state.clone()).run(a.values, b.values);
}

/** What is lost on one side escapes in that side's own copy, whose heap says what it leads to. */
class Joiner {
  private readonly joined: State;
  private readonly terms: TermJoiner;
  private readonly merged: {
    left?: Location;
    right?: Location;
    object: HeapObject;
    contents?: Value;
  }[] = [];

  constructor(
    private readonly left: State,
    private readonly right: State,
  ) {
    this.joined = left.clone();
    this.joined.knowledge = left.knowledge.join(right.knowledge);
    this.terms = new TermJoiner(left.knowledge, right.knowledge, this.joined);
  }

  run(leftValues: readonly Value[], rightValues: readonly Value[]): Outcome {
    const { left, right, joined } = this;
    const values = leftValues.map((value, at) => this.join(value, rightValues[at] ?? opaque, 0));
    // A variable that one path lacks is out of scope.
    if (left.locals !== right.locals)
      joined.locals = left.locals.map((a, slot) => {
        const b = right.locals[slot];
        return a === b ? a : a && b && this.join(a, b, 0);
      });
    joined.heap = left.heap.merge(right.heap, (a, b, object) => {
      if (a && b) return a === b ? a : this.join(a, b, 0);
      const onlyOnOnePath = object.kind === 'fresh' || object.kind === 'merged';
      return onlyOnOnePath
        ? (a ?? b)
        : unknownContents(object, joined.target, unknownOrigin, a ?? b);
    });
    this.joinDeferred();
    for (const { object, contents } of this.merged) {
      if (object.kind === 'foreign') continue;
      joined.heap = joined.heap.set(
        object,
        contents ?? unknownContents(object, joined.target, unknownOrigin),
      );
    }
    this.joinEscapes();
    if (left.marks !== right.marks) joined.marks = limitMarks(union(left.marks, right.marks));
    joined.provisos = joinProvisos(left, right, this.terms);
    if (left.guards !== right.guards) joined.guards = joinGuards(left.guards, right.guards);
    if (left.recent !== right.recent) joined.recent = joinRecent(left.recent, right.recent);
    joined.changes = Math.max(left.changes, right.changes);
    joined.forgettings = Math.max(left.forgettings, right.forgettings);
    joined.plainBuild ||= right.plainBuild;
    joined.unclearBuild ||= right.unclearBuild;
    joined.debugBuild ||= right.debugBuild;
    return { state: joined, values };
  }

  /** An object that escaped on one side only now also exposes what it holds on the other. */
  private joinEscapes(): void {
    const { left, right, joined } = this;
    const oneSided: HeapObject[] = [];
    joined.escaped = left.escaped.merge(right.escaped, (a, b, object) => {
      if (!a || !b) oneSided.push(object);
      return a && b;
    });
    escapeRoots(joined, oneSided);
    for (const { object, contents } of this.merged)
      if (joined.isExposed(object)) escape(joined, contents);
  }

  private joinDeferred(): void {
    const [a, b] = [this.left.deferred, this.right.deferred];
    if (
      a === b ||
      (a !== 'unknown' &&
        b !== 'unknown' &&
        a.length === b.length &&
        a.every((call, at) => call === b[at]))
    )
      return;
    loseDeferred(this.left);
    loseDeferred(this.right);
    this.joined.deferred = 'unknown';
  }

  private lose<T>(a: Value | undefined, b: Value | undefined, replacement: T): T {
    escape(this.left, a);
    escape(this.right, b);
    return replacement;
  }

  private join(a: Value, b: Value, depth: number): Value {
    if (sameValue(a, b))
      return a.kind === 'slice' && b.kind === 'slice' && b.since > a.since ? b : a;
    const { terms } = this;
    if (a.kind === 'int' && b.kind === 'int') return intValue(terms.join(a.term, b.term));
    if (a.kind === 'bool' && b.kind === 'bool')
      return boolValue(terms.joinConditions(a.condition, b.condition));
    if (a.kind === 'string' && b.kind === 'string')
      return { kind: 'string', len: terms.join(a.len, b.len), bytes: undefined };
    if (a.kind === 'slice' && b.kind === 'slice') return this.joinSlices(a, b, depth);
    if (a.kind === 'array' && b.kind === 'array') return this.joinCells(a, b, depth);
    if (a.kind === 'struct' && b.kind === 'struct') return this.joinStructs(a, b, depth);
    if (a.kind === 'entries' && b.kind === 'entries') return this.joinEntries(a, b);
    if (a.kind === 'pointer' && b.kind === 'pointer') {
      // An unknown pointer that turned out to be nil leads nowhere.
      if (a.target && b.target && !sameLocation(a.target, b.target)) {
        if (this.left.knowledge.constant(a.nil) === 1n)
          a = pointerValue(undefined, a.nil, a.taken, a.holds);
        else if (this.right.knowledge.constant(b.nil) === 1n)
          b = pointerValue(undefined, b.nil, b.taken, b.holds);
      }
      const type =
        a.target &&
        b.target &&
        [a.target, b.target].find(({ path }) => path.length === 0)?.object.type;
      const same = !a.target || !b.target || sameLocation(a.target, b.target);
      if (!same && !type) return this.lose(a, b, opaque);
      const target =
        same || !type ? (a.target ?? b.target) : this.merge(a.target, b.target, type, depth);
      return pointerValue(target, terms.join(a.nil, b.nil), a.taken ?? b.taken, a.holds ?? b.holds);
    }
    if (a.kind === 'map' && b.kind === 'map') {
      const either = a.object ?? b.object;
      const same = !either || a.object === b.object;
      const object = same
        ? either
        : this.merge(
            a.object && whole(a.object),
            b.object && whole(b.object),
            either.type,
            JOIN_DEPTH,
          ).object;
      return { kind: 'map', object, nil: terms.join(a.nil, b.nil) };
    }
    if (a.kind === 'interface' && b.kind === 'interface')
      return this.lose(
        a,
        b,
        interfaceValue(
          terms.join(a.nil, b.nil),
          undefined,
          latestOf([...heldBy(a), ...heldBy(b)]).slice(0, 2),
        ),
      );
    if (a.kind === 'function' && b.kind === 'function')
      return this.lose(a, b, {
        kind: 'function',
        nil: terms.join(a.nil, b.nil),
        callable: undefined,
      });
    return this.lose(a, b, opaque);
  }

  private joinSlices(a: SliceValue, b: SliceValue, depth: number): SliceValue {
    const { terms } = this;
    const [len, cap] = [terms.join(a.len, b.len), terms.join(a.cap, b.cap)];
    learn(this.joined, len);
    const hasRoom =
      len !== a.len &&
      this.left.knowledge.below(a.len, a.cap) &&
      this.right.knowledge.below(b.len, b.cap);
    learn(this.joined, plus(subtract(cap, len), hasRoom ? -1n : 0n));
    const array = sameLocation(a.array, b.array)
      ? a.array
      : this.merge(a.array, b.array, backingType(a.element), depth);
    const offset = !a.array ? b.offset : !b.array ? a.offset : terms.join(a.offset, b.offset);
    const joined = sliceValue(
      a.element,
      array,
      len,
      cap,
      terms.join(a.nil, b.nil),
      Math.max(a.since, b.since),
    );
    const appended = b.since > a.since ? (b.appended ?? a.appended) : (a.appended ?? b.appended);
    joined.offset = offset;
    joined.cut = joinCuts(cutIfKept(a, appended), cutIfKept(b, appended));
    joined.appended = appended;
    joined.rounded = a.rounded || b.rounded;
    joined.nilFrom = a.nilFrom ?? b.nilFrom;
    joined.holds = a.holds ?? b.holds;
    if (array !== a.array)
      joined.filled = isEmpty(this.left.knowledge, a)
        ? b.array
        : isEmpty(this.right.knowledge, b)
          ? a.array
          : undefined;
    return joined;
  }

  private joinCells(a: ArrayValue, b: ArrayValue, depth: number): ArrayValue {
    // The cells of a run are equal to each other, which one new unknown for all would claim too.
    const kept = commonCells(a, b, (x, y, single) =>
      sameValue(x, y) ? x : single && holdsReferences(x) ? this.join(x, y, depth) : undefined,
    );
    escapeDropped(this.left, a, kept);
    escapeDropped(this.right, b, kept);
    return kept;
  }

  private joinStructs(a: StructValue, b: StructValue, depth: number): StructValue {
    const { target } = this.joined;
    if (a.rest === b.rest) {
      const fields: (Value | undefined)[] = [];
      for (let at = Math.max(a.fields.length, b.fields.length) - 1; at >= 0; at--) {
        if (a.fields[at] ?? b.fields[at])
          fields[at] = this.join(fieldOf(a, at, target), fieldOf(b, at, target), depth);
      }
      return structValue(a.type, fields, a.rest, a.holds);
    }
    // A field that one path knows nothing of stays unknown, and is made only if it is read.
    const previous = eitherOf(a.rest?.previous, b.rest?.previous);
    const fields: (Value | undefined)[] = [];
    for (let at = 0, count = Math.max(madeFieldCount(a), madeFieldCount(b)); at < count; at++) {
      const x = madeField(a, at);
      const y = madeField(b, at);
      if (x && y) fields[at] = this.join(x, y, depth);
      else if (x ?? y) previous[at] = this.lose(x, y, x ?? y);
    }
    const newer = !b.rest || (a.rest && a.rest.born > b.rest.born) ? a.rest : b.rest;
    return structValue(
      a.type,
      fields,
      { origin: newer?.origin ?? unknownOrigin, born: nextId(), made: [], previous },
      a.holds,
    );
  }

  private joinEntries(a: EntriesValue, b: EntriesValue): EntriesValue {
    const entries = a.entries.filter((entry) => b.entries.includes(entry));
    const lost = (side: EntriesValue) =>
      entriesValue(
        side.entries.filter((entry) => !entries.includes(entry)),
        false,
      );
    return this.lose(
      lost(a),
      lost(b),
      entriesValue(entries, false, a.len === b.len ? a.len : undefined),
    );
  }

  /** One object that is `a` on the left path and `b` on the right. */
  private merge(
    a: Location | undefined,
    b: Location | undefined,
    type: Type,
    depth: number,
  ): Location {
    const seen = this.merged.find(
      ({ left, right }) => sameLocation(left, a) && sameLocation(right, b),
    );
    if (seen) return whole(seen.object);
    const choices = [a?.object, b?.object].filter((object) => object !== undefined);
    const origin = choices.reduce((x, y) => (y.id > x.id ? y : x)).origin;
    let object = mergedObject(choices, type, origin);
    const [sizeA, sizeB] = [a?.object.cells, b?.object.cells];
    if (sizeA && sizeB && valueOf(sizeA) !== undefined && valueOf(sizeA) === valueOf(sizeB))
      object.cells = sizeA;
    // Merged objects hold pointers that the next join merges again, so they can multiply.
    const isCrowded =
      this.left.heap.size + this.merged.length > CROWDED_HEAP &&
      object.roots.every(({ kind }) => kind === 'foreign');
    if (isCrowded || object.roots.length > ALIASES) {
      for (const side of [this.left, this.right]) escapeObject(side, object);
      const links = ancestry(object).slice(0, ALIASES);
      object = new HeapObject('foreign', type, origin, object.holdsEntries);
      object.links = links;
      object.punned = choices.some(({ punned }) => punned);
      depth = JOIN_DEPTH;
    }
    const entry: (typeof this.merged)[number] = { left: a, right: b, object, contents: undefined };
    this.merged.push(entry);
    const [x, y] = [a && peek(this.left, a), b && peek(this.right, b)];
    if (depth < JOIN_DEPTH && x && y) entry.contents = this.join(x, y, depth + 1);
    else if (depth < JOIN_DEPTH && (!a || !b)) entry.contents = x ?? y;
    else
      this.lose(
        x ?? (a && this.left.heap.get(a.object)),
        y ?? (b && this.right.heap.get(b.object)),
        undefined,
      );
    return whole(object);
  }
}

/** A slice with no room after its end leaves its parent's array at the first append. */
function cutIfKept(
  { cut, len, cap }: SliceValue,
  appended: SliceValue['appended'],
): SliceValue['cut'] {
  return cut && (!appended || !sameTerm(len, cap)) ? cut : undefined;
}

/** The marks of both paths are kept, so only what came after both cuts is known to follow the cut. */
function joinCuts(a: SliceValue['cut'], b: SliceValue['cut']): SliceValue['cut'] {
  return a && b && b.id > a.id ? { site: a.site, parentEnd: a.parentEnd, id: b.id } : (a ?? b);
}

function eitherOf(
  a: UnknownFields['previous'] = [],
  b: UnknownFields['previous'] = [],
): (Value | undefined)[] {
  const either = a.slice();
  for (let at = a === b ? 0 : b.length; at-- > 0;) if (b[at]) either[at] ??= b[at];
  return either;
}

function heldBy({ dynamic, holds }: InterfaceValue): readonly Value[] {
  return dynamic ? [dynamic.value] : (holds ?? []);
}

/** An older header of one array is from a path that lacks the marks of the newer one. */
function latestOf(values: readonly Value[]): Value[] {
  const supersedes = (newer: Value, older: Value) =>
    newer.kind === 'slice' &&
    older.kind === 'slice' &&
    newer.since > older.since &&
    newer.array !== undefined &&
    older.array !== undefined &&
    areLinked(newer.array.object, older.array.object);
  return values.filter((value) => !values.some((other) => supersedes(other, value)));
}

export function loseDeferred(state: State): void {
  for (const { callee, args } of state.deferred === 'unknown' ? [] : state.deferred) {
    for (const value of [callee, ...args]) escape(state, value);
  }
  state.deferred = 'unknown';
}
