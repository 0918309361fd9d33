// A file that takes on an edit must be the same as one that is read afresh.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SourceFile } from '../../shared/syntax/source-file.ts';

const TEXT = `package p

var cache, spare []int

func first(a, b int) { work := 1 }

// It comes second.
func second() {
	first(1, 2)
}

const (
	low = iota
	high
)

func third(s []int) { _ = s[1:] }
`;

function parsed(file) {
  const { functions, groups, strays } = file.outline;
  return {
    strays,
    problems: file.problems(),
    imports: file.imports,
    groups: groups.map((group) => [group, file.specs(group)]),
    functions: functions.map((each) => [
      { ...each, editedAt: 0 },
      file.header(each),
      file.body(each),
    ]),
  };
}

test('an edit in a body keeps the trees of all other declarations, and moves them', () => {
  const file = new SourceFile('/p.go', TEXT);
  const bodies = () => file.outline.functions.map((each) => file.body(each));
  const before = bodies();
  const text = TEXT.replace('first(1, 2)', 'first(100, 200)');
  expect(file.edit(text)).toBe(true);
  expect(bodies().map((body, at) => body === before[at])).toEqual([true, false, true]);
  expect(parsed(file)).toEqual(parsed(new SourceFile('/p.go', text)));
});

test.each([
  ['a signature', 'func second()', 'func second(n int)'],
  ['a declaration', 'spare []int', 'spare []byte'],
  ['where a function ends', '{ work := 1 }', '{ }\n\nfunc added() { }'],
  ['the build constraints', 'package p', '//go:build linux\n\npackage p'],
  ['a comment into one that hides code', '// It comes', '/* It comes'],
])('an edit of %s is refused, and changes nothing', (_, from, to) => {
  const file = new SourceFile('/p.go', TEXT);
  expect(file.edit(TEXT.replace(from, to))).toBe(false);
  expect(parsed(file)).toEqual(parsed(new SourceFile('/p.go', TEXT)));
});

test('random keys', () => {
  const start = fs.readFileSync(
    path.resolve(import.meta.dirname, '../fixtures/rules/range-mutation/shapes.go'),
    'utf8',
  );
  const key = fc.constantFrom(
    '',
    'x',
    '\n',
    '{',
    '}',
    '(',
    '"',
    '`',
    '/',
    '*',
    '/*',
    '*/',
    '//',
    '\nfunc f() {',
    ' ',
  );
  const edit = fc.tuple(fc.nat({ max: start.length }), fc.nat({ max: 3 }), key);
  let taken = 0;
  for (const edits of fc.sample(fc.array(edit, { minLength: 6, maxLength: 6 }), {
    seed: 1,
    numRuns: 120,
  })) {
    let file = new SourceFile('/p.go', start);
    for (const [at, removed, added] of edits) {
      const text = file.text.slice(0, at) + added + file.text.slice(at + removed);
      const fresh = new SourceFile('/p.go', text);
      file.problems();
      if (!file.edit(text)) file = fresh;
      else if (++taken) expect(JSON.stringify(parsed(file))).toBe(JSON.stringify(parsed(fresh)));
    }
  }
  expect(taken).toBeGreaterThan(200);
});
