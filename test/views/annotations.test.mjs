// A fixture has `// hint:` at the end of each line with a hint, and `// lens:` above each lens.
// One that is missing fails the test, and so does one too many.
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startEditor } from '../lsp/client.mjs';

const fixtures = path.join(import.meta.dirname, 'fixtures');
let editor;
beforeAll(async () => (editor = await startEditor()));
afterAll(() => editor.stop());

function openFixture(name) {
  return editor.open(`${name}/${name}`, fs.readFileSync(path.join(fixtures, name), 'utf8'));
}

function written(document, kind, shift) {
  return document
    .text()
    .split('\n')
    .flatMap((line, at) => {
      const text = line.split(`// ${kind}: `)[1];
      return text ? `${at + 1 + shift}: ${text}` : [];
    });
}

test.each(fs.readdirSync(fixtures))('%s', async (name) => {
  const document = openFixture(name);
  const hints = (await document.hints()).map((each) => `${each.position.line + 1}: ${each.label}`);
  expect.soft(hints).toEqual(written(document, 'hint', 0));
  const lenses = (await document.lenses()).map(
    ({ range, command }) => `${range.start.line + 1}: ${command.title}`,
  );
  expect.soft(lenses).toEqual(written(document, 'lens', 1));
  expect(editor.errors()).toEqual([]);
  await document.close();
});

test('the setting "all" adds what only repeats its statement', async () => {
  await editor.configure({ hints: 'all' });
  const labels = await openFixture('unknown.go').labels();
  expect(labels).toContain('len = len(line)-n-1 · cap = cap(line)-n-1 · shares line');
  expect(labels).toContain('len = old len+1 · cap ≥ old cap');
  expect(labels).toContain('nil');
});
