import { REPEATS, goFunction } from '../programs/source.mjs';
import { argument } from './expressions.mjs';
import { header, resized } from './scope.mjs';

function declareBoxType({ program, element, type }) {
  const name = `box${element.label}`;
  const push = `box.items = append(box.items, value)${REPEATS}`;
  program.declarations.push(
    `type ${name} struct{ items, spare ${type} }`,
    goFunction(`(box *${name}) push(value ${element.type})`, [push]),
    goFunction(`(box ${name}) pushOnCopy(value ${element.type})`, [push]),
    goFunction(`(box ${name}) with(value ${element.type}) ${type}`, [
      'return append(box.items, value)',
    ]),
    goFunction(`(box *${name}) reset()`, [`box.items = box.items[:0]${REPEATS}`]),
    goFunction(`(box *${name}) swap()`, [`box.items, box.spare = box.spare, box.items${REPEATS}`]),
  );
  return name;
}

function addBox(scope, isPointer, items, spare) {
  const text = scope.newName('box', (name) => `len(${name}.items)`);
  scope.visible.boxes.push({ text, isPointer, items, spare });
  scope.visible.slices.push(
    { text: `${text}.spare`, header: spare },
    { text: `${text}.items`, header: items },
  );
  return text;
}

function newBox(scope) {
  const type = declareBoxType(scope);
  const isPointer = scope.choices.chance(50);
  if (scope.choices.chance(20)) {
    const name = addBox(scope, isPointer, header(0), header(0));
    return isPointer ? `${name} := new(${type})` : `var ${name} ${type}`;
  }
  const [items, spare] = [argument(scope), argument(scope)];
  const name = addBox(scope, isPointer, { ...items.header }, { ...spare.header });
  return `${name} := ${isPointer ? '&' : ''}${type}{items: ${items.text}, spare: ${spare.text}}`;
}

const contents = (box) => `${box.isPointer ? '*' : ''}${box.text}`;

const pointAt = (scope, box) =>
  `${addBox(scope, true, box.items, box.spare)} := ${box.isPointer ? '' : '&'}${box.text}`;

const copyOf = (scope, box) =>
  `${addBox(scope, false, { ...box.items }, { ...box.spare })} := ${contents(box)}`;

function overwrite(scope, box) {
  const source = scope.choices.oneOf(scope.visible.boxes);
  Object.assign(box.items, source.items);
  Object.assign(box.spare, source.spare);
  return `${contents(box)} = ${contents(source)}`;
}

function push(scope, { text, items }) {
  Object.assign(items, resized(items, items.length + 1));
  return `${text}.push(${scope.value()})`;
}

const pushOnCopy = (scope, { text }) => `${text}.pushOnCopy(${scope.value()})`;

const extended = (scope, { text, items }) =>
  scope.declare({
    text: `${text}.with(${scope.value()})`,
    header: resized(items, items.length + 1),
  });

function reset(scope, { text, items }) {
  items.length = 0;
  return `${text}.reset()`;
}

function swap(scope, { text, items, spare }) {
  const before = { ...items };
  Object.assign(items, spare);
  Object.assign(spare, before);
  return `${text}.swap()`;
}

const USES = [pointAt, copyOf, overwrite, push, push, pushOnCopy, extended, reset, swap];

export function boxStatement(scope) {
  const { choices, visible } = scope;
  const lines = visible.boxes.length === 0 || choices.chance(20) ? [newBox(scope)] : [];
  const use = () => choices.oneOf(USES)(scope, choices.oneOf(visible.boxes));
  return [...lines, ...choices.several(1, 2, use)];
}

export function pointerStatement(scope) {
  // An append to a grid may move its rows, and a pointer to one would stay behind.
  const place = scope.choices.oneOf(scope.visible.slices.filter(({ text }) => !text.includes('[')));
  const name = scope.newName('pointer', (pointer) => `len(*${pointer})`);
  const isNew = !place || scope.choices.chance(20);
  scope.visible.slices.push({ text: `*${name}`, header: isNew ? header(0) : place.header });
  return `${name} := ${isNew ? `new(${scope.type})` : `&${place.text}`}`;
}
