// Integers as linear terms over symbols. A constant is a term with no symbols.
import type { IntegerRange } from '../../types/sizes';
import { nextId } from '../identity';

export interface Interval {
  readonly min: bigint;
  readonly max: bigint;
}

/** How a symbol follows from other terms. `wrap` is its operand brought into the type's range. */
export interface Definition {
  readonly operator: string;
  readonly operands: readonly Term[];
  readonly range: IntegerRange | undefined;
}

/** An integer that is fixed during a run, but not known. */
export interface IntSymbol extends Interval {
  readonly id: number;
  /** Terms that are at least 0 on every path. */
  facts: readonly Term[];
  readonly values: readonly bigint[] | undefined;
  readonly definition: Definition | undefined;
  /** Some path has narrowed it, solved it, or put it in an inequality. If none has, none need be searched. */
  narrowed: boolean;
  solved: boolean;
  related: boolean;
}

export interface Part {
  readonly symbol: IntSymbol;
  /** At most `MAX_FACTOR` either way. */
  readonly factor: number;
}

export interface Term {
  readonly constant: bigint;
  /** In id order, with no factor of 0. */
  readonly parts: readonly Part[];
}

/** Factors stay small, so that arithmetic on them is exact and allocates nothing. */
export const MAX_FACTOR = 2 ** 30;

const noParts: readonly Part[] = [];
const noFacts: readonly Term[] = [];

export function constant(value: bigint | number): Term {
  return { constant: BigInt(value), parts: noParts };
}

export const ZERO = constant(0);
export const ONE = constant(1);

export function symbolic(
  { min, max }: Interval,
  values?: readonly bigint[],
  definition?: Definition,
): Term {
  return min === max
    ? constant(min)
    : termOf({
        id: nextId(),
        min,
        max,
        facts: noFacts,
        values,
        definition,
        narrowed: false,
        solved: false,
        related: false,
      });
}

export function oneOf(values: Iterable<bigint>): Term {
  const sorted = distinctIntegers(values).sort(compareIntegers);
  return symbolic({ min: sorted[0] ?? 0n, max: sorted.at(-1) ?? 0n }, sorted);
}

/** For short lists, where this is far cheaper than a set. */
export function distinctIntegers(values: Iterable<bigint>): bigint[] {
  const distinct: bigint[] = [];
  for (const value of values) if (!distinct.includes(value)) distinct.push(value);
  return distinct;
}

export function termOf(symbol: IntSymbol): Term {
  return { constant: 0n, parts: [{ symbol, factor: 1 }] };
}

export function compareIntegers(a: bigint, b: bigint): number {
  return a < b ? -1 : Number(a > b);
}

export function valueOf(term: Term): bigint | undefined {
  return term.parts.length === 0 ? term.constant : undefined;
}

export function plus(term: Term, amount: bigint): Term {
  return amount === 0n ? term : { constant: term.constant + amount, parts: term.parts };
}

export function add(a: Term, b: Term): Term {
  return addScaled(a, b, 1);
}

export function subtract(a: Term, b: Term): Term {
  return addScaled(a, b, -1);
}

export function scale(term: Term, factor: bigint): Term {
  if (term.parts.length === 0) return constant(term.constant * factor);
  return magnitude(factor) > MAX_FACTOR
    ? unrelated(ZERO, term, factor)
    : addScaled(ZERO, term, Number(factor));
}

export function negate(term: Term): Term {
  return addScaled(ZERO, term, -1);
}

/** a + b × factor */
export function addScaled(a: Term, b: Term, factor: number): Term {
  if (b === ZERO || factor === 0) return a;
  const parts = b.parts.length === 0 ? a.parts : mergeParts(a.parts, b.parts, factor);
  return parts
    ? { constant: addTimes(a.constant, b.constant, factor), parts }
    : unrelated(a, b, BigInt(factor));
}

/** Undefined if a factor gets too large. */
function mergeParts(
  a: readonly Part[],
  b: readonly Part[],
  times: number,
): readonly Part[] | undefined {
  if (a.length === 0 && times === 1) return b;
  let parts: Part[] | undefined;
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const mine = i < a.length ? a[i] : undefined;
    const theirs = j < b.length ? b[j] : undefined;
    if (mine && (!theirs || mine.symbol.id < theirs.symbol.id)) {
      parts = withPart(parts, mine);
      i++;
    } else if (theirs) {
      const { symbol } = theirs;
      const factor = theirs.factor * times + (mine?.symbol === symbol ? mine.factor : 0);
      if (Math.abs(factor) > MAX_FACTOR) return undefined;
      if (factor !== 0)
        parts = withPart(parts, factor === theirs.factor ? theirs : { symbol, factor });
      if (mine?.symbol === symbol) i++;
      j++;
    }
  }
  return parts ?? noParts;
}

/** Nearly all terms have one or two parts, and a push would make room for seventeen. */
function withPart(parts: Part[] | undefined, part: Part): Part[] {
  if (!parts) return [part];
  if (parts.length === 1) return [parts[0] as Part, part];
  parts.push(part);
  return parts;
}

/** A new symbol for a + b × factor, of which only a range is known. */
function unrelated(a: Term, b: Term, factor: bigint): Term {
  const largest = ({ constant, parts }: Term) =>
    parts.reduce(
      (sum, { symbol, factor }) =>
        sum + greatest(-symbol.min, symbol.max) * BigInt(Math.abs(factor)),
      magnitude(constant),
    );
  const max = largest(a) + largest(b) * magnitude(factor);
  return symbolic({ min: -max, max });
}

/** sum + value × factor. Arithmetic on big integers allocates, and most of these are 0, 1 or -1. */
export function addTimes(sum: bigint, value: bigint, factor: number): bigint {
  if (value === 0n) return sum;
  if (factor === 1) return sum === 0n ? value : sum + value;
  return factor === -1 ? sum - value : sum + value * BigInt(factor);
}

export function hasUnitFactor({ factor }: Part): boolean {
  return Math.abs(factor) === 1;
}

export function factorOf({ parts }: Term, symbol: IntSymbol): number {
  for (let at = 0; at < parts.length; at++) {
    const part = parts[at] as Part;
    if (part.symbol === symbol) return part.factor;
  }
  return 0;
}

export function replace(term: Term, symbol: IntSymbol, value: Term): Term {
  const factor = factorOf(term, symbol);
  if (factor === 0) return term;
  let parts: Part[] | undefined;
  for (const part of term.parts) if (part.symbol !== symbol) parts = withPart(parts, part);
  return addScaled({ constant: term.constant, parts: parts ?? noParts }, value, factor);
}

export function sameParts({ parts: a }: Term, { parts: b }: Term): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++)
    if (a[at]?.symbol !== b[at]?.symbol || a[at]?.factor !== b[at]?.factor) return false;
  return true;
}

export function sameTerm(a: Term, b: Term): boolean {
  return a === b || (a.constant === b.constant && sameParts(a, b));
}

/** Equal terms have equal keys. */
export function keyOf(term: Term): string {
  let key = String(term.constant);
  for (const { symbol, factor } of term.parts) key += `+${factor}#${symbol.id}`;
  return key;
}

export function least(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

export function greatest(a: bigint, b: bigint): bigint {
  return a > b ? a : b;
}

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}
