// A Go module in a temporary directory, with SliceLens and the Go tools to run on all of it at once.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';
import { cli, jsonLines, root } from '../cli/project.mjs';

/** The language version at which every fix may use its newest spelling. */
export const NEWEST = 26;

const made = [];
afterAll(() => made.forEach((directory) => fs.rmSync(directory, { recursive: true, force: true })));

/** `files` maps paths to their text. */
export function goModule(files, language = NEWEST) {
  const directory = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'slicelens-')));
  made.push(directory);
  const manifest = `module fixtures\n\ngo 1.${language}\n`;
  for (const [name, text] of Object.entries({ ...files, 'go.mod': manifest })) {
    fs.mkdirSync(path.dirname(path.join(directory, name)), { recursive: true });
    fs.writeFileSync(path.join(directory, name), text);
  }
  const run = (command, ...words) => {
    const { error, ...result } = spawnSync(command, words, {
      cwd: directory,
      env: { ...process.env, GOFLAGS: '-buildvcs=false -trimpath', GOWORK: 'off' },
      encoding: 'utf8',
      maxBuffer: Infinity,
      timeout: 100_000,
    });
    if (error) throw error;
    return result;
  };
  const slicelens = (...words) => {
    const { status, stdout, stderr } = run(process.execPath, cli, ...words, '--format', 'json');
    if (status !== 0 && status !== 1) throw new Error(`slicelens ${words[0]}: ${stderr}`);
    return jsonLines(stdout);
  };
  return {
    run,
    findings: (...words) => slicelens('check', '--severity', 'hint', ...words),
    facts: () => slicelens('facts'),
    read: (name) => fs.readFileSync(path.join(directory, name), 'utf8'),
    /** What the compiler says, which is nothing if all is well. */
    compile() {
      const { status, stderr } = run('go', 'build', './...');
      return status === 0 ? '' : stderr || `status ${status}`;
    },
    /** What gofmt would change. */
    misformatted() {
      const { stdout, stderr } = run('gofmt', '-d', '.');
      return stdout + stderr;
    },
  };
}

/** The Go files below a directory of test/fixtures, by their paths from test/fixtures. */
export function fixtures(directory) {
  const base = path.join(root, 'test/fixtures');
  return Object.fromEntries(
    fs
      .readdirSync(path.join(base, directory), { recursive: true })
      .filter((name) => name.endsWith('.go'))
      .map((name) => `${directory}/${name.replaceAll(path.sep, '/')}`)
      .sort()
      .map((name) => [name, fs.readFileSync(path.join(base, name), 'utf8').replaceAll('\r', '')]),
  );
}

const PACKAGES = 'bufio bytes encoding/json fmt io os slices sort strings sync'.split(' ');

/** A whole file of these declarations, with the imports that they use. */
export function fileOf(name, declarations, language) {
  const imports = PACKAGES.filter((each) =>
    new RegExp(`\\b${path.posix.basename(each)}\\.[A-Z]`).test(declarations),
  );
  return [
    ...(language ? [`//go:build go1.${language}`] : []),
    `package ${name}`,
    ...(imports.length > 0
      ? [`import (\n${imports.map((each) => `\t"${each}"\n`).join('')})`]
      : []),
    `${declarations.trim()}\n`,
  ].join('\n\n');
}
