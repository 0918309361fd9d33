// One term for a quantity that has a different term on each of two paths.
import { JOINED_SYMBOLS, LISTED_VALUES } from '../budgets';
import { extreme, learn, type Numbers } from './arithmetic';
import { type Condition, isSet, unknownFlag } from './condition';
import type { Knowledge } from './knowledge';
import {
  add,
  addScaled,
  distinctIntegers,
  factorOf,
  greatest,
  hasUnitFactor,
  least,
  negate,
  ONE,
  oneOf,
  type Part,
  plus,
  sameTerm,
  subtract,
  symbolic,
  type Term,
  ZERO,
} from './term';

/** A number or a flag that a join has made, and what it stands for on each path. */
export interface Choice {
  readonly left: Term;
  readonly right: Term;
  readonly joined: Term;
}

export class TermJoiner {
  /** Quantities that differ in the same way get the same symbol, which keeps them related. */
  private readonly seen: Choice[] = [];
  private readonly flags: Choice[] = [];

  constructor(
    private readonly left: Knowledge,
    private readonly right: Knowledge,
    private readonly joined: Numbers,
  ) {}

  join(first: Term, second: Term): Term {
    if (sameTerm(first, second)) return first;
    const [a, b] = [this.left.resolve(first), this.right.resolve(second)];
    if (sameTerm(this.right.resolve(a), b)) return a;
    if (sameTerm(this.left.resolve(b), a)) return b;
    if (first !== a && sameTerm(this.right.resolve(first), b)) return first;
    if (second !== b && sameTerm(this.left.resolve(second), a)) return second;

    // What the two share stays outside the new symbol, unless that would lose a list of values.
    const valuesA = this.left.possibleValues(a);
    const valuesB = valuesA && this.right.possibleValues(b);
    const common: Term = { constant: a.constant, parts: valuesB ? ZERO.parts : sharedParts(a, b) };
    const left = subtract(a, common);
    const right = subtract(b, common);
    for (const seen of this.seen)
      if (sameTerm(seen.left, left) && sameTerm(seen.right, right)) return add(common, seen.joined);
    const joined = this.cover(left, right);
    this.seen.push({ left, right, joined });
    return add(common, joined);
  }

  /** Nothing is known of it, but `choices` says what it was on a path that knew. */
  joinConditions(a: Condition, b: Condition): Condition {
    const joined = unknownFlag();
    const bit = (condition: Condition) =>
      typeof condition !== 'boolean' ? joined : condition ? ONE : ZERO;
    if (typeof a === 'boolean' || typeof b === 'boolean')
      this.flags.push({ left: bit(a), right: bit(b), joined });
    return isSet(joined);
  }

  get choices(): readonly Choice[] {
    return this.flags.length === 0 ? this.seen : [...this.flags, ...this.seen];
  }

  private cover(a: Term, b: Term): Term {
    const { left, right, joined } = this;
    const valuesA = left.possibleValues(a);
    const valuesB = valuesA && right.possibleValues(b);
    const values = valuesB && distinctIntegers([...valuesA, ...valuesB]);
    if (values && values.length <= LISTED_VALUES) return oneOf(values);
    const [x, y] = [left.bounds(a), right.bounds(b)];
    const hull = { min: least(x.min, y.min), max: greatest(x.max, y.max) };
    const [gap, backwards] = [subtract(b, a), subtract(a, b)];
    const aboveA = right.isNonNegative(gap);
    const belowA = right.isNonNegative(backwards);
    const aboveB = left.isNonNegative(backwards);
    const belowB = left.isNonNegative(gap);
    const result =
      aboveA && aboveB
        ? extreme(joined, 'max', a, b)
        : belowA && belowB
          ? extreme(joined, 'min', a, b)
          : symbolic(hull);
    if ((aboveA && aboveB) || (belowA && belowB)) {
      learn(joined, plus(result, -hull.min));
      learn(joined, plus(negate(result), hull.max));
    }
    if (aboveA) learn(joined, subtract(result, a));
    if (belowA) learn(joined, subtract(a, result));
    if (aboveB) learn(joined, subtract(result, b));
    if (belowB) learn(joined, subtract(b, result));
    this.carryOver(left, a, right, gap, result);
    this.carryOver(right, b, left, backwards, result);
    return result;
  }

  /** Learns what one path knows about `own`, if the other knows it about its term, `gap` away. */
  private carryOver(path: Knowledge, own: Term, other: Knowledge, gap: Term, result: Term): void {
    const part = own.parts.at(-1);
    if (!part?.symbol.related || !hasUnitFactor(part)) return;
    for (const known of path.inequalities) {
      const times = factorOf(known, part.symbol) * part.factor;
      if (times !== 0 && other.isNonNegative(addScaled(known, gap, times)))
        learn(this.joined, addScaled(known, subtract(result, own), times));
    }
  }
}

function sharedParts(a: Term, b: Term): readonly Part[] {
  if (a.parts.length === 0 || b.parts.length === 0) return ZERO.parts;
  return a.parts
    .filter(({ symbol, factor }) => factorOf(b, symbol) === factor)
    .slice(0, JOINED_SYMBOLS);
}
