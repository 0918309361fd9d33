// Go's integer operations on terms. Whatever is not linear, or may overflow, gets a symbol of its
// own, with a definition that lets it be recognised and printed.
import { foldIntegers } from '../../types/constant';
import type { IntegerRange } from '../../types/sizes';
import type { Knowledge } from './knowledge';
import {
  add,
  constant,
  type Definition,
  greatest,
  type Interval,
  keyOf,
  least,
  magnitude,
  MAX_FACTOR,
  negate,
  ONE,
  oneOf,
  plus,
  replace,
  scale,
  subtract,
  symbolic,
  type Term,
  termOf,
  valueOf,
  ZERO,
} from './term';

/** The part of a state that arithmetic reads and adds to. */
export interface Numbers {
  knowledge: Knowledge;
  /** The symbol for each definition so far, shared by all the paths of one simulation. */
  readonly defined: Map<string, Term>;
}

const UNBOUNDED: Interval = { min: -(1n << 130n), max: 1n << 130n };

export function operate(
  numbers: Numbers,
  operator: string,
  left: Term,
  right: Term,
  range: IntegerRange,
): Term {
  const a = numbers.knowledge.resolve(left);
  const b = numbers.knowledge.resolve(right);
  if (operator === '+') return wrap(numbers, add(a, b), range);
  if (operator === '-') return wrap(numbers, subtract(a, b), range);
  const first = valueOf(a);
  const second = valueOf(b);
  if (operator === '*' && isFactor(first)) return wrap(numbers, scale(b, first), range);
  if (operator === '*' && isFactor(second)) return wrap(numbers, scale(a, second), range);
  if (operator === '<<' && second !== undefined && second >= 0n) {
    if (second >= range.bits) return ZERO;
    if (isFactor(1n << second)) return wrap(numbers, scale(a, 1n << second), range);
  }
  const folded =
    first !== undefined && second !== undefined ? foldIntegers(operator, first, second) : undefined;
  if (folded !== undefined) return wrap(numbers, constant(folded), range);
  if (operator === '/' && second === 1n) return a;

  const result = define(numbers, { operator, operands: [a, b], range }, range);
  for (const fact of factsOf(numbers, operator, a, b, result, range)) learn(numbers, fact);
  return result;
}

function isFactor(value: bigint | undefined): value is bigint {
  return value !== undefined && magnitude(value) <= MAX_FACTOR;
}

/** Terms that are at least 0, given that `result` is `a operator b`. */
function factsOf(
  numbers: Numbers,
  operator: string,
  a: Term,
  b: Term,
  result: Term,
  range: IntegerRange,
): Term[] {
  const { knowledge } = numbers;
  const [x, y] = [knowledge.interval(a), knowledge.interval(b)];
  const natural = x.min >= 0n || knowledge.isNonNegative(a);
  const within = (min: bigint, max: bigint) =>
    min >= range.min && max <= range.max ? [plus(result, -min), plus(negate(result), max)] : [];
  const known = valueOf(b);
  switch (operator) {
    case '*': {
      const corners = [x.min * y.min, x.min * y.max, x.max * y.min, x.max * y.max];
      return within(corners.reduce(least), corners.reduce(greatest));
    }
    case '/':
    case '>>': {
      const divisor =
        known === undefined || operator === '/'
          ? known
          : known >= 0n && known < 64n
            ? 1n << known
            : undefined;
      if (!natural || (operator === '/' && y.min < 0n)) return [];
      if (!divisor) return [result, subtract(a, result)];
      if (!isFactor(divisor) && divisor > 0n) return within(0n, x.max / divisor);
      const remainder = subtract(a, scale(result, divisor));
      return [result, remainder, plus(negate(remainder), divisor - 1n)];
    }
    case '%': {
      const largest = greatest(magnitude(y.min), magnitude(y.max)) - 1n;
      const belowDivisor = y.min >= 0n ? [plus(subtract(b, result), -1n)] : [];
      return [
        ...within(natural ? 0n : -largest, largest),
        ...belowDivisor,
        ...(natural ? [subtract(a, result)] : []),
      ];
    }
    case '&':
      return [
        ...(natural ? [result, subtract(a, result)] : []),
        ...(y.min >= 0n ? [result, subtract(b, result)] : []),
      ];
    case '&^':
      return natural ? [result, subtract(a, result)] : [];
    case '|':
    case '^':
      return x.min >= 0n && y.min >= 0n
        ? within(0n, (1n << BigInt(greatest(x.max, y.max).toString(2).length)) - 1n)
        : [];
    default:
      return x.min >= 0n && y.min >= 0n && y.max < 64n
        ? within(x.min << y.min, x.max << y.max)
        : [];
  }
}

/** Adds a fact that is true on this path. If it contradicts the path, the path never runs. */
export function learn(numbers: Numbers, nonNegative: Term): void {
  numbers.knowledge = numbers.knowledge.given(nonNegative);
}

export function between(numbers: Numbers, low: Term, high: Term): Term {
  const { knowledge } = numbers;
  if (knowledge.equal(low, high)) return low;
  const min = knowledge.interval(low).min;
  const result = symbolic({ min, max: greatest(min, knowledge.interval(high).max) });
  learn(numbers, subtract(result, low));
  learn(numbers, subtract(high, result));
  return result;
}

/** The value that `term` has in a type with this range. */
export function wrap(numbers: Numbers, term: Term, range: IntegerRange): Term {
  const { knowledge } = numbers;
  const known = valueOf(term);
  if (known !== undefined) {
    return known >= range.min && known <= range.max
      ? term
      : constant(
          range.signed ? BigInt.asIntN(range.bits, known) : BigInt.asUintN(range.bits, known),
        );
  }
  if (fits(knowledge, term, range)) return term;
  // Wrapping an operand first makes no difference to the wrapped result.
  let plain = term;
  for (const { symbol } of term.parts) {
    if (!symbol.definition) continue;
    const { operator, operands, range: inner } = symbol.definition;
    if (operator === 'wrap' && operands[0] && inner && inner.bits >= range.bits)
      plain = replace(plain, symbol, operands[0]);
  }
  if (plain !== term) return wrap(numbers, knowledge.resolve(plain), range);
  return define(numbers, { operator: 'wrap', operands: [term], range }, range);
}

function fits(knowledge: Knowledge, term: Term, { min, max }: Interval): boolean {
  return knowledge.isAtLeast(term, min) && knowledge.isNonNegative(plus(negate(term), max));
}

/** Finds the wrapped symbols of `term` that cannot have overflowed after all, and solves them. */
export function settle(numbers: Numbers, term: Term): void {
  for (const { symbol } of numbers.knowledge.resolve(term).parts) {
    if (!symbol.definition) continue;
    const { operator, operands, range } = symbol.definition;
    if (operator !== 'wrap' || !operands[0] || !range) continue;
    const gap = subtract(termOf(symbol), operands[0]);
    const period = range.max - range.min;
    if (fits(numbers.knowledge, gap, { min: -period, max: period })) {
      numbers.knowledge = numbers.knowledge.assumeZero(gap) ?? numbers.knowledge;
    }
  }
}

export function extreme(numbers: Numbers, operator: 'min' | 'max', left: Term, right: Term): Term {
  const { knowledge } = numbers;
  const [a, b] = [knowledge.resolve(left), knowledge.resolve(right)];
  if (knowledge.atMost(a, b)) return operator === 'min' ? a : b;
  if (knowledge.atMost(b, a)) return operator === 'min' ? b : a;
  const pick = operator === 'min' ? least : greatest;
  const listed = knowledge.cases([a, b])?.map(([x = 0n, y = 0n]) => pick(x, y));
  const result = listed
    ? oneOf(listed)
    : define(numbers, { operator, operands: [a, b], range: undefined }, UNBOUNDED);
  const [x, y] = [knowledge.bounds(a), knowledge.bounds(b)];
  const beyond = (term: Term) =>
    operator === 'min' ? subtract(term, result) : subtract(result, term);
  const facts = [
    plus(result, -pick(x.min, y.min)),
    plus(negate(result), pick(x.max, y.max)),
    beyond(a),
    beyond(b),
  ];
  for (const fact of facts) learn(numbers, fact);
  return result;
}

export function complement(numbers: Numbers, term: Term, range: IntegerRange): Term {
  return wrap(numbers, subtract(negate(term), ONE), range);
}

function define({ defined }: Numbers, definition: Definition, interval: Interval): Term {
  const { operator, operands, range } = definition;
  let key = range ? `${operator} ${range.signed ? -range.bits : range.bits}` : operator;
  for (const operand of operands) key += ` ${keyOf(operand)}`;
  let term = defined.get(key);
  if (!term) defined.set(key, (term = symbolic(interval, undefined, definition)));
  return term;
}
