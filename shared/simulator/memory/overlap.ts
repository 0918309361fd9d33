// After a write through one reference, forgets what the same memory may hold under other references.
// Types rule most overlaps out: an int field `n` can only be another `n`, or the target of a *int.
import { compare, core, underlying } from '../../types/relations';
import { type Type, unknownType } from '../../types/type';
import { fieldOf, unknownCells, unknownContents } from './create';
import { escape, forget, forgetExposed } from './escape';
import type { HeapObject, Origin } from './object';
import type { State } from './state';
import { isUnknownArray, structValue, type Value } from './value';
import { isVast } from './vast';

/** A field's name, or one of the three marks below. */
export type Position = string;
export const ANYWHERE = '*';
export const ELEMENT = '[]';
export const VARIABLE = '=';

export interface Leaf {
  readonly position: Position;
  readonly type: Type;
}

export function topPosition(object: HeapObject): Position {
  return object.kind === 'fresh' || object.kind === 'outer' ? VARIABLE : ANYWHERE;
}

/** `value`, of `type`, was written at `position` somewhere in `written`. */
export function forgetOverlaps(
  state: State,
  written: HeapObject,
  position: Position,
  type: Type,
  value: Value,
  origin: Origin,
): void {
  state.changes++;
  const exposed = state.isExposed(written);
  if (exposed) escape(state, value);
  if (written.punned) return forgetExposed(state, origin);
  if (!exposed && written.kind === 'fresh' && !written.hasAliases) return;

  let leaves: readonly Leaf[] | undefined;
  const before = state.heap;
  state.heap = before.map((contents, other) => {
    if (
      other === written ||
      other.holdsEntries !== written.holdsEntries ||
      !state.mayAlias(written, other)
    )
      return contents;
    if (!other.holdsEntries)
      return scrub(
        state,
        contents,
        other.type,
        topPosition(other),
        (leaves ??= leavesOf(type, position)),
        origin,
      );
    if (compare(underlying(other.type), underlying(written.type)) === 'no') return contents;
    escape(state, contents);
    return unknownContents(other, state.target, origin);
  });
  if (!exposed && (state.heap !== before || written.kind === 'merged' || written.hasAliases))
    escape(state, value);
}

/** Code that was not followed may have made these writes, anywhere that it can reach. */
export function forgetWritten(
  state: State,
  writes: readonly Leaf[],
  maps: boolean,
  origin: Origin,
): void {
  if (writes.length === 0 && !maps) return;
  state.changes++;
  state.heap = state.heap.map((contents, object) => {
    if (object.sealed || !state.isExposed(object)) return contents;
    if (object.holdsEntries) return maps ? unknownContents(object, state.target, origin) : contents;
    return scrub(state, contents, object.type, topPosition(object), writes, origin);
  });
}

function scrub(
  state: State,
  value: Value,
  type: Type,
  position: Position,
  writes: readonly Leaf[],
  origin: Origin,
): Value {
  if (value.kind === 'opaque' || isUnknownArray(value)) return value;
  if (!isHit(type, position, writes)) return value;
  if (value.kind === 'array') {
    escape(state, value);
    return unknownCells(value.element);
  }
  if (value.kind !== 'struct' || isVast(type)) return forget(state, value, type, origin);
  const fields = value.fields.slice();
  for (const [at, field] of value.type.fields.entries())
    if (isHit(field.type, field.name, writes))
      fields[at] = scrub(
        state,
        fieldOf(value, at, state.target),
        field.type,
        field.name,
        writes,
        origin,
      );
  return structValue(value.type, fields, value.rest, value.holds);
}

function isHit(type: Type, position: Position, writes: readonly Leaf[]): boolean {
  for (const leaf of leavesOf(type, position))
    for (const write of writes) if (mayCoincide(leaf, write)) return true;
  return false;
}

function mayCoincide(a: Leaf, b: Leaf): boolean {
  // A value of unresolved type may have anything inside.
  if (isOpen(a.type) || isOpen(b.type)) return true;
  if (a.position !== b.position && a.position !== ANYWHERE && b.position !== ANYWHERE) return false;
  return compare(a.type, b.type) !== 'no';
}

function isOpen({ kind }: Type): boolean {
  return kind === 'unknown' || kind === 'parameter';
}

const innerLeaves = new WeakMap<Type, readonly Leaf[]>();

export function leavesOf(type: Type, position: Position): readonly Leaf[] {
  const shape = core(type);
  if (shape.kind !== 'struct' && shape.kind !== 'array') return [{ position, type: shape }];
  let leaves = innerLeaves.get(shape);
  if (!leaves) {
    if (isVast(shape)) return [{ position, type: unknownType }];
    leaves =
      shape.kind === 'array'
        ? leavesOf(shape.element, ELEMENT)
        : [...new Set(shape.fields.flatMap((field) => leavesOf(field.type, field.name)))];
    innerLeaves.set(shape, leaves);
  }
  return leaves;
}
