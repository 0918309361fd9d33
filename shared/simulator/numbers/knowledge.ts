// What one path knows about its symbols: ranges, equalities and linear inequalities.
import { INEQUALITIES,LISTED_VALUES,PROOF_ATTEMPTS,PROOF_DEPTH,SYMBOLS } from '../budgets';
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
negate,
plus,
replace,
sameParts,
sameTerm,
scale,
subtract,
type Term,
termOf,
valueOf,
} from './term';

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
    return { min: this.floor(resolved), max: -this.floor(negate(resolved)) };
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
    const { min, max } = this.rangeOf(symbol);
    const values = symbol.values ?? (max - min === 1n ? [min, max] : undefined);
    if (!values) return undefined;
    const all: bigint[][] = [];
    for (const value of values.filter((each) => min <= each && each <= max)) {
      const rest = this.cases(resolved.map((term) => replace(term, symbol, constant(value))));
      if (!rest || all.push(...rest) > 4 * LISTED_VALUES) return undefined;
    }
    return all;
  }

  possibleValues(term: Term): bigint[] | undefined {
    if (term.parts.length === 0) return [term.constant];
    const values = this.cases([term])?.flat();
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
      const [mine, theirs] = [this.interval(termOf(symbol)), other.interval(termOf(symbol))];
      const hull = {
        min: greatest(least(mine.min, theirs.min), symbol.min),
        max: least(greatest(mine.max, theirs.max), symbol.max),
      };
      return hull.min === symbol.min && hull.max === symbol.max ? undefined : hull;
    });
    const base = new Knowledge(ranges, solved);
    const common = this.inequalities.filter((term) => other.inequalities.includes(term));
    const survivors = (from: Knowledge, judge: Knowledge) =>
      [
        ...from.inequalities.filter((term) => !common.includes(term)),
        ...from.equalitiesOutside(solved),
      ].filter((term) => base.floor(term) < 0n && judge.isNonNegative(term));
    const inequalities = [...common, ...survivors(this, other), ...survivors(other, this)];
    const distinct = inequalities.filter(
      (term, at) => inequalities.findIndex((each) => sameTerm(each, term)) === at,
    );
    return new Knowledge(ranges, solved, distinct.slice(-INEQUALITIES));
  }

  private equalitiesOutside(kept: IdMap<IntSymbol, Term>): Term[] {
    const terms: Term[] = [];
    this.solved.forEach((value, symbol) => {
      if (!kept.get(symbol) && value.parts.length > 0)
        terms.push(subtract(termOf(symbol), value), subtract(value, termOf(symbol)));
    });
    return terms;
  }

  private floor(term: Term): bigint {
    let sum = term.constant;
    for (const { symbol, factor } of term.parts) {
      const range = this.ranges.get(symbol) ?? symbol;
      sum += factor * (factor > 0n ? range.min : range.max);
    }
    return sum;
  }

  /** Cancels one symbol at a time against known inequalities, breadth first. Stops at `enough`. */
  private lowerBound(given: Term, enough?: bigint): bigint {
    const start = this.resolve(given);
    let best = this.floor(start);
    if (start.parts.length === 0 || (enough !== undefined && best >= enough)) return best;
    if (this.isHopeless(start)) return best;
    const queue = [{ term: start, divisor: 1n, used: [] as Term[] }];
    for (const { term, divisor, used } of queue) {
      for (const { symbol, factor } of term.parts) {
        for (const known of symbol.facts.length > 0
          ? [...symbol.facts, ...this.inequalities]
          : this.inequalities) {
          if ((enough !== undefined && best >= enough) || queue.length > PROOF_ATTEMPTS)
            return best;
          const own = factorOf(known, symbol);
          if (own === 0n || own > 0n !== factor > 0n || used.includes(known)) continue;
          const rest = addScaled(
            scale(term, magnitude(own)),
            this.resolve(known),
            -magnitude(factor),
          );
          const next = { term: rest, divisor: divisor * magnitude(own), used: [...used, known] };
          best = greatest(best, divideUp(this.floor(rest), next.divisor));
          if (next.used.length < PROOF_DEPTH) queue.push(next);
        }
      }
    }
    return best;
  }

  /** No inequality bears on the term, or none on a symbol that alone can drag it far below 0. */
  private isHopeless(term: Term): boolean {
    let stuck = term.constant;
    let loose = false;
    for (const { symbol, factor } of term.parts) {
      const rising = factor > 0n;
      const cancels = (known: Term) => {
        const own = factorOf(known, symbol);
        return own !== 0n && own > 0n === rising;
      };
      if (symbol.facts.some(cancels) || this.inequalities.some(cancels)) {
        loose = true;
      } else {
        const { min, max } = this.rangeOf(symbol);
        stuck += factor * (rising ? min : max);
      }
    }
    return !loose || stuck < HOPELESS;
  }

  /** Stores `term ≥ 0`, and narrows each of its symbols by the ranges of the others. */
  private record(term: Term): Knowledge | undefined {
    let { ranges, inequalities } = this;
    const ceiling = -this.floor(negate(term));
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
    return pinned.reduce<Knowledge | undefined>( (known, zero) => known?.assumeZero(zero), new Knowledge(ranges.thinned(SYMBOLS), this.solved, inequalities),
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
      this.ranges.thinned(SYMBOLS).set(symbol, { min, max }), this.solved.thinned(SYMBOLS).map((each) => replace(each, symbol, value)).set(symbol, value),
      this.inequalities.filter((each) => !mentions(each)),
    );
    return carried.reduce<Knowledge | undefined>(
      (known, fact) => known?.assumeNonNegative(fact),
      next,
    );
  }
}

function fitToValues({ values }: IntSymbol, range: Interval): Interval | undefined {
  if (!values) return range.min <= range.max ? range : undefined;
  const inside = values.filter((value) => range.min <= value && value <= range.max);
  const [min, max] = [inside[0], inside.at(-1)];
  return min === undefined || max === undefined ? undefined : { min, max };
}
