// "Check Workspace", and what becomes of its findings afterwards.
import fs from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { startEditor } from './client.mjs';
import { GO_MOD, OVERWRITE } from './programs.mjs';

let editor;
afterEach(() => editor.stop());

const check = () =>
  editor.connection.sendRequest('workspace/executeCommand', {
    command: 'slicelens.checkWorkspace',
  });
const verdict = async () => (await editor.waitFor('window/showMessage')).message;

/** The files that have findings now. */
function flagged() {
  const latest = new Map();
  for (const { method, params } of editor.heard)
    if (method === 'textDocument/publishDiagnostics') latest.set(params.uri, params.diagnostics);
  return [...latest]
    .flatMap(([uri, all]) => (all.length > 0 ? uri.slice(editor.uriOf('.').length + 1) : []))
    .sort();
}

test('covers every folder, and what the go command would build', async () => {
  editor = await startEditor({
    roots: ['one', 'two'],
    files: {
      'one/go.mod': GO_MOD,
      'one/a/main.go': OVERWRITE,
      'one/b/main.go': 'package main\n',
      'one/c/main_windows.go': OVERWRITE,
      'one/vendor/v/main.go': OVERWRITE,
      'one/testdata/main.go': OVERWRITE,
      'one/.hidden/main.go': OVERWRITE,
      'two/main.go': OVERWRITE,
      'outside/main.go': OVERWRITE,
    },
  });
  fs.symlinkSync('..', path.join(editor.folder, 'one/a/loop'), 'dir');
  await editor.open('one/b/main.go').diagnostics();
  expect(flagged()).toEqual([]);

  await check();
  expect(await verdict()).toBe('SliceLens: 2 findings in 3 Go files.');
  expect(flagged()).toEqual(['one/a/main.go', 'two/main.go']);
  await editor.waitFor('$/progress', ({ value }) => value.kind === 'begin' && value.cancellable);
  await editor.waitFor('$/progress', ({ value }) => value.kind === 'end');
});

test('a finding outlasts a look at its file, and goes with its cause', async () => {
  editor = await startEditor({ files: { 'a/main.go': OVERWRITE, 'b/main.go': OVERWRITE } });
  await check();
  const document = editor.open('a/main.go');
  await document.hints();
  await document.close();
  await editor.save('b/main.go', undefined);
  await expect.poll(flagged, { timeout: 60_000 }).toEqual(['a/main.go']);
  await editor.save('a/main.go', OVERWRITE.replace('a[1:3]', 'a[1:3:3]'));
  await expect.poll(flagged, { timeout: 60_000 }).toEqual([]);
});

test('a file that cannot be read is named, and the rest is checked', async () => {
  const files = {
    'a/main.go': Buffer.from(`\uFEFF${OVERWRITE}`, 'utf16le'),
    'b/main.go': OVERWRITE,
  };
  editor = await startEditor({ files });
  await check();
  expect(flagged()).toEqual(['a/main.go', 'b/main.go']);
  const { diagnostics } = await editor.waitFor('textDocument/publishDiagnostics', ({ uri }) =>
    uri.endsWith('a/main.go'),
  );
  expect(diagnostics[0].message).toContain('UTF-16');
});

test('it can be cancelled', async () => {
  const files = Array.from({ length: 500 }, (_, n) => [`p${n}/main.go`, OVERWRITE]);
  editor = await startEditor({ files: Object.fromEntries(files) });
  const checking = check();
  const { token } = await editor.waitFor('$/progress', ({ value }) => value.kind === 'report');
  await editor.connection.sendNotification('window/workDoneProgress/cancel', { token });
  await checking;
  expect(await verdict()).toMatch(/^SliceLens stopped early/);
  expect(flagged().length).toBeLessThan(files.length);
});
