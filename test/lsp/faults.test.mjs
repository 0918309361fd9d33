// An internal error costs one function's results.
import { expect, test } from 'vitest';
import { Session } from '../../server/lsp/session';
import { findingsOf } from '../../server/lsp/turns';
import { unitsOf } from '../../shared/types/units';
import { OVERWRITE } from './programs.mjs';

test('the error is logged, and the other functions keep their findings', async () => {
  const logged = [];
  const host = { files: { read: () => undefined, list: () => [] }, choices: {} };
  const toolchain = { os: 'linux', arch: 'amd64', experiments: [] };
  const session = new Session(host, toolchain, (message) => logged.push(message));
  const uri = 'file:///shop/main.go';
  const second = OVERWRITE.slice(OVERWRITE.indexOf('func')).replace('main', 'again');
  session.setDocument(uri, 1, `${OVERWRITE}\n${second}`);

  const [broken, sound] = unitsOf(session.scopeOf(uri));
  broken.check = () => {
    throw new RangeError('planted');
  };
  const findings = await findingsOf(session, uri);
  expect(findings.map(({ start }) => start > sound.start)).toEqual([true]);
  expect(session.analysis.hintsIn(broken, broken)).toEqual([]);
  expect(logged[0]).toMatch(/^internal error in main of \/shop\/main\.go: RangeError: planted/);
});
