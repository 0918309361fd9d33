// What would happen if more elements were appended to a slice, just after a statement.
import { bytesText } from '../../../runtime/bytes';
import { grownCapacity, stackBufferLength } from '../../../runtime/growth';
import { maxCapacity } from '../../../runtime/target';
import { add, constant, plus, subtract } from '../../../simulator/numbers/term';
import { layoutOf } from '../../../types/sizes';
import { grouped } from '../../words';
import { explainGrowth } from '../build/growth';
import type { SliceHolder } from '../build/holders';
import { memoryOf } from '../build/regions';
import { prominenceOf, type Scene, slicesAmong } from '../build/scene';
import { alarm, code, listed, say, warn } from '../build/source';
import { onlookersOf } from '../build/viewers';
import type { Sentence } from '../model';

/** Those that the statement sets come first, then those that it names. */
export function appendable(scene: Scene): SliceHolder[] {
  return slicesAmong(scene.holders)
    .filter(({ owner }) => owner === undefined)
    .sort((a, b) => prominenceOf(scene, b) - prominenceOf(scene, a));
}

export function appendMore(scene: Scene, holder: SliceHolder, countText: string): Sentence[] {
  if (!/^\d{1,20}$/.test(countText)) return [warn`Give a whole number, 0 or more.`];
  const { knowledge, target } = scene.state;
  const { value } = holder;
  const [name, count] = [code(holder.name), BigInt(countText)];
  if (count === 0n) return [say`Nothing changes.`];
  const len = plus(value.len, count);
  const layout = layoutOf(value.element, target);
  if (knowledge.below(constant(maxCapacity(target, layout?.size ?? 0n)), len))
    return [alarm`It panics: no slice of this type can be that long on ${target.arch}.`];
  const region = memoryOf(scene).regions.find(({ slices }) => slices.includes(holder));
  const write = {
    kind: 'appended',
    start: add(value.offset, value.len),
    end: add(value.offset, len),
  } as const;
  const hit = (region ? onlookersOf(scene, region, write) : [])
    .filter((each) => !each.guest && !each.holder.fleeting)
    .map(({ cells }) => cells);
  if (knowledge.atMost(len, value.cap)) {
    const left = knowledge.constant(subtract(value.cap, len));
    return hit.length > 0
      ? [warn`It fits, and overwrites ${listed(hit)}.`]
      : [
          say`It fits, in the same array${left === undefined ? '' : left === 0n ? ', and fills it' : `, with ${grouped(left)} to spare`}.`,
        ];
  }
  if (!knowledge.below(value.cap, len)) {
    const needed = knowledge.constant(len)?.toString() ?? `len(${holder.name})+${count}`;
    return [
      say`It fits if ${code(`cap(${holder.name})`)} is at least ${code(needed)}; otherwise ${name} moves to a new array.`,
      ...(hit.length > 0 ? [warn`If it fits, it overwrites ${listed(hit)}.`] : []),
    ];
  }
  const others = [...(region?.variable ? [region.variable] : []), ...(region?.slices ?? [])]
    .filter((each) => each !== holder && !each.fleeting)
    .map((each) => each.name);
  const staying =
    others.length === 0
      ? []
      : ['; ', ...listed(others), new Set(others).size > 1 ? ' stay behind' : ' stays behind'];
  const [oldCap, newLen] = [knowledge.constant(value.cap), knowledge.constant(len)];
  if (oldCap === undefined || newLen === undefined || !layout)
    return [say`${name} moves to a new array${staying}.`];
  const cap = grownCapacity(oldCap, newLen, layout, target);
  if (cap === undefined) return [say`${name} moves to a new array${staying}.`];
  const buffered = newLen <= stackBufferLength(layout, target);
  return [
    say`${name} moves to a new array of cap ${grouped(cap)} (${bytesText(cap * layout.size)})${staying}.`,
    ...(buffered
      ? [
          say`If the compiler keeps it on the stack, its cap may be up to ${grouped(stackBufferLength(layout, target))}.`,
        ]
      : explainGrowth(value.element, target, oldCap, newLen, cap)),
  ];
}
