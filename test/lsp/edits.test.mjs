// After any edits, a running server must say what a fresh one says.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { startEditor } from './client.mjs';
import { CHOICES, shopFile, shopFiles } from './shop.mjs';

const OPEN = ['main.go', 'basket.go'];
const seed = Number(process.env.EDITS_SEED || 1);

async function everything(document) {
  const [lenses, hints] = [await document.lenses(), await document.hints()];
  const start = { line: 0, character: 0 };
  const actions = await document.request('codeAction', {
    range: { start, end: { line: 9999, character: 0 } },
    context: { diagnostics: [], only: ['quickfix'] },
  });
  // Each finding has at least the action that ignores it, which carries the finding itself.
  return { lenses, hints, actions };
}

test('random edits to open files, closed files and go.mod', { timeout: 600_000 }, async () => {
  const rounds = fc.sample(fc.shuffledSubarray(CHOICES, { minLength: 1, maxLength: 2 }), {
    seed,
    numRuns: 12,
  });
  const picks = {};
  const editor = await startEditor({ files: shopFiles() });
  const documents = new Map(OPEN.map((name) => [name, editor.open(name)]));
  const seen = new Set();
  try {
    for (const choices of [...CHOICES.map((choice) => [choice]), ...rounds]) {
      for (const document of documents.values()) await document.lenses();
      for (const choice of choices) {
        picks[choice] = (picks[choice] ?? 0) + 1;
        const [name] = choice.split('@');
        const document = documents.get(name);
        if (document) document.splice(0, document.text().length, shopFile(name, picks));
        else await editor.save(name, shopFile(name, picks));
      }
      const fresh = await startEditor({ folder: editor.folder });
      try {
        const copies = OPEN.map((name) => fresh.open(name, shopFile(name, picks)));
        const expected = await Promise.all(copies.map(everything));
        const got = await Promise.all([...documents.values()].map(everything));
        expect(got, `after ${choices}`).toEqual(expected);
        seen.add(JSON.stringify(expected));
      } finally {
        await fresh.stop();
      }
    }
    expect(editor.errors()).toEqual([]);
    expect(seen.size).toBeGreaterThan(CHOICES.length);
  } finally {
    await editor.stop();
  }
});
