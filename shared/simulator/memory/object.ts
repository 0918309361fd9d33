// The things that references lead to: backing arrays, variables in memory, pointees and maps.
import type { Variable } from '../../types/entity';
import type { Type } from '../../types/type';
import { ALIASES } from '../budgets';
import { nextId } from '../identity';
import { sameTerm, type Term } from '../numbers/term';
import type { Home } from '../watch/homes';
import type { Site } from './value';

/** Where an object or an unknown value comes from. */
export type Origin =
  | {
      readonly kind: 'made';
      readonly how: 'make' | 'literal' | 'append' | 'conversion' | 'new' | 'arguments';
      readonly site: Site;
    }
  | { readonly kind: 'variable'; readonly variable: Variable }
  /** What a parameter, a global or a captured variable held on entry; `path` is like `.buf`. */
  | { readonly kind: 'input'; readonly variable: Variable; readonly path: string }
  /** `result`: of a call that was not followed. `changed`: by such a call, or by a write that may alias. */
  | { readonly kind: 'result' | 'changed' | 'loop' | 'order'; readonly site: Site }
  | { readonly kind: 'unknown' };

export const unknownOrigin: Origin = { kind: 'unknown' };

/**
 * - `fresh`: allocated in this run, so distinct from every object that existed before.
 * - `outer`: a global or a captured variable, distinct from the others of its kind.
 * - `foreign`: reached through an unknown reference; it may be any object that others can reach.
 * - `merged`: one of its `roots`, depending on the path.
 */
export type ObjectKind = 'fresh' | 'outer' | 'foreign' | 'merged';

/** What the watchers have seen of an object on any path. No fact depends on it. */
export interface Notes {
  home?: Home;
  /** The ids at which its cells were first written, and first handed to someone who might. */
  written?: number;
  handed?: number;
  /** The same for an append that landed on them, and for an assignment to one in the user's code. */
  appended?: number;
  assigned?: number;
  /** It is a variable that was declared with no value. */
  zeroed?: boolean;
  madeLen?: Term;
  /** The fields that were set to true. */
  options?: string[];
  grownFrom?: HeapObject;
  /** A library lends it until the owner moves on. */
  loan?: { owner: Location; site: Site };
  /** The call that split a text into these pieces, or that read all of a file or a body into it. */
  pieces?: Site;
  entire?: Site;
  /** The array that its elements are slices of. */
  piecesOf?: HeapObject;
}

const noObjects: readonly HeapObject[] = [];

export class HeapObject {
  readonly id = nextId();
  /** When the reference to it came to be. It cannot be an object that was allocated later. */
  born = this.id;
  roots: readonly HeapObject[] = [this];
  /** Objects that the code linked to this one before a value was forgotten. */
  links = noObjects;
  /** The number of cells of a backing array that was made in this run. */
  cells: Term | undefined;
  /** It is the compiler's buffer for append. */
  onStack = false;
  /** Some merged object may be this one. */
  hasAliases = false;
  /** Only its function assigns to this variable; whoever else reaches it can only read. */
  sealed = false;
  /** It came through unsafe.Pointer, so its type says nothing about what it overlaps. */
  punned = false;
  readonly notes: Notes = {};

  constructor(
    readonly kind: ObjectKind,
    /** The type of the contents; for a map's entries, the map's type. */
    readonly type: Type,
    readonly origin: Origin,
    readonly holdsEntries = false,
  ) {}
}

/** A field index, or an array index. */
export type Step = number | Term;

export interface Location {
  readonly object: HeapObject;
  readonly path: readonly Step[];
}

export const noSteps: readonly Step[] = [];

export function whole(object: HeapObject): Location {
  return { object, path: noSteps };
}

export function inside({ object, path }: Location, step: Step): Location {
  return { object, path: [...path, step] };
}

export function sameLocation(a: Location | undefined, b: Location | undefined): boolean {
  if (a === b) return true;
  if (!a || !b || a.object !== b.object || a.path.length !== b.path.length) return false;
  for (let at = 0; at < a.path.length; at++)
    if (!sameStep(a.path[at] as Step, b.path[at])) return false;
  return true;
}

export function sameStep(a: Step, b: Step | undefined): boolean {
  return typeof a === 'object' && typeof b === 'object' ? sameTerm(a, b) : a === b;
}

export function backingType(element: Type): Type {
  return { kind: 'array', element, length: undefined };
}

/** An object that is one of `choices`. */
export function mergedObject(
  choices: readonly HeapObject[],
  type: Type,
  origin: Origin,
): HeapObject {
  const merged = new HeapObject('merged', type, origin, choices[0]?.holdsEntries);
  merged.roots = noObjects;
  for (const { roots, links, punned } of choices) {
    merged.roots = union(merged.roots, roots);
    merged.links = union(merged.links, links);
    merged.punned ||= punned;
  }
  if (merged.links.length > ALIASES) merged.links = merged.links.slice(-ALIASES);
  for (const root of merged.roots) root.hasAliases = true;
  return merged;
}

/** Everything that `object` is derived from. */
export function ancestry(object: HeapObject): readonly HeapObject[] {
  return union(object.links, object.roots);
}

/** For short lists, where this is far cheaper than a set. */
export function union<T>(first: readonly T[], second: readonly T[]): readonly T[] {
  if (first.length === 0) return second;
  let all: T[] | undefined;
  for (const each of second) if (!first.includes(each)) (all ??= first.slice()).push(each);
  return all ?? first;
}

/** Statements that can be pointed at link the two, on some path. */
export function areLinked(a: HeapObject, b: HeapObject): boolean {
  if (a === b) return true;
  const others = ancestry(b);
  for (const each of ancestry(a)) if (others.includes(each)) return true;
  return false;
}
