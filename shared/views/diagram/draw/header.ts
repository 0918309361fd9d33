// Lays out a slice's header: its pointer, its name, and its len and cap.
import type { Header, PointerRow } from '../model';
import { measuresOf } from './describe';
import { type Font, measureIn, shorten, widthOf, wrap } from './measure';
import {
  type Block,
  dot,
  fonts,
  type Ink,
  type Lane,
  type Point,
  type Shape,
  sliceInk,
} from './shapes';

/** The room to the left of the cells, in which pointers run. */
export const GUTTER = 20;
const LINE_HEIGHT = 19;
const PADDING = 5;

interface Field {
  readonly text: string;
  readonly font: Font;
  readonly ink: Ink;
  readonly boxed: boolean;
  readonly full?: string;
}

export function inkOfRow(row: Header | PointerRow): Ink {
  return 'fault' in row && row.fault ? 'panic' : sliceInk(row.colour);
}

/** Where the pointer of a header laid out in `lane` starts. */
export function pointerOrigin({ left }: Lane): Point {
  return [left + 5, LINE_HEIGHT / 2];
}

export function layOutHeader(row: Header | PointerRow, lane: Lane): Block {
  const ink = inkOfRow(row);
  const left = lane.left + GUTTER - PADDING;
  const shapes = [pointerField(row, lane, ink)];
  let [x, y] = [left, 0];
  for (const { text, font, boxed, ...rest } of fieldsOf(row, lane.right - left - 2 * PADDING)) {
    const width = widthOf(text, font) + 2 * PADDING;
    if (x > left && x + width > lane.right) [x, y] = [left, y + LINE_HEIGHT];
    if (boxed)
      shapes.push({
        kind: 'box',
        x: x + 1,
        y: y + 1.5,
        width: width - 2,
        height: LINE_HEIGHT - 3,
        radius: 3,
        fill: 'cell',
      });
    shapes.push({ kind: 'label', x: x + PADDING, y: y + LINE_HEIGHT / 2, text, font, ...rest });
    x += width;
  }
  return { height: y + LINE_HEIGHT, shapes };
}

/** A nil pointer is a crossed box, as in a textbook's linked list. One that may be nil is hollow. */
function pointerField(row: Header | PointerRow, lane: Lane, ink: Ink): Shape {
  const [x, y] = pointerOrigin(lane);
  if (!('nil' in row) || row.nil !== 'yes')
    return dot(
      [x, y],
      3.5,
      'nil' in row && row.nil === 'maybe'
        ? { fill: 'card', stroke: ink, thick: true }
        : { fill: ink },
    );
  const corners = [[-1, 1], [-1, -1], [1, -1], [1, 1], [-1, 1], [1, -1]] as const; // prettier-ignore
  const points = corners.map(([across, down]): Point => [x + 4.5 * across, y + 4.5 * down]);
  return { kind: 'line', points, stroke: ink, thick: true };
}

function fieldsOf(row: Header | PointerRow, room: number): Field[] {
  const short = (full: string, font: Font, ink: Ink): Field => {
    const text = shorten(full, room, measureIn(font));
    return { text, font, ink, boxed: false, full: text === full ? undefined : full };
  };
  const measures = 'len' in row ? measuresOf(row) : [];
  return [
    short(row.name, fonts.name, inkOfRow(row)),
    ...measures
      .flatMap((text) => wrap(text, room, measureIn(fonts.small)))
      .map((text): Field => ({ text, font: fonts.small, ink: 'text', boxed: true })),
    ...[row.owner, 'array' in row ? row.array : undefined].flatMap((text) =>
      wrap(text ?? '', room, measureIn(fonts.note)).map((line) => short(line, fonts.note, 'muted')),
    ),
  ];
}
