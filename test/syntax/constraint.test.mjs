// What a file's build constraint says of its language version, and of the builds that take it.
import { expect, test } from 'vitest';
import { preambleMatches } from '../../server/workspace/constraints.ts';
import { scopeOf } from '../diagram/engine.mjs';

const TARGET = { os: 'linux', arch: 'amd64', release: 26, tags: [] };

test.each([
  ['go1.22', 22, true],
  ['go1.18', 21, true],
  ['go1.21 && go1.23 && linux', 23, true],
  ['linux || darwin && go1.21', 26, true],
  ['go1.21 && darwin || linux', 26, true],
  ['(darwin && go1.23) || (windows && go1.22)', 22, false],
  ['!go1.22', 26, false],
  ['!(!go1.22 || windows)', 22, true],
  ['!(linux && amd64)', 26, false],
])('%s', (line, version, isBuilt) => {
  const preamble = `//go:build ${line}\n\n`;
  expect(scopeOf(`${preamble}package p\n`).languageVersion).toBe(version);
  expect(preambleMatches(preamble, TARGET)).toBe(isBuilt);
});
