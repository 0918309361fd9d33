// Questions about types: what lies under one, and whether two are the same.
import {
  basics,
  type BasicType,
  StructField,
  type Type,
  type TypeParameter,
  unknownType,
  untyped,
} from './type';

/** Deeper than this, a walk over embedded interfaces is going round a cycle. */
const MAX_EMBEDDING = 12;

export function underlying(type: Type): Type {
  return type.kind === 'named' ? type.underlying() : type;
}

/** The underlying type; for a type parameter, the one that all its types share, if there is one. */
export function core(type: Type): Type {
  return type.kind === 'parameter' ? sharedTerm(type) : underlying(type);
}

function sharedTerm(type: TypeParameter): Type {
  const [first, ...others] = termsOf(type.constraint(), 0) ?? [];
  return first && others.every((other) => identical(first, other)) ? first : type;
}

/** The underlying types that a constraint allows; undefined if it allows any. */
export function termsOf(constraint: Type, depth = 0): Type[] | undefined {
  const type = underlying(constraint);
  if (type.kind === 'unknown' || depth > MAX_EMBEDDING) return undefined;
  if (type.kind !== 'interface') return [type];
  for (const union of type.embedded()) {
    const terms = union.map((term) => termsOf(term, depth + 1));
    if (terms.every((each) => each !== undefined)) return terms.flat();
  }
  return undefined;
}

export function interfaceMethod(type: Type, name: string, depth = 0): Type | undefined {
  const shape = underlying(type.kind === 'parameter' ? type.constraint() : type);
  if (shape.kind !== 'interface' || depth > MAX_EMBEDDING) return undefined;
  const own = shape.methods.get(name);
  if (own) return own();
  for (const [embedded = unknownType] of shape.embedded()) {
    const found = interfaceMethod(embedded, name, depth + 1);
    if (found) return found;
  }
  return undefined;
}

export function familyOf(type: Type): BasicType['family'] | undefined {
  const shape = core(type);
  return shape.kind === 'basic' ? shape.family : undefined;
}

export function isInterface(type: Type): boolean {
  return underlying(type).kind === 'interface';
}

/** It is certainly no interface, which a type parameter or an unresolved type may be. */
export function isConcrete(type: Type): boolean {
  const { kind } = underlying(type);
  return kind !== 'interface' && kind !== 'parameter' && kind !== 'unknown';
}

export function isUntyped(type: Type): type is BasicType & { untyped: true } {
  return type.kind === 'basic' && type.untyped;
}

const DEFAULTS = new Map<Type, Type>([
  [untyped.bool, basics.bool],
  [untyped.string, basics.string],
  [untyped.int, basics.int],
  [untyped.rune, basics.rune],
  [untyped.float, basics.float64],
  [untyped.complex, basics.complex128],
]);

export function defaultType(type: Type): Type {
  return DEFAULTS.get(type) ?? type;
}

/** The element of a slice, array, pointer, map or channel. */
export function elementOf(type: Type): Type {
  const shape = core(type);
  return 'element' in shape ? shape.element : unknownType;
}

/** Certainly the same type. */
export function identical(a: Type, b: Type): boolean {
  return compare(a, b) === 'yes';
}

export type Answer = 'yes' | 'no' | 'unknown';

/** Whether two types are the same, whatever type parameters and unresolved parts stand for. */
export function compare(a: Type, b: Type): Answer {
  if (a.kind === 'unknown' || b.kind === 'unknown') return 'unknown';
  if (a === b) return 'yes';
  if (a.kind === 'parameter' || b.kind === 'parameter') return 'unknown';
  if (a.kind === 'basic') return b.kind === 'basic' && canonical(a) === canonical(b) ? 'yes' : 'no';
  if (a.kind === 'named') {
    if (b.kind !== 'named') return 'no';
    // Each instance of a generic function has its own copy of the types that it declares.
    if (a.declaration === b.declaration)
      return a.declaration.local ? 'unknown' : compareAll(a.typeArguments, b.typeArguments);
    // A package may be loaded twice, with and without its tests.
    return a.declaration.name === b.declaration.name &&
      a.declaration.packagePath === b.declaration.packagePath
      ? 'unknown'
      : 'no';
  }
  if (a.kind !== b.kind) return 'no';
  if (a.kind === 'array' && b.kind === 'array') {
    if (a.length === undefined || b.length === undefined) return 'unknown';
    if (a.length !== b.length) return 'no';
  }
  if (a.kind === 'map' && b.kind === 'map')
    return compareAll([a.key, a.element], [b.key, b.element]);
  if (a.kind === 'struct' && b.kind === 'struct') {
    if (a.fields.some(({ name }, index) => name !== b.fields[index]?.name)) return 'no';
    const types = compareAll(
      a.fields.map(({ type }) => type),
      b.fields.map(({ type }) => type),
    );
    // Not 'no': a pointer may be converted between structs that differ in their tags.
    const alike = a.fields.every((field, index) => isDeclaredAlike(field, b.fields[index]));
    return types === 'yes' && !alike ? 'unknown' : types;
  }
  // A channel's direction is not kept, and nothing here needs to tell signatures or interfaces apart.
  return 'element' in a && 'element' in b && a.kind !== 'channel'
    ? compare(a.element, b.element)
    : 'unknown';
}

function isDeclaredAlike(a: StructField, b: StructField | undefined): boolean {
  return a.tag === b?.tag && a.embedded === b.embedded && a.packagePath === b.packagePath;
}

function compareAll(left: readonly Type[], right: readonly Type[]): Answer {
  if (left.length !== right.length) return 'no';
  const answers = left.map((type, index) => compare(type, right[index] ?? unknownType));
  return answers.includes('no') ? 'no' : answers.includes('unknown') ? 'unknown' : 'yes';
}

function canonical(type: BasicType): BasicType {
  return type === basics.byte ? basics.uint8 : type === basics.rune ? basics.int32 : type;
}

export function isError(type: Type): boolean {
  return type.kind === 'named' && type.declaration.name === 'error';
}
