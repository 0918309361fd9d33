// Results that outlast edits must be those of a fresh start. `EDITS_FILE` names another Go file to edit.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Analysis } from '../../server/lsp/analysis.ts';
import { disk } from '../../server/workspace/disk.ts';
import { Workspace } from '../../server/workspace/workspace.ts';
import { unitsOf } from '../../shared/types/units.ts';

const TOOLCHAIN = { release: 26, os: 'linux', arch: 'amd64', cgo: false, experiments: [] };
const FIXTURES = ['append-fork', 'stale-pointer', 'lost-append'].map((rule) =>
  path.resolve(import.meta.dirname, '../fixtures/rules', rule, 'shapes.go'),
);

/** Each is given a line of a body, and gives the lines to put in its place. */
const CHANGES = [
  () => [],
  (line) => [line, line],
  (line) => ['', line],
  (line) => [line.replace(/\d+/, (digits) => String(Number(digits) + 9))],
  (line) => [line.slice(0, line.length >> 1)],
  (line) => ['\tpanic("stop")', line],
  (line) => [line, `\t// ${'long '.repeat(400)}`],
];

function serverOf(file, text) {
  const workspace = new Workspace(disk, TOOLCHAIN, {});
  const analysis = new Analysis((message) => expect.fail(message));
  workspace.setBuffer(file, text);
  const results = () =>
    unitsOf(workspace.scopeOf(file)).map((unit) => ({
      ...analysis.digestOf(unit),
      hints: analysis.hintsIn(unit, unit),
    }));
  const shown = () =>
    JSON.stringify(results(), (key, value) => (key === 'file' ? value.path : value), 1);
  return { shown, edit: (next) => workspace.setBuffer(file, next) };
}

test.each(process.env.EDITS_FILE?.split(',') ?? FIXTURES)(
  'random edits to the bodies in %s',
  { timeout: 600_000 },
  (file) => {
    let lines = fs.readFileSync(file, 'utf8').split('\n');
    const server = serverOf(file, lines.join('\n'));
    server.shown();
    const options = { seed: Number(process.env.EDITS_SEED || 1), numRuns: 15, unbiased: true };
    let kept = 0;
    for (const [pick, change] of fc.sample(
      fc.tuple(fc.nat(), fc.constantFrom(...CHANGES)),
      options,
    )) {
      const simple = lines.flatMap((line, at) => (/^\t+[^\t{}]+$/.test(line) ? at : []));
      const at = simple[pick % simple.length];
      lines = lines.toSpliced(at, 1, ...change(lines[at]));
      if (server.edit(lines.join('\n')) === 'kept') kept++;
      expect(server.shown()).toBe(serverOf(file, lines.join('\n')).shown());
    }
    expect(kept).toBeGreaterThan(7);
  },
);
