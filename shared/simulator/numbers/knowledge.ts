// What one path knows about its symbols: ranges, equalities and linear inequalities.
import { INEQUALITIES, LISTED_VALUES, PROOF_SYMBOLS, SYMBOLS } from '../budgets';
import { IdMap } from '../identity';
import { lowerBound, type Premises } from './proof';
import {
  addScaled,
  addTimes,
  constant,
  distinctIntegers,
  factorOf,
  greatest,
  hasUnitFactor,
  type Interval,
  type IntSymbol,
  least,
  negate,
  type Part,
  plus,
  replace,
  sameParts,
  sameTerm,
  subtract,
  type Term,
  termOf,
  valueOf,
} from './term';

const noTerms: readonly Term[] = [];

/** Immutable. Each `assume` gives new knowledge, or undefined if the path is impossible. */
export class Knowledge implements Premises {
  constructor(
    readonly ranges = new IdMap<IntSymbol, Interval>(),
    /** Symbols that were found equal to a term of others. No such term holds a solved symbol. */
    readonly solved = new IdMap<IntSymbol, Term>(),
    /** Terms that are at least 0. */
    readonly inequalities: readonly Term[] = [],
  ) {}

  /** The same quantity without the symbols that are solved. */
  resolve(term: Term): Term {
    if (term.parts.length === 0 || this.solved.size === 0) return term;
    let result = term;
    for (const { symbol } of term.parts) {
      const value = symbol.solved && this.solved.get(symbol);
      if (value) result = replace(result, symbol, value);
    }
    return result;
  }

  constant(term: Term): bigint | undefined {
    return valueOf(this.resolve(term));
  }

  rangeOf(symbol: IntSymbol): Interval {
    return (symbol.narrowed && this.ranges.get(symbol)) || symbol;
  }

  /** Bounds from ranges alone: quick, and weaker than `bounds`. */
  interval(term: Term): Interval {
    const resolved = this.resolve(term);
    return { min: this.floor(resolved), max: this.ceiling(resolved) };
  }

  bounds(term: Term): Interval {
    return { min: this.lowerBound(term), max: -this.lowerBound(negate(term)) };
  }

  isNonNegative(term: Term): boolean {
    return this.isAtLeast(term, 0n);
  }

  isAtLeast(term: Term, bound: bigint): boolean {
    return this.lowerBound(term, bound) >= bound;
  }

  atMost(a: Term, b: Term): boolean {
    return a === b || this.isAtLeast(subtract(b, a), 0n);
  }

  below(a: Term, b: Term): boolean {
    return this.isAtLeast(subtract(b, a), 1n);
  }

  equal(a: Term, b: Term): boolean {
    return sameTerm(a, b) || (this.atMost(a, b) && this.atMost(b, a));
  }

  differ(a: Term, b: Term): boolean {
    return this.below(a, b) || this.below(b, a);
  }

  /** Every combination of values that the terms can have together, if there are few. */
  cases(terms: readonly Term[]): bigint[][] | undefined {
    const resolved = terms.map((term) => this.resolve(term));
    const symbol = resolved.find(({ parts }) => parts.length > 0)?.parts[0]?.symbol;
    if (!symbol) return [resolved.map((term) => term.constant)];
    const values = this.valuesOf(symbol);
    if (!values) return undefined;
    const all: bigint[][] = [];
    for (const value of values) {
      const rest = this.cases(resolved.map((term) => replace(term, symbol, constant(value))));
      if (!rest || all.push(...rest) > 4 * LISTED_VALUES) return undefined;
    }
    return all;
  }

  possibleValues(term: Term): readonly bigint[] | undefined {
    const { constant, parts } = this.resolve(term);
    if (parts.length === 0) return [constant];
    const { symbol, factor } = parts[0] as Part;
    const own = this.valuesOf(symbol);
    if (!own) return undefined;
    const values =
      parts.length > 1
        ? distinctIntegers(this.cases([term])?.flat() ?? [])
        : constant === 0n && factor === 1
          ? own
          : own.map((value) => addTimes(constant, value, factor));
    return values.length > 0 && values.length <= LISTED_VALUES ? values : undefined;
  }

  /** Adds `fact ≥ 0` where that cannot fail, which spares the search for a contradiction. */
  given(fact: Term): Knowledge {
    const term = this.resolve(fact);
    return this.floor(term) >= 0n ? this : (this.record(term) ?? this);
  }

  assumeNonNegative(given: Term): Knowledge | undefined {
    const term = this.resolve(given);
    if (this.floor(term) >= 0n) return this;
    const max = -this.lowerBound(negate(term), 1n);
    if (max < 0n) return undefined;
    if (max === 0n) return this.solve(term);
    return this.record(term);
  }

  assumeZero(given: Term): Knowledge | undefined {
    const term = this.resolve(given);
    if (term.parts.length === 0) return term.constant === 0n ? this : undefined;
    if (this.isAtLeast(term, 1n) || this.isAtLeast(negate(term), 1n)) return undefined;
    return this.solve(term);
  }

  assumeNonZero(term: Term): Knowledge | undefined {
    if (this.isNonNegative(term)) return this.assumeNonNegative(plus(term, -1n));
    return this.isNonNegative(negate(term))
      ? this.assumeNonNegative(plus(negate(term), -1n))
      : this;
  }

  /** What holds on both paths. */
  join(other: Knowledge): Knowledge {
    if (other === this) return this;
    const solved = this.solved.merge(other.solved, (a, b) =>
      a && b && sameTerm(a, b) ? a : undefined,
    );
    const ranges = this.ranges.merge(other.ranges, (a, b, symbol) => {
      if (a === b) return a;
      const mine = this.intervalOf(symbol);
      const theirs = other.intervalOf(symbol);
      const hull = {
        min: greatest(least(mine.min, theirs.min), symbol.min),
        max: least(greatest(mine.max, theirs.max), symbol.max),
      };
      return hull.min === symbol.min && hull.max === symbol.max ? undefined : hull;
    });
    const base = new Knowledge(ranges, solved);
    const same = this.inequalities === other.inequalities;
    const common = same
      ? this.inequalities
      : this.inequalities.filter((term) => other.inequalities.includes(term));
    const carried: Term[] = [];
    const carry = (terms: readonly Term[], judge: Knowledge) => {
      for (const term of terms) {
        if (common.includes(term) || base.floor(term) >= 0n) continue;
        if (!holdsTerm(common, term) && !holdsTerm(carried, term) && judge.isNonNegative(term))
          carried.push(relating(term));
      }
    };
    carry(same ? noTerms : this.inequalities, other);
    carry(this.equalitiesOutside(solved), other);
    carry(same ? noTerms : other.inequalities, this);
    carry(other.equalitiesOutside(solved), this);
    return new Knowledge(
      ranges,
      solved,
      carried.length === 0 ? common : [...common, ...carried].slice(-INEQUALITIES),
    );
  }

  private intervalOf(symbol: IntSymbol): Interval {
    const value = symbol.solved && this.solved.get(symbol);
    return value ? this.interval(value) : this.rangeOf(symbol);
  }

  private valuesOf(symbol: IntSymbol): readonly bigint[] | undefined {
    const range = this.rangeOf(symbol);
    const { min, max } = range;
    if (!symbol.values) return min + 1n === max ? [min, max] : undefined;
    return range === symbol
      ? symbol.values
      : symbol.values.filter((each) => min <= each && each <= max);
  }

  private equalitiesOutside(kept: IdMap<IntSymbol, Term>): readonly Term[] {
    if (kept === this.solved) return noTerms;
    const terms: Term[] = [];
    this.solved.forEach((value, symbol) => {
      if (!kept.get(symbol) && value.parts.length > 0)
        terms.push(subtract(termOf(symbol), value), subtract(value, termOf(symbol)));
    });
    return terms;
  }

  floor({ constant, parts }: Term): bigint {
    let sum = constant;
    for (const { symbol, factor } of parts) {
      const range = this.rangeOf(symbol);
      sum = addTimes(sum, factor > 0 ? range.min : range.max, factor);
    }
    return sum;
  }

  private ceiling({ constant, parts }: Term): bigint {
    let sum = constant;
    for (const { symbol, factor } of parts) {
      const range = this.rangeOf(symbol);
      sum = addTimes(sum, factor > 0 ? range.max : range.min, factor);
    }
    return sum;
  }

  private lowerBound(given: Term, enough?: bigint): bigint {
    const term = this.resolve(given);
    return term.parts.length === 0 ? term.constant : lowerBound(this, term, enough);
  }

  /** Stores `term ≥ 0`, and narrows each of its symbols by the ranges of the others. */
  private record(term: Term): Knowledge | undefined {
    if (term.parts.length > PROOF_SYMBOLS) return this;
    let { ranges } = this;
    const ceiling = this.ceiling(term);
    let pinned = noTerms;
    for (const { symbol, factor } of term.parts) {
      const { min, max } = this.rangeOf(symbol);
      const slack = Math.abs(factor) === 1 ? ceiling : ceiling / BigInt(Math.abs(factor));
      const bound = factor > 0 ? max - slack : min + slack;
      if (factor > 0 ? bound <= min : bound >= max) continue;
      const range = fitToValues(symbol, factor > 0 ? { min: bound, max } : { min, max: bound });
      if (!range) return undefined;
      symbol.narrowed = true;
      ranges = ranges.set(symbol, range);
      if (range.min === range.max) pinned = [...pinned, plus(termOf(symbol), -range.min)];
    }
    let known: Knowledge | undefined = new Knowledge(
      ranges.thinned(SYMBOLS),
      this.solved,
      term.parts.length > 1 ? withInequality(this.inequalities, term) : this.inequalities,
    );
    for (const zero of pinned) known = known?.assumeZero(zero);
    return known;
  }

  /** Stores `term = 0` by solving it for its youngest symbol. */
  private solve(term: Term): Knowledge | undefined {
    const reduced = dividedThrough(term);
    if (!reduced || reduced.parts.length === 0) return reduced?.constant === 0n ? this : undefined;
    const pivot = reduced.parts.findLast(hasUnitFactor);
    if (!pivot) return this.record(term)?.record(negate(term));
    const { symbol } = pivot;
    const value = addScaled(termOf(symbol), reduced, -pivot.factor);
    const fixed = valueOf(value);
    const range = this.rangeOf(symbol);
    if (
      fixed !== undefined &&
      (fixed < range.min || fixed > range.max || symbol.values?.includes(fixed) === false)
    )
      return undefined;
    symbol.narrowed = symbol.solved = true;
    let mentioning = noTerms;
    for (const each of symbol.related ? this.inequalities : noTerms)
      if (factorOf(each, symbol) !== 0) mentioning = [...mentioning, each];
    let known: Knowledge | undefined = new Knowledge(
      this.ranges.thinned(SYMBOLS).set(symbol, range),
      this.solved
        .thinned(SYMBOLS)
        .map((each) => replace(each, symbol, value))
        .set(symbol, value),
      mentioning.length === 0
        ? this.inequalities
        : this.inequalities.filter((each) => !mentioning.includes(each)),
    );
    if (fixed === undefined)
      known = known
        .assumeNonNegative(plus(value, -range.min))
        ?.assumeNonNegative(plus(negate(value), range.max));
    for (const fact of symbol.facts) known = known?.assumeNonNegative(fact);
    for (const fact of mentioning) known = known?.assumeNonNegative(fact);
    return known;
  }
}

/** A term of one symbol, with a factor of 1 or -1. Undefined if no integer makes it 0. */
function dividedThrough(term: Term): Term | undefined {
  const only = term.parts.length === 1 ? term.parts[0] : undefined;
  if (!only || hasUnitFactor(only)) return term;
  const factor = BigInt(only.factor);
  return term.constant % factor === 0n
    ? plus(termOf(only.symbol), term.constant / factor)
    : undefined;
}

function holdsTerm(terms: readonly Term[], term: Term): boolean {
  for (const each of terms) if (sameTerm(each, term)) return true;
  return false;
}

/** Of two that differ only in their constant, the stronger one stays. */
function withInequality(known: readonly Term[], term: Term): readonly Term[] {
  let others = known;
  for (const each of known) {
    if (!sameParts(each, term)) continue;
    if (each.constant <= term.constant) return known;
    others = others.toSpliced(others.indexOf(each), 1);
  }
  return [...(others.length < INEQUALITIES ? others : others.slice(1)), relating(term)];
}

function relating(inequality: Term): Term {
  for (const { symbol } of inequality.parts) symbol.related = true;
  return inequality;
}

function fitToValues({ values }: IntSymbol, range: Interval): Interval | undefined {
  if (!values) return range.min <= range.max ? range : undefined;
  const inside = values.filter((value) => range.min <= value && value <= range.max);
  const [min, max] = [inside[0], inside.at(-1)];
  return min === undefined || max === undefined ? undefined : { min, max };
}
