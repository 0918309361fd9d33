import { REPEATS, block, goFunction } from '../programs/source.mjs';
import { argument } from './expressions.mjs';
import { header, isShort, operand, resized } from './scope.mjs';

/** Declares a helper for this element type, or a generic one that all element types share. */
function helper(scope, stem, signature, lines) {
  const isGeneric = scope.choices.chance(40);
  const name = isGeneric ? stem : stem + scope.element.label;
  const text = goFunction(`${name}${isGeneric ? '[T any]' : ''}${signature}`, lines);
  scope.program.declarations.push(isGeneric ? text : text.replaceAll(/\bT\b/g, scope.element.type));
  return name;
}

function callWith(name, base, rest, result) {
  return {
    text: `${name}(${[base.text, ...rest].join(', ')})`,
    header: result,
    source: base.source,
  };
}

const longer = (base, count) => resized(base.header, base.header.length + count);

function push(scope, base) {
  const name = helper(scope, 'push', '(slice []T, value T) []T', ['return append(slice, value)']);
  return callWith(name, base, [scope.value()], longer(base, 1));
}

function pushTwice(scope, base) {
  const step = `slice = append(slice, value)${REPEATS}`;
  const name = helper(scope, 'pushTwice', '(slice []T, value T) []T', [step, step, 'return slice']);
  return callWith(name, base, [scope.value()], longer(base, 2));
}

function pushAll(scope, base) {
  const name = helper(scope, 'pushAll', '(slice []T, values ...T) []T', [
    ...block('for _, value := range values', [`slice = append(slice, value)${REPEATS}`]),
    'return slice',
  ]);
  const count = scope.choices.between(0, 5);
  return callWith(name, base, scope.values(count), longer(base, count));
}

function gather(scope, base) {
  const name = helper(scope, 'gather', '(values ...T) []T', ['return values']);
  if (scope.choices.chance(30)) return { text: `${name}(${base.text}...)`, header: base.header };
  const count = scope.choices.between(0, 4);
  const instance = name === 'gather' ? `gather[${scope.element.type}]` : name;
  return { text: `${instance}(${scope.values(count).join(', ')})`, header: header(count) };
}

function drop(scope, base) {
  const name = helper(scope, 'drop', '(slice []T, count int) []T', [
    `rest := slice[count:]${REPEATS}`,
    'return rest',
  ]);
  const { length, room, exact } = base.header;
  const count = scope.choices.between(0, length);
  return callWith(name, base, [count], header(length - count, room - count, exact));
}

function duplicate(scope, base) {
  const name = helper(scope, 'duplicate', '(slice []T) []T', [
    `result := make([]T, len(slice))${REPEATS}`,
    'copy(result, slice)',
    'return result',
  ]);
  return callWith(name, base, [], header(base.header.length));
}

export function helperCall(scope) {
  const rule = scope.choices.oneOf([push, pushTwice, pushAll, gather, drop, duplicate]);
  return rule(scope, argument(scope));
}

function appendAndDiscard(scope, place) {
  const name = helper(scope, 'appendAndDiscard', '(slice []T, value T)', [
    `slice = append(slice, value)${REPEATS}`,
    'slice[0] = value',
  ]);
  return `${name}(${place.text}, ${scope.value()})`;
}

function appendThrough(scope, place) {
  const name = helper(scope, 'appendThrough', '(target *[]T, value T)', [
    `*target = append(*target, value)${REPEATS}`,
  ]);
  Object.assign(place.header, longer(place, 1));
  return `${name}(&${place.text}, ${scope.value()})`;
}

function split(scope, place) {
  const name = helper(scope, 'split', '(slice []T, at int) (front, back []T)', [
    `front, back = slice[:at:at], slice[at:]${REPEATS}`,
    'return',
  ]);
  const { length, room, exact } = place.header;
  const at = scope.choices.between(0, length);
  const front = scope.addSlice(scope.newName('slice'), header(at));
  const back = scope.addSlice(scope.newName('slice'), header(length - at, room - at, exact));
  return `${front.text}, ${back.text} := ${name}(${place.text}, ${at})${scope.mark}`;
}

export function helperStatement(scope) {
  const place = scope.slice(isShort);
  return place && scope.choices.oneOf([appendAndDiscard, appendThrough, split])(scope, place);
}

function newClosure(scope) {
  const place = scope.slice();
  const text = scope.newName('closure', null);
  const growth = scope.choices.between(0, 2);
  const items = Array(growth).fill('value').join(', ');
  const change = growth === 0 ? `${operand(place)}[:0]` : `append(${place.text}, ${items})`;
  scope.visible.closures.push({ text, header: place.header, growth });
  const body = [`${place.text} = ${change}${scope.mark && REPEATS}`];
  return block(`${text} := func(value ${scope.element.type})`, body);
}

function callClosure(scope, { text, header: captured, growth }) {
  Object.assign(captured, resized(captured, growth === 0 ? 0 : captured.length + growth));
  return `${text}(${scope.value()})`;
}

export function closureStatement(scope) {
  const { closures } = scope.visible;
  if (closures.length > 0 && scope.choices.chance(70)) {
    return callClosure(scope, scope.choices.oneOf(closures));
  }
  return [newClosure(scope), callClosure(scope, closures.at(-1))];
}
