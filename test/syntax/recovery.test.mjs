// A half-typed line leaves the facts around it right, and causes no finding.
import { describe, expect, test } from 'vitest';
import { checkUnit } from '../../shared/rules/check';
import { factsOf } from '../../shared/simulator/facts/fact';
import { simulateUnit } from '../../shared/simulator/simulate';
import { unitsOf } from '../../shared/types/units';
import { scopeOf } from '../diagram/engine.mjs';

/** `lines` stand between statements that do not depend on them, in a function that has a caller. */
function analyse(lines) {
  const scope = scopeOf(`package main

type stack struct{ items []int }

func (s *stack) push(n int) { s.items = append(s.items, n) }

func edited(out *[]int) {
	before := make([]int, 4)
	a := []int{1, 2, 3}
	${lines.replaceAll(' ⏎ ', '\n\t').replaceAll('→', '\t')}
	after := before[1:]
	*out = after
}

func main() {
	var s []int
	edited(&s)
	returned := s[:]
	_ = returned[0]
}
`);
  const simulations = unitsOf(scope).map((unit) => simulateUnit(unit, { recording: 'visits' }));
  const facts = simulations.flat().flatMap(factsOf);
  return {
    problems: scope.file.problems(),
    findings: simulations.flatMap((each) => checkUnit(each)).map(({ message }) => message),
    lengths: Object.fromEntries(facts.map(({ name, len }) => [name, len.values?.join(' or ')])),
    facts,
  };
}

function expectNoHarm(lines) {
  const result = analyse(lines);
  expect(result.problems).toHaveLength(1);
  expect(result.findings).toEqual([]);
  expect(result.lengths).toMatchObject({ before: '4', after: '3' });
  expect(['3', undefined]).toContain(result.lengths.returned);
  return result;
}

describe('the statements around keep their facts', () => {
  test.for([
    'if len(a) > 5 {',
    'for i := range 3 {',
    'switch len(a) {',
    'g := func() {',
    'b := []int{',
    'b := []int{1, 2',
    '}',
    'b := []int{1}}',
    'if len(a) > 5 { ⏎ →a = nil ⏎ }}',
    'if len(a) > 5 { ⏎ →a = nil ⏎ } else',
    'if len(a) > { ⏎ →a = nil ⏎ }',
    'if b := a[:1]; len(b) > { ⏎ →a = b ⏎ }',
    'for _, n := range { ⏎ →a[0] = n ⏎ }',
    'println(a',
    'copy(a,',
    'println("a, a)',
    'b := `text',
    "r := 'x",
    'a.',
    'a[',
    'b :=',
    'n := len(a) +',
    'var b',
    'for',
    'defer',
  ])('%s', (lines) => void expectNoHarm(lines));
});

describe('what the finished line might change is not known', () => {
  test.for([
    'a = append(a, ⏎ got := a[:]',
    'grow(&a ⏎ got := a[:]',
    'if len(a) > 5 { ⏎ →a = nil ⏎ got := a[:]',
    'for range 3 { ⏎ →// more ⏎ →a = append(a, 4) ⏎ got := a[:]',
    'var s stack ⏎ s.push( ⏎ got := s.items',
    'b := []int{ ⏎ →1, ⏎ →2 ⏎ } ⏎ var got []int = b',
    'b := []int{ ⏎ →1, ⏎ →f(, ⏎ →3, ⏎ } ⏎ var got []int = b',
    'a = append(a, ⏎ →4 5, ⏎ →6, ⏎ ) ⏎ got := a[:]',
  ])('%s', (lines) => {
    const { lengths } = expectNoHarm(`${lines} ⏎ _ = got[5]`);
    expect(lengths).toHaveProperty('got', undefined);
  });

  test('nor are the cells that it is given', () => {
    const { facts } = expectNoHarm(
      'array := [2]int{1} ⏎ fill(a, array[: ⏎ got, all := a[:], array[:]',
    );
    const cells = facts
      .filter(({ name }) => /^(?:got|all)$/.test(name))
      .map(({ values }) => values);
    expect(cells).toEqual([[], []]);
  });
});

test.for(['return f(', 'panic("none', 'log.Fatalf("%d",'])('%s still ends its path', (line) => {
  const guard = `var none []int ⏎ if len(none) == len(a)-3 { ⏎ →*out = a ⏎ →${line} ⏎ } ⏎ _ = none[0]`;
  const { findings, lengths } = analyse(guard);
  expect(findings).toEqual([]);
  expect(lengths.before).toBe('4');
});

test.for(['if len(none) == {', 'if len(a) == 0 { ⏎ } else if len(none) == {'])(
  'the unfinished guard %s may still guard',
  (header) => void expectNoHarm(`var none []int ⏎ ${header} ⏎ →panic(0) ⏎ } ⏎ _ = none[0]`),
);
