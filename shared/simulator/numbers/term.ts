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
  readonly range?: IntegerRange;
}

/** An integer that is fixed during a run, but not known. */
export interface IntSymbol extends Interval {
  readonly id: number;
  /** Terms that are at least 0 on every path. */
  readonly facts: Term[];
  readonly values: readonly bigint[] | undefined;
  readonly definition: Definition | undefined;
}

export interface Part {
  readonly symbol: IntSymbol;
  readonly factor: bigint;
}

export interface Term {
  readonly constant: bigint;
  /** In id order, with no factor of 0. */
  readonly parts: readonly Part[];
}

/** Written as `-1n`, it is worked out and allocated each time. */
export const MINUS = -1n;

const noParts: readonly Part[] = [];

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
    : termOf({ id: nextId(), min, max, facts: [], values, definition });
}

export function oneOf(values: Iterable<bigint>): Term {
  const sorted = [...new Set(values)].sort(compareIntegers);
  return symbolic({ min: sorted[0] ?? 0n, max: sorted.at(-1) ?? 0n }, sorted);
}

export function termOf(symbol: IntSymbol): Term {
  return { constant: 0n, parts: [{ symbol, factor: 1n }] };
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
  return addScaled(a, b, 1n);
}

export function subtract(a: Term, b: Term): Term {
  return addScaled(a, b, MINUS);
}

export function scale(term: Term, factor: bigint): Term {
  return factor === 1n ? term : addScaled(ZERO, term, factor);
}

export function negate(term: Term): Term {
  return addScaled(ZERO, term, MINUS);
}

/** a + b × factor */
export function addScaled(a: Term, b: Term, factor: bigint): Term {
  const amount = times(b.constant, factor);
  if (b.parts.length === 0 || factor === 0n) return plus(a, amount);
  const constant = amount === 0n ? a.constant : a.constant + amount;
  if (a.parts.length === 0 && factor === 1n) return { constant, parts: b.parts };
  let count = 0;
  let i = 0;
  for (const part of b.parts) {
    const { symbol } = part;
    while (i < a.parts.length && (a.parts[i] as Part).symbol.id < symbol.id)
      merged[count++] = a.parts[i++] as Part;
    const mine = i < a.parts.length && a.parts[i]?.symbol === symbol ? a.parts[i++] : undefined;
    const sum = mine ? mine.factor + times(part.factor, factor) : times(part.factor, factor);
    if (sum !== 0n) merged[count++] = !mine && factor === 1n ? part : { symbol, factor: sum };
  }
  while (i < a.parts.length) merged[count++] = a.parts[i++] as Part;
  return { constant, parts: count === 0 ? noParts : merged.slice(0, count) };
}

/** Scratch room for `addScaled`: an array that grows by pushing takes many times the memory. */
const merged: Part[] = [];

/** Arithmetic on big integers allocates, and nearly every number here is 0, 1 or -1. */
export function times(a: bigint, b: bigint): bigint {
  if (b === 1n || a === 0n) return a;
  if (a === 1n) return b;
  return b === MINUS ? (a === MINUS ? 1n : -a) : a * b;
}

export function factorOf(term: Term, symbol: IntSymbol): bigint {
  for (const part of term.parts) if (part.symbol === symbol) return part.factor;
  return 0n;
}

export function replace(term: Term, symbol: IntSymbol, value: Term): Term {
  const factor = factorOf(term, symbol);
  if (factor === 0n) return term;
  const parts =
    term.parts.length === 1 ? noParts : term.parts.filter((part) => part.symbol !== symbol);
  return addScaled({ constant: term.constant, parts }, value, factor);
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
  return term.parts.reduce(
    (key, { symbol, factor }) => `${key}+${factor}#${symbol.id}`,
    String(term.constant),
  );
}

export function least(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

export function greatest(a: bigint, b: bigint): bigint {
  return a > b ? a : b;
}

export function magnitude(value: bigint): bigint {
  return value < 0n ? times(value, MINUS) : value;
}

/** Division that rounds up, for a positive divisor. */
export function divideUp(value: bigint, divisor: bigint): bigint {
  if (divisor === 1n) return value;
  return value > 0n ? (value + divisor - 1n) / divisor : value / divisor;
}
