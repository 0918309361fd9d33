// What appending to a slice would do next.
import { grownCapacity, stackBufferLength } from '../../runtime/growth';
import type { SliceFact } from '../../simulator/facts/fact';
import { valuesOf } from '../../simulator/facts/quantity';
import { add, ONE, subtract } from '../../simulator/numbers/term';
import type { Visit } from '../../simulator/result';
import { layoutOf } from '../../types/sizes';
import { buildNote, leadOf } from '../builds';
import { commonViewers, viewersOf } from '../neighbours';
import { codeList, type Prose, prose } from '../prose';

export function nextAppend(fact: SliceFact): Prose[] {
  const { scene, sliceIn } = fact;
  const element = scene.visits[0] && sliceIn(scene.visits[0])?.element;
  const { target } = scene.simulation.info.home.owner;
  if (!element || layoutOf(element, target)?.size === 0n) return [];
  const always = withKnownRoom(fact, scene.visits);
  if (always) return [prose`${always}.`];
  const lead = leadOf(scene.visits);
  const usual = lead.build === 'plain' ? withKnownRoom(fact, lead.visits) : undefined;
  if (usual) return [prose`${usual}${buildNote(lead)}.`];

  const victims = victimsIn(fact, scene.visits);
  return victims.length > 0 ? [prose`Appending to it overwrites ${codeList(victims)}.`] : [];
}

function withKnownRoom(fact: SliceFact, visits: readonly Visit[]): Prose | undefined {
  const rooms = valuesOf(visits, (visit) => {
    const slice = fact.sliceIn(visit);
    return slice && subtract(slice.cap, slice.len);
  });
  const room = rooms?.length === 1 ? rooms[0] : undefined;
  if (room === undefined) return undefined;
  const cap = capAfterGrowing(fact, visits);
  const array = `a new array${cap === undefined ? '' : ` of cap ${cap}`}`;
  if (room === 0n)
    return fact.nil === 'yes'
      ? prose`Appending 1 gives it ${array}`
      : prose`It is full: appending 1 moves it to ${array}`;
  const victims = victimsIn(fact, visits);
  const inPlace =
    victims.length > 0
      ? prose`Appending 1 more overwrites ${codeList(victims)}`
      : prose`It has room for ${room} more`;
  return prose`${inPlace}; appending ${room + 1n} moves it to ${array}`;
}

function victimsIn({ scene, sliceIn, name }: SliceFact, visits: readonly Visit[]): string[] {
  const each = [];
  for (const visit of visits) {
    const slice = sliceIn(visit);
    if (!slice || !visit.after.knowledge.below(slice.len, slice.cap)) return [];
    const next = { array: slice.array, start: add(slice.offset, slice.len), count: ONE };
    const viewers = viewersOf(scene, visit, next, name);
    if (viewers.length === 0) return [];
    each.push(viewers);
  }
  return commonViewers(each).always;
}

/** Undefined where the stack buffer could serve, as that depends on how the append is written. */
function capAfterGrowing({ scene, sliceIn }: SliceFact, visits: readonly Visit[]) {
  const { target } = scene.simulation.info.home.owner;
  const [cap, other] = valuesOf(visits, (visit) => sliceIn(visit)?.cap) ?? [];
  const type = visits[0] && sliceIn(visits[0])?.element;
  const element = type && layoutOf(type, target);
  if (cap === undefined || other !== undefined || !element) return undefined;
  return cap < stackBufferLength(element, target)
    ? undefined
    : grownCapacity(cap, cap + 1n, element, target);
}
