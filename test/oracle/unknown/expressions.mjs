import { integer } from './integers.mjs';
import { operand } from './scope.mjs';

// An expression is its `text` and the conditions that it `needs` so as not to panic.

const bound = (scope) => (scope.choices.chance(35) ? scope.choices.between(1, 2) : integer(scope));

const ordered = (...terms) => terms.slice(1).map((term, index) => `${terms[index]} <= ${term}`);

function sliced(scope, place) {
  const [low, high] = [bound(scope), integer(scope)];
  const [length, capacity] = [`len(${place})`, `cap(${place})`];
  const [bounds, needs] = scope.choices.oneOf([
    [`${low}:`, ordered(0, low, length)],
    [`${low}:`, ordered(0, low, length)],
    [`:${low}`, ordered(0, low, length)],
    [`:${low}`, ordered(0, low, capacity)],
    [`${low}:${high}`, ordered(0, low, high, length)],
    [`:${low}:${low}`, ordered(0, low, capacity)],
    [`${low}:${length}:${high}`, ordered(0, low, length, high, capacity)],
    [`:${length}-1`, [`${length} > 0`]],
    [`${length}/2:`, []],
    [`:min(${length}, 2)`, []],
    [`${length}:`, []],
    [`:${capacity}`, []],
    [':0', []],
  ]);
  return { text: `${operand(place)}[${bounds}]`, needs };
}

const whole = (scope, place) => ({ text: place, needs: [] });

export const argument = (scope, place = scope.place()) =>
  scope.choices.chance(75) ? whole(scope, place) : sliced(scope, place);

export const call = (name, parts, needs = []) => ({
  text: `${name}(${parts.map((part) => part.text ?? part).join(', ')})`,
  needs: [...parts.flatMap((part) => part.needs ?? []), ...needs],
});

const values = (scope, fewest) => scope.choices.several(fewest, 3, () => scope.value());

/** `limits` must be tested before the statement, or a loop could double a slice without end. */
const limited = (scope, expression, ...sizes) => ({
  ...expression,
  limits: scope.repeats ? sizes.map((size) => `${size} < 20`) : [],
});

const appendListed = (scope, place) =>
  call('append', [argument(scope, place), ...values(scope, 1)]);

function appendSpread(scope, place) {
  const extra = argument(scope, scope.choices.chance(30) ? place : scope.place());
  const expression = call('append', [argument(scope, place), `${extra.text}...`], extra.needs);
  return limited(scope, expression, `cap(${extra.text})`);
}

function removeOne(scope, place) {
  const index = scope.pick('integers');
  const parts = [`${operand(place)}[:${index}]`, `${operand(place)}[${index}+1:]...`];
  return call('append', parts, [`${index} >= 0`, `${index} < len(${place})`]);
}

function made(scope) {
  const [length, capacity] = [integer(scope), integer(scope)];
  const sizes = scope.choices.oneOf([[length], [0, length], [length, capacity]]);
  const expression = call('make', [scope.type, ...sizes], ordered(0, ...sizes, 1000));
  return limited(scope, expression, sizes.at(-1));
}

const constant = (scope) =>
  whole(
    scope,
    scope.choices.oneOf([`${scope.type}{${values(scope, 0).join(', ')}}`, `${scope.type}(nil)`]),
  );

function viaArray(scope, place) {
  return { text: `(*[2]${scope.element.type})(${place})[:]`, needs: [`len(${place}) >= 2`] };
}

function viaText(scope, place) {
  if (scope.element.type !== 'byte') return undefined;
  return scope.choices.oneOf([
    whole(scope, `[]byte(string(${place}))`),
    whole(scope, '[]byte(key)'),
    call('append', [place, 'key...']),
    call('bytes.TrimLeft', [place, '"\\x01\\x02"']),
    call('bytes.TrimSpace', [place]),
  ]);
}

function library(scope, place) {
  const [low, high] = [bound(scope), integer(scope)];
  const inRange = ordered(0, low, high, `len(${place})`);
  const other = scope.place();
  const isValue = `func(value ${scope.element.type}) bool { return value == ${scope.value()} }`;
  return scope.choices.oneOf([
    call('slices.Clone', [place]),
    call('slices.Clip', [place]),
    call('slices.Compact', [place]),
    call('slices.Delete', [place, low, high], inRange),
    call('slices.DeleteFunc', [place, isValue]),
    call('slices.Insert', [place, low, ...values(scope, 0)], ordered(0, low, `len(${place})`)),
    call('slices.Replace', [place, low, high, ...values(scope, 0)], inRange),
    limited(scope, call('slices.Grow', [place, low], ordered(0, low, 1000)), low),
    limited(scope, call('slices.Concat', [place, other]), `len(${other})`),
    limited(scope, call('slices.Repeat', [place, scope.choices.between(0, 2)]), `len(${place})`),
  ]);
}

function callback(scope, place) {
  const name = scope.pick('callbacks');
  if (!name) return undefined;
  if (scope.choices.chance(80)) return call(name, [argument(scope, place)]);
  // Go leaves open whether the first operand is read before or after the call.
  const expression = call('append', [place, `${name}(${scope.type}{${scope.value()}})...`]);
  return limited(scope, expression, `len(${place})`);
}

function helper(scope, place) {
  const name = scope.choices.oneOf(scope.program.helpers.get(scope.element) ?? []);
  return name && call(name, [argument(scope, place), bound(scope), scope.pick('boxes')]);
}

const generic = (scope, place) =>
  scope.choices.oneOf([
    call('takeAtMost', [place, bound(scope)]),
    call('longerOf', [place, scope.place()]),
    call('appendPairs', [place, ...values(scope, 0)]),
    call('dropEvery', [place, scope.choices.between(1, 2)]),
    call(`${scope.pick('boxes')}.take`, [bound(scope)]),
  ]);

const EXPRESSIONS = [
  [4, whole],
  [12, sliced],
  [10, appendListed],
  [4, appendSpread],
  [1, removeOne],
  [4, made],
  [4, constant],
  [1, viaArray],
  [3, viaText],
  [5, library],
  [2, callback],
  [4, helper],
  [3, generic],
];

export const expression = (scope, place = scope.place()) =>
  scope.choices.apply(EXPRESSIONS, scope, place);
