import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { BUGGY, buggy, CLEAN, jsonLines, project, source } from './project.mjs';

describe('output', () => {
  test('clean code prints nothing and gives 0', () => {
    expect(project({ 'a.go': CLEAN }).run('check')).toEqual({ status: 0, stdout: '', stderr: '' });
  });

  test('JSON has the place, the story and the fixes', () => {
    const { status, stdout } = project({ 'a.go': BUGGY }).run('check', '--format', 'json');
    const [finding, ...others] = jsonLines(stdout);
    expect([status, others]).toEqual([1, []]);
    expect(finding).toMatchObject({
      ...{ file: 'a.go', line: 6, column: 9, endLine: 6, endColumn: 24 },
      ...{ rule: 'append-overwrites', severity: 'warning' },
    });
    expect(finding.related).toContainEqual(expect.objectContaining({ file: 'a.go', line: 7 }));
    expect(finding.fixes[0].automatic).toBe(true);
    expect(finding.fixes.at(-1)).toMatchObject({
      title: 'Ignore append-overwrites here',
      automatic: false,
    });
  });

  test('text quotes and marks the lines', () => {
    const { stdout } = project({ 'a.go': BUGGY }).run('check');
    expect(stdout).toMatch(/^a\.go:6:9: warning: .* \[append-overwrites\]\n/);
    expect(stdout).toContain('  6 | head = append(head, 9)\n    |        ^^^^^^^^^^^^^^^');
    expect(stdout).toMatch(/ {2}7 \| return all\[1\], head\[1\]\n {4}\| {8}-+ \w/);
    expect(stdout).toMatch(/\n1 warning \(1 fixable with --fix\)\n$/);
  });

  test('columns count bytes, and marks count terminal cells', () => {
    const { run, findings } = project({ 'a.go': BUGGY.replaceAll('head', '头é') });
    expect(findings()[0]).toMatchObject({ column: 10, endColumn: 26 });
    expect(run('check').stdout).toContain(`\n    |       ${'^'.repeat(14)}`);
  });

  test('a story that leads into another file names it, and is told once', () => {
    const { stdout } = project({
      'a.go': source('func F() int {\n\treturn third([]int{1})\n}\n'),
      'b.go': source('func third(s []int) int {\n\treturn s[2]\n}\n'),
    }).run('check');
    expect(stdout).toMatch(/^a\.go:4:9: error: /);
    expect(stdout).toMatch(/\n {4}> b\.go:4:9\n {2}4 \| return s\[2\]\n/);
    expect(stdout).toMatch(/\n1 error\n$/);
  });

  test('a very long line is cut around the finding', () => {
    const comment = `/* ${'x'.repeat(50_000)} */`;
    const text = BUGGY.replace('append(head, 9)', `${comment} $& ${comment}`);
    const { stdout } = project({ 'a.go': text }).run('check');
    expect(stdout).toMatch(/…x+ \*\/ append\(head, 9\) \/\* x+…/);
    expect(stdout.length).toBeLessThan(2000);
  });

  test('colour is for terminals, unless the environment says otherwise', () => {
    const { runWith, shell } = project({ 'a.go': BUGGY });
    const coloured = '\x1b[33mwarning:';
    expect(runWith({}, 'check').stdout).not.toContain('\x1b');
    expect(runWith({ env: { FORCE_COLOR: '1' } }, 'check').stdout).toContain(coloured);
    if (process.platform !== 'linux') return;
    expect(shell('script -qec "$CLI check" /dev/null').stdout).toContain(coloured);
    expect(shell('NO_COLOR=1 script -qec "$CLI check" /dev/null').stdout).not.toContain('\x1b');
  });

  test('--severity is the lowest one shown, and only what is shown counts', () => {
    const { run } = project({ 'a.go': BUGGY });
    expect(run('check', '--severity', 'error')).toMatchObject({ status: 0, stdout: '' });
    expect(run('check', '--severity=hint').status).toBe(1);
  });

  test('facts are listed beside their lines, or as JSON', () => {
    const { run } = project({ 'a.go': BUGGY });
    const { status, stdout } = run('facts');
    expect(status).toBe(0);
    expect(stdout).toMatch(/^a\.go\n {2}4 \| all := \[\]int\{1, 2, 3\} +len 3 · cap 3\n/);
    expect(jsonLines(run('facts', '--format', 'json').stdout)[1]).toMatchObject({
      ...{ file: 'a.go', line: 5, column: 2, name: 'head' },
      ...{ len: { is: ['1'] }, cap: { is: ['3'] }, shares: [{ name: 'all', offset: '0' }] },
    });
  });
});

describe('paths', () => {
  const tree = {
    'a.go': BUGGY,
    'a_test.go': source(buggy('T')),
    'a_plan9.go': source(buggy('P')),
    'tagged.go': `//go:build extra\n\n${source(buggy('E'))}`,
    'sub/b.go': BUGGY,
    '_old/c.go': BUGGY,
    '.hidden/d.go': BUGGY,
  };

  test.each([
    [[], ['a.go:6', 'a_test.go:6', 'sub/b.go:6']],
    [['.'], ['a.go:6', 'a_test.go:6']],
    [['--no-tests'], ['a.go:6', 'sub/b.go:6']],
    [
      ['sub', 'a.go', 'sub/...'],
      ['sub/b.go:6', 'a.go:6'],
    ],
    [
      ['tagged.go', 'a_plan9.go'],
      ['tagged.go:8', 'a_plan9.go:6'],
    ],
    [
      ['--os', 'plan9', '--tags', 'extra', '--no-tests', '.'],
      ['a.go:6', 'a_plan9.go:6', 'tagged.go:8'],
    ],
  ])('check %j', (words, expected) => {
    expect(project(tree).places(...words)).toEqual(expected);
  });

  test('a file outside the working directory has its absolute path', () => {
    const { runWith, at } = project(tree);
    const { stdout } = runWith({ cwd: 'sub' }, 'check', '--format', 'json', '../a.go');
    expect(jsonLines(stdout)[0].file).toBe(at('a.go'));
  });

  test('... stops at another module, and says so', () => {
    const { run, places, write, at } = project({ ...tree, 'sub/go.mod': 'module sub\n' });
    const both = ['a.go:6', 'sub/b.go:6'];
    expect(places('--no-tests')).toEqual(['a.go:6']);
    expect(run('check').stderr).toBe('slicelens: other modules are left out unless named: sub\n');
    expect(run('check', './...', 'sub/...').stderr).toBe('');
    write('go.work', 'go 1.22\n\nuse (\n\t.\n\t./sub\n)\n');
    expect(places('--no-tests')).toEqual(both);
    for (const name of ['go.work', 'go.mod']) fs.rmSync(at(name));
    expect(places('--no-tests')).toEqual(both);
  });

  test('a loop of links is not followed', () => {
    const { at, places } = project({ 'sub/b.go': BUGGY });
    fs.symlinkSync('..', at('sub/up'));
    expect(places()).toEqual(['sub/b.go:6']);
  });
});

test.each([
  [[], 'no command given; try slicelens --help'],
  [['vet'], 'unknown command "vet"; try slicelens --help'],
  [['a.go'], 'unknown command "a.go"; try slicelens check a.go'],
  [['a.go:6'], 'unknown command "a.go:6"; try slicelens show a.go:6'],
  [['facts', '-fix'], 'facts has no flag -fix; try slicelens --help'],
  [['check', '--', '-fix'], '-fix: no such file or directory'],
  [
    ['check', 'example.com/p/...'],
    'example.com/p/...: no such file or directory; name a package by its directory',
  ],
  [['check', '--fixx'], 'check has no flag --fixx; try slicelens --help'],
  [['facts', '--fix'], 'facts has no flag --fix; try slicelens --help'],
  [['check', '--fix=yes'], '--fix takes no value'],
  [['check', '--format'], '--format needs a value'],
  [['check', '--format', 'xml'], '--format must be one of text, json, sarif, not "xml"'],
  [['check', '--jobs', '0'], '--jobs must be a number from 1 on, not "0"'],
  [['check', '--shard', '3/2'], '--shard must be K/N with K from 1 to N, such as 2/4, not "3/2"'],
  [['check', 'a.go', 'gone.go'], 'gone.go: no such file or directory'],
  [['check', 'go.mod'], 'go.mod: not a Go file'],
  [['check', 'a.go/...'], 'a.go/...: not a directory'],
  [['check', 'x'], 'x: no Go files in this directory; add /... for those below it'],
  [['check', 'x/y'], 'x/y: build constraints exclude all Go files; try --os, --arch or --tags'],
  [['explain', 'nothing'], 'unknown rule "nothing"; slicelens explain lists the rules'],
])('%j is refused in one line', (words, message) => {
  expect(project({ 'a.go': BUGGY, 'x/y/a_plan9.go': CLEAN }).run(...words)).toEqual({
    status: 2,
    stdout: '',
    stderr: `slicelens: ${message}\n`,
  });
});

test('an empty tree is named, and does not stop the others', () => {
  const { run } = project({ 'a/a.go': BUGGY, 'x/a_plan9.go': CLEAN, 'y/notes.txt': '' });
  const { status, stdout, stderr } = run('check', 'x/...', 'a/...', 'y/...');
  expect(status).toBe(1);
  expect(stdout).toContain('a.go:');
  expect(stderr).toContain('x/...: build constraints exclude all Go files');
  expect(stderr).toContain('y/...: no Go files');
  expect(run('check', 'x/...', 'y/...').status).toBe(2);
});

test('build tags come from GOFLAGS, unless they are given', () => {
  const { runWith } = project({ 'a.go': CLEAN, 'b.go': `//go:build extra\n\n${BUGGY}` });
  const env = { GOFLAGS: '-mod=mod -tags=other,extra' };
  expect(runWith({ env }, 'check').status).toBe(1);
  expect(runWith({ env }, 'check', '--tags', 'other').status).toBe(0);
});

test("a flag may have one dash, as in Go's tools", () => {
  const { places } = project({ 'a.go': CLEAN, 'b.go': `//go:build extra\n\n${BUGGY}` });
  expect(places('-tags', 'extra')).toEqual(['b.go:8']);
  expect(places('-tags=extra', '-severity', 'error')).toEqual([]);
});
