// Bounds a term from below, by cancelling its symbols one at a time against known inequalities.
import { PROOF_ATTEMPTS, PROOF_DEPTH, PROOF_SYMBOLS } from '../budgets';
import {
  addScaled,
  factorOf,
  type Interval,
  type IntSymbol,
  MAX_FACTOR,
  type Part,
  type Term,
  ZERO,
} from './term';

export interface Premises {
  /** Terms that are at least 0. */
  readonly inequalities: readonly Term[];
  rangeOf(symbol: IntSymbol): Interval;
  resolve(term: Term): Term;
  /** The lower bound of a resolved term, from ranges alone. */
  floor(term: Term): bigint;
}

/** What is left of a question after one more inequality. Its bound is that of `term / divisor`. */
interface Attempt {
  readonly term: Term;
  readonly divisor: number;
  readonly depth: number;
  readonly used: Term | undefined;
  readonly from: Attempt | undefined;
}

/** A bound beyond this is a limit of a type or of memory, and no fact about the program. */
const VAST = 1n << 30n;
const MINUS_VAST = -VAST;

/** Searches breadth first, and stops at `enough`. */
export function lowerBound(premises: Premises, start: Term, enough?: bigint): bigint {
  let best = premises.floor(start);
  if ((enough !== undefined && best >= enough) || start.parts.length > PROOF_SYMBOLS) return best;
  if (!start.parts.some(hasRelations)) return best;
  const { inequalities } = premises;
  const queue: Attempt[] = [
    { term: start, divisor: 1, depth: 0, used: undefined, from: undefined },
  ];
  let tried = 0;
  for (let next = 0; next < queue.length; next++) {
    const attempt = queue[next] as Attempt;
    const pivot = vastestPart(premises, attempt.term);
    if (!pivot && attempt.term.constant < MINUS_VAST) continue;
    for (const part of attempt.term.parts) {
      if (pivot && part !== pivot) continue;
      const { facts, related } = part.symbol;
      const count = facts.length + (related ? inequalities.length : 0);
      for (let at = 0; at < count; at++) {
        const known = (at < facts.length ? facts[at] : inequalities[at - facts.length]) as Term;
        if (factorOf(known, part.symbol) * part.factor <= 0 || hasUsed(attempt, known)) continue;
        const rest = cancel(premises, attempt, part, known);
        if (rest.divisor > MAX_FACTOR) continue;
        const bound = divideUp(premises.floor(rest.term), rest.divisor);
        if (bound > best) best = bound;
        if ((enough !== undefined && best >= enough) || ++tried > PROOF_ATTEMPTS) return best;
        if (rest.depth < PROOF_DEPTH) queue.push(rest);
      }
    }
  }
  return best;
}

function hasRelations({ symbol }: Part): boolean {
  return symbol.related || symbol.facts.length > 0;
}

/** No bound is of use until this part is cancelled, so trying the others first only repeats work. */
function vastestPart(premises: Premises, { parts }: Term): Part | undefined {
  let vastest: Part | undefined;
  let lowest = MINUS_VAST;
  for (const part of parts) {
    const { min, max } = premises.rangeOf(part.symbol);
    const low = part.factor > 0 ? min : max > VAST ? -max : 0n;
    if (low >= lowest) continue;
    vastest = part;
    lowest = low;
  }
  return vastest;
}

function cancel(premises: Premises, from: Attempt, { symbol, factor }: Part, known: Term): Attempt {
  const own = Math.abs(factorOf(known, symbol));
  const scaled = own === 1 ? from.term : addScaled(ZERO, from.term, own);
  return {
    term: addScaled(scaled, premises.resolve(known), -Math.abs(factor)),
    divisor: from.divisor * own,
    depth: from.depth + 1,
    used: known,
    from,
  };
}

function hasUsed(attempt: Attempt | undefined, known: Term): boolean {
  return attempt !== undefined && (attempt.used === known || hasUsed(attempt.from, known));
}

function divideUp(value: bigint, divisor: number): bigint {
  if (divisor === 1) return value;
  return (value > 0n ? value + BigInt(divisor - 1) : value) / BigInt(divisor);
}
