// Source with tokens cut, dropped, doubled and swapped: every request is answered, without an error.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startEditor } from './client.mjs';
import { shopFile, shopFiles } from './shop.mjs';

const seed = Number(process.env.FUZZ_SEED || 1);
const numRuns = Number(process.env.FUZZ_RUNS || 300);

const root = path.resolve(import.meta.dirname, '../..');
const sources = ['examples', 'test/views/fixtures', 'test/syntax/fixtures'].flatMap((folder) =>
  fs
    .readdirSync(path.join(root, folder), { recursive: true })
    .filter((name) => name.endsWith('.go'))
    .sort()
    .map((name) => fs.readFileSync(path.join(root, folder, name), 'utf8')),
);

const DAMAGE = {
  drop: (tokens, at) => tokens.toSpliced(at, 1),
  double: (tokens, at) => tokens.toSpliced(at, 0, tokens[at]),
  replace: (tokens, at, other) => tokens.with(at, tokens[other]),
  swap: (tokens, at, other) => tokens.with(at, tokens[other]).with(other, tokens[at]),
  cut: (tokens, at, other) => tokens.toSpliced(at + 1, other),
};

function damaged(texts) {
  const place = fc.noBias(fc.nat(100_000));
  const step = fc.tuple(fc.constantFrom(...Object.keys(DAMAGE)), place, place);
  return fc
    .tuple(fc.constantFrom(...texts), fc.array(step, { minLength: 1, maxLength: 4 }))
    .map(([text, steps]) => {
      let tokens = text.match(/\s*(?:\/\/.*|\w+|:=|\.\.\.|\S)/g);
      for (const [kind, at, other] of steps)
        if (tokens.length > 1)
          tokens = DAMAGE[kind](tokens, at % tokens.length, other % tokens.length);
      return tokens.join('');
    });
}

let editor;
beforeAll(
  async () => (editor = await startEditor({ files: shopFiles(), settings: { hints: 'all' } })),
);
afterAll(() => editor.stop());

test('damaged Go source', { timeout: 120_000 + 200 * numRuns }, async () => {
  const document = editor.open('damaged/main.go', '');
  for (const text of fc.sample(damaged(sources), { seed, numRuns })) {
    document.splice(0, document.text().length, text);
    const lines = text.split('\n');
    const hints = await document.hints();
    for (const { position } of hints) expect(position.character).toBe(lines[position.line].length);
    await document.actions('', ['quickfix']);
    const words = lines.flatMap((each, line) =>
      [...each.replace(/\/\/.*/, '').matchAll(/\w+|\[/g)].map(({ index }) => ({
        line,
        character: index,
      })),
    );
    const step = Math.ceil(words.length / 25);
    const asked = words.filter((_, at) => at % step === text.length % step);
    await Promise.all(asked.map((position) => document.request('hover', { position })));
    expect(editor.errors(), text).toEqual([]);
  }
});

test('damaged go.mod', async () => {
  const original = `module shop

go 1.22

toolchain go1.23.1

require (
	elsewhere/tools v1.2.3 // indirect
	"elsewhere/quoted" v0.1.0
)

replace elsewhere/tools v1.2.3 => ./sizes
`;
  const document = editor.open('main.go', shopFile('main.go'));
  for (const text of fc.sample(damaged([original]), { seed, numRuns: numRuns / 3 })) {
    await editor.save('go.mod', text);
    expect(await document.hover('stock :='), text).toContain('len 4 · cap 4');
    await document.hints();
    expect(editor.errors(), text).toEqual([]);
  }
});
