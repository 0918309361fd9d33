// Size, alignment and pointer content of types, as the gc compiler lays them out.
import type { ElementLayout } from '../runtime/allocator';
import { type Target, wordSize } from '../runtime/target';
import { underlying } from './relations';
import type { BasicType, StructType, Type } from './type';

export interface Layout extends ElementLayout {
  readonly align: bigint;
}

const caches = { 4: new WeakMap<Type, Layout | null>(), 8: new WeakMap<Type, Layout | null>() };

/** Generic types can nest without end; valid ones stop long before this. */
const MAX_DEPTH = 64;

/** Undefined where the type, or a part of it, is unresolved or a type parameter. */
export function layoutOf(type: Type, target: Target, depth = 0): Layout | undefined {
  const cache = caches[wordSize(target)];
  if (!cache.has(type) && depth < MAX_DEPTH) {
    cache.set(type, null); // an invalid type that contains itself has no layout
    cache.set(type, compute(type, target, depth) ?? null);
  }
  return cache.get(type) ?? undefined;
}

function compute(type: Type, target: Target, depth: number): Layout | undefined {
  const word = BigInt(wordSize(target));
  const words = (count: bigint): Layout => ({ size: count * word, align: word, pointers: true });
  if (
    type.kind === 'named' &&
    type.declaration.name === 'align64' &&
    type.declaration.packagePath.endsWith('/atomic')
  ) {
    return { size: 0n, align: 8n, pointers: false };
  }
  const shape = underlying(type);
  switch (shape.kind) {
    case 'basic': {
      if (shape.family === 'string') return words(2n);
      if (shape.family === 'unsafePointer') return words(1n);
      const size = shape.size === 'word' ? word : BigInt(shape.size);
      const natural = shape.family === 'complex' ? size / 2n : size;
      return { size, align: natural < word ? natural : word, pointers: false };
    }
    case 'pointer':
    case 'map':
    case 'channel':
    case 'signature':
      return words(1n);
    case 'interface':
      return words(2n);
    case 'slice':
      return words(3n);
    case 'array': {
      const element = layoutOf(shape.element, target, depth + 1);
      if (!element || shape.length === undefined) return undefined;
      return {
        size: element.size * shape.length,
        align: element.align,
        pointers: element.pointers && shape.length > 0n,
      };
    }
    case 'struct':
      return structLayout(shape, target, depth);
    default:
      return undefined;
  }
}

export function structLayout(
  struct: StructType,
  target: Target,
  depth = 0,
): (Layout & { offsets: bigint[] }) | undefined {
  if (struct.isSketch) return undefined;
  const offsets: bigint[] = [];
  let [size, align, pointers, lastSize] = [0n, 1n, false, 1n];
  for (const { type } of struct.fields) {
    const field = layoutOf(type, target, depth + 1);
    if (!field) return undefined;
    size = alignUp(size, field.align);
    offsets.push(size);
    size += lastSize = field.size;
    if (field.align > align) align = field.align;
    pointers ||= field.pointers;
  }
  // The address of an empty last field must not lie outside the struct.
  if (size > 0n && lastSize === 0n) size++;
  return { size: alignUp(size, align), align, pointers, offsets };
}

function alignUp(offset: bigint, align: bigint): bigint {
  return ((offset + align - 1n) / align) * align;
}

export interface IntegerRange {
  readonly bits: number;
  readonly signed: boolean;
  readonly min: bigint;
  readonly max: bigint;
}

const ranges = new Map<number, IntegerRange>();

export function integerRange(type: BasicType, target: Target): IntegerRange {
  const { signed } = type;
  const bits = 8 * (type.size === 'word' ? wordSize(target) : type.size);
  const key = signed ? -bits : bits;
  let range = ranges.get(key);
  if (!range) {
    const count = 1n << BigInt(bits);
    const min = signed ? -count / 2n : 0n;
    ranges.set(key, (range = { bits, signed, min, max: min + count - 1n }));
  }
  return range;
}
