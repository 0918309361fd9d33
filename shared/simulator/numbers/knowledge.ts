// What one path knows about its symbols: ranges, equalities and linear inequalities.
import {
  INEQUALITIES,
  LISTED_VALUES,
  PROOF_ATTEMPTS,
  PROOF_DEPTH,
  PROOF_SYMBOLS,
  SYMBOLS,
} from '../budgets';
import { IdMap } from '../identity';
import {
  addScaled,
  constant,
  divideUp,
  factorOf,
  greatest,
  type Interval,
  type IntSymbol,
  least,
  magnitude,
  MINUS,
  negate,
  plus,
  replace,
  sameParts,
  sameTerm,
  scale,
  subtract,
  type Term,
  termOf,
  times,
  valueOf,
} from './term';

/** What is left of a question after one more inequality. Its bound is that of `term / divisor`. */
interface Attempt {
  readonly term: Term;
  readonly divisor: bigint;
  readonly depth: number;
  readonly used: Term | undefined;
  readonly from: Attempt | undefined;
}

const noTerms: readonly Term[] = [];
const HOPELESS = -(1n << 30n);

/** Immutable. Each `assume` gives new knowledge, or undefined if the path is impossible. */
export class Knowledge {
  constructor(
    readonly ranges = new IdMap<IntSymbol, Interval>(),
    /** Symbols that were found equal to a term of others. No such term holds a solved symbol. */
    readonly solved = new IdMap<IntSymbol, Term>(),
    /** Terms that are at least 0. */
    readonly inequalities: readonly Term[] = [],
  ) {}

  /** The same quantity without the symbols that are solved. */
  resolve(term: Term): Term {
    if (this.solved.size === 0) return term;
    let result = term;
    for (const { symbol } of term.parts) {
      const value = this.solved.get(symbol);
      if (value) result = replace(result, symbol, value);
    }
    return result;
  }

  constant(term: Term): bigint | undefined {
    return valueOf(this.resolve(term));
  }

  rangeOf(symbol: IntSymbol): Interval {
    return this.ranges.get(symbol) ?? symbol;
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
    return this.lowerBound(term, 0n) >= 0n;
  }

  atMost(a: Term, b: Term): boolean {
    return this.isNonNegative(subtract(b, a));
  }

  below(a: Term, b: Term): boolean {
    return this.isNonNegative(plus(subtract(b, a), -1n));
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

  possibleValues(term: Term): bigint[] | undefined {
    const { constant, parts } = this.resolve(term);
    const first = parts[0];
    if (!first) return [constant];
    const own = this.valuesOf(first.symbol);
    if (!own) return undefined;
    const values =
      parts.length === 1
        ? own.map((value) => addTimes(constant, value, first.factor))
        : this.cases([term])?.flat();
    const distinct = values && [...new Set(values)];
    return distinct && distinct.length > 0 && distinct.length <= LISTED_VALUES
      ? distinct
      : undefined;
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
    if (this.lowerBound(term, 1n) > 0n || this.lowerBound(negate(term), 1n) > 0n) return undefined;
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
    const kept = [...common];
    const carry = (from: Knowledge, judge: Knowledge) => {
      const own = same ? noTerms : from.inequalities.filter((term) => !common.includes(term));
      for (const term of own.concat(from.equalitiesOutside(solved)))
        if (
          base.floor(term) < 0n &&
          !kept.some((each) => sameTerm(each, term)) &&
          judge.isNonNegative(term)
        )
          kept.push(term);
    };
    carry(this, other);
    carry(other, this);
    return new Knowledge(
      ranges,
      solved,
      kept.length === common.length ? common : kept.slice(-INEQUALITIES),
    );
  }

  private intervalOf(symbol: IntSymbol): Interval {
    const value = this.solved.get(symbol);
    return value ? this.interval(value) : this.rangeOf(symbol);
  }

  private valuesOf(symbol: IntSymbol): readonly bigint[] | undefined {
    const { min, max } = this.rangeOf(symbol);
    return (
      symbol.values?.filter((each) => min <= each && each <= max) ??
      (max - min === 1n ? [min, max] : undefined)
    );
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

  private floor({ constant, parts }: Term): bigint {
    let sum = constant;
    for (const { symbol, factor } of parts) {
      const range = this.rangeOf(symbol);
      sum = addTimes(sum, factor > 0n ? range.min : range.max, factor);
    }
    return sum;
  }

  private ceiling({ constant, parts }: Term): bigint {
    let sum = constant;
    for (const { symbol, factor } of parts) {
      const range = this.rangeOf(symbol);
      sum = addTimes(sum, factor > 0n ? range.max : range.min, factor);
    }
    return sum;
  }

  /** Cancels one symbol at a time against known inequalities, breadth first. Stops at `enough`. */
  private lowerBound(given: Term, enough?: bigint): bigint {
    if (given.parts.length === 0) return given.constant;
    const start = this.resolve(given);
    let best = this.floor(start);
    if (enough !== undefined && best >= enough) return best;
    if (start.parts.length > PROOF_SYMBOLS || this.isHopeless(start)) return best;

    const queue: Attempt[] = [
      { term: start, divisor: 1n, depth: 0, used: undefined, from: undefined },
    ];
    for (const attempt of queue) {
      for (const { symbol, factor } of attempt.term.parts) {
        const { facts } = symbol;
        for (let at = 0; at < facts.length + this.inequalities.length; at++) {
          const known = (
            at < facts.length ? facts[at] : this.inequalities[at - facts.length]
          ) as Term;
          if (!bounds(known, symbol, factor > 0n) || hasUsed(attempt, known)) continue;
          const own = magnitude(factorOf(known, symbol));
          const term = addScaled(
            scale(attempt.term, own),
            this.resolve(known),
            factor < 0n ? factor : times(factor, MINUS),
          );
          const divisor = times(attempt.divisor, own);
          best = greatest(best, divideUp(this.floor(term), divisor));
          const depth = attempt.depth + 1;
          if (depth < PROOF_DEPTH) queue.push({ term, divisor, depth, used: known, from: attempt });
          if ((enough !== undefined && best >= enough) || queue.length > PROOF_ATTEMPTS)
            return best;
        }
      }
    }
    return best;
  }

  /** Some inequality bounds the symbol from below, or from above. */
  private isBounded(symbol: IntSymbol, below: boolean): boolean {
    for (const known of symbol.facts) if (bounds(known, symbol, below)) return true;
    for (const known of this.inequalities) if (bounds(known, symbol, below)) return true;
    return false;
  }

  /** No inequality bears on the term, or none on a symbol that alone can drag it far below 0. */
  private isHopeless(term: Term): boolean {
    let stuck = term.constant;
    let loose = false;
    for (const { symbol, factor } of term.parts) {
      const range = this.rangeOf(symbol);
      if (this.isBounded(symbol, factor > 0n)) loose = true;
      else stuck = addTimes(stuck, factor > 0n ? range.min : range.max, factor);
    }
    return !loose || stuck < HOPELESS;
  }

  /** Stores `term ≥ 0`, and narrows each of its symbols by the ranges of the others. */
  private record(term: Term): Knowledge | undefined {
    if (term.parts.length > PROOF_SYMBOLS) return this;
    let { ranges, inequalities } = this;
    const ceiling = this.ceiling(term);
    const pinned: Term[] = [];
    for (const { symbol, factor } of term.parts) {
      const old = this.rangeOf(symbol);
      const slack = ceiling / magnitude(factor);
      if (slack >= old.max - old.min) continue;
      const narrowed =
        factor > 0n
          ? { min: old.max - slack, max: old.max }
          : { min: old.min, max: old.min + slack };
      const range = fitToValues(symbol, narrowed);
      if (!range) return undefined;
      ranges = ranges.set(symbol, range);
      if (range.min === range.max) pinned.push(plus(termOf(symbol), -range.min));
    }
    if (term.parts.length > 1) {
      const stronger = inequalities.some(
        (each) => sameParts(each, term) && each.constant <= term.constant,
      );
      if (!stronger)
        inequalities = [...inequalities.filter((each) => !sameParts(each, term)), term].slice(
          -INEQUALITIES,
        );
    }
    return pinned.reduce<Knowledge | undefined>(
      (known, zero) => known?.assumeZero(zero),
      new Knowledge(ranges.thinned(SYMBOLS), this.solved, inequalities),
    );
  }

  /** Stores `term = 0` by solving it for its youngest symbol. */
  private solve(term: Term): Knowledge | undefined {
    const [only, second] = term.parts;
    if (!only) return term.constant === 0n ? this : undefined;
    if (!second && term.constant % only.factor !== 0n) return undefined;
    const reduced = second ? term : plus(termOf(only.symbol), term.constant / only.factor);
    const pivot = reduced.parts.findLast(({ factor }) => magnitude(factor) === 1n);
    if (!pivot) return this.record(term)?.record(negate(term));

    const { symbol } = pivot;
    const value = addScaled(termOf(symbol), reduced, -pivot.factor);
    if (value.parts.length === 0 && symbol.values?.includes(value.constant) === false)
      return undefined;
    const { min, max } = this.rangeOf(symbol);
    const mentions = (each: Term) => factorOf(each, symbol) !== 0n;
    const carried = [
      plus(value, -min),
      plus(negate(value), max),
      ...symbol.facts,
      ...this.inequalities.filter(mentions),
    ];
    const next = new Knowledge(
      this.ranges.thinned(SYMBOLS).set(symbol, { min, max }),
      this.solved
        .thinned(SYMBOLS)
        .map((each) => replace(each, symbol, value))
        .set(symbol, value),
      this.inequalities.filter((each) => !mentions(each)),
    );
    return carried.reduce<Knowledge | undefined>(
      (known, fact) => known?.assumeNonNegative(fact),
      next,
    );
  }
}

function hasUsed(attempt: Attempt | undefined, known: Term): boolean {
  return attempt !== undefined && (attempt.used === known || hasUsed(attempt.from, known));
}

function bounds({ parts }: Term, symbol: IntSymbol, below: boolean): boolean {
  for (const part of parts) if (part.symbol === symbol) return part.factor > 0n === below;
  return false;
}

function addTimes(sum: bigint, value: bigint, factor: bigint): bigint {
  if (value === 0n) return sum;
  return factor === MINUS ? sum - value : sum + times(value, factor);
}

function fitToValues({ values }: IntSymbol, range: Interval): Interval | undefined {
  if (!values) return range.min <= range.max ? range : undefined;
  const inside = values.filter((value) => range.min <= value && value <= range.max);
  const [min, max] = [inside[0], inside.at(-1)];
  return min === undefined || max === undefined ? undefined : { min, max };
}
