import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { Lines } from '../../shared/syntax/lines';
import { SourceFile } from '../../shared/syntax/source-file';
import { some } from '../../shared/syntax/walk';

const read = (name) => fs.readFileSync(path.resolve(import.meta.dirname, name));

test('all of the language parses', () => {
  const file = new SourceFile('/language.go', read('fixtures/language.go').toString());
  expect(file.problems()).toEqual([]);
  const { functions, groups } = file.outline;
  expect(functions.map(({ name }) => name)).toEqual(['Map', 'shadows', 'statements', 'main']);
  expect(groups.flatMap((group) => (group.keyword === 'type' ? group.names : []))).toEqual([
    'list',
    'ending',
  ]);
  expect(file.imports).toMatchObject([{ path: 'fmt' }, { name: '.', path: 'strings' }]);
  expect(file.header(functions[0]).typeParameters[0].name.name).toBe('U');
  for (const outline of functions)
    expect(some(file.body(outline), ({ kind }) => kind.startsWith('bad'))).toBe(false);
});

test.each(['b := append(a, ', 'b := a[1:', 'if len(a) > {', 'b := "unclosed', 'fmt.', ') ]'])(
  'the half-typed %j costs only its own line',
  (broken) => {
    const text = `package p\n\nfunc f() {\n\ta := []int{1}\n\t${broken}\n\tvar c = a[:1]\n}\n\nfunc g() {\n\treturn\n}\n`;
    const file = new SourceFile('/p.go', text);
    const [first, second] = file.outline.functions.map((outline) => file.body(outline).statements);
    expect([first[0], first.at(-1)].map((each) => file.textOf(each))).toEqual([
      'a := []int{1}',
      'var c = a[:1]',
    ]);
    expect(second).toMatchObject([{ kind: 'return' }]);
    expect(file.problems().length).toBeGreaterThan(0);
  },
);

test('columns count UTF-16 units for editors, and bytes for the command line', () => {
  const text = 'one\r\né😀x\r\n';
  const [lines, offset] = [new Lines(text), text.indexOf('x')];
  expect(lines.positionOf(offset)).toEqual({ line: 1, character: 3 });
  expect(lines.byteColumnOf(offset)).toBe(7);
  expect(lines.offsetOf({ line: 0, character: 99 })).toBe(3);
});
