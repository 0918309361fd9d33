import { argument } from './expressions.mjs';
import { header, resized } from './scope.mjs';

function call(name, base, rest, result) {
  const text = `${name}(${[base.text, ...rest].join(', ')})`;
  return { text, header: result, source: base.source };
}

const fresh = (length) => header(length, length, false);

function range({ choices }, { length }) {
  const low = choices.between(0, length);
  return [low, choices.between(low, length)];
}

function clone(scope, base) {
  const owner = scope.element.type === 'byte' && scope.choices.chance(50) ? 'bytes' : 'slices';
  return call(`${owner}.Clone`, base, [], fresh(base.header.length));
}

const clip = (scope, base) => call('slices.Clip', base, [], header(base.header.length));

function grow(scope, base) {
  const count = scope.choices.oneOf([0, 1, 2, 3, 7, 40, 300]);
  const { length } = base.header;
  return call('slices.Grow', base, [count], { ...resized(base.header, length + count), length });
}

function newItems(scope) {
  if (scope.choices.chance(30)) {
    const spread = argument(scope);
    return { items: [`${spread.text}...`], count: spread.header.length };
  }
  const count = scope.choices.between(0, 3);
  return { items: scope.values(count), count };
}

function insert(scope, base) {
  const { items, count } = newItems(scope);
  const { length } = base.header;
  const index = scope.choices.between(0, length);
  return call('slices.Insert', base, [index, ...items], resized(base.header, length + count));
}

function remove(scope, base) {
  const [low, high] = range(scope, base.header);
  const result = resized(base.header, base.header.length - (high - low));
  return call('slices.Delete', base, [low, high], result);
}

function replace(scope, base) {
  const { items, count } = newItems(scope);
  const [low, high] = range(scope, base.header);
  const result = resized(base.header, base.header.length - (high - low) + count);
  return call('slices.Replace', base, [low, high, ...items], result);
}

function concatenate(scope, base) {
  const others = scope.choices.several(0, 2, () => argument(scope));
  const length = [base, ...others].reduce((sum, part) => sum + part.header.length, 0);
  return call(
    'slices.Concat',
    base,
    others.map(({ text }) => text),
    fresh(length),
  );
}

function repeat(scope, base) {
  const count = scope.choices.between(0, 3);
  return call('slices.Repeat', base, [count], header(base.header.length * count));
}

export function libraryCall(scope) {
  const rule = scope.choices.oneOf([
    clone,
    clip,
    grow,
    insert,
    remove,
    replace,
    concatenate,
    repeat,
  ]);
  return rule(scope, argument(scope));
}

export function reorder(scope) {
  const name = scope.element.ordered && scope.choices.chance(50) ? 'Sort' : 'Reverse';
  return `slices.${name}(${argument(scope).text})`;
}

/** The slice is new because the values of an older one, and so this len, may differ by build. */
export function compact(scope) {
  const { choices, element } = scope;
  if (!element.ordered) return undefined;
  const numbers = choices.several(0, 7, () => choices.between(1, 3));
  const text = `${scope.type}{${numbers.map(element.value).join(', ')}}`;
  const lines = [scope.declare({ text, header: header(numbers.length) })];
  const name = scope.visible.slices.at(-1).text;
  if (choices.chance(50)) {
    numbers.sort();
    lines.push(`slices.Sort(${name})`);
  }
  const { length } = numbers.filter((number, index) => number !== numbers[index - 1]);
  const result = { text: `slices.Compact(${name})`, header: header(length, numbers.length) };
  return [...lines, scope.declare(result)];
}
