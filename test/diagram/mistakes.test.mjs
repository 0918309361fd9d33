// Pictures that show a mistake: who else holds an array, copies of elements, and runs that go wrong.
import { describe, expect, test } from 'vitest';
import { layOutPage } from '../../shared/views/diagram/draw/page.ts';
import { askerOf, cellsOf, drawn as draw, headers, noteOf, rowsOf, said } from './engine.mjs';
import { flawsOf } from './geometry.mjs';

function drawn(...source) {
  const diagram = draw(...source);
  expect(flawsOf(layOutPage(diagram, 280), 280)).toEqual([]);
  return diagram;
}

const braceOf = ({ brace }) => brace && said([brace.note]);
const conditions = ({ pictures }) => pictures.map(({ condition }) => condition);
const row = (picture, name) => rowsOf(picture).findLast((each) => each.name === name);

describe('a slice that is handed on', () => {
  const SEND = 'a := make([]int, 2, 4) ⏎ out <- a ⏎ a = a[:0]';

  test('stays on its array, and sees a later append', () => {
    const picture = drawn(`${SEND} ⏎ ‸a = append(a, 7)`, 'out chan []int');
    expect(headers(picture.arrays[0])).toEqual(['a 1/4', '<-out 2/4']);
    expect(row(picture, '<-out').ghost).toBeUndefined();
    expect(picture.told).toContain('That overwrote (<-out)[0].');
  });

  test('is dashed if only some runs send it', () => {
    const picture = drawn(
      'a := make([]int, 2, 4) ⏎ if on { ⏎ out <- a ⏎ } ⏎ a = a[:0] ⏎ ‸a = append(a, 7)',
      'out chan []int, on bool',
    );
    expect(row(picture, '<-out').ghost).toBe(true);
    expect(picture.told).toContain('That may have overwritten (<-out)[0].');
  });

  test('is not drawn beside the original of a clone', () => {
    const picture = drawn(
      'a := []int{1, 2} ⏎ out <- append([]int(nil), a...) ⏎ ‸a[0] = 7',
      'out chan []int',
    );
    expect(headers(picture.arrays[0])).toEqual(['a 2/2']);
  });

  test('is dashed over a field that another goroutine may have changed', () => {
    const picture = drawn(
      'q.out <- q.items ⏎ ‸q.items = q.items[:0]',
      'q *struct{ out chan []int; items []int }',
    );
    expect(row(picture, '<-q.out')).toMatchObject({ ghost: true, owner: 'sent on line 4' });
    expect(braceOf(picture.arrays[0])).toContain('the next append may write over');
  });

  test('by an earlier iteration is on the old array, and never on a new one', () => {
    const { pictures } = drawn(
      'var a []int ⏎ for _, x := range in { ⏎ ‸a = append(a, x) ⏎ if len(a) == 8 { ⏎ out <- a ⏎ a = a[:0] ⏎ } ⏎ }',
      'out chan []int, in []int',
    );
    expect(noteOf(pictures[0], '<-out')).toBe('The written cells may be among its elements.');
    expect(pictures[1].arrays.map(({ rows }) => rows.length)).toEqual([2, 1]);
  });

  test('to a goroutine is one row', () => {
    const { arrays } = drawn('a := make([]int, 4) ⏎ ‸go work(a[:2])', 'work func([]int)');
    expect(arrays[0].rows.map(({ owner }) => owner)).toEqual([
      undefined,
      'given to a goroutine on line 5',
    ]);
  });
});

describe('a lent buffer', () => {
  const scan = (body) =>
    drawn(
      `var all [][]byte ⏎ ${body} ⏎ use(all)`,
      's *bufio.Scanner, use func(any)',
      'import "bufio"',
    );

  test('comes first where it is kept, with what refills it', () => {
    const { arrays } = scan('for s.Scan() { ⏎ ‸all = append(all, s.Bytes()) ⏎ }');
    expect(arrays[0].caption).toBe('lent by s.Bytes on line 7');
    expect(braceOf(arrays[0])).toBe('s.Scan on line 6 may put the next data in these same cells.');
    expect(arrays[0].rows.map(({ name }) => name)).toEqual(['all[len-1]']);
  });

  test('is perhaps written where it is refilled', () => {
    const { arrays } = scan('for ‸s.Scan() { ⏎ all = append(all, s.Bytes()) ⏎ }');
    expect(arrays[0].spans.map(({ change }) => change)).toEqual(['perhaps']);
    expect(arrays[0].rows).toMatchObject([{ name: 'all[…]', ghost: true, len: '?' }]);
  });

  test('raises no alarm if a copy is kept', () => {
    const { pictures } = scan('for s.Scan() { ⏎ ‸all = append(all, []byte(s.Text())) ⏎ }');
    expect(pictures.flatMap(({ arrays }) => arrays.flatMap(({ brace }) => brace ?? []))).toEqual(
      [],
    );
  });
});

describe('a copy of an element', () => {
  const PAIR = 'type pair struct{ x, y int }';

  test('takes a write that the element does not', () => {
    const { arrays, told } = drawn(
      'a := []pair{{1, 2}} ⏎ for _, p := range a { ⏎ ‸p.y = 9 ⏎ }',
      '',
      PAIR,
    );
    expect(arrays.map(cellsOf)).toEqual(['{1 2}', '1 [9 was 2]']);
    expect(arrays[1].spans.map(({ index }) => index)).toEqual(['x', 'y']);
    expect(told).toBe('It writes p.y. p is a copy, so that does not reach a[0].');
  });

  test('is written through a pointer', () => {
    const picture = drawn(
      'for i, p := range a { ⏎ q := &p.y ⏎ ‸*q = i + n ⏎ }',
      'a []pair, n int',
      PAIR,
    );
    expect(picture.arrays[1].caption).toBe("the loop's copy of a[i]");
    expect(picture.arrays[1].spans.map(({ change }) => change)).toEqual([undefined, 'written']);
    expect(row(picture, 'q').cell).toEqual([1, 2]);
  });

  test('is made by an index too', () => {
    const { told } = drawn('p := a[i] ⏎ ‸p.x++ ⏎ println(p.x)', 'a []pair, i int', PAIR);
    expect(told).toBe('It writes p.x. p is a copy, so that does not reach a[i].');
  });

  test('is not drawn for a pointer, whose writes do reach', () => {
    const { arrays } = drawn('for _, p := range a { ⏎ ‸p.y = 9 ⏎ }', 'a []*pair', PAIR);
    expect(arrays.filter(({ struct }) => struct)).toEqual([]);
  });
});

describe('an index that may be out of range', () => {
  test('is drawn first in the runs in which it is', () => {
    const diagram = drawn('if len(a) >= 2 { ⏎ ‸println(a[2]) ⏎ }', 'a []int');
    expect(diagram.told).toBe('a[2] panics if len(a) is 2.');
    expect(conditions(diagram)).toEqual(['If len(a) is 2', 'Otherwise']);
    expect(diagram.pictures.map((picture) => row(picture, 'a').len)).toEqual(['2', '≥ 3']);
    expect(row(diagram, 'a[2]').fault).toBe(true);
  });

  test('is named where it is the one that varies', () => {
    const diagram = drawn('if i >= 0 && i <= len(a) { ⏎ ‸println(a[i]) ⏎ }', 'a []int, i int');
    expect(conditions(diagram)).toEqual(['If i is len(a)', 'Otherwise']);
  });

  test('has one picture under a sufficient guard', () => {
    expect(conditions(drawn('if len(a) > 2 { ⏎ ‸println(a[2]) ⏎ }', 'a []int'))).toEqual([
      undefined,
    ]);
  });

  test('points at a missing cell past the end of its array, after a call too', () => {
    const { arrays, told } = drawn(
      'a := []int{1} ⏎ ‸a[one()] = one()',
      '',
      'func one() int { return 1 }',
    );
    expect(told).toBe('panic: runtime error: index out of range [1] with length 1');
    expect(arrays[0].spans.map(({ missing }) => missing)).toEqual([undefined, true]);
  });
});

test('a refused make shows the cells that it cannot have', () => {
  const { arrays } = drawn('n, m := 5, 2 ⏎ ‸_ = make([]int, n, m)');
  expect(arrays[0].spans).toMatchObject([{ count: '2' }, { count: '3', missing: true }]);
});

test('nil on its way into JSON stands beside an empty slice, under a condition if it may not be nil', () => {
  const encode = (more) =>
    drawn(`var a []int ⏎ ${more} ⏎ ‸json.Marshal(a)`, 'in []int', 'import "encoding/json"');
  const always = encode('');
  expect(always.condition).toBeUndefined();
  expect([noteOf(always, 'a'), noteOf(always, '[]int{}')]).toEqual([
    'nil, with no array at all: JSON gets null',
    'empty, but not nil: JSON would get []',
  ]);
  const grown = 'for _, x := range in { ⏎ if x > 0 { ⏎ a = append(a, x) ⏎ } ⏎ }';
  const ask = askerOf(
    `import "encoding/json"\nfunc f(in []int) {\nvar a []int\n${grown.replaceAll(' ⏎ ', '\n')}\n‸json.Marshal(a)\n}`,
  );
  const paths = ask().controls.paths.map((_, path) => ask({ path }).diagram.pictures[0].condition);
  expect(paths).toContain('If a is nil');
});

describe('an append that may go either way', () => {
  test('overwrites a later operand of its statement', () => {
    const diagram = drawn('‸*p = append(append(a[:i], 0), a[i:]...)', 'a []int, i int, p *[]int');
    expect(conditions(diagram).slice(0, 2)).toEqual(['If a ends after a[:i]', 'If a[:i] is full']);
    expect(said(diagram.notes)).toContain('That overwrites a[i] and a[i:][0].');
  });

  test('does not say that a field keeps its len when the result replaces it', () => {
    const { pictures } = drawn(
      'println(p.a[0]) ⏎ ‸p.a = append(append(p.a[:i], 0), p.a[i:]...)',
      'p *struct{ a []int }, i int',
    );
    expect(pictures[0].condition).toBe('If p.a[i:] is not empty');
    expect(pictures.flatMap(rowsOf).filter(({ note }) => note)).toEqual([]);
  });

  test("leaves the caller's header as it was", () => {
    const { pictures } = drawn('‸a = append(a, 1)', 'a []int');
    for (const { arrays } of pictures)
      expect(arrays[0].rows.at(-1)).toMatchObject({
        owner: "the caller's header",
        len: 'old(len(a))',
      });
  });

  test('shares its cell with the next append to the same base', () => {
    const diagram = drawn('‸return append(p.base, 1)', 'p *struct{ base []int }) (longer []int');
    expect(diagram.arrays[0].rows.at(-1)).toMatchObject({ name: 'append(…)', ghost: true });
  });

  test('to a full slice fits only if there is nothing to append', () => {
    const diagram = drawn('a := []int{1} ⏎ ‸a = append(a, b...) ⏎ println(a)', 'b []int');
    expect(conditions(diagram).slice(0, 2)).toEqual(['If len(b) is 0', 'If len(b) is not 0']);
  });
});

test('a piece keeps all of an array of unknown size alive', () => {
  const { arrays } = drawn(
    'all, _ := io.ReadAll(r) ⏎ ‸kept = all[:8]',
    'r io.Reader',
    'import "io"\nvar kept []byte',
  );
  expect(braceOf(arrays[0])).toBe(
    'All len(all) bytes stay alive for as long as kept keeps a piece, however small.',
  );
});

test('a slice at an unknown index of another is drawn where it leads', () => {
  const { told } = drawn('row := grid[i] ⏎ ‸row[0] = 1', 'grid [][]int, i int');
  expect(told).toBe('It writes row[0]. That is also grid[i][0]: they share the array.');
});

test('an entry of a map is named after its key, wherever that is declared', () => {
  const { arrays } = drawn('‸m[k] = append(m[k], 1)', 'm map[string][]int, k string');
  expect(arrays[0].rows.map(({ name }) => name)).toEqual(['m[k]']);
});

test('a write through a pointer marks its cell, whatever the value', () => {
  const { arrays, told } = drawn('p := &a[1] ⏎ ‸p.x = n', 'a []struct{ x int }, n int');
  expect(told).toBe('It writes a[1].');
  expect(arrays[0].spans[1].change).toBe('written');
});

test('a write through a pointer that was left behind comes first', () => {
  const { arrays, told } = drawn(
    'a := []int{1} ⏎ p := &a[0] ⏎ a = append(a, 2) ⏎ ‸*p = 9 ⏎ println(a)',
  );
  expect(told).toBe('It writes through p, into an array that no slice here is known to be on.');
  expect(cellsOf(arrays[0])).toBe('[9 was 1]');
});

test('a result that is thrown away stands beside the header that stays', () => {
  const { arrays } = drawn(
    'a := []int{1, 2, 3} ⏎ ‸slices.Delete(a, 0, 1) ⏎ println(a)',
    '',
    'import "slices"',
  );
  expect(headers(arrays[0])).toEqual(['a 3/3', 'result 2/3']);
});

test('a make whose size may be negative has both outcomes', () => {
  const diagram = drawn('‸c := make([]int, len(a)-len(b)) ⏎ println(c)', 'a, b []int');
  expect(conditions(diagram)).toEqual(['If len(a)-len(b) is negative', 'Otherwise']);
});

test('a result that is thrown away in a loop has the numbers of that iteration', () => {
  const { arrays } = drawn(
    'a := []int{1, 2, 3} ⏎ for i := range 2 { ⏎ ‸slices.Delete(a, 0, i+1) ⏎ } ⏎ println(a)',
    '',
    'import "slices"',
  );
  expect(headers(arrays[0])).toEqual(['a 3/3', 'result 1/3']);
});

test.each([
  [2, 'a is full, so append copies it to a new array unless it adds nothing.'],
  [5, 'a has room for 3 more; with more than that, append copies it to a new array.'],
])('an unknown number of elements meets a known cap of %i', (cap, sentence) => {
  const { told } = drawn(`a := make([]int, 2, ${cap}) ⏎ ‸a = append(a, b...)`, 'b []int');
  expect(told).toBe(sentence);
});
