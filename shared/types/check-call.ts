// The meaning of calls, conversions and built-in functions.
import type { Call, Expression } from '../syntax/ast';
import { encodeRune } from '../syntax/lines';
import { some, unparen } from '../syntax/walk';
import {
  checkAs,
  checkExpression,
  checkInteger,
  commonType,
  convertTo,
  representAs,
  valueMeaning,
} from './check-expression';
import type { Checker, Meaning } from './checker';
import { type Constant, foldBinary, integer, integerOf } from './constant';
import type { Scope } from './entity';
import { infer, substitute } from './generics';
import {
  core,
  defaultType,
  elementOf,
  familyOf,
  isInterface,
  isUntyped,
  underlying,
} from './relations';
import { layoutOf, structLayout } from './sizes';
import {
  basics,
  emptyInterface,
  pointerTo,
  type Signature,
  sliceOf,
  type Type,
  unknownType,
  unsafePointer,
  untyped,
} from './type';

const nothing: Type = { kind: 'tuple', types: [] };

export function checkCall(node: Call, checker: Checker, scope: Scope): Meaning {
  const callee = checkExpression(node.callee, checker, scope);
  if (callee.mode === 'builtin')
    return checkBuiltin(callee.entity?.name ?? '', node, checker, scope);
  const given = node.args.map((argument) => checkExpression(argument, checker, scope).type);
  const [first] = node.args;
  if (callee.mode === 'type' && first) return checkConversion(first, callee.type, checker);

  checker.meaningOf(unparen(node.callee)).calledAtOnce = true;
  let signature = core(callee.type);
  if (signature.kind !== 'signature') {
    for (const argument of node.args) convertTo(argument, unknownType, checker);
    return valueMeaning(unknownType);
  }
  const spreadTuple = given[0]?.kind === 'tuple' ? given[0].types : undefined;
  if (signature.typeParameters.length > 0) {
    const generic = signature;
    const pairs = (spreadTuple ?? given).map((type, index): [Type, Type] => [
      parameterAt(generic, index, node.spread),
      type,
    ]);
    callee.bindings = infer(generic, [...(callee.bindings?.values() ?? [])], pairs);
    signature = callee.type = substitute(
      { ...generic, typeParameters: [] },
      callee.bindings,
    ) as Signature;
  }
  for (const [index, argument] of spreadTuple ? [] : node.args.entries()) {
    convertTo(argument, parameterAt(signature, index, node.spread), checker);
  }
  const { results } = signature;
  return valueMeaning(
    results.length === 1 ? (results[0] ?? unknownType) : { kind: 'tuple', types: results },
  );
}

/** The type that the argument at `index` is assigned to. */
export function parameterAt(
  { parameters, variadic }: Signature,
  index: number,
  spread: boolean,
): Type {
  const last = parameters.length - 1;
  if (variadic && index >= last && !spread) return elementOf(parameters[last] ?? unknownType);
  return parameters[index] ?? unknownType;
}

function checkConversion(argument: Expression, type: Type, checker: Checker): Meaning {
  const { constant, type: from } = checker.meaningOf(argument);
  if (constant && underlying(type).kind === 'basic') {
    const code = familyOf(type) === 'string' ? integerOf(constant) : undefined;
    return valueMeaning(
      type,
      code === undefined
        ? representAs(constant, type)
        : { kind: 'string', bytes: encodeRune(Number(code)) },
    );
  }
  const adopts =
    isInterface(type) ||
    from === untyped.nil ||
    (familyOf(from) === 'int' && familyOf(type) !== 'string');
  convertTo(argument, adopts ? type : defaultType(from), checker);
  return valueMeaning(type);
}

function checkBuiltin(name: string, node: Call, checker: Checker, scope: Scope): Meaning {
  const [first, ...rest] = node.args;
  const routine = checker.enclosing.at(-1);
  if (name === 'recover' && routine) routine.recovers = true;
  if (!first) return valueMeaning(name === 'recover' ? emptyInterface : nothing);
  const subject = checkExpression(first, checker, scope);
  const type = defaultType(subject.type);
  const checkRest = (target: Type) =>
    rest.forEach((argument) => checkAs(argument, target, checker, scope));
  const checkSizes = () => rest.forEach((argument) => checkInteger(argument, checker, scope));
  switch (name) {
    case 'len':
    case 'cap':
      return valueMeaning(basics.int, constantLength(first, checker));
    case 'make':
      checkSizes();
      return valueMeaning(subject.mode === 'type' ? type : unknownType);
    case 'new':
      convertTo(first, type, checker);
      return valueMeaning(pointerTo(type));
    case 'append':
      if (type.kind === 'tuple') return valueMeaning(type.types[0] ?? unknownType);
      if (node.spread) checkSequence(rest, type, checker, scope);
      else checkRest(elementOf(type));
      return valueMeaning(type);
    case 'copy':
      checkSequence(rest, type, checker, scope);
      return valueMeaning(basics.int);
    case 'delete': {
      const map = core(type);
      checkRest(map.kind === 'map' ? map.key : unknownType);
      return valueMeaning(nothing);
    }
    case 'min':
    case 'max':
      rest.forEach((argument) => checkExpression(argument, checker, scope));
      return checkExtreme(name, node.args, checker);
    case 'unsafe.Sizeof':
    case 'unsafe.Alignof':
    case 'unsafe.Offsetof': {
      const bytes = measure(name, first, checker);
      return valueMeaning(basics.uintptr, bytes === undefined ? undefined : integer(bytes));
    }
    default:
      checkSizes();
      if (name === 'panic') convertTo(first, emptyInterface, checker);
      return valueMeaning(resultOfBuiltin(name, subject.type));
  }
}

function resultOfBuiltin(name: string, first: Type): Type {
  const single = core(first) === basics.float32 || core(first) === basics.complex64;
  switch (name) {
    case 'unsafe.Slice':
      return sliceOf(elementOf(first));
    case 'unsafe.SliceData':
      return pointerTo(elementOf(first));
    case 'unsafe.String':
      return basics.string;
    case 'unsafe.StringData':
      return pointerTo(basics.byte);
    case 'unsafe.Add':
      return unsafePointer;
    case 'real':
    case 'imag':
      return isUntyped(first) || first.kind === 'unknown'
        ? unknownType
        : single
          ? basics.float32
          : basics.float64;
    case 'complex':
      return isUntyped(first) || first.kind === 'unknown'
        ? unknownType
        : single
          ? basics.complex64
          : basics.complex128;
    default:
      return nothing;
  }
}

/** The source of `copy` or of `append(s, xs...)`: a slice, a string or nil. */
function checkSequence(args: Expression[], slice: Type, checker: Checker, scope: Scope): void {
  for (const argument of args) {
    const { type } = checkExpression(argument, checker, scope);
    convertTo(argument, type === untyped.nil ? slice : defaultType(type), checker);
  }
}

function constantLength(operand: Expression, checker: Checker): Constant | undefined {
  const { type, constant } = checker.meaningOf(operand);
  if (constant?.kind === 'string') return integer(BigInt(constant.bytes.length));
  const shape = underlying(underlying(type).kind === 'pointer' ? elementOf(type) : type);
  if (shape.kind !== 'array' || shape.length === undefined) return undefined;
  const runs = some(operand, (node) =>
    node.kind === 'call'
      ? checker.meaningOf(node.callee).mode !== 'type' && !checker.meaningOf(node).constant
      : node.kind === 'unary' && node.operator === '<-',
  );
  return runs ? undefined : integer(shape.length);
}

function checkExtreme(name: string, args: Expression[], checker: Checker): Meaning {
  const meanings = args.map((argument) => checker.meaningOf(argument));
  let type = meanings.map((each) => each.type).reduce(commonType);
  let best = meanings[0]?.constant;
  for (const { constant } of meanings) {
    const beats = best && constant && foldBinary(name === 'min' ? '<' : '>', constant, best, false);
    best = beats?.kind !== 'bool' ? undefined : beats.value ? constant : best;
  }
  if (best) return valueMeaning(type, representAs(best, type));
  type = defaultType(type);
  for (const argument of args) convertTo(argument, type, checker);
  return valueMeaning(type);
}

function measure(name: string, operand: Expression, checker: Checker): bigint | undefined {
  const { target } = checker.home.owner;
  const { type, member } = checker.meaningOf(operand);
  if (name !== 'unsafe.Offsetof')
    return layoutOf(defaultType(type), target)?.[name === 'unsafe.Sizeof' ? 'size' : 'align'];
  const selector = unparen(operand);
  if (selector.kind !== 'selector' || member?.path.length !== 1) return undefined;
  const holder = core(checker.meaningOf(selector.operand).type);
  const struct = holder.kind === 'pointer' ? core(holder.element) : holder;
  return struct.kind === 'struct'
    ? structLayout(struct, target)?.offsets[member.path[0] ?? 0]
    : undefined;
}
