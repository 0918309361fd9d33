// Straight after a key, a hover comes from the statements before it alone.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { simulateUnit, simulateUpTo } from '../../shared/simulator/simulate.ts';
import { unitsOf } from '../../shared/types/units.ts';
import { hoverAt } from '../../shared/views/hover/hover.ts';
import { scopeOf } from '../diagram/engine.mjs';

const read = (name) => fs.readFileSync(path.resolve(import.meta.dirname, '..', name), 'utf8');

const JUMPS = `package main

func jumps(in []int, n int) []int {
	s := make([]int, 0, 4)
	grow := func(t []int) []int { u := append(t, 1); return u[1:] }
again:
	t := s[:len(s)]
	if len(t) < n {
		s = append(s, 1)
		goto again
	}
	for range in {
		u := s
		s = grow(u)
	}
	return s
}
`;

test.each([
  ['jumps and literals', JUMPS],
  ['forks', read('fixtures/rules/append-fork/shapes.go')],
  ['loops', read('fixtures/rules/range-mutation/shapes.go')],
])('it says what the whole simulation says, in %s', (_, text) => {
  let hovers = 0;
  for (const unit of unitsOf(scopeOf(text))) {
    const whole = simulateUnit(unit, { recording: 'visits' });
    for (const { index } of text.slice(unit.start, unit.end).matchAll(/\w+|\[/g)) {
      const offset = unit.start + index;
      const expected = hoverAt(whole, offset);
      if (!expected) continue;
      hovers++;
      expect(hoverAt(simulateUpTo(unit, offset), offset)).toEqual(expected);
    }
  }
  expect(hovers).toBeGreaterThan(20);
});

test('it does not run what comes later', () => {
  const [unit] = unitsOf(scopeOf(JUMPS));
  const [{ trace }] = simulateUpTo(unit, JUMPS.indexOf('s := make'));
  expect(trace.map(({ node }) => unit.home.file.textOf(node))).toEqual(['s := make([]int, 0, 4)']);
});
