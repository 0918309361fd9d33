// Which other slices and arrays a slice shares memory with, and which it certainly does not.
import { core, elementOf, identical } from '../../types/relations';
import { layoutOf } from '../../types/sizes';
import { areLinked, type HeapObject, type Location, sameLocation } from '../memory/object';
import type { State } from '../memory/state';
import type { SliceValue } from '../memory/value';
import { add, subtract, type Term, ZERO } from '../numbers/term';
import type { Visit } from '../result';
import { arrayLength } from '../run/places';
import type { Path } from './paths';
import { exactly, quantityOf, type Scenes } from './quantity';
import type { Scene } from './scene';

export type SliceIn = (visit: Visit) => SliceValue | undefined;

export interface Sharing {
  /** `offset`: how many elements after that one's start this slice starts. */
  readonly shares: readonly { name: string; offset?: string }[];
  readonly mayShare: readonly string[];
  readonly apart: readonly string[];
}

/** The cells of a slice or of an array. */
export interface Extent {
  readonly array: Location | undefined;
  readonly offset: Term;
  readonly len: Term;
  readonly cap: Term;
}

export function extentOf(path: Path, state: State): Extent | undefined {
  const { value, location } = path.read(state) ?? {};
  if (value?.kind === 'slice') return value;
  const length = arrayLength(path.type);
  return length && location && { array: location, offset: ZERO, len: length, cap: length };
}

export function sharingOf(scenes: Scenes, sliceIn: SliceIn, name: string): Sharing {
  const scene = scenes.context.visits.length > 0 ? scenes.context : scenes.alone();
  const sharing = {
    shares: [] as Sharing['shares'][number][],
    mayShare: [] as string[],
    apart: [] as string[],
  };
  const element = scene?.visits[0] && sliceIn(scene.visits[0])?.element;
  // Elements of size 0 take no memory to share.
  if (!scene || !element || layoutOf(element, scene.simulation.info.home.owner.target)?.size === 0n)
    return sharing;
  for (const path of scene.paths()) {
    const { kind } = core(path.type);
    if (path.text === name || (kind !== 'slice' && kind !== 'array')) continue;
    const pairs =
      (test: (state: State, mine: Extent, theirs: Extent) => boolean) => (visit: Visit) => {
        const state = scene.stateOf(visit);
        const [mine, theirs] = [sliceIn(visit), extentOf(path, state)];
        return mine !== undefined && theirs !== undefined && test(state, mine, theirs);
      };
    // Two nil slices lie on no array, and so on no different ones.
    if (
      scene.visits.every(pairs((_, a, b) => sameLocation(a.array, b.array))) &&
      scene.visits.some((visit) => sliceIn(visit)?.array)
    ) {
      sharing.shares.push({ name: path.text, offset: offsetFrom(scenes, sliceIn, path.text) });
    } else if (scene.visits.some(pairs(mayShare))) {
      sharing.mayShare.push(path.text);
    }
    if (identical(element, elementOf(path.type)) && scene.visits.every(pairs(areApart)))
      sharing.apart.push(path.text);
  }
  return sharing;
}

function offsetFrom(
  { context, alone }: Scenes,
  sliceIn: SliceIn,
  name: string,
): string | undefined {
  const gapIn = (scene: Scene | undefined, visit: Visit) => {
    const path = scene?.paths().find(({ text }) => text === name);
    const [mine, theirs] = [sliceIn(visit), scene && path && extentOf(path, scene.stateOf(visit))];
    return mine && theirs && sameLocation(mine.array, theirs.array)
      ? subtract(mine.offset, theirs.offset)
      : undefined;
  };
  const own = new Set(context.visits);
  return exactly(
    quantityOf({ context, alone }, (visit) => gapIn(own.has(visit) ? context : alone(), visit)),
  );
}

function mayShare(state: State, a: Extent, b: Extent): boolean {
  if (!a.array || !b.array || isEmpty(state, a) || isEmpty(state, b)) return false;
  const otherField =
    a.array.object === b.array.object &&
    a.array.path.some((step, at) => typeof step === 'number' && step !== b.array?.path[at]);
  return !otherField && areLinked(a.array.object, b.array.object);
}

function areApart(state: State, a: Extent, b: Extent): boolean {
  if (!a.array || !b.array || isEmpty(state, a) || isEmpty(state, b)) return true;
  const { knowledge } = state;
  if (sameLocation(a.array, b.array))
    return (
      knowledge.atMost(add(a.offset, a.cap), b.offset) ||
      knowledge.atMost(add(b.offset, b.cap), a.offset)
    );
  // Bytes that are never written are the string's own, so two conversions may get the same ones.
  if (isConverted(a.array.object) && isConverted(b.array.object)) return false;
  return !state.mayAlias(a.array.object, b.array.object);
}

function isEmpty({ knowledge }: State, { cap }: Extent): boolean {
  return knowledge.constant(cap) === 0n;
}

function isConverted({ roots }: HeapObject): boolean {
  return roots.some(
    ({ kind, origin }) =>
      kind === 'foreign' || (origin.kind === 'made' && origin.how === 'conversion'),
  );
}
