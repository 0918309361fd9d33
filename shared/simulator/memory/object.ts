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
  /** The same for an append that landed on them. */
  appended?: number;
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

export class HeapObject {
  readonly id = nextId();
  /** When the reference to it came to be. It cannot be an object that was allocated later. */
  born = this.id;
  roots: readonly HeapObject[] = [this];
  /** Objects that the code linked to this one before a value was forgotten. */
  links: readonly HeapObject[] = [];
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

const noSteps: readonly Step[] = [];

export function whole(object: HeapObject): Location {
  return { object, path: noSteps };
}

export function inside({ object, path }: Location, step: Step): Location {
  return { object, path: [...path, step] };
}

export function sameLocation(a: Location | undefined, b: Location | undefined): boolean {
  if (!a || !b) return a === b;
  return (
    a.object === b.object &&
    a.path.length === b.path.length &&
    a.path.every((step, at) => sameStep(step, b.path[at]))
  );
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
  merged.roots = [...new Set(choices.flatMap((choice) => choice.roots))];
  merged.links = [...new Set(choices.flatMap((choice) => choice.links))].slice(-ALIASES);
  merged.punned = choices.some((choice) => choice.punned);
  for (const root of merged.roots) root.hasAliases = true;
  return merged;
}

/** Everything that `object` is derived from. */
export function ancestry(object: HeapObject): readonly HeapObject[] {
  return object.links.length === 0
    ? object.roots
    : [...new Set([...object.links, ...object.roots])];
}

/** Statements that can be pointed at link the two, on some path. */
export function areLinked(a: HeapObject, b: HeapObject): boolean {
  const others = ancestry(b);
  return ancestry(a).some((each) => others.includes(each));
}
