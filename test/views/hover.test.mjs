// The words of the hover, from the built server.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startEditor } from '../lsp/client.mjs';

let editor;
let count = 0;
beforeAll(async () => (editor = await startEditor()));
afterAll(() => editor.stop());

/** The hover at the `‸` in the body of a function. */
async function hover(body, header = 'func main()', through = editor) {
  const marked = `package main\n\nimport "fmt"\n\n${header} {\n${body}\n}\n`;
  const document = through.open(`case${count++}/main.go`, marked.replace('‸', ''));
  const text = await document.hover(marked);
  await document.close();
  expect(through.errors()).toEqual([]);
  return text;
}

describe('with known numbers', () => {
  test('shows the cells, who shares them, and the next append', async () => {
    expect(await hover('a := []int{1, 2, 3, 4, 5}\nb := a[1:3]\n‸b = append(b, 60)')).toBe(
      `b []int   len 3 · cap 4 · 8 B an element

index   0   1   2   3   4
value   1   2   3  60   5
a       ■   ■   ■   ■   ■
b           ■   ■   ■   ·

Shares the array made on line 6 with a, starting at a[1].
Appending 1 more overwrites a[4]; appending 2 moves it to a new array of cap 8.`,
    );
  });

  test('an operand is shown as it is before its statement', async () => {
    const text = await hover('a := []int{1, 2, 3}\nb := a[:1]\nb = append(‸b, 60)');
    expect(text).toContain('len 1 · cap 3');
    expect(text).toContain('value   1   2   3');
  });

  test('a long array is folded round the edges of the slice', async () => {
    const text = await hover('all := make([]byte, 100, 1<<30)\n‸part := all[50:60]');
    const lines = text.split('\n');
    expect(lines[2]).toMatch(/^index +0 +….* 50 .* 59 +60 .*… +1073741823$/);
    expect(Math.max(...lines.slice(2, 6).map(({ length }) => length))).toBeLessThanOrEqual(64);
  });

  test.each([
    [
      '[]int{1, 2}',
      '3, 4, 5',
      "cap 6: append needs 5; 5 × 8 B = 40 B, and the allocator's next size is 48 B.",
    ],
    ['make([]int, 8)', '1', 'cap 16: append doubles cap 8.'],
    [
      'make([]int, 512)',
      '1',
      'cap 848: from cap 256 on append adds a quarter and 192, taking 512 to 832; 832 × 8 B = 6656 B',
    ],
    [
      'make([]string, 32)',
      '""',
      "cap 71: append doubles cap 32; 64 × 16 B = 1024 B, and the allocator's next size is 1152 B, of which 8 B are its header.",
    ],
    ['make([]struct{}, 4)', 'struct{}{}', 'cap 5: these elements take no memory'],
  ])('explains the cap of append(%s, %s)', async (base, added, reason) => {
    const body = `s := append(${base}, ${added})\nfmt.Println(‸s)`;
    expect(await hover(body)).toContain(`Why ${reason}`);
  });

  test('names the stack buffer and the build that lacks it', async () => {
    const text = await hover('var s []int\ns = ‸append(s, 1)\nfmt.Println(len(s))');
    expect(text).toContain('cap 4 (1 with -race)');
    expect(text).toContain('32 B buffer on the stack');
  });

  test('make gives its bytes and the largest cap', async () => {
    const text = await hover('s := ‸make([]int64, 10, 512)');
    expect(text).toContain('512 × 8 B = 4 KiB');
    expect(text).toContain(
      'On linux/amd64 the largest cap for these elements is 35,184,372,088,832',
    );
  });

  test.each([
    ['d := make([]byte, 2, 9)\n‸copy(d, "abc")', 'Copies 2 elements from "abc" to d.'],
    ['var ‸s []int', 'Nil: it has no array.'],
    ['‸s := []int{}', 'Empty, but not nil.'],
    ['a := [3]int{1, 2, 3}\nw := a[1:]\nfmt.Println(‸a, w)', 'Its elements are shared with w.'],
    ['s := make([]int, 2, 8)\n_ = s[‸2]', 's[2] panics: index out of range [2] with length 2.'],
    ['a := []int{1, 2}\nfmt.Println(‸append(a[:1], 9))', 'It overwrites a[1].'],
    ['s := []int{1}\nif len(s) > 1 {\n‸t := s[1:]\n}', 'No execution gets here.'],
    ['f := func() {\n‸s := make([]int, 3)\n}\nf()', 'len 3 · cap 3'],
    ['for _, ‸row := range [][]int{{1}, {2}} {\n}', 'len 1 · cap 1'],
  ])('%j says %j', async (body, words) => {
    expect(await hover(body)).toContain(words);
  });

  test.each([
    '‸n := 3',
    's := []int{1}\nfmt.‸Println(s)',
    '// ‸s',
    'm := map[int]int{}\n_ = m[‸1]',
  ])('there is none on %j', async (body) => expect(await hover(body)).toBeUndefined());
});

describe('with unknown inputs', () => {
  const header = 'func f(p *struct{ base []string }, line []byte, n int, next func() []byte)';

  test.each([
    ['‸rest := line[n+1:]', 'len = len(line)-n-1 · cap = cap(line)-n-1'],
    ['‸rest := line[n+1:]', "Shares the caller's array with line, starting at line[n+1]."],
    ['‸keys := append(p.base, "")', 'May share an array with p.base.'],
    ['keys := ‸append(p.base, "")', 'If p.base has room, this writes into its array'],
    ['_ = p.‸base', 'Its len depends on what the caller passes.'],
    ['‸got := next()', 'Its len is up to next on line 6.'],
    [
      'p.base = nil\nnext()\n_ = p.‸base',
      'unknown after the call to next on line 7, which may change it',
    ],
    [
      'var out []byte\nfor range n {\nout = append(out, next()...)\n}\n_ = ‸out',
      'Its len depends on how',
    ],
    ['_ = line[‸n]', 'line[n] panics unless 0 ≤ n < len(line).'],
    ['if 0 <= n && n < len(line) {\n_ = line[‸n]\n}', 'line[n] is always in range'],
    ['if n < len(line) {\n_ = line[‸n]\n}', 'line[n] panics unless'],
    ['_ = line[2‸:n]', 'line[2:n] panics unless 2 ≤ n ≤ cap(line).'],
    ['‸copy(line, next())', 'Copies min(len(line), len(next())) elements'],
  ])('%j says %j', async (body, words) => {
    expect(await hover(body, header)).toContain(words);
  });

  test('works on a parameter', async () => {
    expect(await hover('_ = line', 'func f(‸line []byte)')).toContain("On the caller's array.");
  });
});

test('in Markdown, source text stays text', async () => {
  const capabilities = { textDocument: { hover: { contentFormat: ['markdown'] } } };
  const markdown = await startEditor({ capabilities });
  const body = 'm := map[string][]string{}\n‸copy(m["`[x](command:y) <b>\u001b"], []string{})';
  const sentence = await hover(body, undefined, markdown);
  const table = await hover('‸s := []string{"```"}', undefined, markdown);
  await markdown.stop();
  expect(sentence).toContain('`` m["`[x](command:y) <b>\uFFFD"] ``');
  expect(table).toMatch(/^````slicelens\n[^]*"```"[^]*\n````\n/);
});
