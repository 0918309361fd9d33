// What is said of a statement holds in a real run of it.
import { expect, test } from 'vitest';
import { diagramAt, drawn, said } from './engine.mjs';

const DECLARATIONS = `import ("bytes"; "fmt"; "slices")
type box struct{ items []int }
type job struct{ id int }
func evens(in []int) (out []int) { for _, v := range in { if v%2 == 0 { out = append(out, v) } }; return out }
func change(s []int) { s[0] = 100; s = append(s, 4) }
func drop(s *[]int) { *s = nil }`;

test.each([
  ['‸e := evens(in) ⏎ println(e)', 'e gets a new array.'],
  ['‸in = slices.Grow(in, 4)', 'in may get a new array, or be on one that was there before.'],
  ['s := []int{1} ⏎ ‸p := &s', '*p is s under another name: there is only one header.'],
  [
    'm := map[int][]int{1: {1}} ⏎ ‸n := m',
    'n[1] is m[1] under another name: there is only one header.',
  ],
  [
    's := []int{1} ⏎ ‸p := &box{s}',
    'p.items is a copy of the header of s: both lead to the same cells.',
  ],
  [
    'a, b := []int{1}, []int{2} ⏎ ‸a, b = b, a',
    'a gets the header that b had; no element is copied. b gets the header that a had; no element is copied.',
  ],
  [
    'x := []int{1} ⏎ g := [][]int{x} ⏎ ‸for _, row := range g { ⏎ println(row) ⏎ }',
    'row is a copy of the header of g[0]: both lead to the same cells.',
  ],
  ['var b bytes.Buffer ⏎ ‸b.WriteString("a") ⏎ println(in)', 'It may change b.buf.'],
  ['a := make([]int, 2) ⏎ fmt.Scan(&a[0]) ⏎ ‸fmt.Scan(&a[1])', 'the elements of a.'],
  ['in = append(in, 0) ⏎ ‸in[0] = 1', 'It writes in[0].'],
  ['var board [3][3]int ⏎ ‸board[1][1] = 5', 'It writes board[1][1].'],
  [
    'a := make([]int, 1, 2) ⏎ b := a ⏎ ‸change(a) ⏎ println(b)',
    'It writes a[0]. That is also b[0]: they share the array.',
  ],
  ['s := []int{1} ⏎ ‸drop(&s)', 's becomes nil.'],
  ['q := []job{{1}, {2}} ⏎ j := q[0] ⏎ q = q[1:] ⏎ ‸j.id = 5', 'does not reach the former q[0].'],
  ['s := []int{1} ⏎ defer func() { s[0] = 9 }() ⏎ ‸return', 'The deferred calls run after this.'],
])('%s', (body, sentence) => {
  expect(drawn(body, 'in []int', DECLARATIONS).told).toContain(sentence);
});

test('a return changes no local slice', () => {
  const { story } = diagramAt(`func evens(in []int) []int {
var out []int
for _, v := range in { if v%2 == 0 { out = append(out, v) } }
‸return out
}`);
  expect(said(story)).toBe('The function returns.');
});
