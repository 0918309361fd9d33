import { expect, test } from 'vitest';
import { checkFacts } from './checker/check.mjs';
import { requireToolchain } from './checker/toolchains.mjs';
import { timeout } from './settings.mjs';

const SOURCE = `package main

func case1() {
	base := []int{1, 2, 3, 4}
	rest := base[1:]
	rest = rest[1:]
	other := base[:1]
	var small []int
	small = append(small, 1)
	_, _ = len(rest), len(other)
	last := base[3:]
	_ = len(last)
}

func case2(target *[]int) {
	defer func() { recover() }()
	var other []int
	other = append(other, 1)
	*target = append(*target, other...)
}

func main() {
	defer func() { recover() }()
	case2(nil)
	case1()
}
`;

const TRUE_FACTS = [
  { line: 4, name: 'base', len: { is: ['4'] }, nil: 'no', values: ['1', null, '3'] },
  { line: 5, name: 'rest', shares: [{ name: 'base', offset: '1' }] },
  { line: 6, name: 'rest', len: { is: ['old(len(rest))-1'] }, cap: { min: '2', max: '2' } },
  { line: 9, name: 'small', cap: { is: ['1', '4'] }, apart: ['base'] },
  { line: 19, name: '*target', len: { is: ['old(len(*target))+1'] } },
];

const FALSE_FACTS = [
  { line: 4, name: 'base', len: { is: ['3', '5'] }, nil: 'yes', values: ['2'] },
  { line: 5, name: 'rest', shares: [{ name: 'base', offset: '2' }], apart: ['base'] },
  { line: 6, name: 'rest', len: { is: ['old(len(rest))'] }, cap: { min: '3', max: '1' } },
  { line: 7, name: 'other', len: { is: ['len(missing)'] } },
  { line: 9, name: 'small', cap: { is: ['4'] } },
  { line: 11, name: 'last', len: { is: ['last[1]'] } },
  { line: 18, name: 'other', len: { min: 'old(len(*target))' } },
];

test(
  'the checker finds each kind of false claim, and no true one',
  { timeout },
  async (context) => {
    const toolchain = await requireToolchain('default', context);
    const program = { name: 'sample', files: { 'main.go': SOURCE } };
    const { failures } = await checkFacts(program, [...TRUE_FACTS, ...FALSE_FACTS], toolchain);
    expect(failures.map(({ line, problem }) => `${line}: ${problem}`)).toEqual([
      '7: malformed claim: undefined: missing (plain)',
      '4: wrong claim len(base) == int(3) || len(base) == int(5): Go had len 4 cap 4 (plain)',
      '4: wrong claim base == nil: Go had len 4 cap 4 (plain)',
      '4: wrong claim len(base) > 0 && (base)[0] == (2): Go had len 4 cap 4 (plain)',
      '5: wrong claim startsAfter(rest, (base)[:], int(2)): Go had len 3 cap 3 offset 1 (plain)',
      '5: wrong claim liesApart(rest, (base)[:]): Go had len 3 cap 3 offset 1 (plain)',
      '6: wrong claim len(rest) == int(old(len(rest))): Go had len 2 cap 2 (plain)',
      '6: wrong claim cap(rest) >= int(3): Go had len 2 cap 2 (plain)',
      '6: wrong claim cap(rest) <= int(1): Go had len 2 cap 2 (plain)',
      '11: unsafe claim len(last) == int(last[1]): it panics (plain)',
      '18: unsafe claim len(other) >= int(old(len(*target))): it panics (plain)',
      '9: wrong claim cap(small) == int(4): Go had len 1 cap 1 (-gcflags=-N)',
    ]);
  },
);
