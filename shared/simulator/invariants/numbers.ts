// How an integer changes from one iteration to the next: by a fixed step, or within some bounds.
import { learn, type Numbers } from '../numbers/arithmetic';
import type { Knowledge } from '../numbers/knowledge';
import {
  add,
  constant,
  greatest,
  type Interval,
  least,
  magnitude,
  MAX_FACTOR,
  negate,
  plus,
  scale,
  subtract,
  symbolic,
  type Term,
  ZERO,
} from '../numbers/term';

/** sign × (value − base − slope × iterations) ≥ 0 */
interface Bound {
  readonly sign: 1 | -1;
  /** Undefined for the value before the loop. */
  readonly base: Term | undefined;
  readonly slope: bigint;
}

export type NumberChange = { readonly step: bigint } | { readonly bounds: readonly Bound[] };

/** Larger steps than this say nothing useful about a length. */
const MAX_SLOPE = 1n << 16n;

/** One integer: before the loop, at the head, and after one more iteration. */
export interface Observed {
  readonly entry: Term;
  readonly head: Term;
  readonly back: Term;
}

export interface Paths {
  readonly entry: Knowledge;
  readonly back: Knowledge;
  /** How many iterations came before the head. */
  readonly iterations: Term;
}

/** The value at the head, after `iterations`. */
export function valueAtHead(
  numbers: Numbers,
  change: NumberChange | undefined,
  entry: Term,
  range: Interval,
  iterations: Term,
): Term {
  if (!change) return entry;
  if ('step' in change) {
    const value = add(entry, scale(iterations, change.step));
    learn(numbers, change.step > 0n ? plus(negate(value), range.max) : plus(value, -range.min));
    return value;
  }
  const value = symbolic(range);
  for (const bound of change.bounds) learn(numbers, slack(bound, entry, value, iterations));
  return value;
}

/** `change` itself if it also covers the next iteration; otherwise a weaker one. */
export function weakenNumber(
  change: NumberChange | undefined,
  { entry, head, back }: Observed,
  paths: Paths,
): NumberChange | undefined {
  if (!change && head === back) return undefined;
  const next = plus(paths.iterations, 1n);
  const survives = (bound: Bound) => paths.back.isNonNegative(slack(bound, entry, back, next));
  if (change && 'bounds' in change) {
    const bounds = change.bounds.filter(survives);
    return bounds.length === change.bounds.length ? change : { bounds };
  }
  const step = change?.step ?? 0n;
  if (paths.back.equal(back, plus(head, step))) return change;
  const delta = paths.back.bounds(subtract(back, head));
  if (!change && delta.min === delta.max && magnitude(delta.min) <= MAX_FACTOR)
    return { step: delta.min };

  const [before, after] = [paths.entry.bounds(entry), paths.back.bounds(back)];
  const level = [
    ...[undefined, constant(least(before.min, after.min)), constant(1), ZERO, constant(-1)].map(
      (base): Bound => ({ sign: 1, base, slope: 0n }),
    ),
    ...[undefined, constant(greatest(before.max, after.max))].map((base): Bound => ({
      sign: -1,
      base,
      slope: 0n,
    })),
  ];
  const sloped: Bound[] = [
    { sign: 1, base: undefined, slope: change ? least(delta.min, step) : delta.min },
    { sign: -1, base: undefined, slope: greatest(delta.max, step) },
  ];
  const bounds = [
    ...level.filter((bound) => holdsAtFirst(bound, entry, paths.entry) && survives(bound)),
    ...sloped.filter(({ slope }) => slope !== 0n && magnitude(slope) <= MAX_SLOPE),
  ];
  return { bounds };
}

/** What is left of `change` for a run of the loop that starts with `entry`. */
export function adaptNumber(change: NumberChange, entry: Term, knowledge: Knowledge): NumberChange {
  return 'step' in change
    ? change
    : { bounds: change.bounds.filter((bound) => holdsAtFirst(bound, entry, knowledge)) };
}

function holdsAtFirst(bound: Bound, entry: Term, knowledge: Knowledge): boolean {
  return knowledge.isNonNegative(slack(bound, entry, entry, ZERO));
}

function slack(bound: Bound, entry: Term, value: Term, iterations: Term): Term {
  const { sign, base = entry, slope } = bound;
  const line = slope === 0n ? base : add(base, scale(iterations, slope));
  return sign > 0 ? subtract(value, line) : subtract(line, value);
}
