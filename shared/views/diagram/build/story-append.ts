// Says what an append did: in place or not, why that cap, and whose cells it overwrote.
import type { AppendEvent } from '../../../simulator/events';
import { sameLocation } from '../../../simulator/memory/object';
import { grouped } from '../../words';
import type { Sentence } from '../model';
import { explainGrowth } from './growth';
import { LOOP_COPY } from './holders';
import type { Memory, Region } from './regions';
import { isOwn, nameOfBase, sameHeader, type Scene, slicesAmong, undecidedAppend } from './scene';
import { actorOf, code, lineOfSite, say, warn } from './source';
import { assigning } from './story-assignment';
import { cellsOf, onlookersOf } from './viewers';

export function appending(scene: Scene, memory: Memory): Sentence[] {
  const { regions } = memory;
  const appends = scene.events.filter((event) => event.kind === 'append');
  const shown = (event: AppendEvent) =>
    regions.some(({ location }) => sameLocation(location, event.result.array));
  const event =
    undecidedAppend(scene) ??
    appends.findLast(
      (each) =>
        isOwn(scene, each.site) ||
        (shown(each) && (each.outcome === 'fits' || nameOfBase(scene, each) !== undefined)),
    );
  if (!event) return [];
  const name = nameOfBase(scene, event);
  const own = isOwn(scene, event.site);
  if (!own && appends.length > 1)
    return [
      say`The call appends more than once.`,
      ...overwriting(scene, regions),
      ...assigning(scene, memory),
    ];
  const subject = name === undefined ? 'The slice' : code(name);
  const verb = own
    ? 'append'
    : event.site.modelled
      ? actorOf(event.site, scene.file)
      : `the append on ${lineOfSite(event.site, scene.file)}`;
  const { knowledge, target } = scene.state;
  const [len, oldCap, newLen, cap] = [
    event.base.len,
    event.base.cap,
    event.result.len,
    event.result.cap,
  ].map((term) => knowledge.constant(term));
  if (event.outcome === 'either' && len !== undefined && oldCap !== undefined)
    return [
      len === oldCap
        ? say`${subject} is full, so ${verb} copies it to a new array unless it adds nothing.`
        : say`${subject} has room for ${grouped(oldCap - len)} more; with more than that, ${verb} copies it to a new array.`,
    ];
  if (event.outcome === 'either')
    return [
      say`Whether ${verb} writes in place depends on the capacity of ${name === undefined ? 'the slice' : subject}.`,
    ];
  if (event.outcome === 'fits') {
    const kept = slicesAmong(scene.holders).some(({ value }) => sameHeader(value, event.result));
    const lost =
      !own &&
      !kept &&
      name !== undefined &&
      slicesAmong(scene.holders).some(({ value }) => sameHeader(value, event.base));
    return [
      say`${subject} had room, so ${verb} wrote in place.`,
      ...overwriting(scene, regions),
      ...(lost
        ? [say`Only the callee's copy of the header got longer: ${subject} keeps its len.`]
        : []),
    ];
  }
  const spare = len !== undefined && oldCap !== undefined ? oldCap - len : undefined;
  const moved =
    oldCap === 0n
      ? say`${subject} had no cells, so ${verb} made an array.`
      : say`${subject} ${knowledge.equal(event.base.len, event.base.cap) ? `was full${len === undefined ? '' : ` at ${grouped(len)}`}` : spare ? `had room for only ${grouped(spare)} more` : 'had too little room'}, so ${verb} copied it to a new array.`;
  if (oldCap === undefined || newLen === undefined || cap === undefined) return [moved];
  return [
    moved,
    ...(event.storage === 'heap'
      ? explainGrowth(event.base.element, target, oldCap, newLen, cap)
      : [say`The compiler's buffer on the stack gives it cap ${grouped(cap)}.`]),
  ];
}

function overwriting(scene: Scene, regions: readonly Region[]): Sentence[] {
  const viewers = regions.flatMap((region) =>
    region.writes.flatMap((write) => (write.inPlace ? onlookersOf(scene, region, write) : [])),
  );
  const victims = viewers.filter(
    ({ bystander, holder }) => bystander && holder.owner !== LOOP_COPY,
  );
  const loop = viewers.find(({ holder }) => holder.owner === LOOP_COPY);
  return [
    ...[false, true].flatMap((guests) => {
      const hit = victims.filter(({ guest }) => guest === guests);
      return hit.length === 0
        ? []
        : warn`That ${guests ? 'may have overwritten' : 'overwrote'} ${cellsOf(hit)}.`;
    }),
    ...(loop
      ? [
          warn`${code(loop.holder.name)} keeps the len that it started with, and its cells have changed under it.`,
        ]
      : []),
  ];
}
