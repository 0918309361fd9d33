import { header } from './scope.mjs';

function addArray(scope, length, isPointer) {
  const text = scope.newName('array');
  scope.visible.arrays.push({ text, header: header(length), isPointer });
  return text;
}

function newArray(scope) {
  const length = scope.choices.between(1, 8);
  const type = `[${length}]${scope.element.type}`;
  const items = scope.values(length).join(', ');
  const [isPointer, write] = scope.choices.oneOf([
    [false, (name) => `var ${name} ${type}`],
    [false, (name) => `${name} := [...]${scope.element.type}{${items}}`],
    [true, (name) => `${name} := new(${type})`],
    [true, (name) => `${name} := &${type}{${items}}`],
  ]);
  return write(addArray(scope, length, isPointer));
}

function copyOrPoint(scope) {
  const source = scope.choices.oneOf(scope.visible.arrays);
  if (!source) return undefined;
  const isPointer = scope.choices.chance(50);
  const operator = isPointer === source.isPointer ? '' : isPointer ? '&' : '*';
  return `${addArray(scope, source.header.length, isPointer)} := ${operator}${source.text}`;
}

function fromSlice(scope) {
  const source = scope.slice(({ length }) => length > 0);
  if (!source) return undefined;
  const length = scope.choices.between(1, Math.min(source.header.length, 8));
  const isPointer = scope.choices.chance(50);
  const type = `[${length}]${scope.element.type}`;
  return `${addArray(scope, length, isPointer)} := ${isPointer ? `(*${type})` : type}(${source.text})`;
}

function overwrite(scope) {
  const array = scope.choices.oneOf(scope.visible.arrays);
  if (!array) return undefined;
  const { length } = array.header;
  if (scope.choices.chance(70)) {
    return `${array.text}[${scope.choices.between(0, length - 1)}] = ${scope.value()}`;
  }
  const whole = `[${length}]${scope.element.type}{${scope.value()}}`;
  return `${array.isPointer ? '*' : ''}${array.text} = ${whole}`;
}

export function arrayStatement(scope) {
  return scope.choices.apply(
    [
      [3, newArray],
      [3, copyOrPoint],
      [2, fromSlice],
      [4, overwrite],
    ],
    scope,
  );
}
