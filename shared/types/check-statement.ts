// Walks a function's statements: declares its variables and checks every expression in scope.
import type {
  Assignment,
  BadStatement,
  Block,
  Clause,
  Expression,
  FunctionLiteral,
  FunctionType,
  Name,
  Range,
  Spec,
  Statement,
  Switch,
  TypeSwitch,
} from '../syntax/ast';
import { isBlank, unparen } from '../syntax/walk';
import { checkAs, checkExpression, convertTo, markRoot } from './check-expression';
import type { Checker, Routine } from './checker';
import { declareConstant, declareType } from './declare';
import type { Scope, Variable } from './entity';
import { core, defaultType, elementOf, familyOf } from './relations';
import { resolveType } from './resolve-type';
import { basics, type Signature, type Type, unknownType, untyped } from './type';

interface RoutineSource {
  literal?: FunctionLiteral;
  type: FunctionType;
  body: Block;
  signature: Signature;
  receiver?: { name: Name | undefined; type: Type };
}

export function checkRoutine(
  { literal, type, body, signature, receiver }: RoutineSource,
  checker: Checker,
  outer: Scope,
): Routine {
  const routine: Routine = {
    literal,
    body,
    signature,
    parameters: [],
    results: [],
    captures: new Set(),
    defers: false,
    recovers: false,
  };
  checker.routines.set(body, routine);
  checker.enclosing.push(routine);
  if (receiver) routine.parameters.push(checker.declare(receiver.name, receiver.type, 'receiver'));
  signature.parameters.forEach((each, index) =>
    routine.parameters.push(checker.declare(type.parameters[index]?.name, each, 'parameter')),
  );
  signature.results.forEach((each, index) =>
    routine.results.push(checker.declare(type.results[index]?.name, each, 'result')),
  );
  for (const result of routine.results) result.reassigned = true;
  const before = [...routine.parameters, ...routine.results].reduce(
    (scope, variable) => scope.with(variable),
    outer.nested(),
  );
  checker.scopes.set(body, { before, after: checkAll(body.statements, checker, before) });
  checker.enclosing.pop();
  return routine;
}

function checkAll(statements: Statement[], checker: Checker, scope: Scope): Scope {
  return statements.reduce((inner, statement) => check(statement, checker, inner), scope);
}

/** Returns the scope after the statement. */
function check(node: Statement | undefined, checker: Checker, before: Scope): Scope {
  if (!node) return before;
  const after = declarationsOf(node, checker, before);
  checker.scopes.set(node, { before, after });
  return after;
}

function declarationsOf(node: Statement, checker: Checker, scope: Scope): Scope {
  switch (node.kind) {
    case 'assignment':
      return checkAssignment(node, checker, scope);
    case 'declaration':
      return node.specs.reduce((inner, spec) => checkSpec(spec, checker, inner), scope);
    case 'labeled':
      return check(node.statement, checker, scope);
    case 'badStatement':
      return checkBad(node, checker, scope);
    default:
      checkPlain(node, checker, scope);
      return scope;
  }
}

function checkPlain(node: Statement, checker: Checker, scope: Scope): void {
  const routine = checker.enclosing.at(-1);
  switch (node.kind) {
    case 'block':
      checkAll(node.statements, checker, scope.nested());
      break;
    case 'expression':
      checkExpression(node.expression, checker, scope);
      break;
    case 'send':
      checkAs(
        node.value,
        elementOf(checkExpression(node.channel, checker, scope).type),
        checker,
        scope,
      );
      break;
    case 'update': {
      const type = checkTarget(node.target, checker, scope);
      if (node.value)
        checkAs(node.value, /^(?:<<|>>)$/.test(node.operator) ? basics.uint : type, checker, scope);
      break;
    }
    case 'return':
      checkValues(node.values, routine?.signature.results ?? [], checker, scope);
      break;
    case 'postponed':
      checkExpression(node.call, checker, scope);
      checker.meaningOf(unparen(node.call.callee)).calledAtOnce = false;
      if (routine && node.keyword === 'defer') routine.defers = true;
      break;
    case 'if': {
      const inner = check(node.init, checker, scope.nested());
      checkAs(node.condition, basics.bool, checker, inner);
      check(node.then, checker, inner);
      check(node.otherwise, checker, inner);
      break;
    }
    case 'for': {
      const inner = check(node.init, checker, scope.nested());
      for (const target of node.init?.kind === 'assignment' ? node.init.targets : []) {
        const counter = target.kind === 'name' ? checker.declared.get(target) : undefined;
        if (counter) counter.role = 'counter';
      }
      if (node.condition) checkAs(node.condition, basics.bool, checker, inner);
      check(node.post, checker, inner);
      check(node.body, checker, inner);
      break;
    }
    case 'range':
      checkRange(node, checker, scope);
      break;
    case 'switch':
      checkSwitch(node, checker, check(node.init, checker, scope.nested()));
      break;
    case 'typeSwitch':
      checkTypeSwitch(node, checker, check(node.init, checker, scope.nested()));
      break;
    case 'select':
      for (const clause of node.clauses)
        checkAll(clause.statements, checker, check(clause.communication, checker, scope.nested()));
      break;
    default:
  }
}

function checkTarget(target: Expression, checker: Checker, scope: Scope): Type {
  const { type } = checkExpression(target, checker, scope);
  markRoot(target, 'reassigned', checker);
  return type;
}

/** Checks values against the types of their targets, and gives the type that each target gets. */
function checkValues(
  values: Expression[],
  targets: readonly (Type | undefined)[],
  checker: Checker,
  scope: Scope,
): Type[] {
  const [only] = values;
  if (only && values.length === 1 && targets.length > 1) {
    const { type } = checkExpression(only, checker, scope);
    const commaOk = unparen(only).kind !== 'call';
    const types = type.kind === 'tuple' ? type.types : commaOk ? [type, basics.bool] : [];
    return targets.map((target, index) => target ?? types[index] ?? unknownType);
  }
  return values.map((value, index) => {
    const own = checkExpression(value, checker, scope).type;
    const type =
      targets[index] ??
      (own.kind === 'tuple' || own === untyped.nil ? unknownType : defaultType(own));
    convertTo(value, type, checker);
    return type;
  });
}

function checkAssignment(
  { declares, targets, values }: Assignment,
  checker: Checker,
  scope: Scope,
): Scope {
  const isNew = (target: Expression): target is Name =>
    declares && target.kind === 'name' && !scope.lookupInBlock(target.name);
  const known = targets.map((target) =>
    isBlank(target) || isNew(target) ? undefined : checkTarget(target, checker, scope),
  );
  const types = checkValues(values, known, checker, scope);
  return targets.reduce(
    (inner, target, index) =>
      isNew(target)
        ? inner.with(checker.declare(target, types[index] ?? unknownType, 'local'))
        : inner,
    scope,
  );
}

function checkSpec(spec: Spec, checker: Checker, scope: Scope): Scope {
  if (spec.kind === 'type') return scope.with(declareType(spec, checker, scope, true));
  if (spec.kind === 'const')
    return spec.names.reduce(
      (inner, _, index) => inner.with(declareConstant(spec, index, checker, scope)),
      scope,
    );
  const written = spec.type && resolveType(spec.type, checker, scope);
  const types = checkValues(
    spec.values,
    spec.names.map(() => written),
    checker,
    scope,
  );
  return spec.names.reduce(
    (inner, name, index) =>
      inner.with(checker.declare(name, written ?? types[index] ?? unknownType, 'local')),
    scope,
  );
}

function checkBad(
  { declares, targets, mentions, doubted }: BadStatement,
  checker: Checker,
  scope: Scope,
): Scope {
  for (const name of mentions) {
    const { kind } = core(checkExpression(name, checker, scope).type);
    if (kind === 'array' || doubted.includes(name)) markRoot(name, 'addressed', checker);
  }
  return targets.reduce((inner, name) => {
    if (declares && !inner.lookupInBlock(name.name))
      return inner.with(checker.declare(name, unknownType, 'local'));
    checkTarget(name, checker, scope);
    return inner;
  }, scope);
}

function checkRange(node: Range, checker: Checker, scope: Scope): void {
  const { type } = checkExpression(node.subject, checker, scope);
  const targets = [node.key, node.value];
  const assigned = node.declares
    ? []
    : targets.map((target) =>
        target && !isBlank(target) ? checkTarget(target, checker, scope) : undefined,
      );
  const subject =
    type === untyped.int && assigned[0] && familyOf(assigned[0]) === 'int'
      ? assigned[0]
      : defaultType(type);
  convertTo(node.subject, subject, checker);
  const types = iterationTypes(subject);
  const variables = targets.flatMap((target, index): Variable[] =>
    node.declares && target?.kind === 'name'
      ? [checker.declare(target, types[index] ?? unknownType, 'loop')]
      : [],
  );
  // Before Go 1.22 one variable serves every iteration.
  for (const variable of variables) variable.reassigned = checker.home.languageVersion < 22;
  check(
    node.body,
    checker,
    variables.reduce((inner, variable) => inner.with(variable), scope.nested()),
  );
}

/** The types of the key and the value that ranging over `subject` gives. */
export function iterationTypes(subject: Type): readonly Type[] {
  const shape = core(subject);
  switch (shape.kind) {
    case 'basic':
      return shape.family === 'string' ? [basics.int, basics.rune] : [subject];
    case 'slice':
    case 'array':
      return [basics.int, shape.element];
    case 'pointer':
      return [basics.int, elementOf(shape.element)];
    case 'map':
      return [shape.key, shape.element];
    case 'channel':
      return [shape.element];
    case 'signature': {
      const yields = core(shape.parameters[0] ?? unknownType);
      return yields.kind === 'signature' ? yields.parameters : [];
    }
    default:
      return [];
  }
}

function checkSwitch({ tag, clauses }: Switch, checker: Checker, scope: Scope): void {
  const type = tag ? defaultType(checkExpression(tag, checker, scope).type) : basics.bool;
  if (tag) convertTo(tag, type, checker);
  for (const clause of clauses) {
    for (const test of clause.tests) checkAs(test, type, checker, scope);
    checkAll(clause.statements, checker, scope.nested());
  }
}

function checkTypeSwitch(
  { binding, subject, clauses }: TypeSwitch,
  checker: Checker,
  scope: Scope,
): void {
  const { type } = checkExpression(subject, checker, scope);
  const narrowed = ({ tests }: Clause): Type => {
    const [only, ...others] = tests.map((test) => checkExpression(test, checker, scope));
    return !only || others.length > 0 || only.type === untyped.nil ? type : only.type;
  };
  for (const clause of clauses) {
    const clauseType = narrowed(clause);
    const variable = binding && checker.declare(binding, clauseType, 'local');
    if (variable) checker.clauseVariables.set(clause, variable);
    checkAll(clause.statements, checker, variable ? scope.nested().with(variable) : scope.nested());
  }
}
