// The elements of a slice that are the same constant in every execution.
import { quote } from '../../types/literals';
import { peek } from '../memory/access';
import { cellAt } from '../memory/cells';
import type { State } from '../memory/state';
import type { SliceValue, Value } from '../memory/value';
import { constant, plus } from '../numbers/term';
import type { Scene } from './scene';
import type { SliceIn } from './sharing';

const LISTED_ELEMENTS = 16;

/** Undefined stands for an unknown element. The list does not end with one. */
export function elementsOf(scene: Scene, sliceIn: SliceIn): (string | undefined)[] {
  let common: (string | undefined)[] | undefined;
  for (const visit of scene.visits) {
    const [state, slice] = [scene.stateOf(visit), sliceIn(visit)];
    const own = (at: number) => slice && constantText(state, elementAt(state, slice, at));
    common = common
      ? common.map((text, at) => (text !== undefined && text === own(at) ? text : undefined))
      : Array.from({ length: LISTED_ELEMENTS }, (_, at) => own(at));
    common.length = common.findLastIndex((text) => text !== undefined) + 1;
    if (common.length === 0) break;
  }
  return common ?? [];
}

function elementAt(state: State, slice: SliceValue, at: number): Value | undefined {
  const cells =
    slice.array && state.knowledge.below(constant(at), slice.len)
      ? peek(state, slice.array)
      : undefined;
  return cells?.kind === 'array'
    ? cellAt(cells, plus(slice.offset, BigInt(at)), state.knowledge)
    : undefined;
}

/** The value as a Go constant, if it is one. */
export function constantText({ knowledge }: State, value: Value | undefined): string | undefined {
  switch (value?.kind) {
    case 'int':
      return knowledge.constant(value.term)?.toString();
    case 'bool':
      return typeof value.condition === 'boolean' ? String(value.condition) : undefined;
    case 'float':
      return Number.isFinite(value.value) ? String(value.value) : undefined;
    case 'string':
      return value.bytes === undefined ? undefined : quote(value.bytes);
    default:
      return undefined;
  }
}
