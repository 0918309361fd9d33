// A guess at what holds at a loop's head: the state before the loop, and a list of what changes.
// It is right once an iteration from that head changes nothing that is not on the list.
import type { Node } from '../../syntax/ast';
import type { Type } from '../../types/type';
import { ALIASES } from '../budgets';
import { nextId } from '../identity';
import { contentsOf, peek } from '../memory/access';
import { commonCells, escapeDropped } from '../memory/cells';
import { sameValue } from '../memory/compare';
import { fieldOf, madeField, unknownContents } from '../memory/create';
import { escape, escapeObject, forgetExposed } from '../memory/escape';
import { loseDeferred } from '../memory/join';
import { HeapObject, type Origin, sameLocation } from '../memory/object';
import type { State } from '../memory/state';
import { opaque, type SliceValue, type StructValue, type Value } from '../memory/value';
import { symbolic, type Term } from '../numbers/term';
import { adapt, anything, type Change, QUANTITIES, type SliceChange } from './change';
import type { Forecast } from './forecast';
import { valueAfter } from './head';
import { type NumberChange, weakenNumber } from './numbers';

/** No loop runs this often, so a counter that starts small cannot overflow 64 bits. */
const MAX_ITERATIONS = 1n << 60n;

export class Invariant {
  private readonly start = nextId();
  private readonly slots = new Map<number, Change>();
  private readonly objects = new Map<HeapObject, Change>();
  private readonly escaped = new Set<HeapObject>();
  /** For each allocation in the body, one object that stands for those of all earlier iterations. */
  private readonly earlier = new Map<Node | string | undefined, HeapObject>();
  private defers = false;
  /** Some iteration runs unknown code, so nothing that such code can reach is known at the head. */
  private forgets = false;
  private iterations = symbolic({ min: 0n, max: MAX_ITERATIONS });
  private changed = false;

  constructor(
    private readonly entry: State,
    private readonly origin: Origin,
    private readonly typeOfSlot: (slot: number) => Type,
  ) {}

  /** Starts from what the loop's text suggests. A wrong guess costs a pass or some detail, never truth. */
  expect({ steps, replaced, forgets }: Forecast): void {
    const { locals } = this.entry;
    this.forgets = forgets;
    for (const slot of replaced) if (locals[slot]) this.slots.set(slot, anything);
    for (const [slot, step] of steps)
      if (locals[slot]?.kind === 'int') this.slots.set(slot, { kind: 'number', number: { step } });
  }

  /** Starts from what held when an enclosing loop last ran this one. Returns whether anything changed then. */
  resume(last: Invariant): boolean {
    const { entry } = this;
    const standIn = (array: HeapObject) =>
      last.earlier.get(siteOf(array)) === array ? this.standInFor(array) : undefined;
    this.forgets = last.forgets;
    for (const [slot, change] of last.slots) {
      const adapted = adapt(change, entry.locals[slot], entry, standIn);
      if (adapted) this.slots.set(slot, adapted);
    }
    for (const [object, change] of last.objects) {
      const adapted = adapt(change, entry.heap.get(object), entry, standIn);
      if (adapted) this.objects.set(object, adapted);
    }
    for (const object of last.escaped) {
      const own = entry.heap.get(object) ? object : standIn(object);
      if (own) this.escaped.add(own);
    }
    return this.forgets || this.slots.size + this.objects.size > 0;
  }

  head(): State {
    const state = this.entry.clone();
    this.iterations = symbolic({ min: 0n, max: MAX_ITERATIONS });
    const head = { state, origin: this.origin, iterations: this.iterations };
    for (const object of this.escaped) escapeObject(state, object);
    if (this.defers) loseDeferred(state);
    // Everything that is lost must escape while the heap still says what it leads to.
    const locals = [...this.slots].map(
      ([slot, change]) =>
        [
          slot,
          valueAfter(head, change, state.locals[slot] ?? opaque, this.typeOfSlot(slot)),
        ] as const,
    );
    const contents = [...this.objects].map(([object, change]) => {
      const value = valueAfter(head, change, this.entry.heap.get(object) ?? opaque, object.type);
      return [
        object,
        object.holdsEntries ? unknownContents(object, state.target, this.origin) : value,
      ] as const;
    });
    for (const [slot, value] of locals) state.setLocal(slot, value);
    for (const [object, value] of contents) state.heap = state.heap.set(object, value);
    if (this.forgets) forgetExposed(state, this.origin);
    return state;
  }

  /** The path from the latest head may be the loop's first iteration. */
  mayBeFirst({ knowledge }: State): boolean {
    return !knowledge.isAtLeast(this.iterations, 1n);
  }

  /** Makes the guess cover `reached` too. Returns whether it had to change. */
  weaken(head: State, reached: State): boolean {
    const { entry } = this;
    const back = reached.clone();
    const forgets = this.forgets || back.forgettings > head.forgettings;
    this.changed = forgets !== this.forgets;
    this.forgets = forgets;
    const revise = <K>(
      changes: Map<K, Change>,
      key: K,
      values: [Value, Value | undefined, Value | undefined],
    ) => {
      const change = this.weakenValue(
        back,
        changes.get(key),
        values[0],
        values[1] ?? opaque,
        values[2] ?? opaque,
      );
      if (change) changes.set(key, change);
    };
    entry.locals.forEach(
      (value, slot) =>
        value && revise(this.slots, slot, [value, head.locals[slot], back.locals[slot]]),
    );
    entry.heap.forEach((value, object) => {
      if (!forgets || object.sealed || !head.isExposed(object))
        return revise(this.objects, object, [value, head.heap.get(object), back.heap.get(object)]);
      escape(back, back.heap.get(object));
      // A guess that is no longer checked must go: the head learns from it how many iterations there can be.
      if (this.objects.get(object) !== anything && this.objects.delete(object)) this.changed = true;
    });
    // Memory from before the loop that is first read inside it gets its unknown contents before it.
    back.heap.forEach((value, object) => {
      if (
        forgets ||
        object.born > this.start ||
        value.kind === 'array' ||
        object.punned ||
        entry.heap.get(object)
      )
        return;
      contentsOf(entry, object);
      this.changed = true;
    });
    if (back.deferred !== head.deferred) {
      loseDeferred(back);
      this.changed ||= !this.defers;
      this.defers = true;
    }
    for (const object of back.escaped.keys) {
      const older = object.born <= this.start ? object : this.earlier.get(siteOf(object));
      if (!older || head.escaped.get(older)) continue;
      this.escaped.add(older);
      this.changed = true;
    }
    return this.changed;
  }

  private weakenValue(
    state: State,
    change: Change | undefined,
    entry: Value,
    head: Value,
    back: Value,
  ): Change | undefined {
    if (!change && sameValue(head, back)) return undefined;
    const weaker = change === anything ? change : this.describe(state, change, entry, head, back);
    if (weaker === anything) escape(state, back);
    this.changed ||= weaker !== change && weaker?.kind !== 'struct';
    return weaker;
  }

  private describe(
    state: State,
    change: Change | undefined,
    entry: Value,
    head: Value,
    back: Value,
  ): Change | undefined {
    const scalar = (terms: [Term, Term, Term]): Change | undefined => {
      const before = change?.kind === 'number' ? change.number : undefined;
      const number = this.weakenTerm(state, before, ...terms);
      return number === before ? change : number && { kind: 'number', number };
    };
    if (entry.kind === 'int' && head.kind === 'int' && back.kind === 'int')
      return scalar([entry.term, head.term, back.term]);
    if (entry.kind === 'string' && head.kind === 'string' && back.kind === 'string')
      return scalar([entry.len, head.len, back.len]) ?? { kind: 'number', number: { step: 0n } };
    if (entry.kind === 'slice' && head.kind === 'slice' && back.kind === 'slice')
      return this.weakenSlice(
        state,
        change?.kind === 'slice' ? change : undefined,
        entry,
        head,
        back,
      );
    if (entry.kind === 'struct' && head.kind === 'struct' && back.kind === 'struct')
      return this.weakenStruct(state, change, entry, head, back);
    if (head.kind !== 'array' || back.kind !== 'array') return anything;
    const kept = commonCells(head, back, (a, b) => (sameValue(a, b) ? a : undefined));
    escapeDropped(state, back, kept);
    const intact =
      kept.symbolic.length === head.symbolic.length &&
      kept.runs.length === head.runs.length &&
      kept.runs.every((run, at) => run === head.runs[at]);
    return intact ? change : { kind: 'cells', kept };
  }

  private weakenTerm(
    { knowledge }: State,
    change: NumberChange | undefined,
    entry: Term,
    head: Term,
    back: Term,
  ): NumberChange | undefined {
    return weakenNumber(
      change,
      { entry, head, back },
      { entry: this.entry.knowledge, back: knowledge, iterations: this.iterations },
    );
  }

  private weakenStruct(
    state: State,
    change: Change | undefined,
    entry: StructValue,
    head: StructValue,
    back: StructValue,
  ): Change | undefined {
    if (back.rest !== head.rest && back.rest) return anything;
    const fields = new Map(change?.kind === 'struct' ? change.fields : []);
    entry.type.fields.forEach((_, at) => {
      if (!madeField(head, at) && !madeField(back, at)) return;
      const [before, now, after] = [entry, head, back].map((struct) =>
        fieldOf(struct, at, state.target),
      ) as [Value, Value, Value];
      const weaker = this.weakenValue(state, fields.get(at), before, now, after);
      if (weaker) fields.set(at, weaker);
    });
    return fields.size > 0 ? { kind: 'struct', fields } : undefined;
  }

  private weakenSlice(
    state: State,
    change: SliceChange | undefined,
    entry: SliceValue,
    head: SliceValue,
    back: SliceValue,
  ): Change | undefined {
    const weaker: SliceChange = {
      kind: 'slice',
      arrays: change?.arrays,
      appended: change ? change.appended : back.appended,
      offset: this.weakenTerm(state, change?.offset, entry.offset, head.offset, back.offset),
      len: this.weakenTerm(state, change?.len, entry.len, head.len, back.len),
      cap: this.weakenTerm(state, change?.cap, entry.cap, head.cap, back.cap),
      nil: this.weakenTerm(state, change?.nil, entry.nil, head.nil, back.nil),
    };
    if (change?.arrays || !sameLocation(head.array, back.array)) {
      const roots = back.array?.object.roots ?? [];
      if (roots.some((root) => root.kind === 'foreign' && root.born > this.start)) return anything;
      const known = change?.arrays ?? entry.array?.object.roots ?? [];
      const arrays = [
        ...new Set([
          ...known,
          ...roots.map((root) => (root.born <= this.start ? root : this.standInFor(root))),
        ]),
      ];
      if (arrays.length > ALIASES) return anything;
      weaker.arrays = change?.arrays?.length === arrays.length ? change.arrays : arrays;
      if (back.array) escape(state, peek(state, back.array));
    }
    return weaker.arrays === change?.arrays &&
      QUANTITIES.every((key) => weaker[key] === change?.[key])
      ? change
      : weaker;
  }

  private standInFor(root: HeapObject): HeapObject {
    let object = this.earlier.get(siteOf(root));
    if (!object) {
      this.earlier.set(siteOf(root), (object = new HeapObject('fresh', root.type, root.origin)));
      object.born = this.start;
    }
    object.onStack ||= root.onStack;
    return object;
  }
}

/** One helper that allocates for two callers gives each its own arrays. */
function siteOf({ origin }: HeapObject): Node | string | undefined {
  if (origin.kind === 'variable') return origin.variable.declaredAt;
  let key = '';
  const innermost = 'site' in origin ? origin.site : undefined;
  for (let site = innermost; site; site = site.caller)
    key += `${site.node.start}-${site.node.end} `;
  return key;
}
