// Functions that start small slices in the ways that decide whether the stack buffer is used.
// Each `seen(s)` becomes a statement that prints its own line and the cap.
import { arbitraryFrom } from '../programs/choices.mjs';

const FUNCTIONS = 160;

/** Other things that are done with the slice `$` of `[]T`. */
const USES = [
  'fmt.Println($)',
  'for _, n := range $ {\ntotal += int(n)\n}',
  'slices.Sort($)',
  'total += len(slices.Clone($))',
  'copy($, []T{1})',
  '{\nalias := $\nalias = append(alias, 1)\nseen(alias)\n}',
  '{\nlonger := append($, 1)\nseen(longer)\n}',
  '{\nvar box struct{ all []T }\nbox.all = append(box.all, 1)\n$ = box.all\nseen($)\n}',
  '{\nrows := make([][]T, 1)\nrows[0] = append(rows[0], 1)\nrow := rows[0]\nseen(row)\n}',
  '{\nat := &$\n*at = append(*at, 1)\nseen($)\n}',
  '$ = append($, []T{1}...)\nseen($)',
  'defer countT($)',
  'if $ == nil {\ntotal++\n}',
];

const prelude = (type) => `
var sink${type} []${type}

func add${type}(s []${type}) []${type} { return append(s, 1) }

func start${type}() []${type} {
	var s []${type}
	s = append(s, 1)
	return s
}

func count${type}(s []${type}) int { return len(s) }
`;

function statements(choices, scope, depth) {
  const { type, name, watches } = scope;
  const seen = (slice) => (watches && choices.chance(70) ? `\nseen(${slice})` : '');
  const inner = (changes) => statements(choices, { ...scope, ...changes }, depth + 1);
  const counter = `i${depth}`;
  const nested = (text) => (depth < 2 ? text() : undefined);
  const rules = [
    [8, () => `${name} = append(${name}, ${choices.oneOf(['1', '1', '1, 2'])})${seen(name)}`],
    [1, () => `${name} = ${choices.oneOf(['nil', `[]${type}{}`, `${name}[:0]`])}`],
    [1, () => `${name} = add${type}(${name})${seen(name)}`],
    [1, () => `{\nt := start${type}()\nseen(t)\n}`],
    [1, () => `{\nt := append([]${type}(nil), 1)\nseen(t)\n}`],
    [1, () => `total += count${type}(${name})`],
    [1, () => `fmt.Println(len(${name}))`],
    [1, () => nested(() => choices.oneOf(USES).replaceAll('$', name).replaceAll('T', type))],
    [1, () => scope.counter && `if ${scope.counter}%2 == 1 {\n${inner()}\n}`],
    [1, () => nested(() => `if flip() {\n${inner()}\n}`)],
    [1, () => nested(() => `func() {\n${inner()}\n}()`)],
    [
      2,
      () =>
        nested(() => {
          const own = `t${depth}`;
          return `{\nvar ${own} []${type}\n${inner({ name: own })}\ntotal += len(${own})\n}`;
        }),
    ],
    [
      4,
      () =>
        nested(() => {
          const subject = choices.oneOf(['2', '3', 'three', 'slices.Values([]int{0, 1, 2})']);
          return `for ${counter} := range ${subject} {\n_ = ${counter}\n${inner({ counter })}\n}`;
        }),
    ],
  ];
  return choices.several(1, 3, () => choices.apply(rules)).join('\n');
}

function functionsOf(choices, number) {
  const type = choices.oneOf(['int', 'int', 'byte']);
  const scope = { type, name: 's', watches: choices.chance(70) };
  const start = choices.oneOf([`var s []${type}`, `s := []${type}{}`, `s := make([]${type}, 0)`]);
  const end = choices.weighted([
    [3, 'return s'],
    [3, 'total += len(s)\nreturn nil'],
    [1, `sink${type} = s\nreturn nil`],
    [1, 'boxed = s\nreturn nil'],
  ]);
  const pragma = choices.chance(30) ? '//go:noinline\n' : '';
  const keep = choices.chance(30) ? `sink${type} = got\n` : '';
  const around = choices.chance(30) ? 'for range 2 ' : '';
  const body = `${start}\n${statements(choices, scope, 0)}\n${end}`.replace(/^/gm, '\t');
  return `${pragma}func work${number}() []${type} {\n${body}\n}

//go:noinline
func case${number}() {\n${around}{\ngot := work${number}()\nseen(got)\n${keep}}\n}\n`;
}

export const buildsProgram = arbitraryFrom((choices) => {
  const numbers = Array.from({ length: FUNCTIONS }, (_, at) => at);
  const text = `package main

import (
	"fmt"
	"slices"
)

var (
	total, flips int
	three        = 3
	boxed        any
	_            = slices.Values[[]int]
)

//go:noinline
func flip() bool { flips++; return flips%3 != 0 }
${prelude('int')}${prelude('byte')}
${numbers.map((number) => functionsOf(choices, number)).join('\n')}
func main() {
${numbers.map((number) => `case${number}()\ncase${number}()`).join('\n')}
}
`;
  const lines = text
    .split('\n')
    .map((line, at) => line.replace(/seen\((\w+)\)$/, `println(${at + 1}, cap($1))`));
  return { 'main.go': lines.join('\n') };
});
