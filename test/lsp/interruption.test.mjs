// Long work gives way to new messages, and its results are none the worse.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver/node';
import { Session } from '../../server/lsp/session';
import { unlessInterrupted } from '../../shared/simulator/interruption';
import { unitsOf } from '../../shared/types/units';
import { startEditor } from './client.mjs';
import { OVERWRITE } from './programs.mjs';

/** Each literal takes nearly all the steps that it may. */
const VAST = `func vast() {
${`	_ = func() {
		var slow []int
		for i := 0; i < 4000; i++ {
			for j := 0; j < 12; j++ {
				slow = append(slow[:0], i, j)
			}
		}
		_ = slow
	}
`.repeat(3)}}
`;

async function openVast() {
  const editor = await startEditor({ files: { 'main.go': `${OVERWRITE}\n${VAST}` } });
  onTestFinished(() => editor.stop());
  const isPublished = () => editor.heard.some(({ method }) => /publishDiagnostics/.test(method));
  return { editor, document: editor.open('main.go'), isPublished };
}

describe.skipIf(process.platform === 'win32')('while a vast function is analysed', () => {
  test('hovers are answered, and do not keep its findings away for ever', async () => {
    const { editor, document, isPublished } = await openVast();
    let answered = 0;
    for (; !isPublished(); answered++) {
      expect(await document.hover('= ‸append(')).toContain('len');
      await setTimeout(30);
    }
    expect(answered).toBeGreaterThan(6);
    expect((await document.diagnostics()).map(({ code }) => code)).toContain('append-overwrites');
    expect(editor.errors()).toEqual([]);
  });

  test('a hover in it can be cancelled', async () => {
    const { document } = await openVast();
    const position = document.at('_ = ‸slow');
    // The second look at a function simulates all of it.
    await document.request('hover', { position: document.at('func ‸vast') });
    const source = new CancellationTokenSource();
    const hover = document.request('hover', { position }, source.token);
    await setTimeout(100);
    source.cancel();
    await expect(hover).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  });
});

test.each(['append-fork', 'stale-pointer'])('interruptions change no result for %s', (rule) => {
  const file = path.resolve(import.meta.dirname, '../fixtures/rules', rule, 'shapes.go');
  let interruptions = 0;
  const digestsWith = (firstLook) => {
    const host = { files: { read: () => undefined, list: () => [] }, choices: {} };
    const toolchain = { release: 26, os: 'linux', arch: 'amd64', experiments: [] };
    const session = new Session(host, toolchain, (message) => expect.fail(message));
    session.setDocument('file:///p/a.go', 1, fs.readFileSync(file, 'utf8'));
    const digests = unitsOf(session.scopeOf('file:///p/a.go')).map((unit) => {
      for (let look = firstLook; ; look++, interruptions++) {
        let looks = 0;
        const digest = unlessInterrupted(
          () => session.analysis.digestOf(unit),
          () => ++looks >= look,
        );
        if (digest) return digest;
      }
    });
    return JSON.stringify(digests, (key, value) => (key === 'file' ? value.path : value), 1);
  };
  expect(digestsWith(1)).toBe(digestsWith(Infinity));
  expect(interruptions).toBeGreaterThan(10);
});
