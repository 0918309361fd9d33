// Installs the npm package outside the checkout, both ways, and runs it with nothing but Node.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { BUGGY, manyFiles, project, root } from '../cli/project.mjs';

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'slicelens-package-'));
const [repository, onlyNode] = ['repository', 'bin'].map((name) => path.join(scratch, name));
// What `npm run` sets would tie the installs to this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(?:config_local_prefix|package_|lifecycle_)/.test(name),
  ),
);
const execute = (cwd, command, ...words) =>
  execFileSync(command, words, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

beforeAll(() => {
  // A repository of the working tree, so that what is not yet committed is tested too.
  const names = execute(
    root,
    'git',
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  );
  for (const name of names.split('\0').filter(Boolean)) {
    if (fs.existsSync(path.join(root, name)))
      fs.cpSync(path.join(root, name), path.join(repository, name));
  }
  const identity = ['-c', 'user.name=test', '-c', 'user.email=', '-c', 'commit.gpgsign=false'];
  for (const words of [['init'], ['add', '.'], ['commit', '-m', 'All']])
    execute(repository, 'git', ...identity, ...words);
  fs.mkdirSync(onlyNode);
  fs.symlinkSync(process.execPath, path.join(onlyNode, 'node'));
});

afterAll(() => fs.rmSync(scratch, { recursive: true, force: true }));

const SOURCES = {
  'npm pack'() {
    // Like pre-commit, this takes all of the output for the name.
    const output = execute(root, 'npm', 'pack', '--pack-destination', scratch);
    return path.join(scratch, output.trim());
  },
  'a git URL': () => `git+${pathToFileURL(repository)}`,
};

test.each(Object.keys(SOURCES))(
  'installed from %s, it checks with no Go and no dependencies',
  (name) => {
    const files = { ...manyFiles(), 'a.go': BUGGY };
    const { at } = project({ ...files, 'package.json': '{}' });
    execute(at('.'), 'npm', 'install', '--prefer-offline', '--no-audit', SOURCES[name]());

    const visible = (directory) =>
      fs
        .readdirSync(at(directory))
        .filter((each) => each[0] !== '.')
        .sort();
    expect(visible('node_modules')).toEqual(['slicelens']);
    expect(visible('node_modules/slicelens')).toEqual([
      'LICENSE',
      'README.md',
      'dist',
      'docs',
      'package.json',
      'schemas',
    ]);
    expect(visible('node_modules/slicelens/docs/rules')).toContain('append-overwrites.md');
    expect(visible('node_modules/slicelens/dist').join()).not.toMatch(/extension|webview|cache/);

    const slicelens = (...words) =>
      spawnSync(at('node_modules/.bin/slicelens'), words, {
        cwd: at('.'),
        env: { PATH: onlyNode },
        encoding: 'utf8',
      });
    const { status, stdout, stderr } = slicelens('check');
    expect([status, stderr]).toEqual([1, '']);
    expect(stdout).toContain(`${Object.keys(files).length} warnings`);
    expect(slicelens('check', '--fix', 'a.go').status).toBe(0);
    expect(slicelens('explain', 'append-overwrites').stdout).toContain('Why');
  },
);

test('installed globally from a git URL, it runs', () => {
  const prefix = path.join(scratch, 'global');
  const flags = ['--global', '--install-links', '--prefer-offline', '--prefix', prefix];
  execute(scratch, 'npm', 'install', ...flags, SOURCES['a git URL']());
  expect(execute(scratch, path.join(prefix, 'bin/slicelens'), '--version')).toMatch(
    /^slicelens \d/,
  );
});
