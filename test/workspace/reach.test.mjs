// Which functions an edit touches, going by their names.
import { expect, test } from 'vitest';
import { bodyEditBetween, functionsTouched } from '../../server/workspace/reach';
import { SourceFile } from '../../shared/syntax/source-file';

const TEXT = `package p

var cache []int

var handler = leaf

func leaf() { work := 1 }

func middle() { leaf() }

func top() { middle() }

func indirect() { handler() }

// It has nothing to do with leaf.
func apart() { work := "leaf" }

`;

function reachedBy(from, to) {
  const [before, after] = [TEXT, TEXT.replace(from, to)].map(
    (text) => new SourceFile('/p.go', text),
  );
  const edit = bodyEditBetween(before, after);
  const names = edit && functionsTouched([after], [edit]);
  const touched = after.outline.functions.filter(({ qualifiedName }) => names?.has(qualifiedName));
  return names && touched.map(({ name }) => name);
}

test('an edit touches the direct callers of its function, and no others', () => {
  expect(reachedBy('work := 1', 'work := 2')).toEqual(['leaf', 'middle', 'indirect']);
  expect(reachedBy('{ middle() }', '{ middle(); middle() }')).toEqual(['top']);
});

test.each([
  ['a signature', 'func top()', 'func top(n int)'],
  ['a declaration', 'cache []int', 'cache []byte'],
  ['where a function ends', '{ middle() }', '{ }\n\nfunc added() { }'],
])('an edit of %s may reach anything', (_, from, to) => {
  expect(reachedBy(from, to)).toBeUndefined();
});
