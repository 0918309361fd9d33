// Turns a scene's memory into a picture: a card for each array, with a row for all that leads into it.
import { bytesText } from '../../../runtime/bytes';
import type { AppendEvent } from '../../../simulator/events';
import { areLinked, type HeapObject, sameLocation } from '../../../simulator/memory/object';
import { add, ONE, plus, ZERO } from '../../../simulator/numbers/term';
import type { Simulation } from '../../../simulator/result';
import { counted } from '../../words';
import {
  type ArrayCard,
  type Edge,
  type Header,
  type Picture,
  type PointerRow,
  type Sentence,
  type SliceRow,
  touchedFirst,
} from '../model';
import { braceOf } from './braces';
import { bytesOf, captionOf, isUncertain } from './caption';
import { cardOfCopy } from './copies';
import { evidenceFor } from './evidence';
import { refusedArray } from './fault';
import type { Holder, SliceHolder } from './holders';
import { colourOf, placesNaming } from './names';
import type { Outsider } from './outsiders';
import { isPlaced, type Memory, type Region } from './regions';
import { nilOf, type Scene } from './scene';
import { code, lineOfSite, listed, say, warn } from './source';
import { endsOf, type Spans, spansOf } from './spans';

/** A slice is said to hold an array this large, if it uses at most this part of it. */
const LARGE_BYTES = 1024n;
const SMALL_PART = 8n;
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
    : cards.filter((card) => isBlank(card, busy && !card.touched) && (busy || !card.touched));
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
function isBlank(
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

function headerOf(scene: Scene, holder: SliceHolder): Header {
  const { name, value } = holder;
  const own = (measure: string) =>
    holder.owner === 'before' ? `old(${measure}(${name}))` : `${measure}(${name})`;
  const [len, cap] = [
    scene.words.quantity(value.len, own('len')),
    scene.words.quantity(value.cap, own('cap')),
  ];
  const full = !/^\d+$/.test(cap) && scene.state.knowledge.equal(value.len, value.cap);
  return {
    ...namedAs(scene, holder),
    len,
    cap: full ? '= len' : cap === `old(cap(${name}))` ? 'as before' : cap,
    nil: nilOf(scene, value),
  };
}

function namedAs(scene: Scene, holder: Holder) {
  const { name, owner, place } = holder;
  return {
    name,
    owner,
    place,
    colour: colourOf(scene.visit.activation, holder),
    touched: scene.touched.has(holder),
  };
}

function sliceRow(scene: Scene, holder: SliceHolder, { edgeOf }: Spans): SliceRow {
  const [a, b, c] = endsOf(holder.value).map(edgeOf) as [Edge, Edge, Edge];
  // The three are in order, even where the prover cannot tell.
  const lenEnd: Edge = [Math.max(a[0], b[0]), Math.min(b[1], c[1])];
  const bar = {
    start: [a[0], Math.min(a[1], lenEnd[1])] as const,
    lenEnd,
    capEnd: [Math.max(lenEnd[0], c[0]), c[1]] as const,
  };
  return { ...headerOf(scene, holder), kind: 'slice', bar };
}

function outsiderRow(scene: Scene, region: Region, outsider: Outsider, spans: Spans): SliceRow {
  const { standing, touched, note } = outsider;
  const row = { ...sliceRow(scene, outsider, spans), touched, note };
  if (isPlaced(region, outsider)) return standing === 'certain' ? row : { ...row, ghost: true };
  const anywhere: Edge = [0, spans.spans.length];
  const unknown = standing === 'vague' ? { len: '?', cap: '?', nil: 'no' as const } : {};
  const exposed = outsider.keptAt && region.writes.length > 0;
  return {
    ...row,
    ...unknown,
    note: exposed ? warn`The written cells may be among its elements.` : note,
    ghost: true,
    bar: { start: anywhere, lenEnd: anywhere, capEnd: anywhere },
  };
}

function pointerRows(
  scene: Scene,
  { pointers, fault, single, copies }: Region,
  { edgeOf, spans }: Spans,
  left: AppendEvent | undefined,
): PointerRow[] {
  const cellAt = (index = ZERO): Edge => [edgeOf(index)[0], edgeOf(add(index, ONE))[1]];
  const [stale] = evidenceFor(scene, 'stale-pointer', 'stalePointer', ({ site }) => [site]);
  const noteOn = (holder: Holder) =>
    left
      ? warn`Left behind: the append on ${lineOfSite(left.site, scene.file)} moved the slice.`
      : stale && scene.touched.has(holder)
        ? warn`Left behind, if the append on ${lineOfSite(stale.growth, scene.file)} has moved the slice.`
        : undefined;
  const rows = pointers.map((holder): PointerRow => ({
    ...namedAs(scene, holder),
    kind: 'pointer',
    cell: cellAt(holder.index),
    fault: false,
    note: noteOn(holder),
  }));
  for (const { original, source } of copies)
    rows.push({
      kind: 'pointer',
      name: original,
      owner: 'the original',
      touched: true,
      cell: cellAt(source?.index),
      fault: false,
    });
  const [first, last] = [rows[0], rows.at(-1)];
  if (single && first && last && first !== last) {
    const shared = warn`${rows.length === 2 ? 'Both' : `All ${rows.length}`} point at this one variable.`;
    return [
      {
        ...first,
        name: `${first.name}${rows.length === 2 ? ',' : ' …'} ${last.name}`,
        note: shared,
      },
    ];
  }
  if (!fault) return rows;
  const { name, slice, index, limit } = fault;
  const at = add(slice.offset, index);
  const inCap = scene.state.knowledge.atMost(plus(index, 1n), slice.cap);
  const why =
    limit === 'cap'
      ? 'It reaches beyond cap.'
      : inCap
        ? 'The cell exists, but it is beyond len.'
        : 'It is beyond len.';
  return [
    ...rows,
    {
      kind: 'pointer',
      name,
      touched: true,
      cell: spans.at(-1)?.missing ? [spans.length - 1, spans.length] : cellAt(at),
      fault: true,
      note: { tone: 'panic', phrase: [why] },
    },
  ];
}

function bareNote(scene: Scene, { value }: SliceHolder): Sentence {
  const nil = nilOf(scene, value);
  if (nil === 'yes') return say`nil: no array at all`;
  if (nil === 'maybe') return say`nil or empty: it has no cells`;
  const own = value.array?.object.cells;
  return own && scene.state.knowledge.constant(own) === 0n
    ? say`empty, but not nil: its array has no cells`
    : say`cap 0, but not nil: it reaches no cell of its array`;
}

function retention(scene: Scene, region: Region, { value }: SliceHolder): Sentence | undefined {
  const { knowledge } = scene.state;
  const [bytes, size, len] = [
    bytesOf(scene, region),
    region.size && knowledge.constant(region.size),
    knowledge.constant(value.len),
  ];
  const cut = value.cut !== undefined || knowledge.below(region.origin, value.offset);
  if (
    !cut ||
    region.variable ||
    !bytes ||
    !size ||
    !len ||
    bytes < LARGE_BYTES ||
    len * SMALL_PART > size
  )
    return undefined;
  return warn`Uses ${bytesText((bytes / size) * len)}, and keeps all ${bytesText(bytes)} alive.`;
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
