// Turns a scene's memory into a picture: a card for each array, with a row for all that leads into it.
import type { AppendEvent } from '../../../simulator/events';
import { areLinked, type HeapObject, sameLocation } from '../../../simulator/memory/object';
import type { Simulation } from '../../../simulator/result';
import { counted } from '../../words';
import { type ArrayCard, type Header, type Picture, type Sentence, touchedFirst } from '../model';
import { braceOf } from './braces';
import { captionOf, isUncertain } from './caption';
import { cardOfCopy } from './copies';
import { refusedArray } from './fault';
import type { Holder } from './holders';
import { placesNaming } from './names';
import type { Memory, Region } from './regions';
import { bareNote, headerOf, outsiderRow, pointerRows, retention, sliceRow } from './rows';
import type { Scene } from './scene';
import { code, listed, say } from './source';
import { spansOf } from './spans';

/** With more arrays than this, the one that matters could be out of sight. */
const ARRAYS_IN_SIGHT = 3;

/** `all` includes the regions that another picture of the same scene draws. */
export function pictureOf(scene: Scene, memory: Memory, all: readonly Region[]): Picture {
  const keys = new Set<string>();
  const groups = memory.regions.map((region) => {
    const card = cardOf(scene, region, all);
    let { key } = card;
    while (keys.has(key)) key += "'";
    keys.add(key);
    const copies = region.copies.map((copy) => cardOfCopy(scene, copy, true));
    const paired = region.leftBy ?? region.grownBy;
    return { cards: [{ ...card, key }, ...copies], urgent: !paired && isUrgent(card) };
  });
  const cards = [
    ...refusedArray(scene),
    ...groups.toSorted((a, b) => Number(b.urgent) - Number(a.urgent)).flatMap((each) => each.cards),
    ...memory.copies
      .filter((copy) => !all.some(({ copies }) => copies.includes(copy)))
      .map((copy) => cardOfCopy(scene, copy, false)),
  ];
  // Beside arrays that the statement changes, even those that it reads need no drawing.
  const busy =
    memory.aside ||
    memory.copies.length > 0 ||
    cards.some(isUrgent) ||
    all.some(({ writes }) => writes.length > 0);
  const quiet = scene.outcome
    ? []
    : cards.filter((card) => addsNothing(card, busy && !card.touched) && (busy || !card.touched));
  const listed = !busy && quiet.length === all.length && all.length <= 2 ? [] : quiet;
  const arrays = cards.filter((card) => !listed.includes(card));
  return {
    arrays: arrays.length > ARRAYS_IN_SIGHT ? touchedFirst(arrays) : arrays,
    bare: [
      ...memory.bare.map((holder) => ({
        ...headerOf(scene, holder),
        note: bareNote(scene, holder),
      })),
      ...listed.flatMap(({ rows: [row], caption }): Header[] => {
        if (row?.kind !== 'slice') return [];
        const { name, owner, colour, place, touched, len, cap, nil } = row;
        return [{ name, owner, colour, place, touched, len, cap, nil, array: caption }];
      }),
    ],
    notes: [],
  };
}

/** It shows what a finding is about. */
export function isUrgent({ brace, notes, rows }: ArrayCard): boolean {
  return (
    [brace?.note, ...notes].some((note) => note?.tone === 'warning') ||
    rows.some((row) => row.kind === 'pointer' && row.touched && row.note)
  );
}

/** Its cells would show nothing that the header of its only slice does not say. */
function addsNothing(
  { rows: [row, ...others], spans, notes, standing, title, brace }: ArrayCard,
  aside: boolean,
): boolean {
  const alone =
    row?.kind === 'slice' &&
    !row.ghost &&
    !row.note &&
    row.bar.start[1] === 0 &&
    others.length === 0;
  const unknown = spans.every(({ value, change }) => (value === undefined || aside) && !change);
  return (
    alone &&
    unknown &&
    !brace &&
    notes.length === 0 &&
    standing !== 'abandoned' &&
    title.startsWith('[…]')
  );
}

function cardOf(scene: Scene, region: Region, all: readonly Region[]): ArrayCard {
  const { slices, guests, pointers, variable, departed, grownBy, leftBy, outsiders } = region;
  const spans = spansOf(scene, region);
  const holders: Holder[] = [...(variable ? [variable] : []), ...slices, ...guests, ...pointers];
  const left =
    slices.length === 0 && !variable ? (leftBy ?? departureFrom(scene, region)) : undefined;
  const caption = captionOf(scene, region);
  const brace = braceOf(scene, region, spans);
  const deserted = left && outsiders.length === 0;
  const copied =
    grownBy && all.some((other) => other.leftBy === grownBy)
      ? (scene.words.exact(grownBy.base.len) ?? 'all')
      : undefined;
  return {
    ...caption,
    key: `${caption.place?.start.line}:${caption.place?.start.character} ${caption.title}`,
    mentions: holders.flatMap((holder) => placesNaming(scene.visit.activation, holder)),
    standing: deserted ? 'abandoned' : isUncertain(region) ? 'uncertain' : 'certain',
    touched:
      Boolean(leftBy) ||
      brace?.note.tone === 'warning' ||
      outsiders.some(({ touched }) => touched) ||
      region.copies.length > 0 ||
      region.writes.length + region.doubts.length > 0 ||
      holders.some((holder) => scene.touched.has(holder)),
    copy:
      copied === undefined
        ? undefined
        : region.grownBy?.site.modelled
          ? 'the call fills it'
          : copied === '0'
            ? 'append has nothing to copy'
            : `append copies ${/^\d+$/.test(copied) ? counted(BigInt(copied), 'element') : `${copied} elements`}`,
    spans: spans.spans,
    end: spans.end,
    brace,
    rows: [
      ...(departed ? [{ ...sliceRow(scene, departed, spans), ghost: true }] : []),
      ...scene.holders.flatMap((holder) => {
        if (holder.kind !== 'slice') return [];
        if (holder.owner === 'temporary' && outsiders.some(({ value }) => value === holder.value))
          return [];
        if (slices.includes(holder))
          return {
            ...sliceRow(scene, holder, spans),
            note:
              slices.length === 1 || scene.touched.has(holder)
                ? retention(scene, region, holder)
                : undefined,
          };
        const note = say`This is its array only in some runs.`;
        return guests.includes(holder)
          ? { ...sliceRow(scene, holder, spans), ghost: true, note }
          : [];
      }),
      ...outsiders.map((outsider) => outsiderRow(scene, region, outsider, spans)),
      ...pointerRows(scene, region, spans, left),
    ],
    notes: [
      ...(deserted && pointers.length === 0 ? [abandonment(scene, region)] : []),
      ...linksOf(region, all),
    ],
  };
}

function abandonment({ state }: Scene, { location }: Region): Sentence {
  return location && state.isExposed(location.object)
    ? say`Whoever else has this array does not see the append.`
    : say`No variable in scope leads here now.`;
}

function linksOf(region: Region, all: readonly Region[]): Sentence[] {
  const { location, grownBy } = region;
  if (!location || grownBy || location.object.kind === 'fresh') return [];
  const names = all.flatMap((other) => {
    const theirs = other.location;
    const linked =
      theirs &&
      theirs.object !== location.object &&
      !other.grownBy &&
      areLinked(theirs.object, location.object);
    return (
      (linked &&
        theirs.object.id < location.object.id &&
        !region.guests.some((guest) => other.slices.includes(guest)) &&
        (other.variable ?? other.slices.find(({ owner }) => !owner))?.name) ||
      []
    );
  });
  return names.length === 0
    ? []
    : [say`May be the array of ${names.length === 1 ? code(names[0] ?? '') : listed(names)}.`];
}

const growths = new WeakMap<Simulation, Map<HeapObject | undefined, AppendEvent>>();

/** The append that took one of the scene's slices away from the region. */
function departureFrom(
  { simulation, holders }: Scene,
  { location }: Region,
): AppendEvent | undefined {
  let byResult = growths.get(simulation);
  if (!byResult) {
    const events = simulation.events
      .filter((event) => event.kind === 'append')
      .filter(({ outcome }) => outcome === 'grows');
    growths.set(
      simulation,
      (byResult = new Map(events.map((event) => [event.result.array?.object, event]))),
    );
  }
  for (const holder of holders) {
    let event = holder.kind === 'slice' ? byResult.get(holder.value.array?.object) : undefined;
    while (event && !sameLocation(event.base.array, location))
      event = byResult.get(event.base.array?.object);
    if (event) return event;
  }
  return undefined;
}
