import { arbitraryFrom } from '../programs/choices.mjs';
import { elementNamed } from '../programs/elements.mjs';
import { Program } from '../programs/program.mjs';
import { goFile, goFunction } from '../programs/source.mjs';
import { driverFile } from './driver.mjs';
import { argument } from './expressions.mjs';
import { COMMON, parametersFor, preludeFor } from './prelude.mjs';
import { Scope } from './scope.mjs';
import { statements } from './statements.mjs';

const FUNCTIONS = 50;
const HELPERS = 12;

function addHelper(program, element) {
  const names = { slices: ['result', 'given'], integers: ['count'], boxes: ['box'] };
  const scope = new Scope(program, element, names);
  const returnStatement = () =>
    program.choices.chance(40) ? 'return' : `return ${argument(scope).text}`;
  const write = () => ['key := "left"', '_ = key', statements(scope, 1, 3), returnStatement()];
  const lines = scope.nested(write, { repeats: true, returnStatement });
  const name = program.newName('step');
  const parameters = `given ${scope.type}, count int, box *box${element.label}`;
  program.declarations.push(goFunction(`${name}(${parameters}) (result ${scope.type})`, lines));
  program.helpers.set(element, [...(program.helpers.get(element) ?? []), name]);
}

function addCase(program, element) {
  const scope = new Scope(program, element, {
    slices: ['*target', 'first', 'second'],
    integers: ['count', 'limit'],
    boxes: ['left', 'right'],
    tables: ['table'],
    callbacks: ['visit'],
  });
  const name = program.newName('case');
  const lines = scope.nested(() => statements(scope, 3, 7));
  program.declarations.push(goFunction(`${name}(${parametersFor(element)})`, lines));
  return { name, element };
}

/** The files of a program whose functions get their arguments at run time, and may panic. */
export const unknownProgram = arbitraryFrom((choices) => {
  const program = Object.assign(new Program(choices), { helpers: new Map() });
  const unusual = choices.oneOf(['String', 'Empty', 'Record', 'Bytes3', 'Pointer', 'Longs5']);
  const elements = ['Int', 'Byte', unusual].map(elementNamed);
  program.declarations.push(...COMMON, ...elements.flatMap(preludeFor));
  for (let count = 0; count < HELPERS; count++) addHelper(program, choices.oneOf(elements));
  const cases = Array.from({ length: FUNCTIONS }, () => addCase(program, choices.oneOf(elements)));
  return {
    'main.go': goFile([...program.declarations, goFunction('main()', ['drive()'])]),
    'driver.go': driverFile(elements, cases),
  };
});
