import { block } from '../programs/source.mjs';
import { expression } from './expressions.mjs';
import { indirection } from './indirect.mjs';
import { condition, integer } from './integers.mjs';
import { collectingLoop, jump, randomLoop } from './loops.mjs';
import { operand } from './scope.mjs';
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

function goroutine(scope) {
  const done = scope.newName('done');
  const lines = [`defer close(${done})`, RECOVER, ...closureBody(scope)];
  return [`${done} := make(chan bool)`, 'go func() {', ...lines, '}()', `<-${done}`];
}

/** An inner name hides an outer one, which the facts must then stop using. */
function shadow(scope) {
  // Go forbids a bare return where a named result is hidden.
  const names = scope.visible.slices.filter((place) => /^\w+$/.test(place) && place !== 'result');
  const name = scope.choices.oneOf(names);
  const { text, limits = [] } = expression(scope, name);
  const lines = scope.nested(() => [
    `${name} := ${text}`,
    `_ = len(${name})`,
    statements(scope, 1, 2),
  ]);
  return block(`if ${['fuel >= 0', ...limits].join(' && ')}`, lines);
}

/** Makes something known of a place, runs what may change it, and looks at the place again. */
function disturbance(scope) {
  const place = scope.place();
  const lesson = scope.choices.oneOf([
    `${place} = ${scope.type}{${scope.value()}, ${scope.value()}, ${scope.value()}}`,
    `${place} = make(${scope.type}, 2, 5)`,
    `${place} = append(${operand(place)}[:0], ${scope.value()}, ${scope.value()})`,
    [
      block(`if len(${place}) != 2`, [scope.returnStatement()]),
      `${operand(place)}[0] = ${scope.value()}`,
    ],
  ]);
  const between = ['{', ...scope.nested(() => statements(scope, 1, 3)), '}'];
  return [lesson, between, `${scope.addSlice()} := ${place}`];
}

const COMPOUND_STATEMENTS = [
  [14, disturbance],
  [6, indirection],
  [2, shadow],
  [1, goroutine],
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
