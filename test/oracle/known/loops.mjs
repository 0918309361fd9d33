import { REPEATS, block } from '../programs/source.mjs';
import { header, isShort, operand, resized } from './scope.mjs';

const mark = (scope) => scope.mark && REPEATS;

const push = (scope, { text }, items = [scope.value()]) =>
  `${text} = append(${text}, ${items.join(', ')})${mark(scope)}`;

function lengthen(place, count) {
  Object.assign(place.header, resized(place.header, place.header.length + count));
}

function iterations({ choices }) {
  return choices.between(
    1,
    choices.weighted([
      [6, 6],
      [3, 40],
      [1, 300],
      [1, 1000],
    ]),
  );
}

const counted = ({ choices }, count) =>
  choices.oneOf([
    `for index := 0; index < ${count}; index++`,
    `for index := ${count}; index > 0; index--`,
    `for index := 0; index < ${2 * count}; index += 2`,
    `for range ${count}`,
  ]);

export function appendLoop(scope, place) {
  const count = iterations(scope);
  const items = scope.values(count <= 300 && scope.choices.chance(25) ? 3 : 1);
  lengthen(place, count * items.length);
  return block(counted(scope, count), [push(scope, place, items)]);
}

function appendIndexes(scope, place) {
  if (!['int', 'byte', 'rune', 'int16'].includes(scope.element.type)) return undefined;
  const count = iterations(scope);
  lengthen(place, count);
  const item = `${scope.element.type}(index * 50)`;
  return block(`for index := range ${count}`, [push(scope, place, [item])]);
}

function appendUntil(scope, place) {
  const count = iterations(scope);
  lengthen(place, count);
  return block(`for len(${place.text}) < ${place.header.length}`, [push(scope, place)]);
}

function appendSome(scope, place) {
  const count = iterations(scope);
  const stop = scope.choices.between(1, count + 2);
  lengthen(place, Math.ceil(Math.min(count, stop) / 3));
  return block(`for index := 0; index < ${count}; index++`, [
    ...block(`if index == ${stop}`, ['break']),
    ...block('if index%3 != 0', ['continue']),
    push(scope, place),
  ]);
}

function appendNested(scope, place) {
  const [outer, inner] = [scope.choices.between(1, 6), scope.choices.between(1, 12)];
  lengthen(place, outer * inner);
  return block(`for range ${outer}`, block(counted(scope, inner), [push(scope, place)]));
}

function appendEach(scope, place) {
  const source = scope.slice(({ length }) => length > 0 && length <= 1000);
  if (!source) return undefined;
  lengthen(place, source.header.length);
  return block(`for _, value := range ${source.text}`, [push(scope, place, ['value'])]);
}

function queue(scope, place) {
  const count = scope.choices.between(1, 30);
  Object.assign(place.header, header(place.header.length, place.header.length, false));
  const pop = `${place.text} = ${operand(place)}[1:]${mark(scope)}`;
  return block(counted(scope, count), [push(scope, place), pop]);
}

function drain(scope, place) {
  const { length, room, exact } = place.header;
  if (length === 0) return undefined;
  const left = scope.choices.between(0, length - 1);
  const fromFront = scope.choices.chance(50);
  Object.assign(place.header, header(left, fromFront ? room - (length - left) : room, exact));
  const bounds = fromFront ? '1:' : `:len(${place.text})-1`;
  const pop = `${place.text} = ${operand(place)}[${bounds}]${mark(scope)}`;
  return block(`for len(${place.text}) > ${left}`, [pop]);
}

function visitCells(scope, place) {
  if (place.header.length === 0) return undefined;
  const cells = operand(place);
  const body = scope.choices.oneOf([
    [`${cells}[index] = ${scope.value()}`],
    [`${cells}[index] = ${cells}[len(${place.text})-1-index]`],
    [`window := ${cells}[index:]${mark(scope)}`, `window[0] = ${scope.value()}`],
    [`fork := append(${cells}[:index], ${scope.value()})${mark(scope)}`, '_ = len(fork)'],
  ]);
  return block(`for index := range ${place.text}`, body);
}

const LOOPS = [
  [4, appendLoop],
  [2, appendIndexes],
  [1, appendUntil],
  [1, appendSome],
  [1, appendNested],
  [3, appendEach],
  [1, queue],
  [1, drain],
  [3, visitCells],
];

/** A loop, and then a statement that runs once and so shows the cap that the loop left. */
export function loop(scope) {
  const place = scope.slice(isShort);
  if (!place) return undefined;
  return [scope.choices.apply(LOOPS, scope, place), scope.declare(place)];
}
