// Go's types. Whatever would need another package or declaration is resolved on first use.
import type { TypeName } from './entity';

export interface BasicType {
  readonly kind: 'basic';
  readonly name: string;
  readonly family: 'int' | 'float' | 'complex' | 'string' | 'bool' | 'unsafePointer' | 'nil';
  /** In bytes; `word` for the types whose size is the platform's. */
  readonly size: number | 'word';
  readonly signed: boolean;
  readonly untyped: boolean;
}

export interface SliceType {
  readonly kind: 'slice';
  readonly element: Type;
}

export interface ArrayType {
  readonly kind: 'array';
  readonly element: Type;
  readonly length: bigint | undefined;
}

export interface PointerType {
  readonly kind: 'pointer';
  readonly element: Type;
}

export interface MapType {
  readonly kind: 'map';
  readonly key: Type;
  readonly element: Type;
}

export interface ChannelType {
  readonly kind: 'channel';
  readonly element: Type;
}

export class StructField {
  private resolved?: Type;

  constructor(
    readonly name: string,
    readonly embedded: boolean,
    readonly packagePath: string,
    readonly tag: string,
    private readonly resolve: () => Type,
  ) {}

  get type(): Type {
    if (!this.resolved) {
      this.resolved = unknownType; // what a cyclic declaration sees
      this.resolved = this.resolve();
    }
    return this.resolved;
  }
}

export interface StructType {
  readonly kind: 'struct';
  readonly fields: readonly StructField[];
  /** The real struct has other fields, so its size is not known. */
  readonly isSketch?: boolean;
}

/** The last parameter of a variadic signature has its slice type. */
export interface Signature {
  readonly kind: 'signature';
  readonly typeParameters: readonly TypeParameter[];
  readonly parameters: readonly Type[];
  readonly results: readonly Type[];
  readonly variadic: boolean;
}

export interface InterfaceType {
  readonly kind: 'interface';
  readonly methods: ReadonlyMap<string, () => Type>;
  /** Each embedded element, as the terms of its union. */
  readonly embedded: () => readonly (readonly Type[])[];
}

export interface NamedType {
  readonly kind: 'named';
  readonly declaration: TypeName;
  readonly typeArguments: readonly Type[];
  readonly underlying: () => Type;
}

export interface TypeParameter {
  readonly kind: 'parameter';
  readonly name: string;
  readonly constraint: () => Type;
}

export interface TupleType {
  readonly kind: 'tuple';
  readonly types: readonly Type[];
}

export type Type =
  | BasicType
  | SliceType
  | ArrayType
  | PointerType
  | MapType
  | ChannelType
  | StructType
  | Signature
  | InterfaceType
  | NamedType
  | TypeParameter
  | TupleType
  | { readonly kind: 'unknown' };

export const unknownType: Type = { kind: 'unknown' };

function basic(
  name: string,
  family: BasicType['family'],
  size: BasicType['size'],
  signed = true,
): BasicType {
  return { kind: 'basic', name, family, size, signed, untyped: name.startsWith('untyped') };
}

export const basics = {
  bool: basic('bool', 'bool', 1),
  string: basic('string', 'string', 'word'),
  int: basic('int', 'int', 'word'),
  int8: basic('int8', 'int', 1),
  int16: basic('int16', 'int', 2),
  int32: basic('int32', 'int', 4),
  int64: basic('int64', 'int', 8),
  uint: basic('uint', 'int', 'word', false),
  uint8: basic('uint8', 'int', 1, false),
  uint16: basic('uint16', 'int', 2, false),
  uint32: basic('uint32', 'int', 4, false),
  uint64: basic('uint64', 'int', 8, false),
  uintptr: basic('uintptr', 'int', 'word', false),
  byte: basic('byte', 'int', 1, false),
  rune: basic('rune', 'int', 4),
  float32: basic('float32', 'float', 4),
  float64: basic('float64', 'float', 8),
  complex64: basic('complex64', 'complex', 8),
  complex128: basic('complex128', 'complex', 16),
};

export const unsafePointer = basic('unsafe.Pointer', 'unsafePointer', 'word');

export const untyped = {
  bool: basic('untyped bool', 'bool', 1),
  string: basic('untyped string', 'string', 'word'),
  int: basic('untyped int', 'int', 'word'),
  rune: basic('untyped rune', 'int', 4),
  float: basic('untyped float', 'float', 8),
  complex: basic('untyped complex', 'complex', 16),
  nil: basic('untyped nil', 'nil', 'word'),
};

export const emptyInterface: InterfaceType = {
  kind: 'interface',
  methods: new Map(),
  embedded: () => [],
};

export function sliceOf(element: Type): SliceType {
  return { kind: 'slice', element };
}

export function pointerTo(element: Type): PointerType {
  return { kind: 'pointer', element };
}

/** Declarations that each need the next, such as `const b = a + 1`, are resolved by recursion. */
const MAX_CHAIN = 200;
let chain = 0;

/** Computes once. A computation that asks for its own result, or ends too long a chain, gets `cyclic`. */
export function lazy<T>(cyclic: T, compute: () => T): () => T {
  let started = false;
  let result = cyclic;
  return () => {
    if (!started && chain < MAX_CHAIN) {
      started = true;
      chain++;
      try {
        result = compute();
      } finally {
        chain--;
      }
    }
    return result;
  };
}
