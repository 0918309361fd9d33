// Turns declarations into entities. Nothing is resolved until someone asks.
import type { ConstantSpec, Expression, Field, Spec, TypeSpec, VariableSpec } from '../syntax/ast';
import type { GroupOutline } from '../syntax/outline';
import { checkExpression, convertTo } from './check-expression';
import { Checker } from './checker';
import { type Entity, type NamedConstant, Scope, type TypeName, type Variable } from './entity';
import type { FileScope } from './package';
import { defaultType, underlying } from './relations';
import { resolveType } from './resolve-type';
import { lazy, type Type, type TypeParameter, unknownType } from './type';
import { plainTypeName } from './universe';

export function declareGlobal(name: string, home: FileScope, group: GroupOutline): Entity {
  const checker = new Checker(home);
  const scope = new Scope(home, {});
  const { spec, index = 0 } = specNaming(home.file.specs(group), name) ?? {};
  if (spec?.kind === 'type') return declareType(spec, checker, scope, false);
  if (spec?.kind === 'const') return declareConstant(spec, index, checker, scope);
  if (spec) return globalVariable(spec, index, checker, scope);
  // The declaration does not parse, but it still hides any outer meaning of the name.
  return { kind: 'constant', name, resolve: () => ({ type: unknownType, constant: undefined }) };
}

interface NamedSpec {
  readonly spec: Spec;
  /** Among the spec's names. */
  readonly index: number;
}

const specsByName = new WeakMap<readonly Spec[], Map<string, NamedSpec>>();

/** Generated files declare thousands of names in one group. */
export function specNaming(specs: readonly Spec[], name: string): NamedSpec | undefined {
  let byName = specsByName.get(specs);
  if (!byName) {
    specsByName.set(specs, (byName = new Map<string, NamedSpec>()));
    for (const spec of specs)
      for (const [index, { name }] of (spec.kind === 'type' ? [spec.name] : spec.names).entries())
        if (!byName.has(name)) byName.set(name, { spec, index });
  }
  return byName.get(name);
}

function globalVariable(
  spec: VariableSpec,
  index: number,
  checker: Checker,
  scope: Scope,
): Variable {
  const type = lazy(unknownType, () => {
    if (spec.type) return resolveType(spec.type, checker, scope);
    const value = spec.values[spec.values.length === 1 ? 0 : index];
    const given = value ? typeOfInitializer(value, checker, scope) : unknownType;
    if (given.kind === 'tuple') return given.types[index] ?? unknownType;
    return spec.values.length === 1 && index > 0 ? unknownType : defaultType(given);
  });
  const declaredAt = spec.names[index];
  return {
    kind: 'variable',
    name: declaredAt?.name ?? '_',
    type,
    role: 'global',
    declaredAt,
    slot: -1,
    owner: undefined,
    addressed: true,
    reassigned: true,
    captured: false,
    assignedInLiteral: false,
  };
}

/** A table's type is in its first words; its elements need not be checked for it. */
function typeOfInitializer(value: Expression, checker: Checker, scope: Scope): Type {
  const named = value.kind === 'composite' || value.kind === 'function' ? value.type : undefined;
  if (named && named.kind !== 'arrayType') return resolveType(named, checker, scope);
  return checkExpression(value, checker, scope).type;
}

export function declareConstant(
  spec: ConstantSpec,
  index: number,
  { home }: Checker,
  scope: Scope,
): NamedConstant {
  const unknown = { type: unknownType, constant: undefined };
  const resolve = lazy<ReturnType<NamedConstant['resolve']>>(unknown, () => {
    const value = spec.values[index];
    if (!value) return unknown;
    // Specs that repeat an expression share its nodes, so each has its own checker.
    const checker = new Checker(home, spec.iota);
    checkExpression(value, checker, scope);
    if (spec.type) convertTo(value, resolveType(spec.type, checker, scope), checker);
    const { type, constant } = checker.meaningOf(value);
    return { type, constant };
  });
  return { kind: 'constant', name: spec.names[index]?.name ?? '_', resolve };
}

export function declareType(
  spec: TypeSpec,
  checker: Checker,
  outer: Scope,
  local: boolean,
): TypeName {
  const { owner } = checker.home;
  const { name } = spec.name;
  const inner = lazy({ scope: outer, parameters: [] }, () =>
    declareTypeParameters(spec.typeParameters, checker, local ? outer.with(declared) : outer),
  );
  const written = () => resolveType(spec.type, checker, inner().scope);
  const declared: TypeName = {
    kind: 'typeName',
    name,
    packagePath: owner.path,
    packageName: owner.name,
    local,
    typeParameters: () => inner().parameters,
    type: lazy<Type>(unknownType, () =>
      spec.alias
        ? written()
        : {
            kind: 'named',
            declaration: declared,
            typeArguments: [],
            underlying: lazy(unknownType, () => underlying(written())),
          },
    ),
    method: (method) => (local ? undefined : owner.method(name, method)),
  };
  return declared;
}

export function declareTypeParameters(
  fields: readonly Field[],
  checker: Checker,
  outer: Scope,
): { scope: Scope; parameters: TypeParameter[] } {
  let scope = outer;
  const parameters = fields.map(({ name, type }): TypeParameter => ({
    kind: 'parameter',
    name: name?.name ?? '_',
    constraint: lazy(unknownType, () => resolveType(type, checker, scope)),
  }));
  for (const parameter of parameters) scope = scope.with(plainTypeName(parameter.name, parameter));
  return { scope, parameters };
}
