// What can be said of one number across all the executions of a statement.
import { LISTED_VALUES } from '../budgets';
import { compareIntegers, greatest, least } from '../numbers/term';
import type { Visit } from '../result';
import type { Scene, TermIn } from './scene';

export interface Quantity {
  /** It is one of these, in rising order. */
  readonly values?: readonly bigint[];
  /** It equals this Go expression. Left out where there is a single value. */
  readonly formula?: string;
  readonly min?: bigint;
  readonly max?: bigint;
  /** Bounds as Go expressions, where there is neither a formula nor a list. */
  readonly atLeast?: string;
  readonly atMost?: string;
}

/** A bound above this comes from the size of an integer type or of memory, not from the code. */
const MEANINGFUL_BOUND = 1n << 28n;

/** The statement as it runs in its function, and, on request, with nothing known around it. */
export interface Scenes {
  readonly context: Scene;
  readonly alone: () => Scene | undefined;
}

export function quantityOf(
  { context, alone }: Scenes,
  termIn: TermIn,
  measure?: 'len' | 'cap',
  banned: readonly string[] = [],
): Quantity {
  const visits = context.visits.length > 0 ? context.visits : (alone()?.visits ?? []);
  const values = valuesOf(visits, termIn);
  if (values?.length === 1) return { values };
  const formula = alone()?.formulaFor(termIn, banned) ?? context.formulaFor(termIn, banned);
  if (formula !== undefined && /^-?\d+$/.test(formula)) return { values: [BigInt(formula)] };
  const bounds = boundsOf(visits, termIn);
  if (formula !== undefined || values || !measure) return { values, formula, ...bounds };
  const bound = (side: 'min' | 'max') =>
    alone()?.boundFor(termIn, side, measure, banned) ??
    context.boundFor(termIn, side, measure, banned);
  return { ...bounds, atLeast: bound('min'), atMost: bound('max') };
}

export function valuesOf(visits: readonly Visit[], termIn: TermIn): bigint[] | undefined {
  const all = new Set<bigint>();
  for (const visit of visits) {
    const term = termIn(visit);
    const values = term && visit.after.knowledge.possibleValues(term);
    if (!values) return undefined;
    for (const value of values) all.add(value);
    if (all.size > LISTED_VALUES) return undefined;
  }
  return all.size > 0 ? [...all].sort(compareIntegers) : undefined;
}

function boundsOf(visits: readonly Visit[], termIn: TermIn): { min?: bigint; max?: bigint } {
  let [min, max] = [MEANINGFUL_BOUND, 0n];
  for (const visit of visits) {
    const term = termIn(visit);
    if (!term) return {};
    const bounds = visit.after.knowledge.bounds(term);
    [min, max] = [least(min, bounds.min), greatest(max, bounds.max)];
  }
  return visits.length === 0
    ? {}
    : { min: min > 0n ? min : undefined, max: max < MEANINGFUL_BOUND ? max : undefined };
}

/** The one Go expression that the quantity equals, if there is one. */
export function exactly({ values, formula }: Quantity): string | undefined {
  return values?.length === 1 ? String(values[0]) : formula;
}
