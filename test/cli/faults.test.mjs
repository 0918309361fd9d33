import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { BUGGY, buggy, manyFiles, project, source } from './project.mjs';

const onLinux = test.runIf(process.platform === 'linux');
const repeated = (count, line) =>
  Array.from({ length: count }, (_, at) => `${line(at)}\n`).join('');

describe('one bad file is named, gives 2, and does not stop the rest', () => {
  const nested = `func N() int { return ${'f('.repeat(20_000)}0${')'.repeat(20_000)} }\n`;

  test.each([
    ['a syntax error', () => source('func B() {\n\tif {{\n}\n'), /^:\d+:\d+: syntax error/],
    ['an empty file', () => '', /^:1:1: expected a package clause/],
    ['UTF-16', () => Buffer.from(`\ufeff${BUGGY}`, 'utf16le'), /^: the file is UTF-16/],
    ['binary data', () => Buffer.from(Array.from({ length: 4096 }, (_, at) => at * 37)), /^:1:1: /],
    ['deep nesting', () => source(nested), /^:3:\d+: nested deeper than the limit of \d+/],
    [
      'a very long function',
      () => source(`func B(s []int) {\n${'s = s[1:]\n'.repeat(110_000)}}\n`),
      /^:4:1: the body is longer than the limit of \d+ MiB/,
    ],
    [
      '60 MB',
      () => Buffer.alloc(60e6, '// x\n'),
      /^: the file is larger than the limit of \d+ MiB/,
    ],
  ])('%s', (_, content, reason) => {
    const { status, stdout, stderr } = project({ 'a.go': content(), 'b.go': BUGGY }).run('check');
    expect(status).toBe(2);
    expect(stderr.replace('slicelens: a.go', '')).toMatch(reason);
    expect(stderr.match(/\n/g)).toHaveLength(1);
    expect(stdout).toMatch(/^b\.go:6:9/);
  });

  onLinux.each([
    ['ln -s a.go a.go', 'too many symbolic links encountered'],
    ['ln -s gone a.go', 'no such file'],
    ['mkfifo a.go', 'not a regular file'],
  ])('%s', (command, reason) => {
    const { shell, run } = project({ 'b.go': BUGGY });
    shell(command);
    const { status, stdout, stderr } = run('check');
    expect([status, stderr]).toEqual([2, `slicelens: a.go: ${reason}\n`]);
    expect(stdout).toMatch(/^b\.go:6:9/);
  });
});

test.each([
  [
    '3,000 branches',
    `func B(s []int, n int) []int {\n${repeated(3000, (at) => `if n&${at} == 1 { s = append(s, ${at}) }`)}return s\n}\n`,
  ],
  [
    'a chain of 5,000 constants',
    `const c0 = 1\n${repeated(5000, (at) => `const c${at + 1} = c${at} + 1`)}func B() { _ = make([]int, c5000) }\n`,
  ],
  [
    'types that double 5,000 times',
    `type T0 []int\n${repeated(5000, (at) => `type T${at + 1} struct{ a, b T${at} }`)}func B(p, q *T5000) { s := make([]T5000, 1); *p = s[0]; *q = s[0] }\n`,
  ],
  [
    '5,000 labels that are jumped back to',
    `func B(s []int, n int) {\n${repeated(5000, (at) => `L${at}: s = s[n:]\nif n == ${at} { goto L${at} }`)}}\n`,
  ],
  [
    'a switch of 3,000 cases',
    `func B(s []int, n int) []int {\nswitch n {\n${repeated(3000, (at) => `case ${at}: s = append(s, ${at})`)}}\nreturn s\n}\n`,
  ],
  [
    '3,000 gotos to one label',
    `func B(s []int, next func() int) {\nagain: n := next()\n${repeated(3000, (at) => `if n == ${at} { s = append(s, ${at}); goto again }`)}}\n`,
  ],
  [
    '4,000 literals in one function',
    `func B(in []int, run func(any)) {\n${repeated(4000, () => 'run(func() { var s []int; for _, x := range in { s = append(s, x) }; run(s) })')}}\n`,
  ],
  [
    'structs embedded 8,000 deep',
    `type T0 struct{ a []int }\n${repeated(8000, (at) => `type T${at + 1} struct{ T${at} }\nfunc B${at}(t *T${at + 1}) []int { return t.a[1:] }`)}`,
  ],
  ['an endless loop', 'func B() { var s []int; for { s = append(s, len(s)) } }\n'],
  [
    'endless recursion',
    'func B(s []int) []int { return B(B(append(s, 1))) }\nfunc C() { B(nil) }\n',
  ],
  [
    'cyclic declarations',
    'import "p"\ntype A [n]C\ntype C struct{ A }\ntype S []S\nconst n, m = m, n\nfunc B(s S) { a := make([]A, n); a = append(a, p.X); s = append(s, s) }\n',
  ],
])('the analysis of %s ends', (_, code) => {
  const { status, stdout, stderr } = project({ 'a.go': source(code, buggy('F')) }).run('check');
  expect(stderr).toMatch(/^(?:.* the limit o[fn] .*\n)?$/);
  expect(status).toBe(1);
  expect(stdout).toContain('[append-overwrites]');
});

test('thousands of findings that each ask about the whole package are all given', () => {
  const types = repeated(
    8000,
    (at) => `type T${at} struct{ b []int }
func (t T${at}) add() { t.b = append(t.b, 1) }
func use${at}(t T${at}) { t.add() } //slicelens:ignore lost-write`,
  );
  const findings = project({ 'a.go': source(types) }).findings();
  expect(findings.filter(({ rule }) => rule === 'lost-append')).toHaveLength(8000);
});

test('an internal error costs one function', () => {
  const preload = `globalThis.BigInt = new Proxy(BigInt, {
    apply(real, self, [value]) {
      if (String(value) === '987654321') throw new Error('planted');
      return real(value);
    },
  });`;
  const text = source('func B() []int { return []int{987654321} }\n', buggy('F'));
  const { status, stdout, stderr } = project({ 'a.go': text }).runWith({ preload }, 'check');
  expect(status).toBe(2);
  expect(stderr).toMatch(/^slicelens: a\.go:3:1: B: internal error: planted .*\n$/);
  expect(stdout).toMatch(/^a\.go:8:9/);
});

describe('threads', () => {
  test.each([['check'], ['facts']])('%s prints the same whatever their number', (command) => {
    const files = manyFiles();
    const { run } = project(files);
    const [one, four] = ['1', '4'].map((jobs) => run(command, '--jobs', jobs));
    expect(four).toEqual(one);
    expect(one.stdout.match(/^p\d\/f\d\.go/gm)).toEqual(Object.keys(files));
  });

  test.each([
    ['ends', 'process.exit(7)', 'internal error: a thread ended'],
    [
      'runs out of memory',
      'for (const kept = []; ; ) kept.push(Array(1000).fill(0.5))',
      'it needs more memory than the limit',
    ],
  ])('one that %s costs one file', (_, death, reason) => {
    const preload = `const { parentPort } = require('worker_threads');
      const post = parentPort?.postMessage.bind(parentPort);
      if (post) parentPort.postMessage = (outcome) => {
        if (outcome.path.endsWith('p1/f1.go')) ${death};
        post(outcome);
      };`;
    const files = manyFiles();
    const options = { preload, node: ['--max-old-space-size=100'] };
    const { status, stdout, stderr } = project(files).runWith(options, 'check', '--jobs', '2');
    expect(status).toBe(2);
    expect(stderr).toContain(`slicelens: p1/f1.go: ${reason}`);
    expect(stdout.match(/^p\d\/f\d\.go/gm)).toEqual(Object.keys(files).toSpliced(4, 1));
  });

  onLinux('progress is shown on a terminal only, and wiped', () => {
    const { shell, run } = project(manyFiles());
    const { stdout } = shell('script -qec "$CLI check --severity error" /dev/null');
    expect(stdout).toContain('] 11 of 12 files');
    expect(stdout.endsWith('\r\x1b[K')).toBe(true);
    expect(run('check').stderr).toBe('');
  });
});

describe('output', () => {
  onLinux('a closed pipe ends it quietly, and findings still count', () => {
    const { shell } = project(manyFiles());
    const closed = (words) =>
      shell(`mkfifo pipe; exec 3<>pipe 4>pipe 3<&-; rm pipe; $CLI ${words} >&4`);
    expect(closed('facts')).toMatchObject({ status: 0, stderr: '' });
    expect(closed('check')).toMatchObject({ status: 1, stderr: '' });
  });

  onLinux('a full disk is an error', () => {
    expect(project({ 'a.go': BUGGY }).shell('$CLI check > /dev/full')).toMatchObject({
      status: 2,
      stderr: 'slicelens: cannot write the output: no space left on device\n',
    });
  });

  onLinux('control characters in source and in names never reach the terminal', () => {
    const evil = '\x1b[2J\x07\x9b\u202e';
    const text = BUGGY.replace('9)', `9) // ${evil}`);
    const { run, shell, at } = project({ [`a${evil}.go`]: text, [`b${evil}.go`]: '' });
    const outputs = [
      ['check'],
      ['facts'],
      ['check', '--format', 'json'],
      ['check', '--format', 'sarif'],
      [evil],
    ]
      .map((words) => run(...words))
      .map(({ stdout, stderr }) => stdout + stderr);
    fs.rmSync(at(`b${evil}.go`));
    outputs.push(shell('NO_COLOR=1 script -qec "$CLI check --diff" /dev/null').stdout);
    for (const output of outputs) {
      expect(output).toContain('[2J');
      expect([...'\x1b\x07\x9b\u202e'].filter((each) => output.includes(each))).toEqual([]);
    }
  });
});
