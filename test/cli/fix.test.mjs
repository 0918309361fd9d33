import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { BUGGY, buggy, manyFiles, project, root, source } from './project.mjs';

const fixed = (text) => text.replaceAll('[:1]', '[:1:1]');

/** Each turns a file's text into bytes, one character a byte. */
const SAVINGS = {
  plain: (text) => text,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'a byte-order mark': (text) => `\xef\xbb\xbf${text}`,
  'no final newline': (text) => text.trimEnd(),
  'a stray Latin-1 byte': (text) => text.replace('\thead :=', '\t/* caf\xe9 */ head :='),
  'Chinese and emoji': (text) =>
    Buffer.from(text.replace('\thead :=', '\t/* 🍰 */ head :=').replaceAll('head', '头')).toString(
      'latin1',
    ),
};

describe.each(Object.entries(SAVINGS))('a file with %s', (_, save) => {
  const name = 'süß 目录/a b.go';
  const files = { [name]: Buffer.from(save(BUGGY), 'latin1') };

  test('--fix changes only the edit, once', () => {
    const { run, read, at } = project(files);
    expect(run('check', '--fix')).toEqual({
      status: 0,
      stdout: '',
      stderr: `slicelens: fixed ${name}\n`,
    });
    expect(read(name, 'latin1')).toBe(save(fixed(BUGGY)));
    const { ino } = fs.statSync(at(name));
    expect(run('check', '--fix')).toEqual({ status: 0, stdout: '', stderr: '' });
    expect(fs.statSync(at(name)).ino).toBe(ino);
  });

  test('--diff writes nothing, and git applies it', () => {
    const { shell, git, read } = project(files);
    expect(shell('$CLI check --diff > fix.patch').status).toBe(1);
    expect(read(name, 'latin1')).toBe(save(BUGGY));
    git('apply', 'fix.patch');
    expect(read(name, 'latin1')).toBe(save(fixed(BUGGY)));
    expect(shell('$CLI check --diff')).toMatchObject({ status: 0, stdout: '' });
  });
});

test('the mode and a link are kept, and nothing is left behind', () => {
  const { run, read, at } = project({ 'real/a.txt': BUGGY });
  fs.chmodSync(at('real/a.txt'), 0o751);
  fs.symlinkSync('real/a.txt', at('a.go'));
  expect(run('check', '--fix').status).toBe(0);
  expect(fs.lstatSync(at('a.go')).isSymbolicLink()).toBe(true);
  expect(read('real/a.txt')).toBe(fixed(BUGGY));
  expect(fs.statSync(at('real/a.txt')).mode & 0o777).toBe(0o751);
  expect(fs.readdirSync(at('real'))).toEqual(['a.txt']);
});

test('a file that is reached by two paths is fixed once', () => {
  const { run, read, at } = project({ 'a.go': BUGGY, 'sub/doc.go': source() });
  fs.symlinkSync('../a.go', at('sub/a.go'));
  expect(run('check', '--fix').status).toBe(0);
  expect(read('a.go')).toBe(fixed(BUGGY));
});

test('many files, and several fixes in one', () => {
  const files = { ...manyFiles(), 'a.go': source(buggy('A'), buggy('B'), buggy('C')) };
  const { run, read } = project(files);
  expect(run('check', '--fix').status).toBe(0);
  for (const [name, text] of Object.entries(files)) expect(read(name)).toBe(fixed(text));
});

test('fixes that need the same import add it once, and the result builds', () => {
  const fork = (name) => `func ${name}(path, names []string) (all [][]string) {
	for _, name := range names {
		all = append(all, append(path, name))
	}
	return all
}
`;
  const { run, read, shell } = project({ 'a.go': source(fork('A'), buggy('B'), fork('C')) });
  expect(run('check', '--fix').status).toBe(0);
  expect(read('a.go').match(/"slices"/g)).toHaveLength(1);
  expect(shell('go build && gofmt -l .')).toMatchObject({ status: 0, stdout: '' });
});

test('on the tour, only what is left is reported, and a second run changes nothing', () => {
  const { run, at, shell } = project({});
  fs.cpSync(path.join(root, 'examples'), at('.'), { recursive: true });
  const check = (...words) => run('check', '--severity', 'hint', ...words);
  const before = check();
  const after = check('--fix');
  expect(after.stdout).not.toBe(before.stdout);
  expect(after.stdout).toBe(check().stdout);
  expect(check('--diff')).toMatchObject({ status: 0, stdout: '' });
  expect(shell('go build ./... && gofmt -l .')).toMatchObject({ status: 0, stdout: '' });
});

describe('left alone', () => {
  test('a read-only file, whose finding then counts', () => {
    const { run, read, at } = project({ 'a.go': BUGGY, 'sub/b.go': BUGGY });
    fs.chmodSync(at('a.go'), 0o444);
    const { status, stdout, stderr } = run('check', '--fix');
    expect([status, read('a.go'), read('sub/b.go')]).toEqual([2, BUGGY, fixed(BUGGY)]);
    expect(stderr).toContain('a.go: not fixed: it is read-only');
    expect(stdout).toContain('a.go:6:9');
  });

  test.each([
    ['while it is analysed', 'readFileSync', 'String(first).endsWith("a.go")'],
    ['while its replacement is written', 'fsyncSync', 'true'],
  ])('a file that is saved %s', (_, call, condition) => {
    const { runWith, read, at } = project({ 'a.go': BUGGY });
    const preload = `const fs = require('fs'), real = fs.${call};
      fs.${call} = (first, ...rest) => {
        const result = real(first, ...rest);
        if (${condition}) fs.appendFileSync('a.go', '// saved\\n');
        return result;
      };`;
    const { status, stderr } = runWith({ preload }, 'check', '--fix');
    expect(status).toBe(2);
    expect(stderr).toBe('slicelens: a.go: not fixed: it changed while it was being checked\n');
    expect(read('a.go').replace(/(?:\/\/ saved\n)+$/, 'saved')).toBe(`${BUGGY}saved`);
    expect(fs.readdirSync(at('.')).sort()).toEqual(['.preload.cjs', 'a.go', 'go.mod']);
  });

  test('a file on a full disk', () => {
    const { runWith, read, at } = project({ 'a.go': BUGGY });
    const preload = `require('fs').fsyncSync = () => { throw new Error('ENOSPC: no space left on device, fsync'); };`;
    expect(runWith({ preload }, 'check', '--fix')).toMatchObject({
      status: 2,
      stderr: 'slicelens: a.go: not fixed: no space left on device\n',
    });
    expect(read('a.go')).toBe(BUGGY);
    expect(fs.readdirSync(at('.'))).toHaveLength(3);
  });

  test.each([
    ['that does not parse', { 'a.go': `${BUGGY}\nfunc G() { if }\n` }, [], 2],
    ['that is generated', { 'a.go': `// Code generated by hand. DO NOT EDIT.\n\n${BUGGY}` }, [], 0],
    ['under a config with a mistake', { '.slicelens.json': '{ "exclud": ["a.go"] }' }, [], 2],
    ['whose finding is not shown', {}, ['--severity', 'error'], 0],
    [
      'whose finding is only an info',
      { '.slicelens.json': '{ "rules": { "append-overwrites": "info" } }' },
      ['--severity', 'hint'],
      1,
    ],
  ])('a file %s', (_, files, words, status) => {
    const { run, read } = project({ 'a.go': BUGGY, ...files });
    expect(run('check', '--fix', ...words).status).toBe(status);
    expect(read('a.go')).toBe(files['a.go'] ?? BUGGY);
  });
});

test('a deletion whose result is lost is not made to work on a copy', () => {
  const text = `package p

import "slices"

func without(s []int, i int) []int { return append(s[:i], s[i+1:]...) }

func dropped(s []int) []int {
	without(s, 1)
	return s
}

func notPutBack(m map[int][]int, k int) {
	list := m[k]
	list = slices.Delete(list, 0, 1)
	if len(list) == 0 {
		delete(m, k)
	}
}
`;
  const { run, read } = project({ 'a.go': text });
  const { status, stdout } = run('check', '--fix');
  expect(read('a.go')).toBe(text);
  expect(status).toBe(1);
  expect(stdout.match(/\[[a-z]+-[a-z]+\]/g)).toEqual(['[append-overwrites]', '[stale-slice]']);
});
