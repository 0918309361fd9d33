// Each stop of the tour shows the finding that it is about.
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startEditor } from './client.mjs';

const folder = path.resolve(import.meta.dirname, '../../examples');

const RULES = {
  '01-window': 'shared-write',
  '02-append-in-place': 'append-overwrites',
  '03-array-window': 'append-overwrites',
  '04-nil-or-empty': 'nil-json',
  '05-growth': 'preallocate',
  '06-append-chain': 'use-concat',
  '07-two-appends': 'append-fork',
  '08-append-in-call': 'lost-append',
  '09-delete-in-range': 'range-mutation',
  '10-loop-variable': 'loop-var-address',
  '11-retained-array': 'retained-array',
  '12-index-past-len': 'out-of-range',
  '13-bounds-in-call': 'out-of-range',
  '14-make-order': 'make-size',
  '15-make-too-large': 'make-size',
};

let editor;
beforeAll(async () => (editor = await startEditor({ folder })));
afterAll(() => editor.stop());

test.each(fs.readdirSync(folder).filter((name) => /^\d/.test(name)))('%s', async (stop) => {
  const document = editor.open(`${stop}/main.go`);
  expect((await document.diagnostics()).map(({ code }) => code)).toEqual([RULES[stop]]);
  expect((await document.hints()).length).toBeGreaterThan(0);
  await document.close();
});
