// A Go project in a temporary directory, and the built command to run in it.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';

export const root = path.resolve(import.meta.dirname, '../..');
export const cli = path.join(root, 'dist/cli.js');

/** Six lines and a blank one; the append is on the fourth. */
export const buggy = (name) => `func ${name}() (int, int) {
	all := []int{1, 2, 3}
	head := all[:1]
	head = append(head, 9)
	return all[1], head[1]
}
`;
export const source = (...declarations) => ['package p\n', ...declarations].join('\n');
/** Its one warning is at 6:9. */
export const BUGGY = source(buggy('F'));
export const CLEAN = source('func G(s []int) []int {\n\ts = s[1:]\n\treturn s\n}\n');

/** Enough source for threads to be used, with a warning in each of its twelve files. */
export function manyFiles() {
  const padding = `// ${'padding '.repeat(10)}\n`.repeat(300);
  return Object.fromEntries(
    Array.from({ length: 12 }, (_, at) => [
      `p${Math.floor(at / 3)}/f${at % 3}.go`,
      source(buggy(`F${at}`), padding),
    ]),
  );
}

export function project(files) {
  const directory = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'slicelens-')));
  onTestFinished(() => fs.rmSync(directory, { recursive: true, force: true }));
  const at = (name) => path.join(directory, name);
  const write = (name, content) => {
    fs.mkdirSync(path.dirname(at(name)), { recursive: true });
    fs.writeFileSync(at(name), content);
  };
  for (const entry of Object.entries({ 'go.mod': 'module p\n\ngo 1.22\n', ...files }))
    write(...entry);

  /** `preload` is CommonJS that runs first, in every thread. */
  const runWith = ({ cwd = '.', env, preload, node = [], ...options }, ...words) => {
    if (preload) write('.preload.cjs', preload);
    const first = preload ? [...node, '--require', at('.preload.cjs')] : node;
    const { status, stdout, stderr } = spawnSync(process.execPath, [...first, cli, ...words], {
      cwd: at(cwd),
      env: { ...process.env, FORCE_COLOR: '', NO_COLOR: '', ...env },
      encoding: 'utf8',
      maxBuffer: Infinity,
      timeout: 100_000,
      ...options,
    });
    return { status, stdout, stderr };
  };
  const run = (...words) => runWith({}, ...words);
  const findings = (...words) => jsonLines(run('check', '--format', 'json', ...words).stdout);
  const identity = ['-c', 'user.name=test', '-c', 'user.email=', '-c', 'commit.gpgsign=false'];
  return {
    at,
    write,
    run,
    runWith,
    findings,
    read: (name, encoding = 'utf8') => fs.readFileSync(at(name), encoding),
    places: (...words) => findings(...words).map(({ file, line }) => `${file}:${line}`),
    git: (...words) =>
      execFileSync('git', [...identity, ...words], { cwd: directory, stdio: 'pipe' }),
    /** `$CLI` stands for the command. */
    shell: (script) =>
      spawnSync('bash', ['-c', script], {
        cwd: directory,
        env: { ...process.env, FORCE_COLOR: '', NO_COLOR: '', TERM: 'xterm', CLI: cli },
        encoding: 'utf8',
      }),
  };
}

export function jsonLines(text) {
  return text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}
