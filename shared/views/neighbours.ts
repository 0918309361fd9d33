// The other names through which some cells of an array are seen.
import type { Scene } from '../simulator/facts/scene';
import { type Extent, extentOf } from '../simulator/facts/sharing';
import { sameLocation } from '../simulator/memory/object';
import { add, subtract, type Term } from '../simulator/numbers/term';
import type { Visit } from '../simulator/result';
import { core } from '../types/relations';

export interface Neighbour {
  readonly name: string;
  readonly extent: Extent;
}

/** Cells of one array, counted from its start. */
export interface Cells {
  readonly array: Extent['array'];
  readonly start: Term;
  readonly count: Term;
}

export interface Viewer {
  readonly name: string;
  /** `a[3]` or `a[3:5]`; just `a` where the indices are not numbers. */
  readonly cells: string;
}

/** Every slice and array that can be named and that, in this visit, lies on `array`. */
export function neighboursOn(scene: Scene, visit: Visit, array: Extent['array']): Neighbour[] {
  if (!array) return [];
  return scene.paths().flatMap((path) => {
    const { kind } = core(path.type);
    if (path.computed || (kind !== 'slice' && kind !== 'array')) return [];
    const extent = extentOf(path, scene.stateOf(visit));
    return extent && sameLocation(extent.array, array) ? { name: path.text, extent } : [];
  });
}

/** Those, but for `own`, that in this visit certainly have some of `cells` within their len. */
export function viewersOf(scene: Scene, visit: Visit, cells: Cells, own: string): Viewer[] {
  const { knowledge } = visit.after;
  const [start, end] = [cells.start, add(cells.start, cells.count)];
  return neighboursOn(scene, visit, cells.array).flatMap(({ name, extent: { offset, len } }) => {
    const overlaps = [start, offset].every((low) =>
      [end, add(offset, len)].every((high) => knowledge.below(low, high)),
    );
    if (name === own || !overlaps) return [];
    const [from, to, length] = [subtract(start, offset), subtract(end, offset), len].map((term) =>
      knowledge.constant(term),
    );
    const endsInside = knowledge.atMost(end, add(offset, len));
    if (from === undefined || to === undefined || (length === undefined && !endsInside))
      return { name, cells: name };
    const [low, high] = [from < 0n ? 0n : from, endsInside ? to : (length ?? to)];
    const operand = name.startsWith('*') ? `(${name})` : name;
    return { name, cells: `${operand}[${high - low === 1n ? low : `${low}:${high}`}]` };
  });
}

/** What several visits agree on: `always` seen, or only `sometimes`. */
export function commonViewers(each: readonly (readonly Viewer[])[]): {
  always: string[];
  sometimes: string[];
} {
  const seen = new Map<string, string[]>();
  for (const { name, cells } of each.flat()) {
    const all = seen.get(name) ?? [];
    all.push(cells);
    seen.set(name, all);
  }
  const [always, sometimes]: [string[], string[]] = [[], []];
  for (const [name, all] of seen) {
    const text = new Set(all).size === 1 ? (all[0] ?? name) : name;
    (all.length === each.length ? always : sometimes).push(text);
  }
  return { always, sometimes };
}
