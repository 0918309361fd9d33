// Files as people save them, and files beyond the limits.
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { startEditor } from './client.mjs';
import { OVERWRITE, OVERWRITE_LABELS } from './programs.mjs';

let editor;
beforeAll(async () => (editor = await startEditor()));
afterEach(() => expect(editor.errors()).toEqual([]));
afterAll(() => editor.stop());

test.each([
  ['CRLF', 'crlf/main.go', OVERWRITE.replaceAll('\n', '\r\n')],
  ['a byte-order mark', 'mark/main.go', `\uFEFF${OVERWRITE}`],
  ['no final newline', 'bare/main.go', OVERWRITE.trimEnd()],
  ['emoji before it', 'wide/main.go', OVERWRITE.replaceAll('\tb', '\t/* 😀 é 世界 */ b')],
  ['an odd path', 'é 世界 😀 #1 100%/(main).go', OVERWRITE],
  ['a Windows drive', 'file:///C%3A/Users/go%20code/main.go', OVERWRITE],
  ['an untitled buffer', 'untitled:Untitled-1', OVERWRITE],
  ['a virtual file system', 'memory://project/shop/main.go', OVERWRITE],
  ['a name that go ignores', 'skipped/_draft.go', OVERWRITE],
  ['a constraint that excludes it', 'tagged/main.go', `//go:build ignore\n\n${OVERWRITE}`],
])('with %s, everything is in its place', async (_, name, text) => {
  const document = editor.open(name, text);
  const hints = await document.hints();
  expect(hints.map(({ label }) => label)).toEqual(OVERWRITE_LABELS);
  expect(hints[1].position).toEqual(document.at('a[1:3]‸'));
  expect(await document.hover('b = append')).toContain('len 3 · cap 4');
  const [{ range }] = await document.diagnostics();
  expect(range).toEqual({ start: document.at('append'), end: document.at('60)‸') });
  document.apply((await document.actions('append'))[0]);
  expect(document.text()).toBe(text.replace('a[1:3]', 'a[1:3:3]'));
  await document.close();
});

test('names may be in any script', async () => {
  const text = OVERWRITE.replace(/\ba\b/g, '数据').replace(/\bb\b/g, 'début');
  const document = editor.open('names/main.go', text);
  expect((await document.labels())[2]).toBe('len 3 · cap 4 · in place, overwrites 数据[3]');
  await document.close();
});

const repeat = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join('\n');
const inFunction = (body) => `func hard(s []int, n int) []int {\n${body}\nreturn s\n}`;

test.each([
  ['3,000 branches', inFunction(repeat(3000, (n) => `if n > ${n} { s = append(s, ${n}) }`))],
  ['an endless loop', inFunction('var t []int\nfor { t = append(t, 1) }')],
  ['endless recursion', inFunction('s = hard(append(s, 1), n)')],
  [
    'cyclic types',
    `type A struct{ b B }\ntype B [2]A\ntype C []C\n${inFunction('_ = append([]A{}, A{})\n_ = append(C{}, nil)')}`,
  ],
  ['cyclic constants', `const x = y\nconst y = x\n${inFunction('s = make([]int, x)')}`],
  ['a huge constant', inFunction('s = make([]int, 1<<(1<<40))')],
])('%s cost the rest of the file nothing', async (name, code) => {
  const document = editor.open(`${name}/main.go`, `${OVERWRITE}\n${code}\n`);
  expect((await document.labels()).slice(0, 3)).toEqual(OVERWRITE_LABELS);
  expect((await document.diagnostics()).map(({ code }) => code)).toContain('append-overwrites');
  await document.close();
});

test('nesting beyond the limit is named, and costs one function', async () => {
  const deep = inFunction(`s = ${'hard('.repeat(20_000)}s${', n)'.repeat(20_000)}`);
  const document = editor.open('deep/main.go', `${OVERWRITE}\n${deep}\n`);
  expect(await document.labels()).toEqual(OVERWRITE_LABELS);
  expect(await document.diagnostics()).toMatchObject([
    { message: expect.stringMatching(/^not analysed: nested deeper than the limit of \d+ levels/) },
    { code: 'append-overwrites' },
  ]);
  await document.close();
});

test('a file beyond the size limit is refused by name, and its neighbours are served', async () => {
  const huge = editor.open(
    'huge/data.go',
    `package main\n${'// filler filler\n'.repeat(1_100_000)}`,
  );
  expect(await huge.diagnostics()).toMatchObject([
    { message: 'not analysed: the file is larger than the limit of 16 MiB' },
  ]);
  expect(await editor.open('huge/main.go', OVERWRITE).labels()).toEqual(OVERWRITE_LABELS);
  await huge.close();
});
