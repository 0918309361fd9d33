// Lays out what leads into an array: a slice as a header and a bar, a pointer as an arrow.
import type { Header, PointerRow, Row, SliceRow } from '../model';
import { inkOfChange } from './cells';
import { isCertainWrite } from './columns';
import { GUTTER, inkOfRow, layOutHeader, pointerOrigin } from './header';
import type { Ruler } from './ruler';
import {
  arrowhead,
  type Block,
  type Box,
  diamond,
  fonts,
  type Ink,
  type Lane,
  type Paint,
  type Point,
  remark,
  type Shape,
  stack,
} from './shapes';

const BAR_HEIGHT = 13;
/** The room after the last cell for an index that is out of range. */
export const OVERHANG = 22;

export const barPaints = {
  len: (ink: Ink): Paint => ({ fill: ink }),
  spare: (ink: Ink): Paint => ({ stroke: ink }),
  unsure: (ink: Ink): Paint => ({ fill: ink, tint: 0.3, stroke: ink, dashed: true }),
};

export function layOutRow(row: Row, ruler: Ruler, lane: Lane): Block {
  const header = layOutHeader(row, lane);
  const top = header.height + 1;
  const shapes =
    row.kind === 'pointer'
      ? layOutPointer(row, ruler, lane, top)
      : layOutBar(row, ruler, lane, top);
  const height = shapes.length === 0 ? header.height : top + BAR_HEIGHT;
  return withNote({ height, shapes: [...shapes, ...header.shapes] }, row, lane);
}

/** A slice that is nil, or whose array has no cells. */
export function layOutBareHeader(header: Header, lane: Lane): Block {
  const block = layOutHeader(header, lane);
  if (header.nil === 'yes' || !header.note) return withNote(block, header, lane);
  const ink = inkOfRow(header);
  const [x, y] = [lane.left + GUTTER - 5, block.height + 2 + fonts.note.size * 0.7];
  const wall: Point[] = [
    [x, y - 6],
    [x, y + 6],
  ];
  const shapes: Shape[] = [
    ...block.shapes,
    ...elbow(header, lane, [x - 1, y]),
    { kind: 'line', points: wall, stroke: ink, thick: true },
  ];
  return withNote({ ...block, shapes }, header, lane);
}

function withNote(block: Block, { note }: Header | PointerRow, lane: Lane): Block {
  return stack([block, note && remark(note, { ...lane, left: lane.left + GUTTER })], 2);
}

function elbow(row: Header, lane: Lane, [x, y]: Point): Shape[] {
  const [ink, origin] = [inkOfRow(row), pointerOrigin(lane)];
  const points: Point[] = [origin, [origin[0], y], [x - 5, y]];
  return [{ kind: 'line', points, stroke: ink }, arrowhead([x, y], 'right', ink)];
}

function layOutBar(row: SliceRow, ruler: Ruler, lane: Lane, top: number): Shape[] {
  const { start, lenEnd, capEnd } = row.bar;
  const ink = inkOfRow(row);
  const middle = top + BAR_HEIGHT / 2;
  const part = (key: string, from: number, to: number, paint: Paint): Box[] => {
    const [left, right] = [ruler.xOf(from), ruler.xOf(to)];
    const margin = Math.min(1, (right - left) / 4);
    const box = { x: left + margin, y: top, width: right - left - 2 * margin, height: BAR_HEIGHT };
    return to > from ? [{ kind: 'box', key, ...box, radius: 3, ...paint }] : [];
  };
  const sureEnd = Math.max(start[1], lenEnd[0]);
  const sureCap = Math.max(lenEnd[1], capEnd[0]);
  const exact = start[0] === start[1] && lenEnd[0] === lenEnd[1];
  const covered = ruler.columns.filter(({ from, to }) => start[1] <= from && to <= lenEnd[0]);
  const notches = covered.flatMap(({ from, left }): Shape[] => {
    const points = [[left, top] as const, [left, top + BAR_HEIGHT] as const];
    return from > start[1] ? [{ kind: 'line', points, stroke: 'card' }] : [];
  });
  const seen = covered.flatMap(({ change, left, right }) =>
    isCertainWrite(change) && !row.ghost
      ? diamond([(left + right) / 2, middle], {
          fill: inkOfChange(change),
          stroke: 'card',
          thick: true,
        })
      : [],
  );
  return [
    ...elbow(row, lane, [ruler.xOf(start[0]), middle]),
    ...part('cap', exact ? start[0] : lenEnd[1], sureCap, barPaints.spare(ink)),
    ...part('reach', sureCap, capEnd[1], { ...barPaints.spare(ink), dashed: true }),
    ...(sureEnd > start[1]
      ? [
          ...part('before', start[0], start[1], barPaints.unsure(ink)),
          ...part('after', sureEnd, lenEnd[1], barPaints.unsure(ink)),
        ]
      : part('within', start[0], lenEnd[1], barPaints.unsure(ink))),
    ...part('len', start[1], sureEnd, row.ghost ? barPaints.unsure(ink) : barPaints.len(ink)),
    ...notches,
    ...seen,
  ];
}

function layOutPointer(row: PointerRow, ruler: Ruler, lane: Lane, top: number): Shape[] {
  const [from, to] = row.cell;
  const [ink, origin] = [inkOfRow(row), pointerOrigin(lane)];
  const [left, right] = [ruler.xOf(from), ruler.xOf(to) + (from === to ? OVERHANG : 0)];
  const [x, y] = [(left + right) / 2, top + BAR_HEIGHT - 1];
  const vague = to - from > 1;
  const bracket: Point[] = [
    [left + Math.min(2, (right - left) / 4), top + 1],
    [right - Math.min(2, (right - left) / 4), top + 1],
  ];
  return [
    { kind: 'line', points: [origin, [origin[0], y], [x, y], [x, top + 6]], stroke: ink },
    arrowhead([x, top + 2], 'up', ink),
    { kind: 'line', points: bracket, stroke: ink, thick: true, dashed: vague },
  ];
}
