import { block } from '../programs/source.mjs';
import { argument, call, expression } from './expressions.mjs';
import { condition, integer, steadyInteger, variable } from './integers.mjs';
import { operand } from './scope.mjs';

/** Some statements get no guard, as not panicking teaches the analyser as much as a guard does. */
function guarded(scope, { needs, limits = [] }, write) {
  const tests = [...(scope.choices.chance(70) ? needs : []), ...limits];
  if (tests.length === 0) return write();
  const test = tests.join(' && ');
  if (limits.length > 0 || scope.choices.chance(65))
    return block(`if ${test}`, scope.nested(write));
  return [block(`if !(${test})`, [scope.returnStatement()]), write()];
}

function declaration(scope) {
  const value = expression(scope);
  return guarded(scope, value, () => `${scope.addSlice()} := ${value.text}`);
}

function assignment(scope) {
  const place = scope.place();
  const value = expression(scope, scope.choices.chance(65) ? place : scope.place());
  return guarded(scope, value, () => `${place} = ${value.text}`);
}

function tuple(scope) {
  const [first, second] = [scope.place(), scope.place()];
  const [left, right] = [argument(scope, second), argument(scope, first)];
  const lines = scope.choices.oneOf([
    `${first}, ${second} = ${left.text}, ${right.text}`,
    `${first}, ${variable(scope)} = ${left.text}, len(${first})`,
    `${variable(scope)}, ${first} = ${steadyInteger(scope)}, ${right.text}`,
  ]);
  return guarded(scope, { needs: [...left.needs, ...right.needs] }, () => lines);
}

function cellWrite(scope) {
  const place = scope.place();
  const index = scope.choices.chance(60) ? scope.choices.between(0, 1) : integer(scope);
  const needs = [`${index} >= 0`, `${index} < len(${place})`];
  return guarded(scope, { needs }, () => `${operand(place)}[${index}] = ${scope.value()}`);
}

function bulkWrite(scope) {
  const effect = scope.choices.weighted([
    [3, call('copy', [argument(scope), argument(scope)])],
    [1, call('clear', [argument(scope)])],
    [1, call('slices.Reverse', [argument(scope)])],
  ]);
  return guarded(scope, effect, () => effect.text);
}

function newInteger(scope) {
  const value = scope.choices.weighted([
    [6, integer(scope)],
    [1, `copy(${scope.place()}, ${scope.place()})`],
    [1, `slices.Index(${scope.place()}, ${scope.value()})`],
  ]);
  return `${scope.add('integers', 'number')} := ${value}`;
}

function changeInteger(scope) {
  return `${variable(scope)}${scope.choices.oneOf(['++', '--', ' += 2', ` = ${steadyInteger(scope)}`])}`;
}

function newFlag(scope) {
  const value = condition(scope);
  return `${scope.add('flags', 'flag')} := ${value}`;
}

function newPointer(scope) {
  const place = scope.place();
  if (place.startsWith('table[')) return undefined;
  const name = scope.newName('pointer');
  scope.visible.slices.push(`*${name}`);
  return `${name} := &${place}`;
}

function boxChange(scope) {
  const [box, other] = [scope.pick('boxes'), scope.pick('boxes')];
  const literal = `&box${scope.element.label}{items: ${scope.place()}, next: ${box}}`;
  return scope.choices.oneOf([
    () => `${box} = ${other}`,
    () => `${box} = ${other}.next`,
    () => `${box}.next = ${other}`,
    () => `*${box} = *${other}`,
    () => `${box}.push(${scope.value()})`,
    () => `${scope.add('boxes', 'box')} := ${literal}`,
  ])();
}

function tableChange(scope) {
  const table = scope.pick('tables');
  if (!table) return undefined;
  return scope.choices.oneOf([
    () => `delete(${table}, key)`,
    () => `clear(${table})`,
    () => 'key = "right"',
    () => `${scope.addSlice()}, ${scope.add('flags', 'found')} := ${table}[key]`,
  ])();
}

function newGrid(scope) {
  const rows = `[]${scope.type}{${scope.place()}, ${scope.place()}}`;
  const name = scope.add('grids', 'grid');
  const change = `${name}[${variable(scope)}&1] = ${scope.place()}`;
  return [`${name} := ${rows}`, ...(scope.choices.chance(50) ? [change] : [])];
}

function callAction(scope) {
  const action = scope.pick('actions');
  return action && `${action}()`;
}

export const SIMPLE_STATEMENTS = [
  [24, declaration],
  [20, assignment],
  [2, (scope) => `var ${scope.addSlice()} ${scope.type}`],
  [4, tuple],
  [6, cellWrite],
  [3, bulkWrite],
  [4, newInteger],
  [3, changeInteger],
  [2, newFlag],
  [2, newPointer],
  [4, boxChange],
  [2, tableChange],
  [1, newGrid],
  [8, callAction],
];
