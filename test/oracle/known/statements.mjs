import { block } from '../programs/source.mjs';
import { arrayStatement } from './arrays.mjs';
import { boxStatement, pointerStatement } from './boxes.mjs';
import { closureStatement, helperCall, helperStatement } from './calls.mjs';
import { namedConversion, textConversion } from './conversions.mjs';
import { EXPRESSIONS, argument } from './expressions.mjs';
import { gridStatement } from './grids.mjs';
import { builderCall, localLadder } from './ladder.mjs';
import { compact, libraryCall, reorder } from './library.mjs';
import { loop } from './loops.mjs';
import { header, operand } from './scope.mjs';

const VALUES = [...EXPRESSIONS, [14, libraryCall], [9, helperCall], [2, builderCall]];

function assignment(scope) {
  const expression = scope.choices.apply(VALUES, scope);
  if (expression.source && scope.choices.chance(40))
    return scope.store(expression.source, expression);
  return scope.choices.chance(20)
    ? scope.store(scope.slice(), expression)
    : scope.declare(expression);
}

function nilSlice(scope) {
  if (scope.choices.chance(30))
    return scope.store(scope.slice(), { text: 'nil', header: header(0) });
  return `var ${scope.addSlice(scope.newName('slice'), header(0)).text} ${scope.type}${scope.mark}`;
}

function exchange(scope) {
  const [first, second] = [scope.slice(), scope.slice()];
  if (first.header === second.header) return undefined;
  const before = { ...first.header };
  Object.assign(first.header, second.header);
  Object.assign(second.header, before);
  return `${first.text}, ${second.text} = ${second.text}, ${first.text}${scope.mark}`;
}

function cell(scope) {
  const place = scope.slice(({ length }) => length > 0);
  if (!place) return undefined;
  const index = scope.choices.between(0, Math.min(place.header.length - 1, 18));
  return `${operand(place)}[${scope.spell(index, place)}]`;
}

function cellWrite(scope) {
  const [target, other] = [cell(scope), cell(scope)];
  if (!target) return undefined;
  return scope.choices.weighted([
    [4, `${target} = ${scope.value()}`],
    [1, `${target} = ${other}`],
    [1, `${target}, ${other} = ${other}, ${target}`],
    [1, `*(&${target}) = ${scope.value()}`],
    [scope.element.ordered ? 1 : 0, `${target} += ${scope.value()}`],
  ]);
}

const copy = (scope) => `copy(${argument(scope).text}, ${argument(scope).text})`;

const clear = (scope) => `clear(${argument(scope).text})`;

function escape(scope) {
  const { text } = scope.slice();
  if (scope.choices.chance(50)) return `fmt.Println(${text})`;
  const global = `kept${scope.element.label}`;
  scope.program.declarations.push(`var ${global} ${scope.type}`);
  return `${global} = ${text}${scope.mark}`;
}

function printSizes(scope) {
  const { text } = scope.slice();
  return `fmt.Println(len(${text}), cap(${text}))`;
}

function branch(scope) {
  if (scope.depth > 2) return undefined;
  const { choices } = scope;
  const place = scope.slice();
  const { length } = place.header;
  const bound = Math.max(0, length + choices.between(-2, 2));
  const [operator, holds] = choices.oneOf([
    ['<', length < bound],
    ['>=', length >= bound],
    ['==', length === bound],
    ['!=', length !== bound],
  ]);
  const write = () => statements(scope, 1, 2);
  // The arm that is skipped is written first, from the state before the branch.
  const skipped = scope.unreached(write);
  const taken = scope.nested(write);
  const [first, second] = holds ? [taken, skipped] : [skipped, taken];
  const condition = `len(${place.text}) ${operator} ${bound}`;
  return choices.chance(75)
    ? block(`if ${condition}`, [...first, '} else {', ...second])
    : block('switch', [`case ${condition}:`, ...first, 'default:', ...second]);
}

const STATEMENTS = [
  [60, assignment],
  [2, nilSlice],
  [2, exchange],
  [9, cellWrite],
  [4, copy],
  [1, clear],
  [5, escape],
  [2, printSizes],
  [3, branch],
  [6, loop],
  [6, arrayStatement],
  [4, boxStatement],
  [2, pointerStatement],
  [3, gridStatement],
  [3, helperStatement],
  [2, closureStatement],
  [1, localLadder],
  [2, reorder],
  [2, compact],
  [8, textConversion],
  [1, namedConversion],
];

export const statements = (scope, fewest, most) =>
  scope.choices.several(fewest, most, () => scope.choices.apply(STATEMENTS, scope));
