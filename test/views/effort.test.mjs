// Shapes of code on which the simulator's work could run away, judged by what it keeps and knows.
import { expect, test } from 'vitest';
import {
  CROWDED_HEAP,
  DEFERRED_CALLS,
  PROOF_SYMBOLS,
  SYMBOLS,
} from '../../shared/simulator/budgets.ts';

import { simulateUnit } from '../../shared/simulator/simulate.ts';
import { unitsOf } from '../../shared/types/units.ts';
import { scopeOf } from '../diagram/engine.mjs';

const simulated = (declarations) =>
  simulateUnit(unitsOf(scopeOf(`package main\n${declarations}`))[0], { recording: 'visits' })[0];

test('a loop that declares a pointer from a call finds its invariant', () => {
  const { exits, inputs } = simulated(`
func names(ids []int, find func(int) *struct{ name string }) []string {
	var out []string
	for _, id := range ids {
		found := find(id)
		out = append(out, found.name)
	}
	return out
}`);
  const isAsLong = ({ state, values: [out] }) => state.knowledge.equal(out.len, inputs[0].len);
  expect(exits.map(isAsLong)).toEqual([true, true]);
});

test('a long loop over unknown bits does not pile up symbols', () => {
  const { trace } = simulated(`
var table [2000]uint64

func main() {
	s := table[:]
	for i := range s {
		s[i] = s[i] >> 3 & 1
	}
}`);
  expect(trace.length).toBeGreaterThan(2000);
  expect(trace.at(-1).after.knowledge.ranges.size).toBeLessThanOrEqual(SYMBOLS);
});

test('deferred calls past the limit stand for any, and what they may change is forgotten', () => {
  const lenAfter = (count) => {
    const { exits } = simulated(`func f() (s []int) {
${'defer func() { s = s[1:] }()\n'.repeat(count)}
return make([]int, 1000)
}`);
    return exits.map(({ state, values: [s] }) => state.knowledge.constant(s.len));
  };
  expect(lenAfter(DEFERRED_CALLS)).toEqual([BigInt(1000 - DEFERRED_CALLS)]);
  expect(lenAfter(DEFERRED_CALLS + 1)).toEqual([undefined]);
});

test('a function is given up for the size of its states, not only for its statements', () => {
  const detailOf = (line) =>
    simulated(`func f(s []int) {\n${Array.from({ length: 9000 }, line).join('\n')}\n}`).detail;
  expect(detailOf(() => 's = s[:]')).toBe('reduced');
  expect(detailOf((_, at) => `v${at} := s[:]`)).toBe('abandoned');
});

test('joins of unknown pointers do not multiply the objects of a path', () => {
  const turns = Array.from({ length: 12 }, (_, at) => `if on[${at}] { rotate(n) }`);
  const { trace } = simulated(`
func f(n *node, on [12]bool) []int {
	_ = n.left.left.items
	for range 3 {
		func() {
${turns.join('\n')}
		}()
	}
	return n.items
}

type node struct {
	left, right, up *node
	items           []int
}

func rotate(n *node) {
	for ; n != nil; n = n.up {
		n.left, n.right, n.up = n.right, n.up, n.left
	}
}`);
  expect(Math.max(...trace.map(({ after }) => after.heap.size))).toBeLessThan(2 * CROWDED_HEAP);
});

test('a len that sums hundreds of unknowns is in no inequality', () => {
  const { exits } = simulated(`
func main() {
	var all []byte
	for i := range 200 {
		all = append(all, pieces[i]...)
	}
	made = all
}

var made []byte

var pieces [200][]byte`);
  const [{ state }] = exits;
  const sizes = state.knowledge.inequalities.map(({ parts }) => parts.length);
  expect(Math.max(...sizes)).toBeLessThanOrEqual(PROOF_SYMBOLS);
});

test('a name is found however many declarations lie between', () => {
  const { exits } = simulated(`func f() ([]int, []int) {
s := make([]int, 1)
t := make([]int, 2)
${Array.from({ length: 300 }, (_, at) => `v${at} := ${at}`).join('\n')}
{
s := make([]int, 3)
${Array.from({ length: 300 }, (_, at) => `w${at} := v${at}`).join('\n')}
return s, t[:w1]
}
}`);
  expect(exits[0].values.map(({ len }) => len.constant)).toEqual([3n, 1n]);
});
