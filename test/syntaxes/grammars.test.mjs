// The TextMate grammars, run by the library that VS Code uses.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { beforeAll, expect, test } from 'vitest';
import manifest from '../../package.json';

const root = path.resolve(import.meta.dirname, '../..');

/** The parts of a Go grammar that the directives must get ahead of, and keep out of. */
const GO = {
  scopeName: 'source.go',
  patterns: [
    { name: 'comment.line.go', begin: '//', end: '$' },
    { name: 'string.quoted.go', begin: '"', end: '"' },
  ],
};

let registry;
beforeAll(async () => {
  const wasm = createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm');
  await oniguruma.loadWASM(Uint8Array.from(fs.readFileSync(wasm)).buffer);
  const { grammars } = manifest.contributes;
  registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    async loadGrammar(scope) {
      const own = grammars.find(({ scopeName }) => scopeName === scope);
      return own ? JSON.parse(fs.readFileSync(path.join(root, own.path), 'utf8')) : GO;
    },
    getInjections: (scope) =>
      grammars.filter(({ injectTo }) => injectTo?.includes(scope)).map((each) => each.scopeName),
  });
});

/** The pieces of a line that our grammars colour, as `text:kind`. */
async function coloured(scope, line) {
  const { tokens } = (await registry.loadGrammar(scope)).tokenizeLine(line, textmate.INITIAL);
  return tokens.flatMap(({ startIndex, endIndex, scopes }) => {
    const isOurs = scopes.length > 1 && scopes.at(-1).endsWith('.slicelens');
    return isOurs ? `${line.slice(startIndex, endIndex)}:${scopes.at(-1).split('.')[0]}` : [];
  });
}

test.each([
  [
    'x() //slicelens:ignore append-fork,lost-append on purpose',
    'slicelens:ignore:keyword append-fork,lost-append:entity',
  ],
  [
    '//slicelens:assume len(p.buf)=3 n=-2',
    'slicelens:assume:keyword len:support (:keyword p.buf:variable ):keyword =:keyword 3:constant n:variable =:keyword -2:constant',
  ],
  ['s := "//slicelens:ignore append-fork"', ''],
  ['// see //slicelens:ignore', ''],
  ['//slicelens:ignored', ''],
])('in Go: %s', async (line, expected) => {
  expect((await coloured('source.go', line)).join(' ')).toBe(expected);
});

test.each([
  ['b []int   len 3', 'b:variable []int:entity len:keyword 3:constant'],
  ['index   0   1', 'index   0   1:comment'],
  ['value  "a"   7', 'value:comment "a":string 7:constant'],
  ['b       ■   ·', 'b:variable ■:support ·:punctuation'],
])('in a hover: %s', async (line, expected) => {
  expect((await coloured('source.slicelens', line)).join(' ')).toBe(expected);
});
