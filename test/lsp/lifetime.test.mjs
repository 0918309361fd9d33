// How the server starts, shares its time, and ends.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver/node';
import { startEditor, temporaryFolder } from './client.mjs';
import { OVERWRITE, OVERWRITE_LABELS } from './programs.mjs';

let editor;
afterEach(() => editor.stop());

const MANY_FUNCTIONS =
  OVERWRITE +
  Array.from(
    { length: 100 },
    (_, n) => `
func grow${n}() (all []int) {
	for n := range 200 {
		all = append(all, n)
	}
	return all
}
`,
  ).join('');

test('it ends cleanly on shutdown and exit', async () => {
  editor = await startEditor();
  await editor.connection.sendRequest('shutdown');
  await editor.connection.sendNotification('exit');
  expect(await editor.exited).toEqual([0, null]);
});

test('it ends when its input closes, even in the middle of work', async () => {
  editor = await startEditor();
  await editor.open('main.go', MANY_FUNCTIONS).hover('b :=');
  editor.child.stdin.end();
  const [, signal] = await editor.exited;
  expect(signal).toBeNull();
});

test('it ends when the editor is killed and the pipe stays open', async () => {
  const parent = spawn(process.execPath, ['-e', 'setInterval(() => {}, 1000)']);
  editor = await startEditor({ processId: parent.pid });
  parent.kill('SIGKILL');
  const [, signal] = await editor.exited;
  expect(signal).toBeNull();
});

test('a hover is answered before the whole-file work that was asked for first', async () => {
  editor = await startEditor();
  const document = editor.open('main.go', MANY_FUNCTIONS);
  const lenses = document.lenses().then(() => 'lenses');
  const hover = document.hover('b :=').then(() => 'hover');
  expect(await Promise.race([lenses, hover])).toBe('hover');
  await lenses;
});

test('a request can be cancelled, and the next one is served', async () => {
  editor = await startEditor();
  const document = editor.open('main.go', MANY_FUNCTIONS);
  const source = new CancellationTokenSource();
  const lenses = document.request('codeLens', {}, source.token);
  await document.hover('b :=');
  source.cancel();
  await expect(lenses).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  expect(await document.hover('b :=')).toContain('len 2 · cap 4');
});

test('findings are never published for an older version than before', async () => {
  editor = await startEditor();
  const document = editor.open('main.go', OVERWRITE);
  for (let round = 0; round < 4; round++) {
    document.replace('a[1:3]', 'a[1:3:3]');
    await (round % 2 ? document.diagnostics() : document.hints());
    document.replace('a[1:3:3]', 'a[1:3]');
  }
  await document.diagnostics();
  const published = editor.heard.filter(({ method }) => method.endsWith('publishDiagnostics'));
  const versions = published.map(({ params }) => params.version);
  expect(versions).toEqual(versions.toSorted((a, b) => a - b));
  // The odd versions are those with the fault.
  for (const { params } of published) expect(params.diagnostics).toHaveLength(params.version % 2);
});

test('a request about an unknown document or place is answered with nothing', async () => {
  editor = await startEditor();
  const document = editor.open('main.go', OVERWRITE);
  expect(await document.request('hover', { position: { line: 999, character: 9 } })).toBeNull();
  const textDocument = { uri: editor.uriOf('missing.go') };
  expect(await document.request('codeLens', { textDocument })).toEqual([]);
  await expect(document.request('hover', {})).rejects.toThrow();
  expect(await document.labels()).toEqual(OVERWRITE_LABELS);
});

test('it works with no Go installed', async () => {
  editor = await startEditor({ env: { PATH: '', GOROOT: '' }, settings: { goVersion: '' } });
  const document = editor.open('main.go', OVERWRITE);
  expect(await document.labels()).toEqual(OVERWRITE_LABELS);
  expect(await document.diagnostics()).toMatchObject([{ code: 'append-overwrites' }]);
  const target = await editor.connection.sendRequest('slicelens/target', { uri: document.uri });
  expect(target.hasLibrary).toBe(false);
});

test.skipIf(process.platform === 'win32').each([true, false])(
  'it runs go only if the workspace is trusted: %s',
  async (trusted) => {
    const tools = temporaryFolder({ go: '#!/bin/sh\n: > "$0.ran"\n' });
    fs.chmodSync(path.join(tools, 'go'), 0o755);
    editor = await startEditor({ env: { PATH: tools }, options: { trusted } });
    expect(await editor.open('main.go', OVERWRITE).labels()).toEqual(OVERWRITE_LABELS);
    expect(fs.existsSync(path.join(tools, 'go.ran'))).toBe(trusted);
    fs.rmSync(tools, { recursive: true });
  },
);
