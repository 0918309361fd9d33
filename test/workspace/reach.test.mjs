// Which functions an edit makes the server simulate again.
import { expect, test } from 'vitest';
import { bodyEditBetween, namesReaching } from '../../server/workspace/reach';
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

func (t *T) reader() { use(t.items) }

func cached() { use(cache) }
`;

function reachedBy(from, to) {
  const [before, after] = [TEXT, TEXT.replace(from, to)].map(
    (text) => new SourceFile('/p.go', text),
  );
  const edit = bodyEditBetween(before, after);
  const names = edit && namesReaching([after], [edit]);
  return names && after.outline.functions.map(({ name }) => name).filter((name) => names.has(name));
}

test('an edit reaches the callers of its function, and no others', () => {
  expect(reachedBy('work := 1', 'work := 2')).toEqual(['leaf', 'middle', 'top', 'indirect']);
  expect(reachedBy('{ middle() }', '{ middle(); middle() }')).toEqual(['top']);
});

test('an assignment to a field or a global reaches those who use it', () => {
  expect(reachedBy('{ middle() }', '{ t.items = nil }')).toEqual(['top', 'reader']);
  expect(reachedBy('{ middle() }', '{ use(T{items: nil}) }')).toEqual(['top', 'reader']);
  expect(reachedBy('{ middle() }', '{ cache = nil }')).toEqual(['top', 'cached']);
});

test.each([
  ['a signature', 'func top()', 'func top(n int)'],
  ['a declaration', 'cache []int', 'cache []byte'],
  ['where a function ends', '{ middle() }', '{ }\n\nfunc added() { }'],
])('an edit of %s may reach anything', (_, from, to) => {
  expect(reachedBy(from, to)).toBeUndefined();
});
