// Everything that one path knows at one moment. Its parts are immutable, so a copy is cheap.
import type { Target } from '../../runtime/target';
import type { Event } from '../events';
import { IdMap } from '../identity';
import type { Numbers } from '../numbers/arithmetic';
import { Knowledge } from '../numbers/knowledge';
import type { Term } from '../numbers/term';
import type { Guard } from '../watch/bounds';
import type { Mark } from '../watch/marks';
import type { HeapObject } from './object';
import type { Site, Value } from './value';

export interface DeferredCall {
  readonly site: Site;
  readonly callee: Value;
  readonly args: readonly Value[];
}

export class State implements Numbers {
  /** The running function's variables, by slot. One that lives in memory holds a pointer. */
  locals: readonly (Value | undefined)[] = [];
  /** `unknown` stands for any calls at all; what they were given has escaped. */
  deferred: readonly DeferredCall[] | 'unknown' = [];
  /** An object that is missing here is foreign or outer, and nothing is known of its contents. */
  heap = new IdMap<HeapObject, Value>();
  /** Fresh objects that unknown code may reach, or that an unknown value may refer to. */
  escaped = new IdMap<HeapObject, true>();
  /** The heap's size when it was last rid of dead objects. */
  collected = 0;
  knowledge = new Knowledge();
  marks: readonly Mark[] = [];
  /** The latest conditions that could have gone the other way. */
  guards: readonly Guard[] = [];
  /** What the current statement has done so far on this path. */
  recent: readonly Event[] = [];
  /** Grows with every change to memory. */
  changes = 0;
  /** This path is the one that a plain `go run` takes, as far as that is clear. */
  plainBuild = true;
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
    this.guards = other.guards;
    this.recent = other.recent;
    this.changes = other.changes;
    this.plainBuild = other.plainBuild;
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
    return object.roots.some((root) => root.kind !== 'fresh' || this.escaped.get(root));
  }

  /** The two are not known to be separate memory. */
  mayAlias(a: HeapObject, b: HeapObject): boolean {
    return a.roots.some((x) =>
      b.roots.some((y) => x === y || this.mayBe(x, y) || this.mayBe(y, x)),
    );
  }

  private mayBe(reference: HeapObject, object: HeapObject): boolean {
    if (reference.kind !== 'foreign' || object.sealed) return false;
    return (
      object.kind !== 'fresh' || (object.born < reference.born && this.escaped.get(object) === true)
    );
  }
}
