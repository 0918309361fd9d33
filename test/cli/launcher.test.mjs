import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { BUGGY, cli, project } from './project.mjs';

/** A copy of the command that has run once. */
function installation() {
  const { at, ...rest } = project({ 'a.go': BUGGY });
  const filter = (file) => !file.includes('.cache', path.dirname(cli).length);
  fs.cpSync(path.dirname(cli), at('dist'), { recursive: true, filter });
  const check = () => {
    const options = { cwd: at('.'), encoding: 'utf8', env: { ...process.env, FORCE_COLOR: '0' } };
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      ['dist/cli.js', 'check'],
      options,
    );
    return { status, stdout, stderr };
  };
  const first = check();
  const name = fs.readdirSync(at('dist')).find((each) => each.endsWith('.cache'));
  return { ...rest, check, first, cache: at(`dist/${name}`) };
}

test('compiled code is kept once, and gives the same result', () => {
  const { check, first, cache } = installation();
  const { ino } = fs.statSync(cache);
  expect(first).toMatchObject({ status: 1, stderr: '' });
  expect(check()).toEqual(first);
  expect(fs.statSync(cache).ino).toBe(ino);
});

test('it is not used for another bundle of the same length', () => {
  const { check, read, write } = installation();
  write('dist/main.js', read('dist/main.js').replace('fixable with', 'curable with'));
  expect(check().stdout).toContain('curable with');
});

test('it is replaced if it is cut short', () => {
  const { check, first, cache } = installation();
  const short = fs.statSync(cache).size - 100_000;
  fs.truncateSync(cache, short);
  expect(check()).toEqual(first);
  expect(fs.statSync(cache).size).toBeGreaterThan(short);
});
