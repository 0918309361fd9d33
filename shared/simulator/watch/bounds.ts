// Checks that may fail: the guards before an index, and the sizes of `make`.
import type { Call, Node, Slicing } from '../../syntax/ast';
import { GUARDS } from '../budgets';
import type { State } from '../memory/state';
import type { Site, SliceValue } from '../memory/value';
import { comparison, type Condition, decide } from '../numbers/condition';
import { constant, factorOf, sameParts, subtract, type Term, valueOf } from '../numbers/term';
import type { Machine } from '../run/machine';

/** A condition that went both ways, as it holds on one of them. */
export interface Guard {
  site: Site;
  condition: Condition;
  /** The condition as written is true on this side. */
  holds: boolean;
  /** Only some of the paths that were joined passed it. */
  partial?: boolean;
}

export function noteGuard(state: State, site: Site, condition: Condition, holds: boolean): Guard {
  const guard = { site, condition, holds, partial: false };
  state.guards = [...state.guards.slice(1 - GUARDS), guard];
  return guard;
}

/** The slice must have at least `reached` elements at `node`. */
export function noteNeededLength(
  machine: Machine,
  state: State,
  node: Node,
  slice: SliceValue,
  reached: Term,
): void {
  const { frame, watch } = machine;
  const { knowledge } = state;
  // A model checks its argument as the library does, and that shows at the call.
  const call = frame.modelled && frame.depth === 1 ? frame.call : undefined;
  if (machine.quiet || (frame.depth > 0 && !call)) return;
  // An index that counts from the end needs as many elements as it goes back.
  const after = node.kind === 'index' ? valueOf(subtract(slice.len, reached)) : undefined;
  const needed = after !== undefined && after > 0n ? constant(after + 1n) : reached;
  const slack = knowledge.resolve(subtract(slice.len, needed));
  if (slack.parts.length === 0 || knowledge.isNonNegative(slack)) return;
  const site = call ?? frame.site(node);

  const symbols = [
    ...slice.len.parts,
    ...knowledge.resolve(slice.len).parts,
    ...slice.nil.parts,
  ].map(({ symbol }) => symbol);
  const guard = state.guards.findLast(({ condition }) =>
    termsIn(condition).some(({ parts }) => parts.some(({ symbol }) => symbols.includes(symbol))),
  );
  const fixed = knowledge.constant(needed);
  const lenient = guard
    ? !guard.partial &&
      termsIn(guard.condition).some(
        (term) =>
          sameParts(knowledge.resolve(term), slack) ||
          (fixed !== undefined && sameParts(term, slice.nil)),
      )
    : fixed !== undefined &&
      !call &&
      node.kind !== 'slicing' &&
      needed === reached &&
      (node.kind === 'call' || slice.array?.object.notes.pieces !== undefined);
  if (lenient)
    watch.report({
      kind: 'unguarded',
      site,
      guard,
      slice,
      needed: fixed,
      least: knowledge.bounds(slice.len).min,
    });
}

/** A bound that is a constant, or the len less a constant, needs that many elements. */
export function noteSlicingBounds(
  machine: Machine,
  state: State,
  node: Slicing,
  slice: SliceValue,
  low: Term,
  high: Term | undefined,
): void {
  if (machine.quiet || machine.frame.depth > 0 || state.guards.length === 0) return;
  const bound = high ?? low;
  const back = valueOf(subtract(slice.len, bound));
  if (back !== undefined && back > 0n)
    noteNeededLength(machine, state, node, slice, constant(back));
  // Where the cap is known to have room, going past the len is meant.
  else if (valueOf(bound) && !(high && state.knowledge.atMost(high, slice.cap)))
    noteNeededLength(machine, state, node, slice, bound);
}

export function termsIn(condition: Condition): Term[] {
  if (typeof condition === 'boolean') return [];
  return 'term' in condition
    ? [condition.term]
    : [...termsIn(condition.left), ...termsIn(condition.right)];
}

export function noteSizes(
  { frame, watch, quiet }: Machine,
  { knowledge, guards }: State,
  node: Call,
  sizes: readonly Term[],
): void {
  if (quiet || frame.depth > 0) return;
  const site = frame.site(node);
  for (const [at, term] of sizes.entries()) {
    const size = node.args[at + 1];
    const resolved = knowledge.resolve(term);
    const { operator, operands } = resolved.parts[0]?.symbol.definition ?? {};
    const { parts, constant: offset } = (operator === 'wrap' && operands?.[0]) || resolved;
    const isDifference =
      (offset < 0n || parts.some(({ factor }) => factor < 0)) &&
      parts.some(({ factor }) => factor > 0);
    const weighed = guards.some(({ condition }) =>
      termsIn(condition).some((known) => parts.some(({ symbol }) => factorOf(known, symbol) !== 0)),
    );
    if (size && isDifference && !weighed && !knowledge.isNonNegative(term))
      watch.report({ kind: 'doubtfulSize', site, size, doubt: 'negative' });
  }
  const [len, cap] = sizes;
  const size = node.args[1];
  if (
    size &&
    len &&
    cap &&
    knowledge.constant(cap) !== undefined &&
    decide(knowledge, comparison('<=', len, cap)) === undefined
  )
    watch.report({ kind: 'doubtfulSize', site, size, doubt: 'aboveCap' });
}

/** A guard that only one path passed no longer holds, but the length has still been looked at. */
export function joinGuards(a: readonly Guard[], b: readonly Guard[]): Guard[] {
  const joined = a.map((guard) => (b.includes(guard) ? guard : weakened(guard)));
  for (const guard of b) if (!a.includes(guard)) joined.push(weakened(guard));
  return joined.slice(-GUARDS);
}

function weakened(guard: Guard): Guard {
  const { site, condition, holds, partial } = guard;
  return partial ? guard : { site, condition, holds, partial: true };
}
