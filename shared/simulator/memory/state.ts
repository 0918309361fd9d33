// Everything that one path knows at one moment. Its parts are immutable, so a copy is cheap.
import type { Target } from '../../runtime/target';
import type { Event } from '../events';
import { IdMap } from '../identity';
import type { Numbers } from '../numbers/arithmetic';
import { Knowledge } from '../numbers/knowledge';
import type { Term } from '../numbers/term';
import type { Guard } from '../watch/bounds';
import type { Mark } from '../watch/marks';
import type { Proviso } from '../watch/provisos';
import type { HeapObject } from './object';
import type { Site, Value } from './value';

export interface DeferredCall {
  readonly site: Site;
  readonly callee: Value;
  readonly args: readonly Value[];
}

const none: readonly never[] = [];
const emptyHeap = new IdMap<HeapObject, Value>();
const noneEscaped = new IdMap<HeapObject, true>();
const ignorance = new Knowledge();

export class State implements Numbers {
  /** The running function's variables, by slot. One that lives in memory holds a pointer. */
  locals: readonly (Value | undefined)[] = none;
  /** `unknown` stands for any calls at all; what they were given has escaped. */
  deferred: readonly DeferredCall[] | 'unknown' = none;
  /** An object that is missing here is foreign or outer, and nothing is known of its contents. */
  heap = emptyHeap;
  /** Fresh objects that unknown code may reach, or that an unknown value may refer to. */
  escaped = noneEscaped;
  /** The heap's size when it was last rid of dead objects. */
  collected = 0;
  knowledge = ignorance;
  marks: readonly Mark[] = none;
  provisos: readonly Proviso[] = none;
  /** The latest conditions that could have gone the other way. */
  guards: readonly Guard[] = none;
  /** What the current statement has done so far on this path. */
  recent: readonly Event[] = none;
  /** Grows with every change to memory. */
  changes = 0;
  /** Grows whenever all that unknown code can reach is forgotten. */
  forgettings = 0;
  /** This path is the one that a plain `go run` takes, as far as that is clear. */
  plainBuild = true;
  /** A plain build may take this path too, though it is not marked as that build's. */
  unclearBuild = false;
  /** This path is the one that a `-race` or debugger build takes. */
  debugBuild = true;

  constructor(
    readonly target: Target,
    readonly defined = new Map<string, Term>(),
  ) {}

  clone(): State {
    const copy = new State(this.target, this.defined);
    copy.become(this);
    return copy;
  }

  become(other: State): void {
    this.locals = other.locals;
    this.deferred = other.deferred;
    this.heap = other.heap;
    this.escaped = other.escaped;
    this.collected = other.collected;
    this.knowledge = other.knowledge;
    this.marks = other.marks;
    this.provisos = other.provisos;
    this.guards = other.guards;
    this.recent = other.recent;
    this.changes = other.changes;
    this.forgettings = other.forgettings;
    this.plainBuild = other.plainBuild;
    this.unclearBuild = other.unclearBuild;
    this.debugBuild = other.debugBuild;
  }

  setLocal(slot: number, value: Value | undefined): void {
    if (this.locals[slot] === value) return;
    const locals = this.locals.slice();
    locals[slot] = value;
    this.locals = locals;
  }

  /** Code that is not followed may reach it. */
  isExposed(object: HeapObject): boolean {
    for (const root of object.roots)
      if (root.kind !== 'fresh' || this.escaped.get(root)) return true;
    return false;
  }

  /** The two are not known to be separate memory. */
  mayAlias(a: HeapObject, b: HeapObject): boolean {
    for (const x of a.roots)
      for (const y of b.roots) if (x === y || this.mayBe(x, y) || this.mayBe(y, x)) return true;
    return false;
  }

  private mayBe(reference: HeapObject, object: HeapObject): boolean {
    if (reference.kind !== 'foreign' || object.sealed) return false;
    return (
      object.kind !== 'fresh' || (object.born < reference.born && this.escaped.get(object) === true)
    );
  }
}
