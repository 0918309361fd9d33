// Type arguments: substituting them, and inferring them from a call.
import type { TypeName } from './entity';
import { core, defaultType, interfaceMethod, isUntyped, termsOf, underlying } from './relations';
import {
  lazy,
  type Signature,
  StructField,
  type Type,
  type TypeParameter,
  unknownType,
} from './type';

export type Bindings = ReadonlyMap<TypeParameter, Type>;

export const noBindings: Bindings = new Map();

export function bind(
  parameters: readonly TypeParameter[],
  types: readonly Type[],
): Map<TypeParameter, Type> {
  return new Map(
    parameters
      .slice(0, types.length)
      .map((parameter, index) => [parameter, types[index] ?? unknownType]),
  );
}

export function instantiate(
  generic: Type,
  declaration: TypeName,
  typeArguments: readonly Type[],
): Type {
  const bindings = bind(declaration.typeParameters(), typeArguments);
  if (generic.kind !== 'named' || generic.declaration !== declaration)
    return substitute(generic, bindings);
  return {
    ...generic,
    typeArguments,
    underlying: lazy(unknownType, () => substitute(generic.underlying(), bindings)),
  };
}

export function substitute(type: Type, bindings: Bindings): Type {
  return bindings.size === 0 ? type : replaceParameters(type, bindings);
}

function replaceParameters(type: Type, bindings: Bindings): Type {
  const apply = (each: Type) => substitute(each, bindings);
  switch (type.kind) {
    case 'basic':
    case 'unknown':
      return type;
    case 'parameter':
      return bindings.get(type) ?? type;
    case 'slice':
    case 'array':
    case 'pointer':
    case 'channel': {
      const element = apply(type.element);
      return element === type.element ? type : { ...type, element };
    }
    case 'map':
      return { ...type, key: apply(type.key), element: apply(type.element) };
    case 'struct':
      return {
        kind: 'struct',
        fields: type.fields.map(
          (field) =>
            new StructField(field.name, field.embedded, field.packagePath, field.tag, () =>
              apply(field.type),
            ),
        ),
      };
    case 'signature':
      return { ...type, parameters: type.parameters.map(apply), results: type.results.map(apply) };
    case 'tuple':
      return { kind: 'tuple', types: type.types.map(apply) };
    case 'interface':
      return {
        kind: 'interface',
        methods: new Map([...type.methods].map(([name, method]) => [name, () => apply(method())])),
        embedded: lazy([], () => type.embedded().map((union) => union.map(apply))),
      };
    case 'named': {
      const { declaration, typeArguments } = type;
      if (typeArguments.length > 0)
        return instantiate(declaration.type(), declaration, typeArguments.map(apply));
      // A type declared inside a generic function may mention that function's parameters.
      return declaration.local
        ? { ...type, underlying: lazy(unknownType, () => apply(type.underlying())) }
        : type;
    }
  }
}

/** A type argument for each of the signature's type parameters; unknown where none is implied. */
export function infer(
  signature: Signature,
  explicit: readonly Type[],
  pairs: readonly [parameter: Type, argument: Type][],
): Bindings {
  const wanted = signature.typeParameters;
  const found = bind(wanted, explicit);
  for (const [parameter, argument] of pairs) {
    if (!isUntyped(argument)) unify(parameter, argument, wanted, found);
  }
  for (let round = 0; round < wanted.length; round++) {
    for (const parameter of wanted) {
      const [term, ...others] = termsOf(parameter.constraint()) ?? [];
      const known = found.get(parameter);
      if (term && known && others.length === 0) unify(term, known, wanted, found);
    }
  }
  // Go prefers what a typed argument implies, even where that could not be worked out here.
  const typed = pairs.flatMap(([type, argument]) => (isUntyped(argument) ? [] : type));
  const implied = parametersBehind(typed);
  for (const parameter of wanted.filter((each) => !found.has(each) && !implied.has(each))) {
    const given = pairs.filter(([type]) => type === parameter).map(([, argument]) => argument);
    if (given.length > 0) found.set(parameter, defaultType(given.reduce(widerUntyped)));
  }
  for (const parameter of wanted.filter((each) => !found.has(each))) {
    const [term] = termsOf(parameter.constraint()) ?? [];
    found.set(
      parameter,
      term?.kind === 'pointer' && term.element.kind === 'parameter' && found.has(term.element)
        ? substitute(term, found)
        : unknownType,
    );
  }
  return found;
}

/** The type parameters that `types` mention, and those that their constraints mention. */
function parametersBehind(types: readonly Type[]): Set<Type> {
  const reached = new Set(types);
  for (const type of reached) for (const part of partsOf(type)) reached.add(part);
  return new Set([...reached].filter(({ kind }) => kind === 'parameter'));
}

function partsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case 'parameter':
      return [type.constraint()];
    case 'named':
      return type.typeArguments;
    case 'map':
      return [type.key, type.element];
    case 'struct':
      return type.fields.map((field) => field.type);
    case 'signature':
      return [...type.parameters, ...type.results];
    case 'interface':
      return [...[...type.methods.values()].map((method) => method()), ...type.embedded().flat()];
    default:
      return 'element' in type ? [type.element] : [];
  }
}

const UNTYPED_ORDER = ['untyped int', 'untyped rune', 'untyped float', 'untyped complex'];

export function widerUntyped(a: Type, b: Type): Type {
  const rank = (type: Type) => (type.kind === 'basic' ? UNTYPED_ORDER.indexOf(type.name) : -1);
  return rank(b) > rank(a) ? b : a;
}

function unify(
  pattern: Type,
  actual: Type,
  wanted: readonly TypeParameter[],
  found: Map<TypeParameter, Type>,
): void {
  if (actual.kind === 'unknown') return;
  if (pattern.kind === 'parameter') {
    const known = found.get(pattern);
    // Between a named type and its own literal, Go infers the named one.
    const better =
      !known ||
      (known.kind !== 'named' &&
        actual.kind === 'named' &&
        underlying(actual).kind === known.kind &&
        known.kind !== 'basic' &&
        known.kind !== 'interface');
    if (wanted.includes(pattern) && better) found.set(pattern, actual);
    return;
  }
  const each = (patterns: readonly Type[], actuals: readonly Type[]) =>
    patterns.forEach((type, index) => unify(type, actuals[index] ?? unknownType, wanted, found));
  if (pattern.kind === 'named') {
    if (pattern.typeArguments.length === 0) return;
    if (actual.kind === 'named' && actual.declaration === pattern.declaration)
      each(pattern.typeArguments, actual.typeArguments);
    else if (actual.kind !== 'named') unify(pattern.underlying(), actual, wanted, found);
    return;
  }
  const shape = core(actual);
  if (pattern.kind === 'signature' && shape.kind === 'signature') {
    if (shape.typeParameters.length === 0)
      each([...pattern.parameters, ...pattern.results], [...shape.parameters, ...shape.results]);
  } else if (pattern.kind === 'map' && shape.kind === 'map') {
    each([pattern.key, pattern.element], [shape.key, shape.element]);
  } else if (pattern.kind === 'interface') {
    for (const [name, method] of pattern.methods)
      unify(method(), interfaceMethod(actual, name) ?? unknownType, wanted, found);
  } else if ('element' in pattern && 'element' in shape && pattern.kind === shape.kind) {
    unify(pattern.element, shape.element, wanted, found);
  }
}
