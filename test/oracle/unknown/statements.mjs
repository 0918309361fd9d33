import { block } from '../programs/source.mjs';
import { condition, integer } from './integers.mjs';
import { collectingLoop, jump, randomLoop } from './loops.mjs';
import { SIMPLE_STATEMENTS } from './simple.mjs';

const DEEPEST = 3;

const body = (scope, settings) => scope.nested(() => statements(scope, 1, 2), settings);

function branch(scope) {
  const test = condition(scope);
  const otherwise = scope.choices.chance(50) ? ['} else {', ...body(scope)] : [];
  return block(`if ${test}`, [...body(scope), ...otherwise]);
}

const earlyReturn = (scope) => block(`if ${condition(scope)}`, [scope.returnStatement()]);

function switchStatement(scope) {
  const { choices } = scope;
  const hasTag = choices.chance(50);
  const labels = hasTag ? ['0', '1, 2'] : [condition(scope), condition(scope)];
  const clauses = labels.flatMap((label, index) => [
    `case ${label}:`,
    ...body(scope),
    ...(index === 0 && choices.chance(20) ? ['fallthrough'] : []),
  ]);
  const fallback = choices.chance(60) ? ['default:', ...body(scope)] : [];
  return block(hasTag ? `switch ${integer(scope)}` : 'switch', [...clauses, ...fallback]);
}

const closureBody = (scope) =>
  body(scope, { repeats: true, loops: [], returnStatement: () => 'return' });

function namedClosure(scope) {
  const lines = closureBody(scope);
  const name = scope.add('actions', 'action');
  // A callback calls the hook, so this closure can run without being named at the call.
  const hook = scope.choices.chance(40) ? [`hook = ${name}`] : [];
  return [...block(`${name} := func()`, lines), ...hook];
}

function methodValue(scope) {
  const box = scope.pick('boxes');
  return `${scope.add('actions', 'action')} := ${box}.shorten`;
}

const RECOVER = 'defer func() { recover() }()';

function calledClosure(scope) {
  const recovery = scope.choices.chance(60) ? [RECOVER] : [];
  return ['func() {', ...recovery, ...closureBody(scope), '}()'];
}

function deferred(scope) {
  const recovery = scope.choices.chance(50) ? ['recover()'] : [];
  return ['defer func() {', ...recovery, ...closureBody(scope), '}()'];
}

const COMPOUND_STATEMENTS = [
  [8, branch],
  [2, earlyReturn],
  [3, switchStatement],
  [7, (scope) => randomLoop(scope, () => statements(scope, 1, 3))],
  [5, collectingLoop],
  [3, namedClosure],
  [1, methodValue],
  [2, calledClosure],
  [2, deferred],
];

export function statements(scope, fewest, most) {
  const rules = [
    ...SIMPLE_STATEMENTS,
    [12, jump],
    ...(scope.depth < DEEPEST ? COMPOUND_STATEMENTS : []),
  ];
  return scope.choices.several(fewest, most, () => scope.choices.apply(rules, scope));
}
