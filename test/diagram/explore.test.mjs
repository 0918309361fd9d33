// Moving through a function's executions, and asking what if.
import { describe, expect, test } from 'vitest';
import { askerOf, cellsOf, diagramAt, rowsOf, said } from './engine.mjs';

const rowNamed = ({ pictures }, name) =>
  rowsOf(pictures[0]).find((row) => row.name === name && !row.ghost);

const CALLS = `
func add(list []int, n int) {
	list = append(list, n)
}

func main() {
	mine := make([]int, 1, 2)
	add(mine, 7)
	add(nil, 8)
}`;
const at = (source, text) => source.replace(text, `‸${text}`);

describe('the cursor', () => {
  test.for([
    ['var ‸x = 1', 'Line 3 is outside any function.'],
    ['func f() int {\n‸return 1\n}', 'f names no slices or arrays.'],
    ['func f() {\nvar a []int\n_ = a[0]\n‸a = nil\n}', 'Line 6 is never reached.'],
  ])('says why there is nothing to show in %j', ([source, message]) => {
    expect(askerOf(source)()).toMatchObject({ kind: 'empty', message });
  });

  test.for([
    ['func ‸f(a []int) {\na = nil\n}', 'f', 'on entry'],
    ['func f(a []int) {\na = nil\n‸\na = nil\n}', 'f', 'after line 4'],
    ['func f(a []int) {\ng := func() {\n‸a = nil\n}\ng()\n}', 'func in f', 'after line 5'],
    ['func f(a []int) {\n‸g := func() {\na = nil\n}\ng()\n}', 'f', 'after line 4'],
    ['func f(a []int) {\nb := a[1:]\nc := b[‸\n}', 'f', 'after line 5'],
  ])('finds its statement in %j', ([source, name, moment]) => {
    expect(diagramAt(source)).toMatchObject({ function: name, moment });
  });
});

describe('stepping', () => {
  test('goes forward and back, and a slice keeps its colour', () => {
    const ask = askerOf('func ‸f() {\na := []int{1, 2}\nb := a[1:]\nb[0] = 3\n}');
    const answers = [ask()];
    while (answers.at(-1).controls.next !== undefined)
      answers.push(ask({ step: answers.at(-1).controls.next }));
    expect(answers.map(({ diagram }) => diagram.statement)).toEqual([
      'func f()',
      'a := []int{1, 2}',
      'b := a[1:]',
      'b[0] = 3',
    ]);
    expect(answers.map(({ controls }) => controls.previous)).toEqual([
      undefined,
      ...answers.slice(0, -1).map(({ controls }) => controls.step),
    ]);
    expect(
      answers
        .slice(2)
        .map(({ diagram }) => ['a', 'b'].map((name) => rowNamed(diagram, name).colour)),
    ).toEqual([
      [0, 1],
      [0, 1],
    ]);
  });

  test("into a call shows the caller's header beside the copy", () => {
    const ask = askerOf(at(CALLS, 'add(mine'));
    const call = ask();
    expect(said(call.diagram.story)).toContain("Only the callee's copy of the header got longer");
    expect(call.controls.into.name).toBe('add');
    const { diagram, controls } = ask({
      step: ask({ step: call.controls.into.step }).controls.next,
    });
    expect(diagram).toMatchObject({ function: 'add', scope: ['called from line 9'] });
    expect(diagram.pictures[0].arrays[0].rows).toMatchObject([
      { name: 'mine', owner: 'in main', len: '1' },
      { name: 'list', len: '2' },
    ]);
    expect(rowNamed(diagram, 'mine').colour).toBe(rowNamed(call.diagram, 'mine').colour);
    expect([controls.out, controls.next]).toEqual([call.controls.step, call.controls.step]);
  });

  test('as called from any call in the package', () => {
    const ask = askerOf(at(CALLS, 'list = '));
    const { callers } = ask().controls;
    expect(callers.map(({ label }) => label)).toEqual([
      'main, line 9: add(mine, 7)',
      'main, line 10: add(nil, 8)',
    ]);
    const [first, second] = callers.map(({ place }) => ask({ caller: place }).diagram);
    expect(cellsOf(first.pictures[0].arrays[0])).toBe('0 [7]');
    expect(said(second.story)).toMatch(/^list had no cells/);
  });

  test('paths that differ are told apart', () => {
    const ask = askerOf(
      'func f(n int) {\na := []int{1, 2, 3}\nif n > 0 {\na = a[1:]\n}\n‸a[0] = 9\n}',
    );
    const seen = ask().controls.paths.map((label, path) => [
      label.replace(/.*where /, ''),
      rowNamed(ask({ path }).diagram, 'a').len,
    ]);
    expect(Object.fromEntries(seen)).toEqual({ 'n > 0 was true': '2', 'n > 0 was false': '3' });
  });

  test.each([
    ['main', { 'in a plain build': '4', 'in a debug or -race build': '1' }],
    // Inlined into a loop, it gets the buffer only once.
    ['small', { 'in a debug or -race build': '1', 'in some optimised builds': '4' }],
  ])('a cap in %s that depends on the build says which build', (name, caps) => {
    const ask = askerOf(`func ${name}() {\nvar a []int\n‸a = append(a, 1)\nprintln(len(a))\n}`);
    const seen = ask().controls.paths.map((label, path) => [
      label,
      rowNamed(ask({ path }).diagram, 'a').cap,
    ]);
    expect(seen).toEqual(Object.entries(caps));
  });
});

describe('a loop', () => {
  const labelsIn = (loop) => {
    const { controls, diagram } = askerOf(
      `func f(n int, xs []int, c chan int) {\na := make([]int, 0, 9)\n${loop}\n}`,
    )();
    return controls.loop?.stops.map(({ label }) => label) ?? diagram.scope.slice(0, 1);
  };
  const BODY = '\n‸a = append(a, 1)\n';

  test.for([
    [`for i := 0; i < 2; i++ {${BODY}}`, ['iteration 1 of 2', 'iteration 2 of 2']],
    [`for range 2 {${BODY}}`, ['iteration 1 of 2', 'iteration 2 of 2']],
    [`for len(a) < 2 {${BODY}}`, ['iteration 1 of 2', 'iteration 2 of 2']],
    [
      `for i := range 4 {\nif i%2 == 0 {\ncontinue\n}${BODY}}`,
      ['iteration 2 of 4', 'iteration 4 of 4'],
    ],
    [
      `for i := 0; i < 9; i++ {${BODY}if i == 1 {\nbreak\n}\n}`,
      ['iteration 1 of 2', 'iteration 2 of 2'],
    ],
    [`for range xs {${BODY}}`, ['any iteration']],
    [`for range c {${BODY}}`, ['any iteration']],
    [`for i := 0; i < 100000; i++ {${BODY}}`, ['any iteration']],
    [`for i := 0; i < 1 || i < n; i++ {${BODY}}`, ['iteration 1', 'iteration 2 and later']],
  ])('names the iterations of %j', ([loop, labels]) => {
    expect(labelsIn(loop)).toEqual(labels);
  });

  test('inside another names both', () => {
    const { scope } = diagramAt(
      `func f() {\na := make([]int, 0, 9)\nfor range 2 {\nfor range 3 {${BODY}}\n}\n}`,
    );
    expect(scope).toEqual(['iteration 3 of 3', 'line 5: iteration 2 of 2']);
  });

  test('that appends has stops where it reallocates, and a plot of what that costs', () => {
    const source =
      'func f() []int64 {\nvar a []int64\nfor i := range 20 {\n‸a = append(a, int64(i))\n}\nreturn a\n}';
    const { diagram, controls } = askerOf(source, { release: 24 })();
    expect(
      controls.loop.stops.flatMap(({ reallocates }, index) => (reallocates ? index + 1 : [])),
    ).toEqual([1, 2, 3, 5, 9, 17]);
    expect(diagram.plot.current).toEqual({ iteration: 17, len: 17, cap: 32 });
    expect(diagram.plot.points.map(({ cap }) => cap)).toEqual([0, 1, 2, 4, 8, 16, 32, 32]);
    expect(said(diagram.plot.summary)).toBe(
      '6 allocations of 504 B in all; 248 B copied. make([]int64, 0, 20) needs one, of 160 B: it saves about 344 B and all the copying.',
    );
  });

  test('over a parameter has a plot once that has a len', () => {
    const ask = askerOf(`func f(xs []int) (a []int) {\nfor range xs {${BODY}}\nreturn\n}`, {
      release: 24,
    });
    expect(ask().diagram.plot).toBeUndefined();
    expect(ask({ whatIf: { assume: 'len(xs)=100' } }).diagram.plot.points.at(-1)).toEqual({
      iteration: 100,
      len: 100,
      cap: 128,
    });
  });

  test('that starts its slice afresh has no plot', () => {
    expect(diagramAt(`func f() {\nfor range 20 {\nvar a []int${BODY}}\n}`).plot).toBeUndefined();
  });
});

describe('what if', () => {
  test.for([
    ['1', 'It fits, and overwrites a[2].'],
    ['0', 'Nothing changes.'],
    [
      '5',
      'b moves to a new array of cap 8 (64 B); a stays behind. It needs 7; the allocator rounds 56 B up to 64 B: cap 8.',
    ],
    ['9'.repeat(18), 'It panics: no slice of this type can be that long on amd64.'],
    ['-1', 'Give a whole number, 0 or more.'],
    ['many', 'Give a whole number, 0 or more.'],
  ])('%s more are appended', ([count, answer]) => {
    const ask = askerOf('func f() {\na := []int{1, 2, 3}\n‸b := a[:2]\n}');
    expect(said(ask({ whatIf: { append: { name: 'b', count } } }).controls.whatIf.appended)).toBe(
      answer,
    );
  });

  const HELPER = 'func f(s []int, n int) {\n‸s = append(s, n)\n}';

  test('a parameter has a len and cap, which can be saved', () => {
    const { diagram, controls } = askerOf(HELPER)({ whatIf: { assume: 'len(s)=1 cap(s)=3' } });
    expect(diagram.scope).toEqual(['assuming len(s)=1 cap(s)=3']);
    expect(cellsOf(diagram.pictures[0].arrays[0])).toBe('? [n] (?)');
    expect(controls.whatIf.inputs.map(({ name, value }) => name + value)).toEqual([
      'len(s)1',
      'cap(s)3',
      'n',
    ]);
    expect(controls.whatIf.save).toMatchObject([
      { start: { line: 2 }, end: { line: 2 }, text: '//slicelens:assume len(s)=1 cap(s)=3\n' },
    ]);
  });

  test('a comment is used as it is, and replaced when it is saved again', () => {
    const ask = askerOf(`//slicelens:assume len(s)=2\n${HELPER}`);
    expect(ask()).toMatchObject({
      diagram: { scope: ['assuming len(s)=2'] },
      controls: { whatIf: { save: [] } },
    });
    expect(ask({ whatIf: { assume: '' } }).controls.whatIf.save).toMatchObject([
      { start: { line: 2 }, end: { line: 3 }, text: '' },
    ]);
  });

  test.for([
    ['len(s)=4 cap(s)=1', 'cap(s)=1 cannot hold together with the rest, and is left out.'],
    ['len(s)=x', 'len(s)=x needs a whole number.'],
    ['len(t)=1', 't is not an input of this function.'],
  ])('%s is refused, and not saved', ([assume, reason]) => {
    const { refusals, save } = askerOf(HELPER)({ whatIf: { assume } }).controls.whatIf;
    expect([said(refusals), save]).toEqual([reason, []]);
  });
});
