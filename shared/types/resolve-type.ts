// The type that a type expression stands for.
import type { Expression, Field, FunctionType } from '../syntax/ast';
import { checkExpression } from './check-expression';
import type { Checker } from './checker';
import { integerOf } from './constant';
import type { Entity, Scope } from './entity';
import { instantiate } from './generics';
import { unquote } from './literals';
import {
  emptyInterface,
  lazy,
  pointerTo,
  type Signature,
  sliceOf,
  StructField,
  type Type,
  type TypeParameter,
  unknownType,
} from './type';
import { unsafeMembers } from './universe';

export function resolveType(node: Expression, checker: Checker, scope: Scope): Type {
  const resolve = (part: Expression) => resolveType(part, checker, scope);
  switch (node.kind) {
    case 'name':
    case 'selector': {
      const entity = entityOf(node, scope);
      return entity?.kind === 'typeName' ? entity.type() : unknownType;
    }
    case 'index': {
      const entity = entityOf(node.operand, scope);
      return entity?.kind === 'typeName'
        ? instantiate(entity.type(), entity, node.indices.map(resolve))
        : unknownType;
    }
    case 'paren':
      return resolve(node.operand);
    case 'unary':
      return node.operator === '*' ? pointerTo(resolve(node.operand)) : resolve(node.operand);
    case 'binary':
      return { ...emptyInterface, embedded: lazy([], () => [unionOf(node).map(resolve)]) };
    case 'sliceType':
      return sliceOf(resolve(node.element));
    case 'arrayType': {
      const length =
        node.length && integerOf(checkExpression(node.length, checker, scope).constant);
      return { kind: 'array', element: resolve(node.element), length };
    }
    case 'mapType':
      return { kind: 'map', key: resolve(node.key), element: resolve(node.element) };
    case 'channelType':
      return { kind: 'channel', element: resolve(node.element) };
    case 'functionType':
      return resolveSignature(node, [], checker, scope);
    case 'structType':
      return {
        kind: 'struct',
        fields: node.fields.map((field) => structField(field, checker, scope)),
        isSketch: checker.home.owner.source.isSketch,
      };
    case 'interfaceType':
      return {
        kind: 'interface',
        methods: new Map(
          node.members.flatMap(({ name, type }) =>
            name ? [[name.name, lazy(unknownType, () => resolve(type))]] : [],
          ),
        ),
        embedded: lazy([], () =>
          node.members.filter(({ name }) => !name).map(({ type }) => unionOf(type).map(resolve)),
        ),
      };
    default:
      return unknownType;
  }
}

export function resolveSignature(
  node: FunctionType,
  typeParameters: readonly TypeParameter[],
  checker: Checker,
  scope: Scope,
): Signature {
  const resolve = ({ type }: Field) => resolveType(type, checker, scope);
  const parameters = node.parameters.map(resolve);
  if (node.variadic) parameters.push(sliceOf(parameters.pop() ?? unknownType));
  return {
    kind: 'signature',
    typeParameters,
    parameters,
    results: node.results.map(resolve),
    variadic: node.variadic,
  };
}

/** What `name` or `pkg.Name` refers to. */
export function entityOf(node: Expression, scope: Scope): Entity | undefined {
  if (node.kind === 'name') return scope.lookup(node.name);
  if (node.kind !== 'selector' || node.operand.kind !== 'name') return undefined;
  const qualifier = scope.lookup(node.operand.name);
  if (qualifier?.kind !== 'package') return undefined;
  const { name } = node.member;
  return qualifier.path === 'unsafe' ? unsafeMembers.get(name) : qualifier.load()?.member(name);
}

function unionOf(node: Expression): Expression[] {
  return node.kind === 'binary' ? [...unionOf(node.left), ...unionOf(node.right)] : [node];
}

function structField({ name, type, tag }: Field, checker: Checker, scope: Scope): StructField {
  return new StructField(
    name?.name ?? embeddedName(type),
    !name,
    checker.home.owner.path,
    tag ? unquote(tag.text) : '',
    () => resolveType(type, checker, scope),
  );
}

function embeddedName(type: Expression): string {
  if (type.kind === 'name') return type.name;
  if (type.kind === 'selector') return type.member.name;
  return type.kind === 'unary' || type.kind === 'index' ? embeddedName(type.operand) : '_';
}
