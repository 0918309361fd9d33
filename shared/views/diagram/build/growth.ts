// The arithmetic by which append arrives at a new capacity.
import { roundedCapacity } from '../../../runtime/allocator';
import { DOUBLING_LIMIT, wantedCapacity } from '../../../runtime/growth';
import type { Target } from '../../../runtime/target';
import { layoutOf } from '../../../types/sizes';
import type { Type } from '../../../types/type';
import type { Sentence } from '../model';
import { grouped } from '../../words';
import { say } from './source';

/** Nothing where the rule does not lead to `cap`: then something else decided it. */
export function explainGrowth(
  element: Type,
  target: Target,
  oldCap: bigint,
  len: bigint,
  cap: bigint,
): Sentence[] {
  const layout = layoutOf(element, target);
  const wanted = wantedCapacity(oldCap, len, target);
  if (!layout?.size || wanted === undefined || roundedCapacity(wanted, layout, target) !== cap)
    return [];
  if (oldCap === 0n && wanted === cap) return [];
  const share = 3n * DOUBLING_LIMIT;
  const asked =
    len > 2n * oldCap
      ? `It needs ${grouped(len)}`
      : oldCap < DOUBLING_LIMIT
        ? `Doubling gives ${grouped(wanted)}`
        : wanted === oldCap + (oldCap + share) / 4n
          ? `${oldCap} + (${oldCap}+${share})/4 = ${grouped(wanted)}`
          : `Growing by steps of about a quarter gives ${grouped(wanted)}`;
  return wanted === cap
    ? [say`${asked}: cap ${grouped(cap)}.`]
    : [
        say`${asked}; the allocator rounds ${grouped(wanted * layout.size)} B up to ${grouped(cap * layout.size)} B: cap ${grouped(cap)}.`,
      ];
}
