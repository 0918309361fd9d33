// Draws diagrams of Go text, in this process and with no Go installed.
import { Workspace } from '../../server/workspace/workspace.ts';
import { checkUnit } from '../../shared/rules/check.ts';
import { simulateUnit } from '../../shared/simulator/simulate.ts';
import { explore } from '../../shared/views/diagram/explore/explore.ts';
import { textOf } from '../../shared/views/diagram/model.ts';

const FILE = '/project/main.go';
const TOOLCHAIN = { release: 26, os: 'linux', arch: 'amd64', cgo: false, experiments: [] };

export function scopeOf(text, choices = {}) {
  const workspace = new Workspace({ read: () => undefined, list: () => [] }, TOOLCHAIN, choices);
  workspace.setBuffer(FILE, text);
  return workspace.scopeOf(FILE);
}

/** The cursor is at the `‸` in `declarations`. Gives a function that answers queries from there. */
export function askerOf(declarations, choices) {
  const marked = `package main\n\n${declarations.trim()}\n`;
  const scope = scopeOf(marked.replace('‸', ''), choices);
  const position = scope.file.lines.positionOf(marked.indexOf('‸'));
  const analyst = {
    simulationsOf: simulateUnit,
    findingsIn: (unit) => checkUnit(simulateUnit(unit, { recording: 'visits' })),
  };
  return (query) => explore(analyst, scope, { file: FILE, position, ...query });
}

export function diagramAt(declarations, query, choices) {
  const answer = askerOf(declarations, choices)(query);
  if (answer.kind === 'empty') throw new Error(answer.message);
  return answer.diagram;
}

export const said = (sentences) => sentences.map(({ phrase }) => textOf(phrase)).join(' ');

export const rowsOf = ({ arrays, bare }) => [...arrays.flatMap(({ rows }) => rows), ...bare];

/** Each of a card's cells, like `1 2 [9 was 3] (0)`: written in brackets, beyond len in parentheses. */
export function cellsOf({ spans }) {
  const texts = spans.map(({ value = '?', count, change, lost, spare }) => {
    const text =
      (count === '1' ? value : `${value}×${count ?? 'n'}`) + (lost ? ` was ${lost}` : '');
    return change && change !== 'copied' ? `[${text}]` : spare ? `(${text})` : text;
  });
  return texts.join(' ');
}

/** The diagram at the `‸` in a function's body, with its first picture spread into it. */
export function drawn(body, parameters = '', declarations = '') {
  const diagram = diagramAt(
    `${declarations}\nfunc f(${parameters}) {\n${body.replaceAll(' ⏎ ', '\n')}\n}`,
  );
  return { ...diagram, ...diagram.pictures[0], told: said(diagram.story) };
}

export const headers = ({ rows }) => rows.map(({ name, len, cap }) => `${name} ${len}/${cap}`);
export const noteOf = (picture, name) =>
  said([rowsOf(picture).find((row) => row.name === name).note]);
