// The rows of a card: a header and a bar for each slice, and an arrow for each pointer.
import { bytesText } from '../../../runtime/bytes';
import type { AppendEvent } from '../../../simulator/events';
import { add, ONE, plus, ZERO } from '../../../simulator/numbers/term';
import type { Edge, Header, PointerRow, Sentence, SliceRow } from '../model';
import { bytesOf } from './caption';
import { evidenceFor } from './evidence';
import type { Holder, SliceHolder } from './holders';
import { colourOf } from './names';
import type { Outsider } from './outsiders';
import { isPlaced, type Region } from './regions';
import { nilOf, type Scene } from './scene';
import { lineOfSite, say, warn } from './source';
import { endsOf, type Spans } from './spans';

/** A slice is said to hold an array this large, if it uses at most this part of it. */
const LARGE_BYTES = 1024n;
const SMALL_PART = 8n;

export function headerOf(scene: Scene, holder: SliceHolder): Header {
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

export function sliceRow(scene: Scene, holder: SliceHolder, { edgeOf }: Spans): SliceRow {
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

export function outsiderRow(
  scene: Scene,
  region: Region,
  outsider: Outsider,
  spans: Spans,
): SliceRow {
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

export function pointerRows(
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

export function bareNote(scene: Scene, { value }: SliceHolder): Sentence {
  const nil = nilOf(scene, value);
  if (nil === 'yes') return say`nil: no array at all`;
  if (nil === 'maybe') return say`nil or empty: it has no cells`;
  const own = value.array?.object.cells;
  return own && scene.state.knowledge.constant(own) === 0n
    ? say`empty, but not nil: its array has no cells`
    : say`cap 0, but not nil: it reaches no cell of its array`;
}

export function retention(
  scene: Scene,
  region: Region,
  { value }: SliceHolder,
): Sentence | undefined {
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
