// One term for a quantity that has a different term on each of two paths.
import { JOINED_SYMBOLS, LISTED_VALUES } from '../budgets';
import { extreme, learn, type Numbers } from './arithmetic';
import type { Knowledge } from './knowledge';
import {
  add,
  addScaled,
  factorOf,
  greatest,
  least,
  magnitude,
  oneOf,
  plus,
  sameTerm,
  subtract,
  symbolic,
  type Term,
} from './term';

export class TermJoiner {
  /** Quantities that differ in the same way get the same symbol, which keeps them related. */
  private readonly seen: { left: Term; right: Term; joined: Term }[] = [];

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
    const listed = this.left.possibleValues(a) && this.right.possibleValues(b);
    const shared = listed
      ? []
      : a.parts.filter(({ symbol, factor }) => factorOf(b, symbol) === factor);
    const parts = shared.slice(0, JOINED_SYMBOLS);
    const common: Term = { constant: a.constant, parts };
    const [restA, restB] = [subtract(a, common), subtract(b, common)];
    let rest = this.seen.find(
      ({ left, right }) => sameTerm(left, restA) && sameTerm(right, restB),
    )?.joined;
    if (!rest)
      this.seen.push({ left: restA, right: restB, joined: (rest = this.cover(restA, restB)) });
    return add(common, rest);
  }

  private cover(a: Term, b: Term): Term {
    const { left, right, joined } = this;
    const [valuesA, valuesB] = [left.possibleValues(a), right.possibleValues(b)];
    if (valuesA && valuesB && new Set([...valuesA, ...valuesB]).size <= LISTED_VALUES)
      return oneOf([...valuesA, ...valuesB]);

    const [x, y] = [left.bounds(a), right.bounds(b)];
    const hull = { min: least(x.min, y.min), max: greatest(x.max, y.max) };
    const [aboveA, belowA] = [right.atMost(a, b), right.atMost(b, a)];
    const [aboveB, belowB] = [left.atMost(b, a), left.atMost(a, b)];
    const result =
      aboveA && aboveB
        ? extreme(joined, 'max', a, b)
        : belowA && belowB
          ? extreme(joined, 'min', a, b)
          : symbolic(hull);
    const facts = [
      plus(result, -hull.min),
      subtract({ constant: hull.max, parts: [] }, result),
      ...(aboveA ? [subtract(result, a)] : []),
      ...(belowA ? [subtract(a, result)] : []),
      ...(aboveB ? [subtract(result, b)] : []),
      ...(belowB ? [subtract(b, result)] : []),
      ...carriedOver(left, a, right, b, result),
      ...carriedOver(right, b, left, a, result),
    ];
    for (const fact of facts) learn(joined, fact);
    return result;
  }
}

/** What one path knows about `own` that the other path also knows about `theirs`. */
function carriedOver(
  path: Knowledge,
  own: Term,
  other: Knowledge,
  theirs: Term,
  result: Term,
): Term[] {
  const part = own.parts.at(-1);
  if (!part || magnitude(part.factor) !== 1n) return [];
  return path.inequalities.flatMap((known) => {
    const times = factorOf(known, part.symbol) * part.factor;
    const holds =
      times !== 0n && other.isNonNegative(addScaled(known, subtract(theirs, own), times));
    return holds ? [addScaled(known, subtract(result, own), times)] : [];
  });
}
