import { header, isShort, operand, resized } from './scope.mjs';

const TEXTS = ['', 'a', 'hello', 'héllo, 世界', 'a text that is longer than the thirty-two bytes'];

export function literal(scope) {
  const count = scope.choices.between(0, 6);
  return { text: `${scope.type}{${scope.values(count).join(', ')}}`, header: header(count) };
}

function keyedLiteral(scope) {
  const index = scope.choices.between(1, 20);
  const items = `${scope.value()}, ${index}: ${scope.value()}, ${scope.value()}`;
  return { text: `${scope.type}{${items}}`, header: header(index + 2) };
}

function made({ choices, type }) {
  const length = choices.chance(85) ? choices.between(0, 6) : choices.between(7, 700);
  if (choices.chance(40)) return { text: `make(${type}, ${length})`, header: header(length) };
  const room = length + choices.between(0, 8);
  return { text: `make(${type}, ${length}, ${room})`, header: header(length, room) };
}

function madeLike(scope) {
  const model = scope.slice(isShort);
  if (!model) return undefined;
  const { length } = model.header;
  return scope.choices.oneOf([
    { text: `make(${scope.type}, len(${model.text}))`, header: header(length) },
    { text: `make(${scope.type}, 0, 2*len(${model.text})+1)`, header: header(0, 2 * length + 1) },
  ]);
}

const typedNil = ({ type }) => ({ text: `${type}(nil)`, header: header(0) });

export function windowOf(scope, place) {
  const { choices } = scope;
  const { length, room, exact } = place.header;
  const high = choices.chance(25) ? length : choices.between(0, choices.chance(60) ? length : room);
  const low = choices.chance(35) ? 0 : choices.between(0, high);
  const limit = choices.chance(25) ? choices.between(high, room) : undefined;
  const bounds = [
    low === 0 && choices.chance(80) ? '' : scope.spell(low, place),
    high === length && limit === undefined && choices.chance(80) ? '' : scope.spell(high, place),
    ...(limit === undefined ? [] : [scope.spell(limit, place)]),
  ];
  return {
    text: `${operand(place)}[${bounds.join(':')}]`,
    header: header(high - low, (limit ?? room) - low, exact || limit !== undefined),
    source: place,
  };
}

function sliced(scope) {
  const place = scope.slice();
  return place && windowOf(scope, place);
}

function slicedArray(scope) {
  const array = scope.choices.oneOf(scope.visible.arrays);
  return array && { ...windowOf(scope, array), source: undefined };
}

function slicedToCap(scope) {
  const place = scope.slice(({ exact }) => exact);
  if (!place) return undefined;
  const text = `${operand(place)}[:cap(${place.text})]`;
  return { text, header: header(place.header.room), source: place };
}

function named(scope) {
  const place = scope.slice();
  return place && { text: place.text, header: { ...place.header }, source: place };
}

/** A short slice to pass to something: mostly a name, else a window or a new slice. */
export function argument(scope) {
  const rules = [
    [12, named],
    [4, sliced],
    [2, slicedArray],
    [1, literal],
    [1, made],
  ];
  const expression = scope.choices.apply(rules, scope);
  return isShort(expression.header) ? expression : literal(scope);
}

function appendTo(base, items, count) {
  const text = `append(${[base.text, ...items].join(', ')})`;
  return { text, header: resized(base.header, base.header.length + count), source: base.source };
}

export function appendListed(scope, base = argument(scope)) {
  const count = scope.choices.weighted([
    [1, 0],
    [10, 1],
    [4, 2],
    [3, 3],
    [1, 5],
    [1, 9],
  ]);
  return appendTo(base, scope.values(count), count);
}

function appendSpread(scope) {
  const base = scope.choices.chance(10) ? typedNil(scope) : argument(scope);
  const extra = argument(scope);
  return appendTo(base, [`${extra.text}...`], extra.header.length);
}

function appendOverlapping(scope) {
  const place = scope.slice(isShort);
  if (!place) return undefined;
  const extra = windowOf(scope, place);
  return appendTo(windowOf(scope, place), [`${extra.text}...`], extra.header.length);
}

function appendZeroes(scope) {
  const count = scope.choices.between(0, 40);
  return appendTo(argument(scope), [`make(${scope.type}, ${count})...`], count);
}

const appendTwice = (scope) => appendListed(scope, appendListed(scope));

function appendOwnElement(scope) {
  const place = scope.slice(({ length }) => length > 0);
  if (!place) return undefined;
  const item = `${operand(place)}[${scope.choices.between(0, place.header.length - 1)}]`;
  return appendTo(argument(scope), [item], 1);
}

export const someText = (scope) => scope.choices.oneOf(TEXTS);

function appendText(scope) {
  if (scope.element.type !== 'byte') return undefined;
  const text = someText(scope);
  return appendTo(argument(scope), [`"${text}"...`], Buffer.byteLength(text));
}

export const EXPRESSIONS = [
  [5, literal],
  [1, keyedLiteral],
  [5, made],
  [1, madeLike],
  [1, typedNil],
  [2, named],
  [10, sliced],
  [8, slicedArray],
  [1, slicedToCap],
  [14, (scope) => appendListed(scope)],
  [4, appendSpread],
  [3, appendOverlapping],
  [1, appendZeroes],
  [1, appendTwice],
  [1, appendOwnElement],
  [6, appendText],
];

export const firstSlice = (scope) =>
  scope.choices.apply(
    [
      [1, literal],
      [1, made],
    ],
    scope,
  );
