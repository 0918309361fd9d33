import { argument, someText } from './expressions.mjs';
import { header } from './scope.mjs';

const holdsText = ({ element }) => element.type === 'byte' || element.type === 'rune';

// A conversion's cap depends on where the result goes, so only its len is relied on.
const converted = (scope, text, length) => ({
  text: `${scope.type}(${text})`,
  header: header(length, length, false),
});

const lengthOf = ({ element }, text) =>
  element.type === 'byte' ? Buffer.byteLength(text) : [...text].length;

function fromConstant(scope) {
  const text = someText(scope);
  return scope.declare(converted(scope, `"${text}"`, lengthOf(scope, text)));
}

function fromVariable(scope) {
  const name = scope.newName('text');
  const parts = scope.choices.several(1, 2, () => someText(scope));
  return [
    ...parts.map((part, index) => `${name} ${index === 0 ? ':=' : '+='} "${part}"`),
    scope.declare(converted(scope, name, lengthOf(scope, parts.join('')))),
  ];
}

function roundTrip(scope) {
  const source = argument(scope);
  return scope.declare(converted(scope, `string(${source.text})`, source.header.length));
}

function copyText(scope) {
  if (scope.element.type !== 'byte') return undefined;
  return `copy(${argument(scope).text}, "${someText(scope)}")`;
}

export function textConversion(scope) {
  if (!holdsText(scope)) return undefined;
  return scope.choices.apply(
    [
      [3, fromConstant],
      [3, fromVariable],
      [2, roundTrip],
      [1, copyText],
    ],
    scope,
  );
}

export function namedConversion(scope) {
  const name = `list${scope.element.label}`;
  scope.program.declarations.push(`type ${name} ${scope.type}`);
  const source = argument(scope);
  return scope.declare({ text: `${scope.type}(${name}(${source.text}))`, header: source.header });
}
