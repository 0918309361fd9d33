// What the picture of a statement shows, and what is said about it.
import { describe, expect, test } from 'vitest';
import { describePicture } from '../../shared/views/diagram/draw/describe.ts';
import { fold } from '../../shared/views/diagram/draw/fold.ts';
import { layOutPage } from '../../shared/views/diagram/draw/page.ts';
import { cellsOf, drawn, headers, noteOf, rowsOf, said } from './engine.mjs';
import { flawsOf } from './geometry.mjs';

describe('with known numbers', () => {
  test('an append in place shows the cell, the value that it lost, and who loses it', () => {
    const { arrays, told } = drawn('a := []int{1, 2, 3, 4} ⏎ b := a[1:2] ⏎ ‸b = append(b, 9)');
    expect(told).toBe('b had room, so append wrote in place. That overwrote a[2].');
    expect(arrays.map(cellsOf)).toEqual(['1 2 [9 was 3] 4']);
    expect(arrays[0]).toMatchObject({ title: '[4]int', caption: '32 B · made on line 4' });
    expect(arrays[0].spans[2].change).toBe('overwritten');
    expect(headers(arrays[0])).toEqual(['a 4/4', 'b 2/3']);
    expect(arrays[0].rows[1].bar).toEqual({ start: [1, 1], lenEnd: [3, 3], capEnd: [4, 4] });
  });

  test('an append into unused room overwrites nothing', () => {
    const { arrays, told } = drawn('a := make([]int, 1, 3) ⏎ ‸a = append(a, 9)');
    expect(told).toBe('a had room, so append wrote in place.');
    expect(cellsOf(arrays[0])).toBe('0 [9] (0)');
  });

  test('a call that moves elements is not said to leave them alone', () => {
    expect(
      drawn('a := []int{1, 2, 3} ⏎ ‸a = slices.Delete(a, 0, 1)', '', 'import "slices"').told,
    ).toBe('It writes into the array of a. a gets a new header on the same array.');
    expect(drawn('a := []int{1, 2, 3} ⏎ ‸a = a[:len(a)-1]').told).toBe(
      'a is resliced on the same array; no element changes.',
    );
  });

  test('a library call that appends goes by its own name', () => {
    expect(
      drawn('a := make([]int, 1, 3) ⏎ ‸a = slices.Insert(a, 0, 9)', '', 'import "slices"').told,
    ).toMatch(/so slices.Insert on line \d wrote in place/);
  });

  test('values beyond len stay visible', () => {
    expect(cellsOf(drawn('a := []int{1, 2, 3} ⏎ ‸a = a[:1]').arrays[0])).toBe('1 (2) (3)');
  });

  test('a write names the cell through every slice that has it', () => {
    const { told } = drawn('var a [4]int ⏎ b := a[2:] ⏎ ‸b[1] = 7');
    expect(told).toBe('It writes b[1]. That is also a[3]: they share the array.');
  });

  test('a growth shows both arrays, the copy and the arithmetic', () => {
    const { arrays, told } = drawn('a := []int{1, 2, 3, 4, 5} ⏎ ‸a = append(a, 6)');
    expect(told).toBe(
      'a was full at 5, so append copied it to a new array. Doubling gives 10: cap 10.',
    );
    expect(arrays.map(({ standing, copy }) => [standing, copy])).toEqual([
      ['abandoned', undefined],
      ['certain', 'append copies 5 elements'],
    ]);
    expect(cellsOf(arrays[1])).toBe('1 2 3 4 5 [6] (0) (0) (0) (0)');
  });

  test('copy stops at the shorter len', () => {
    const start = 'from := []int{1, 2, 3} ⏎ to := make([]int, N, 8) ⏎ ‸copy(to, from)';
    expect(drawn(start.replace('N', 2)).told).toBe('copy writes 2 elements into to, from from.');
    expect(drawn(start.replace('N', 0)).told).toMatch(/^copy copies nothing/);
  });

  test('nil, empty and cap 0 differ', () => {
    const picture = drawn('var a []int ⏎ b := []int{} ⏎ c := []int{1} ⏎ ‸d := c[:0:0]');
    expect(['a', 'b', 'd'].map((name) => noteOf(picture, name))).toEqual([
      'nil: no array at all',
      'empty, but not nil: its array has no cells',
      'cap 0, but not nil: it reaches no cell of its array',
    ]);
  });

  test('slices in structs, maps and slices are drawn where they lead', () => {
    const { arrays } = drawn(
      'a := []int{1, 2, 3} ⏎ p := &box{a[:1]} ⏎ m := map[string][]int{"k": a[1:]} ⏎ ‸g := [][]int{a[2:]}',
      '',
      'type box struct{ items []int }',
    );
    expect(headers(arrays[0])).toEqual(['a 3/3', 'p.items 1/3', 'm["k"] 2/2', 'g[0] 1/1']);
    expect(cellsOf(arrays[1])).toBe('[3]');
  });

  test('a pointer is marked once its slice has moved on', () => {
    const start = 'a := []int{1, 2, 3, 4, 5} ⏎ p := &a[1] ⏎ ';
    expect(drawn(`${start}‸*p = 7`).told).toContain('a[1]');
    const left = drawn(`${start}a = append(a, 6) ⏎ ‸*p = 7`);
    const old = left.arrays.find(({ standing }) => standing === 'abandoned');
    expect(old.rows).toMatchObject([{ name: 'p', cell: [1, 2] }]);
    expect(cellsOf(old)).toBe('1 [7 was 2] 3 4 5');
    expect(noteOf(left, 'p')).toBe('Left behind: the append on line 6 moved the slice.');
  });

  test('a small slice says how much it keeps alive, and 2^30 cells fit 280 px', () => {
    const picture = drawn('all := make([]byte, 1<<30) ⏎ ‸all = all[:8]');
    expect(noteOf(picture, 'all')).toBe('Uses 8 B, and keeps all 1 GiB alive.');
    expect(cellsOf(picture.arrays[0])).toBe('0×8 (0×1073741816)');
    expect(flawsOf(layOutPage(picture, 280), 280)).toEqual([]);
  });

  test('a range loop keeps its own header', () => {
    const { arrays, told } = drawn(
      'a := []int{1, 2, 3} ⏎ for i := range a { ⏎ if i == 0 { ⏎ ‸a = append(a[:0], a[1:]...) ⏎ } ⏎ }',
    );
    expect(headers(arrays[0]).slice(0, 2)).toEqual(['a 2/3', 'range a 3/3']);
    expect(told).toContain('range a keeps the len that it started with');
  });

  test('of 30 slices, those that the statement touches come first', () => {
    const many = Array.from({ length: 30 }, (_, at) => `window${at} := all[${at}:]`).join('\n');
    const diagram = drawn(`all := make([]int, 40)\n${many}\n‸window27[0] = 1`);
    const { picture, hidden } = fold(diagram.pictures[0]);
    expect([picture.arrays[0].rows[0].name, hidden]).toEqual(['window27', 25]);
    expect(flawsOf(layOutPage(diagram, 280), 280)).toEqual([]);
  });

  test('of many arrays, the one that the statement touches comes first in every format', () => {
    const others = ['a', 'b', 'c', 'd'].map((name) => `${name} := []int{1}`).join(' ⏎ ');
    const { arrays } = drawn(`${others} ⏎ ‸c[0] = 2`);
    expect(arrays.map(({ rows }) => rows[0].name)).toEqual(['c', 'a', 'b', 'd']);
  });

  test.each([
    ['a := [2]int{1, 2} ⏎ ‸b := a', 'b gets a copy of the elements of a: an array is a value.'],
    [
      'a := []int{1, 2} ⏎ ‸b := [2]int(a)',
      'b gets a copy of the elements of a: an array is a value.',
    ],
    ['a := []int{1, 2} ⏎ pop := func() { a = a[:1] } ⏎ ‸pop()', 'The len of a goes from 2 to 1.'],
  ])('%s is told', (body, sentence) => {
    expect(drawn(body).told).toBe(sentence);
  });

  test('it can be read aloud', () => {
    expect(describePicture(drawn('a := []int{1, 2} ⏎ ‸a[1] = 5'))).toEqual([
      '[2]int · 16 B · made on line 4. Cells: 0 holding 1; 1 holding 5, written, was 2. a: len 2, cap 2, from cell 0.',
    ]);
  });
});

describe('a panic', () => {
  test("is in Go's words, and points at the cell", () => {
    const picture = drawn('a := make([]int, 1, 4) ⏎ ‸a[2] = 1');
    expect(picture.told).toBe('panic: runtime error: index out of range [2] with length 1');
    expect(picture.arrays[0].rows[1]).toMatchObject({ name: 'a[2]', cell: [2, 3], fault: true });
  });

  test('in a callee shows at the call', () => {
    const picture = drawn(
      'a := []int{1} ⏎ ‸cut(a, 3)',
      '',
      'func cut(s []int, n int) []int { return s[:n] }',
    );
    expect(picture.told).toBe(
      'panic: runtime error: slice bounds out of range [:3] with capacity 1 (line 3)',
    );
    expect(noteOf(picture, 's[:n]')).toBe('It reaches beyond cap.');
  });

  test('in make says why, and draws no slice', () => {
    const picture = drawn('n := 3 ⏎ ‸a := make([]int, n, 2)');
    expect(picture.told).toContain('len 3 does not fit in cap 2');
    expect(rowsOf(picture)).toEqual([]);
  });
});

describe('with unknown inputs', () => {
  test('lengths are stretches with ends in the names of the code', () => {
    const { arrays, scope } = drawn('‸rest := line[n+1:]', 'line []byte, n int');
    expect(scope).toEqual(['for any caller']);
    expect(arrays[0].spans.map(({ index }) => index)).toEqual(['0', 'n+1', 'len(line)']);
    expect(headers(arrays[0])[1]).toBe('rest len(line)-n-1/cap(line)-n-1');
  });

  test('ends whose order is not known are not put in order', () => {
    const { arrays } = drawn('a := s[:i] ⏎ ‸b := s[:j]', 's []int, i, j int');
    const [a, b] = ['a', 'b'].map(
      (name) => arrays[0].rows.find((row) => row.name === name).bar.lenEnd,
    );
    expect(a[0]).toBeLessThan(b[1]);
    expect(b[0]).toBeLessThan(a[1]);
  });

  test('an append that may go either way shows both outcomes', () => {
    const { pictures } = drawn('‸next := append(base, x)', 'base []int, x int');
    expect(pictures.map(({ condition }) => condition)).toEqual([
      'If base has spare capacity',
      'If base is full',
    ]);
    expect(
      pictures.map(({ arrays }) => arrays.map(({ rows }) => rows.map(({ name }) => name))),
    ).toEqual([[['base', 'next']], [['base'], ['next']]]);
    expect(pictures.map(({ arrays }) => arrays.map(cellsOf))).toEqual([
      ['?×n [x] (?×n)'],
      ['?×n', '?×n [x] (?×n)'],
    ]);
  });

  test('a second append to the same base may overwrite the first', () => {
    const picture = drawn('one := append(base, 1) ⏎ ‸two := append(base, 2)', 'base []int');
    expect(said(picture.notes)).toBe('That may overwrite one[len(base)].');
    expect(rowsOf(picture).find(({ name }) => name === 'one').ghost).toBe(true);
  });

  test('what an unknown call may have changed is no longer shown', () => {
    const { arrays, told } = drawn('a := []int{1, 2} ⏎ ‸visit(a)', 'visit func([]int)');
    expect(cellsOf(arrays[0])).toBe('? ?');
    expect(told).toBe('The call may write to the elements of a.');
  });

  test.for([
    [
      'on one path of a callee',
      'func poke(s []int, n int) int { ⏎ if n > 0 { ⏎ s[0] = 9 ⏎ } ⏎ return n ⏎ }',
    ],
    [
      'in a loop of a callee',
      'func poke(s []int, n int) int { ⏎ for i := range n { ⏎ s[i] = 9 ⏎ } ⏎ return n ⏎ }',
    ],
    [
      'in a recursive callee',
      'func poke(s []int, n int) int { ⏎ if n > 0 { ⏎ s[n] = poke(s, n-1) ⏎ } ⏎ return n ⏎ }',
    ],
  ])('a write %s is not told as certain', ([, poke]) => {
    const { arrays, told } = drawn(
      'a := []int{1, 2} ⏎ ‸n = 1 + poke(a, n)',
      'n int',
      poke.replaceAll(' ⏎ ', '\n'),
    );
    expect(told).toBe('The call may write to the elements of a.');
    expect(arrays[0].spans.filter(({ change }) => change?.endsWith('written'))).toEqual([]);
  });

  test('a copy behind a condition in its own statement is only possible', () => {
    const { arrays, told } = drawn(
      'a := []int{1, 2} ⏎ ‸ok = ok && copy(a, []int{4, 5}) > 0',
      'ok bool',
    );
    expect(told).toBe('It may write to the elements of a.');
    expect(arrays[0].spans.map(({ change }) => change)).toEqual(['perhaps', 'perhaps']);
  });

  test('a field that is only forgotten does not make its cell written', () => {
    const { arrays } = drawn(
      'a := []pair{{1, 2}} ⏎ ‸poke(a, ok)',
      'ok bool',
      'type pair struct{ x, y int }\nfunc poke(s []pair, ok bool) {\nif ok {\ns[0].x = 9\n}\n}',
    );
    expect(arrays[0].spans.map(({ change }) => change)).toEqual(['perhaps']);
  });

  test('a write on every path of a callee is certain', () => {
    const { told } = drawn(
      'a := []int{1, 2} ⏎ ‸poke(a, ok)',
      'ok bool',
      'func poke(s []int, ok bool) {\nif ok {\nprintln()\n}\ns[0] = 9\n}',
    );
    expect(told).toBe('It writes a[0].');
  });

  test('one of several ends of a callee is not told as the only one', () => {
    const { told } = drawn(
      'a := []int{1, 2} ⏎ ‸read(a, ok)',
      'ok bool',
      'func read(s []int, ok bool) {\nif ok {\n_ = s[4]\n}\n_ = s[5]\n}',
    );
    expect(told).toMatch(/^The call does not return. In some runs it panics on line 7/);
  });

  test('a reader may fill less than all of its buffer', () => {
    const { arrays } = drawn(
      'buffer := make([]byte, 2) ⏎ ‸r.Read(buffer)',
      'r interface{ Read([]byte) (int, error) }',
    );
    expect(arrays[0].spans.map(({ change }) => change)).toEqual(['perhaps', 'perhaps']);
  });

  test("one nil slice is not taken for a callee's other", () => {
    const { told } = drawn(
      'var a []int ⏎ ‸b := fresh()',
      '',
      'func fresh() []int { return append([]int(nil), 1, 2, 3, 4, 5) }',
    );
    expect(told).toMatch(/^b gets a new array/);
  });
});
