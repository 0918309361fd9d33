import { block } from '../programs/source.mjs';
import { variable } from './integers.mjs';
import { operand } from './scope.mjs';

// Each statement here gives memory a second route, by which a later one can change it.

function addAction(scope, statement) {
  return block(`${scope.add('actions', 'action')} := func()`, [statement]);
}

function cellPointer(scope) {
  const place = scope.place();
  const name = scope.newName('cell');
  return [
    block(`if len(${place}) == 0`, [scope.returnStatement()]),
    `${name} := &${operand(place)}[0]`,
    scope.choices.chance(50)
      ? `*${name} = ${scope.value()}`
      : addAction(scope, `*${name} = ${scope.value()}`),
  ];
}

function integerPointer(scope) {
  const target = variable(scope);
  const name = scope.newName('counter');
  return [`${name} := &${target}`, addAction(scope, `*${name}++`)];
}

function array(scope) {
  const name = scope.newName('array');
  const type = `[4]${scope.element.type}`;
  return [
    `${name} := ${type}{${scope.value()}, ${scope.value()}}`,
    `${scope.place()} = ${name}[${scope.choices.oneOf([':', '1:3', ':1'])}]`,
    addAction(scope, `${name} = ${type}{${scope.value()}}`),
  ];
}

function boxValue(scope) {
  const source = scope.pick('boxes');
  const name = scope.newName('value');
  scope.visible.slices.push(`${name}.items`);
  const link = scope.choices.chance(40) ? [`${scope.pick('boxes')}.next = &${name}`] : [];
  return [`${name} := *${source}`, ...link];
}

function throughInterface(scope) {
  const source = scope.place();
  const name = scope.newName('boxed');
  return [`var ${name} any = ${source}`, `${scope.addSlice()} := ${name}.(${scope.type})`];
}

function throughMethodSet(scope) {
  const box = scope.pick('boxes');
  const name = scope.newName('shortener');
  return [`var ${name} interface{ shorten() } = ${box}`, addAction(scope, `${name}.shorten()`)];
}

function throughChannel(scope) {
  const source = scope.place();
  const name = scope.newName('channel');
  return [
    `${name} := make(chan ${scope.type}, 1)`,
    `${name} <- ${source}`,
    `${scope.addSlice()} := <-${name}`,
  ];
}

export const indirection = (scope) =>
  scope.choices.oneOf([
    cellPointer,
    integerPointer,
    array,
    boxValue,
    throughInterface,
    throughMethodSet,
    throughChannel,
  ])(scope);
