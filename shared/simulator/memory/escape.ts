// Keeps the invariant that makes forgetting safe: before a reference is handed to unknown code, or
// replaced by an unknown value, everything it leads to is marked as escaped.
import type { Type } from '../../types/type';
import { unknownContents, unknownValue } from './create';
import type { HeapObject, Origin } from './object';
import type { State } from './state';
import { isUnknownArray, partsOf, referentOf, type Value } from './value';

export function escape(state: State, value: Value | undefined): void {
  if (!value || !holdsReferences(value)) return;
  const first = referentOf(value);
  if (first && !hasHidden(state, first.roots)) return;
  const pending: (Value | undefined)[] = [value];
  while (pending.length > 0) {
    const next = pending.pop();
    const object = referentOf(next);
    if (object) for (const contents of expose(state, object.roots)) pending.push(contents);
    else if (next && holdsReferences(next)) for (const part of partsOf(next)) pending.push(part);
  }
}

export function escapeObject(state: State, object: HeapObject): void {
  escapeRoots(state, object.roots);
}

/** Many at once, since each call searches the heap for the objects that may be one of them. */
export function escapeRoots(state: State, roots: readonly HeapObject[]): void {
  for (const contents of expose(state, roots)) escape(state, contents);
}

function isHidden(state: State, root: HeapObject): boolean {
  return root.kind === 'fresh' && !state.escaped.get(root);
}

function hasHidden(state: State, roots: readonly HeapObject[]): boolean {
  for (const root of roots) if (isHidden(state, root)) return true;
  return false;
}

/** Marks the roots, and returns the contents that are exposed by that. */
function expose(state: State, given: readonly HeapObject[]): (Value | undefined)[] {
  if (!hasHidden(state, given)) return [];
  const roots = given.filter((root) => isHidden(state, root));
  for (const root of roots) state.escaped = state.escaped.set(root, true);
  const contents = roots.map((root) => state.heap.get(root));
  if (roots.some((root) => root.hasAliases)) {
    const exposed = new Set(roots);
    const isAmongThem = (root: HeapObject) => exposed.has(root);
    state.heap.forEach((value, other) => {
      if (other.kind === 'merged' && holdsReferences(value) && other.roots.some(isAmongThem))
        contents.push(value);
    });
  }
  return contents;
}

/** False only where the value certainly leads nowhere; it spares walking arrays of numbers. */
export function holdsReferences(value: Value): boolean {
  switch (value.kind) {
    case 'int':
    case 'bool':
    case 'float':
    case 'string':
    case 'opaque':
      return false;
    case 'array': {
      const sample = (value.runs[0] ?? value.symbolic[0])?.value;
      return (
        sample !== undefined &&
        (sample.kind === 'opaque' || sample.kind === 'array' || holdsReferences(sample))
      );
    }
    default:
      return true;
  }
}

/** An unknown value that takes the place of `value`. */
export function forget(state: State, value: Value | undefined, type: Type, origin: Origin): Value {
  escape(state, value);
  return unknownValue(type, state.target, origin, value);
}

/** Forgets all that unknown code, or another goroutine, could change. */
export function forgetExposed(state: State, origin: Origin): void {
  state.changes++;
  state.forgettings++;
  state.heap = state.heap.map((value, object) =>
    object.sealed || isUnknownArray(value) || !state.isExposed(object)
      ? value
      : unknownContents(object, state.target, origin, value),
  );
}
