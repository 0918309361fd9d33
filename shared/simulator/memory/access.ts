// Reads and writes memory: whole objects, fields, cells and ranges of cells.
import { type Type, unknownType } from '../../types/type';
import { nextId } from '../identity';
import { ONE, type Term, ZERO } from '../numbers/term';
import { cellAt, listCells, readCells, rememberCell, writeCells } from './cells';
import {
  extendOrigin,
  fieldOf,
  unknownCells,
  unknownContents,
  unknownValue,
  withField,
} from './create';
import { escape } from './escape';
import {
  backingType,
  HeapObject,
  type Location,
  type Origin,
  type Step,
  unknownOrigin,
  whole,
} from './object';
import { ANYWHERE, ELEMENT, forgetOverlaps, type Position, topPosition } from './overlap';
import type { State } from './state';
import {
  type ArrayValue,
  opaque,
  type SliceDraft,
  sliceValue,
  type SliceValue,
  type Value,
} from './value';

export function allocate(state: State, type: Type, contents: Value, origin: Origin): HeapObject {
  const object = new HeapObject('fresh', type, origin, contents.kind === 'entries');
  state.heap = state.heap.set(object, contents);
  return object;
}

/** A slice over a new array of `cap` cells. */
export function allocateSlice(
  state: State,
  cells: ArrayValue,
  len: Term,
  cap: Term,
  origin: Origin,
): SliceDraft {
  const { element } = cells;
  const object = allocate(state, backingType(element), cells, origin);
  object.cells = cap;
  return sliceValue(element, whole(object), len, cap, ZERO, nextId());
}

/** The contents of an object. Unknown contents are kept, so that the next read agrees. */
export function contentsOf(state: State, object: HeapObject): Value {
  const known = state.heap.get(object);
  if (known && !object.punned) return known;
  const contents = unknownContents(object, state.target, originInside(object));
  if (contents.kind !== 'array' && !object.punned) state.heap = state.heap.set(object, contents);
  return contents;
}

function originInside({ origin }: HeapObject): Origin {
  if (origin.kind === 'variable')
    return origin.variable.role === 'global' || origin.variable.captured
      ? { kind: 'input', variable: origin.variable, path: '' }
      : unknownOrigin;
  return origin.kind === 'made' ? unknownOrigin : origin;
}

export function load(state: State, { object, path }: Location): Value {
  const contents = contentsOf(state, object);
  if (path.length === 0) return contents;
  const { found, holder } = select(state, contents, path, originInside(object));
  if (holder !== contents) state.heap = state.heap.set(object, holder);
  return found;
}

/** What is already known to be at `location`. The state does not change. */
export function peek(state: State, { object, path }: Location): Value | undefined {
  return object.punned ? undefined : peekInside(state, state.heap.get(object), path);
}

export function peekInside(
  state: State,
  root: Value | undefined,
  path: readonly Step[],
): Value | undefined {
  let value = root;
  for (const step of path) {
    if (typeof step === 'number')
      value = value?.kind === 'struct' ? fieldOf(value, step, state.target) : undefined;
    else value = value?.kind === 'array' ? cellAt(value, step, state.knowledge) : undefined;
  }
  return value;
}

/** The part of `root` at `path`, and `root` with any unknown cell on the way now remembered. */
export function select(
  state: State,
  root: Value,
  path: readonly Step[],
  origin: Origin,
  depth = 0,
): { found: Value; holder: Value } {
  const step = path[depth];
  if (step === undefined) return { found: root, holder: root };
  if (typeof step === 'number' && root.kind === 'struct') {
    const field = fieldOf(root, step, state.target);
    const { found, holder } = select(state, field, path, origin, depth + 1);
    return { found, holder: holder === field ? root : withField(root, step, holder) };
  }
  if (typeof step === 'number' || root.kind !== 'array') return { found: opaque, holder: root };
  const known = cellAt(root, step, state.knowledge);
  const { found, holder } = select(
    state,
    known ?? unknownCell(state, root, step, origin),
    path,
    origin,
    depth + 1,
  );
  if (holder === known || holder === opaque) return { found, holder: root };
  return { found, holder: rememberCell(root, step, holder, state.knowledge) };
}

function unknownCell(state: State, cells: ArrayValue, index: Term, origin: Origin): Value {
  // At an unknown index, it may be any of the cells that are known.
  if (state.knowledge.constant(index) === undefined) escape(state, cells);
  return unknownValue(cells.element, state.target, extendOrigin(origin, '[…]'));
}

/** `root` with its part at `path` changed. */
export function update(
  state: State,
  root: Value,
  path: readonly Step[],
  change: (old: () => Value) => Value,
  depth = 0,
): Value {
  const step = path[depth];
  if (step === undefined) return change(() => root);
  const last = depth === path.length - 1;
  const changed = (old: () => Value) =>
    last ? change(old) : update(state, old(), path, change, depth + 1);
  if (typeof step === 'number' && root.kind === 'struct')
    return withField(
      root,
      step,
      changed(() => fieldOf(root, step, state.target)),
    );
  if (typeof step === 'number' || root.kind !== 'array') {
    escape(
      state,
      change(() => opaque),
    );
    return root;
  }
  const cell = changed(
    () => cellAt(root, step, state.knowledge) ?? unknownCell(state, root, step, unknownOrigin),
  );
  return writeCells(state, root, step, ONE, listCells(root.element, [cell]));
}

export function store(state: State, location: Location, value: Value, origin: Origin): void {
  const { object, path } = location;
  const contents = contentsOf(state, object);
  const { position, type } = describe(state, location, contents);
  const updated = update(state, contents, path, () => value);
  state.heap = state.heap.set(object, updated);
  forgetOverlaps(state, object, position, type, value, origin);
}

function describe(
  state: State,
  { object, path }: Location,
  contents: Value,
): { position: Position; type: Type } {
  const step = path.at(-1);
  if (step === undefined) return { position: topPosition(object), type: object.type };
  const holder = select(state, contents, path.slice(0, -1), unknownOrigin).found;
  if (holder.kind === 'array') return { position: ELEMENT, type: holder.element };
  const field =
    holder.kind === 'struct' && typeof step === 'number' ? holder.type.fields[step] : undefined;
  return { position: field?.name ?? ANYWHERE, type: field?.type ?? unknownType };
}

export function cellsAt(state: State, array: Location | undefined, element: Type): ArrayValue {
  const cells = array && load(state, array);
  return cells?.kind === 'array' ? cells : unknownCells(element);
}

/** The first `count` elements of a slice, moved to index 0. */
export function loadRange(state: State, slice: SliceValue, count: Term): ArrayValue {
  return readCells(state, cellsAt(state, slice.array, slice.element), slice.offset, count);
}

export function storeRange(
  state: State,
  array: Location | undefined,
  start: Term,
  count: Term,
  source: ArrayValue,
  origin: Origin,
): void {
  if (!array || state.knowledge.constant(count) === 0n) return;
  const { object, path } = array;
  const updated = update(state, contentsOf(state, object), path, (old) => {
    const cells = old();
    if (cells.kind === 'array') return writeCells(state, cells, start, count, source);
    escape(state, source);
    return cells;
  });
  state.heap = state.heap.set(object, updated);
  forgetOverlaps(state, object, ELEMENT, source.element, source, origin);
}
