import { arbitraryFrom } from '../programs/choices.mjs';
import { chooseElement } from '../programs/elements.mjs';
import { Program } from '../programs/program.mjs';
import { goFile, goFunction } from '../programs/source.mjs';
import { firstSlice } from './expressions.mjs';
import { Scope } from './scope.mjs';
import { statements } from './statements.mjs';

const FUNCTIONS = 100;

function addCase(program) {
  const scope = new Scope(program, chooseElement(program.choices));
  const name = program.newName('case');
  const lines = scope.nested(() => [scope.declare(firstSlice(scope)), statements(scope, 3, 11)]);
  program.declarations.push(goFunction(`${name}()`, lines));
  return name;
}

/** The files of a program that reads no input and does not panic. */
export const knownProgram = arbitraryFrom((choices) => {
  const program = new Program(choices);
  const calls = Array.from({ length: FUNCTIONS }, () => `${addCase(program)}()`);
  return { 'main.go': goFile([...program.declarations, goFunction('main()', calls)]) };
});
