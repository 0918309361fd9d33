// `check` on the standard library, beside golangci-lint and beside merely parsing it.
import fs from 'node:fs';
import path from 'node:path';
import { Language, Parser } from 'web-tree-sitter';
import { CLI, goEnv, scratchFolder, timed } from './measure.mjs';
import { peer } from './peers.mjs';

/** The checks of golangci-lint that bear on slices. */
const GOLANGCI = {
  version: '2',
  linters: {
    default: 'none',
    enable: 'gocritic gosec govet ineffassign makezero prealloc staticcheck wastedassign'.split(
      ' ',
    ),
    settings: {
      gocritic: {
        'disable-all': true,
        'enabled-checks':
          'appendAssign appendCombine badCall dupArg offBy1 rangeAppendAll weakCond'.split(' '),
      },
      gosec: { includes: ['G601', 'G602'] },
      govet: {
        'disable-all': true,
        enable: 'appends loopclosure nilness sortslice unusedresult unusedwrite'.split(' '),
      },
      staticcheck: { checks: ['SA*'] },
    },
  },
  issues: { 'max-issues-per-linter': 0, 'max-same-issues': 0, 'uniq-by-line': false },
};

export async function* library({ peers, quick }) {
  const golangci = peer('golangci-lint', peers);
  const cwd = path.join(goEnv('GOROOT'), 'src');
  const pattern = quick ? './container/...' : './...';
  // -export also fills the compiler's cache, so that golangci-lint is not charged for compiling.
  const template = '{{range .GoFiles}}{{$.Dir}}/{{.}}\n{{end}}';
  const { stdout } = timed('go', ['list', '-export', '-f', template, pattern], {
    cwd,
    statuses: [0],
  });
  const texts = stdout
    .split('\n')
    .filter(Boolean)
    .map((file) => fs.readFileSync(file, 'utf8'));
  const lines = texts.reduce((sum, text) => sum + text.split('\n').length - 1, 0);

  const ours =
    timed(process.execPath, [CLI, 'check', '--no-tests', pattern], { cwd }).milliseconds / 1000;
  const row = { work: `check the library, ${lines} lines`, unit: 's', ours };
  yield { ...row, peer: 'tree-sitter, one thread', theirs: await secondsToParse(texts), ratio: 2 };

  const scratch = scratchFolder({ 'golangci.json': JSON.stringify(GOLANGCI) });
  const words = ['run', '--config', path.join(scratch, 'golangci.json'), '--tests=false', pattern];
  const env = { ...process.env, GOLANGCI_LINT_CACHE: path.join(scratch, 'cache') };
  const theirs = timed(golangci.command, words, { cwd, env }).milliseconds / 1000;
  yield { ...row, peer: golangci.label, theirs, ratio: 0.5 };
}

async function secondsToParse(texts) {
  await Parser.init();
  const grammar = fs.readFileSync(
    new URL(import.meta.resolve('tree-sitter-go/tree-sitter-go.wasm')),
  );
  const parser = new Parser().setLanguage(await Language.load(grammar));
  const began = performance.now();
  for (const text of texts) parser.parse(text).delete();
  return (performance.now() - began) / 1000;
}
