// The iterators of package slices. They run no code between iterations, so a loop over one is
// counted like a loop over its slice.
import { unitAt } from '../../types/units';
import { nextId } from '../identity';
import { isModel } from '../library/models';
import { load } from '../memory/access';
import { inside } from '../memory/object';
import type { State } from '../memory/state';
import { intValue, measured, type SliceValue, sliceValue, type Value } from '../memory/value';
import { extreme } from '../numbers/arithmetic';
import { add, ONE, plus, subtract, type Term, ZERO } from '../numbers/term';
import { endPath } from './machine';

const STYLES = ['All', 'Backward', 'Chunk', 'Values'] as const;

export interface SliceIterator {
  readonly style: (typeof STYLES)[number];
  readonly slice: SliceValue;
  /** The most elements that one iteration takes. */
  readonly stride: Term;
}

export function sliceIteratorIn(value: Value | undefined): SliceIterator | undefined {
  const callable = value?.kind === 'function' ? value.callable : undefined;
  if (callable?.kind !== 'literal') return undefined;
  const { home } = callable.info;
  if (!isModel(home.owner) || home.owner.path !== 'slices') return undefined;
  const maker = unitAt(home, callable.routine.body.start)?.name;
  const style = STYLES.find((each) => each === maker);
  const captured = [...callable.captured.values()];
  const slice = captured.find((each) => each.kind === 'slice');
  const size = captured.find((each) => each.kind === 'int');
  const stride = style === 'Chunk' ? measured(size, 'value') : ONE;
  return style && slice && stride && { style, slice, stride };
}

/** What it yields when `position` elements are behind it, and how many more that takes. */
export function yieldedAt(
  state: State,
  { style, slice, stride }: SliceIterator,
  position: Term,
): { values: Value[]; size: Term } {
  const left = subtract(slice.len, position);
  if (style === 'Chunk') {
    const size = extreme(state, 'min', stride, left);
    const chunk = sliceValue(slice.element, slice.array, size, size, ZERO, nextId());
    chunk.offset = add(slice.offset, position);
    chunk.holds = slice.holds;
    return { values: [chunk], size };
  }
  const index = style === 'Backward' ? plus(left, -1n) : position;
  const element = load(state, inside(slice.array ?? endPath(), add(slice.offset, index)));
  return { values: style === 'Values' ? [element] : [intValue(index), element], size: ONE };
}

export function iterationsLeft(
  { knowledge }: State,
  { slice, stride }: SliceIterator,
  position: Term,
): bigint | undefined {
  const [left, each] = [subtract(slice.len, position), stride].map((term) =>
    knowledge.constant(term),
  );
  return left !== undefined && each ? (left + each - 1n) / each : undefined;
}
