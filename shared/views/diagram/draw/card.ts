// Lays out one array: what it is, its cells, and a row for everything that leads into it.
import type { ArrayCard, Brace, Header } from '../model';
import { inkOfChange, layOutCells } from './cells';
import { isCertainWrite } from './columns';
import { describeRow, titleOf } from './describe';
import { GUTTER, inkOfRow } from './header';
import { widthOf } from './measure';
import { layOutBareHeader, layOutRow, OVERHANG } from './rows';
import { type Ruler, rulerFor } from './ruler';
import {
  arrowhead,
  type Block,
  fonts,
  framed,
  type Ink,
  inset,
  type Lane,
  paragraph,
  type Point,
  remark,
  type Shape,
  stack,
  type Target,
} from './shapes';

const PADDING = 10;
const ROW_GAP = 7;

export function layOutCard(card: ArrayCard, outer: Lane): Block {
  const lane = inset(outer, PADDING);
  const overshoots = card.rows.some((row) => row.kind === 'pointer' && row.cell[0] === row.cell[1]);
  const cellLane = { left: lane.left + GUTTER, right: lane.right - (overshoots ? OVERHANG : 0) };
  const ruler = rulerFor(card, cellLane);
  const { mentions, place, standing } = card;
  const keys = card.rows.map(({ name, owner }) => `${name} ${owner ?? ''}`);
  const rows = card.rows.map((row, at) => ({
    ...pointable(layOutRow(row, ruler, lane), lane, {
      description: describeRow(row, card),
      place: row.place,
      mentions,
    }),
    key: `${keys[at]} ${keys.slice(0, at).filter((key) => key === keys[at]).length}`,
  }));
  const content = stack(
    [
      pointable(layOutTitle(card, lane), lane, { description: titleOf(card), place, mentions }),
      { ...layOutCells(ruler, card.end, lane), key: 'array' },
      card.brace && layOutBrace(card.brace, ruler, cellLane),
      { ...withBands(stack(rows, ROW_GAP), ruler, card), key: 'rows' },
      ...card.notes.map((note) => remark(note, lane)),
    ],
    6,
  );
  const block = framed(content, outer, PADDING, {
    fill: standing === 'abandoned' ? undefined : 'card',
    stroke: 'border',
    dashed: standing === 'uncertain',
  });
  return { ...block, key: card.key };
}

function layOutBrace({ from, to, note }: Brace, ruler: Ruler, lane: Lane): Block {
  const [left, right] = [ruler.xOf(from), ruler.xOf(to)];
  const margin = Math.min(2, (right - left) / 4);
  const points: Point[] = [
    [left + margin, 0],
    [left + margin, 5],
    [right - margin, 5],
    [right - margin, 0],
  ];
  const stroke = note.tone === 'plain' ? 'muted' : note.tone;
  const line: Block = { height: 6, shapes: [{ kind: 'line', points, stroke, thick: true }] };
  return stack([line, remark(note, lane)], 3);
}

/** The arrow from the array that a slice grew out of. */
export function layOutCopy(text: string, lane: Lane): Block {
  const x = lane.left + PADDING + GUTTER + 6;
  const words = paragraph(text, { ...lane, left: x + 12 }, fonts.note, 'text');
  const height = words.height + 4;
  const points = [[x, -5] as const, [x, height] as const];
  return {
    height,
    shapes: [
      { kind: 'line', points, stroke: 'written', thick: true },
      arrowhead([x, height + 5], 'down', 'written'),
      { kind: 'group', y: 2, shapes: words.shapes },
    ],
  };
}

export function layOutBare(headers: readonly Header[], outer: Lane): Block | undefined {
  const lane = inset(outer, PADDING);
  const rows = headers.map((header) =>
    pointable(layOutBareHeader(header, lane), lane, {
      description: describeRow(header),
      place: header.place,
      mentions: header.place ? [header.place] : [],
    }),
  );
  return rows.length === 0
    ? undefined
    : framed(stack(rows, ROW_GAP), outer, PADDING, { stroke: 'border' });
}

function layOutTitle({ title, caption, standing }: ArrayCard, lane: Lane): Block {
  const name = paragraph(title, lane, fonts.name, standing === 'abandoned' ? 'muted' : 'text');
  const room = lane.right - lane.left - widthOf(title, fonts.name) - 12;
  if (widthOf(caption, fonts.note) > room)
    return stack([name, paragraph(caption, lane, fonts.note, 'muted')], 0);
  const beside: Shape = {
    kind: 'label',
    x: lane.right,
    y: name.height / 2,
    text: caption,
    font: fonts.note,
    ink: 'muted',
    anchor: 'end',
  };
  return { ...name, shapes: [...name.shapes, beside] };
}

/** An unpainted box makes all of the block answer to the pointer, and shows the focus. */
function pointable(block: Block, { left, right }: Lane, target: Target): Block {
  const area = { x: left - 4, y: -2, width: right - left + 8, height: block.height + 5 };
  return { ...block, target, shapes: [{ kind: 'box', ...area, radius: 4 }, ...block.shapes] };
}

/** A written cell casts a band down through the bars, to show who sees it. So does one that is pointed at. */
function withBands(block: Block, ruler: Ruler, { rows, spans }: ArrayCard): Block {
  const band = ({ left, right }: Lane, fill: Ink): Shape => {
    const area = {
      x: left + 1,
      y: -3,
      width: Math.max(right - left - 2, 1),
      height: block.height + 7,
    };
    return { kind: 'box', ...area, radius: 3, fill, tint: 0.08 };
  };
  const written = ruler.columns.flatMap((column) =>
    isCertainWrite(column.change) ? band(column, inkOfChange(column.change)) : [],
  );
  const pointed = rows.flatMap((row) =>
    row.kind === 'pointer' &&
    row.cell[1] - row.cell[0] === 1 &&
    rows.indexOf(row) > 0 &&
    !isCertainWrite(spans[row.cell[0]]?.change) &&
    row.touched
      ? band({ left: ruler.xOf(row.cell[0]), right: ruler.xOf(row.cell[1]) }, inkOfRow(row))
      : [],
  );
  return {
    ...block,
    shapes: [{ kind: 'group', y: 0, shapes: [...written, ...pointed] }, ...block.shapes],
  };
}
