// Gives each expression its meaning. Source is assumed to be valid: what is not gets the unknown
// type, and no error.
import type {
  Binary,
  Composite,
  Expression,
  Index,
  Literal,
  Selector,
  Slicing,
  Unary,
} from '../syntax/ast';
import { unparen } from '../syntax/walk';
import { checkCall } from './check-call';
import { checkRoutine } from './check-statement';
import { type Checker, copyOfMeaning, type Meaning, newMeaning } from './checker';
import { type Constant, foldBinary, integer, integerOf, roundToFloat } from './constant';
import type { Entity, Scope } from './entity';
import { bind, substitute, widerUntyped } from './generics';
import { constantOfLiteral } from './literals';
import { findMember } from './members';
import {
  core,
  defaultType,
  elementOf,
  familyOf,
  isInterface,
  isUntyped,
  underlying,
} from './relations';
import { entityOf, resolveSignature, resolveType } from './resolve-type';
import { integerRange } from './sizes';
import { basics, pointerTo, sliceOf, type Type, unknownType, untyped } from './type';

export const COMPARISONS = new Set(['==', '!=', '<', '<=', '>', '>=']);

/** `implied` is the type of a composite literal that leaves its own out. */
export function checkExpression(
  node: Expression,
  checker: Checker,
  scope: Scope,
  implied?: Type,
): Meaning {
  const meaning = meaningOf(node, checker, scope, implied);
  checker.meanings.set(node, meaning);
  return meaning;
}

/** Checks an expression whose value goes to a place of type `target`. */
export function checkAs(node: Expression, target: Type, checker: Checker, scope: Scope): void {
  checkExpression(node, checker, scope, target);
  convertTo(node, target, checker);
}

export function valueMeaning(type: Type, constant?: Constant): Meaning {
  return newMeaning('value', type, undefined, constant);
}

/** Records the implicit conversion of a checked expression to `target`. */
export function convertTo(node: Expression, target: Type, checker: Checker): void {
  const meaning = checker.meanings.get(node);
  if (!meaning) return;
  const boxed = isInterface(target) && meaning.type !== untyped.nil;
  if (isUntyped(meaning.type)) settle(node, boxed ? defaultType(meaning.type) : target, checker);
  if (boxed && !isInterface(meaning.type)) meaning.boxedAs = target;
}

/** An untyped operand takes its type from its context, and so does the `1` of `1 << n`. */
function settle(node: Expression, type: Type, checker: Checker): void {
  const meaning = checker.meanings.get(node);
  if (!meaning || !isUntyped(meaning.type)) return;
  meaning.type = type;
  if (meaning.constant) {
    meaning.constant = representAs(meaning.constant, type);
  } else if (node.kind === 'paren' || node.kind === 'unary') {
    settle(node.operand, type, checker);
  } else if (node.kind === 'binary' && !COMPARISONS.has(node.operator)) {
    settle(node.left, type, checker);
    settle(node.right, type, checker);
  }
}

export function representAs(constant: Constant | undefined, type: Type): Constant | undefined {
  const shape = underlying(type);
  if (!constant || shape.kind !== 'basic' || shape.untyped) return constant;
  if (shape.family === 'complex') return undefined;
  return shape.family === 'float' ? roundToFloat(constant, Number(shape.size)) : constant;
}

/** Notes that the variable under `node` is changed, or that its address is taken. */
export function markRoot(
  node: Expression,
  flag: 'addressed' | 'reassigned',
  checker: Checker,
): void {
  const inner = unparen(node);
  const variable = checker.variableOf(inner);
  if (variable) {
    variable[flag] = true;
    variable.assignedInLiteral ||= variable.owner !== checker.enclosing.at(-1)?.literal;
  } else if (inner.kind === 'selector' || inner.kind === 'index') {
    const { kind } = core(checker.meaningOf(inner.operand).type);
    if (kind !== 'pointer' && kind !== 'slice' && kind !== 'map')
      markRoot(inner.operand, flag, checker);
  }
}

const LITERAL_TYPES: Record<Literal['form'], Type> = {
  int: untyped.int,
  float: untyped.float,
  imaginary: untyped.complex,
  rune: untyped.rune,
  string: untyped.string,
};

function meaningOf(node: Expression, checker: Checker, scope: Scope, implied?: Type): Meaning {
  switch (node.kind) {
    case 'name':
      return meaningOfEntity(scope.lookup(node.name), checker);
    case 'literal':
      return valueMeaning(LITERAL_TYPES[node.form], constantOfLiteral(node));
    case 'paren':
      return copyOfMeaning(checkExpression(node.operand, checker, scope));
    case 'unary':
      return checkUnary(node, checker, scope);
    case 'binary':
      return checkBinary(node, checker, scope);
    case 'selector':
      return checkSelector(node, checker, scope);
    case 'index':
      return checkIndex(node, checker, scope);
    case 'slicing':
      return checkSlicing(node, checker, scope);
    case 'call':
      return checkCall(node, checker, scope);
    case 'assertion':
      checkExpression(node.operand, checker, scope);
      return valueMeaning(resolveType(node.type, checker, scope));
    case 'composite':
      return checkComposite(node, checker, scope, implied);
    case 'function': {
      const signature = resolveSignature(node.type, [], checker, scope);
      checkRoutine({ literal: node, type: node.type, body: node.body, signature }, checker, scope);
      return valueMeaning(signature);
    }
    case 'badExpression':
      return valueMeaning(unknownType);
    default:
      return newMeaning('type', resolveType(node, checker, scope));
  }
}

function meaningOfEntity(entity: Entity | undefined, checker: Checker): Meaning {
  switch (entity?.kind) {
    case undefined:
      return valueMeaning(unknownType);
    case 'variable':
      checker.use(entity);
      return newMeaning('value', entity.type(), entity);
    case 'constant': {
      const { type, constant } = entity.resolve();
      return newMeaning('value', type, entity, constant);
    }
    case 'function':
      return newMeaning('value', entity.signature, entity);
    case 'typeName':
      return newMeaning('type', entity.type(), entity);
    case 'package':
      return newMeaning('package', unknownType, entity);
    case 'builtin':
      if (entity.name === 'nil') return newMeaning('value', untyped.nil, entity);
      if (entity.name === 'iota')
        return valueMeaning(untyped.int, integer(BigInt(checker.iota ?? 0)));
      return newMeaning('builtin', unknownType, entity);
  }
}

function checkUnary(node: Unary, checker: Checker, scope: Scope): Meaning {
  const { mode, type, constant } = checkExpression(node.operand, checker, scope);
  switch (node.operator) {
    case '*':
      return mode === 'type' ? newMeaning(mode, pointerTo(type)) : valueMeaning(elementOf(type));
    case '&':
      markRoot(node.operand, 'addressed', checker);
      return valueMeaning(pointerTo(type));
    case '<-':
      return valueMeaning(elementOf(type));
    case '!':
      return valueMeaning(
        type,
        constant?.kind === 'bool' ? { kind: 'bool', value: !constant.value } : undefined,
      );
    case '^': {
      const shape = underlying(type);
      const ones =
        shape.kind === 'basic' && !shape.signed
          ? integerRange(shape, checker.home.owner.target).max
          : -1n;
      return valueMeaning(
        type,
        constant && shape.kind === 'basic'
          ? foldBinary('^', constant, integer(ones), true)
          : undefined,
      );
    }
    default:
      return valueMeaning(
        type,
        constant && foldBinary(node.operator, integer(0n), constant, false),
      );
  }
}

function checkBinary(node: Binary, checker: Checker, scope: Scope): Meaning {
  const { operator } = node;
  const left = checkExpression(node.left, checker, scope);
  const right = checkExpression(node.right, checker, scope);
  const fold = (integral: boolean) =>
    left.constant &&
    right.constant &&
    foldBinary(operator, left.constant, right.constant, integral);
  if (operator === '<<' || operator === '>>') {
    convertTo(node.right, basics.uint, checker);
    const constant = fold(true);
    return valueMeaning(
      constant && left.type === untyped.float ? untyped.int : left.type,
      constant,
    );
  }
  const type = commonType(left.type, right.type);
  const comparison = COMPARISONS.has(operator);
  const constants = left.constant && right.constant;
  if (!isUntyped(type) || (comparison && !constants)) {
    convertTo(node.left, defaultType(type), checker);
    convertTo(node.right, defaultType(type), checker);
  }
  const constant = type.kind === 'unknown' ? undefined : fold(familyOf(type) === 'int');
  return comparison
    ? valueMeaning(untyped.bool, constant)
    : valueMeaning(type, representAs(constant, type));
}

export function commonType(a: Type, b: Type): Type {
  if (isUntyped(a)) return isUntyped(b) ? widerUntyped(a, b) : b;
  return isInterface(b) ? b : a;
}

function checkSelector(node: Selector, checker: Checker, scope: Scope): Meaning {
  const operand = checkExpression(node.operand, checker, scope);
  if (operand.mode === 'package') return meaningOfEntity(entityOf(node, scope), checker);
  const member = findMember(operand.type, node.member.name, checker.home.owner.path);
  if (operand.mode === 'type') {
    const signature = member?.type;
    return valueMeaning(
      signature?.kind === 'signature'
        ? { ...signature, parameters: [operand.type, ...signature.parameters] }
        : unknownType,
    );
  }
  // A member that cannot be resolved may be a method that takes the operand's address.
  const takesAddress =
    !member || (member.kind === 'method' && member.method.receiver?.kind === 'pointer');
  const { kind } = core(operand.type);
  if (takesAddress && kind !== 'pointer' && kind !== 'interface')
    markRoot(node.operand, 'addressed', checker);
  const meaning = valueMeaning(member?.type ?? unknownType);
  meaning.member = member;
  return meaning;
}

function checkIndex(node: Index, checker: Checker, scope: Scope): Meaning {
  const operand = checkExpression(node.operand, checker, scope);
  if (operand.mode === 'type') return newMeaning('type', resolveType(node, checker, scope));
  let shape = core(operand.type);
  if (shape.kind === 'signature') {
    const bindings = bind(
      shape.typeParameters,
      node.indices.map((each) => resolveType(each, checker, scope)),
    );
    const complete = bindings.size === shape.typeParameters.length;
    const instance = copyOfMeaning(operand);
    instance.bindings = bindings;
    instance.type = complete ? substitute({ ...shape, typeParameters: [] }, bindings) : shape;
    return instance;
  }
  if (shape.kind === 'pointer') shape = core(shape.element);
  for (const index of node.indices) {
    if (shape.kind === 'map') checkAs(index, shape.key, checker, scope);
    else checkInteger(index, checker, scope);
  }
  return valueMeaning(familyOf(shape) === 'string' ? basics.byte : elementOf(shape));
}

/** An index or a size: it keeps any integer type, and an untyped one becomes an int. */
export function checkInteger(node: Expression, checker: Checker, scope: Scope): void {
  const { type } = checkExpression(node, checker, scope);
  if (isUntyped(type))
    convertTo(
      node,
      type.family === 'int' || type.family === 'float' ? basics.int : defaultType(type),
      checker,
    );
}

function checkSlicing(node: Slicing, checker: Checker, scope: Scope): Meaning {
  const type = defaultType(checkExpression(node.operand, checker, scope).type);
  for (const bound of [node.low, node.high, node.max])
    if (bound) checkInteger(bound, checker, scope);
  const shape = core(type);
  if (shape.kind === 'pointer') return valueMeaning(sliceOf(elementOf(shape.element)));
  if (shape.kind === 'array' || shape.kind === 'unknown')
    markRoot(node.operand, 'addressed', checker);
  return valueMeaning(shape.kind === 'array' ? sliceOf(shape.element) : type);
}

function checkComposite(
  node: Composite,
  checker: Checker,
  scope: Scope,
  implied: Type = unknownType,
): Meaning {
  const type = node.type ? resolveType(node.type, checker, scope) : implied;
  // In `[]*T{{…}}` the inner literal stands for `&T{…}`.
  const shape = !node.type && core(type).kind === 'pointer' ? core(elementOf(type)) : core(type);
  let [next, length] = [0n, 0n];
  let counted = true;
  for (const [index, { key, value }] of node.elements.entries()) {
    if (shape.kind === 'struct') {
      const field =
        key?.kind === 'name'
          ? findMember(shape, key.name, shape.fields[0]?.packagePath ?? '')
          : shape.fields[index];
      checkAs(value, field?.type ?? unknownType, checker, scope);
      continue;
    }
    if (key)
      checkAs(
        key,
        shape.kind === 'map' ? shape.key : shape.kind === 'unknown' ? shape : basics.int,
        checker,
        scope,
      );
    checkAs(value, elementOf(shape), checker, scope);
    const position = key ? integerOf(checker.meaningOf(key).constant) : next;
    counted &&= position !== undefined;
    next = (position ?? 0n) + 1n;
    if (next > length) length = next;
  }
  const open = node.type?.kind === 'arrayType' && !node.type.length && type.kind === 'array';
  return valueMeaning(open && counted ? { ...type, length } : type);
}
