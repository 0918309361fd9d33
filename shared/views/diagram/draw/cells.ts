// Lays out an array's cells, with their indices above and the values that they lost below.
import type { Change } from '../model';
import { isWrite } from './columns';
import { type Font, measureIn, shorten, widthOf } from './measure';
import { CELL_PADDING, type PlacedColumn, type Ruler } from './ruler';
import {
  type Block,
  fonts,
  type Ink,
  type Label,
  type Lane,
  type Paint,
  type Shape,
  stack,
} from './shapes';

const CELL_HEIGHT = 32;
const INDEX_HEIGHT = 14;
/** Indices that are Go expressions are long, and go on further lines when they would collide. */
const INDEX_LINES = 3;
const MISSING: Paint = { stroke: 'panic', dashed: true };

export function layOutCells(ruler: Ruler, end: string | undefined, lane: Lane): Block {
  const { columns } = ruler;
  const lost = layOutLost(columns, lane);
  return stack(
    [
      layOutIndices(columns, end, lane),
      {
        key: 'cells',
        height: CELL_HEIGHT,
        shapes: columns.flatMap((column) => layOutCell(column, ruler.font)),
      },
      { height: lost.length > 0 ? 15 : 0, shapes: lost },
    ],
    1,
  );
}

/** Where `was` has no room, the value is struck out instead. */
function layOutLost(columns: readonly PlacedColumn[], lane: Lane): Label[] {
  const losers = columns.flatMap((column) =>
    column.lost === undefined ? [] : { ...column, lost: column.lost },
  );
  const roomOf = ({ left, right }: Lane): Lane => {
    const spread =
      losers.length === 1 ? Math.min(left - lane.left, lane.right - right + CELL_PADDING) : 0;
    return { left: left - spread, right: right + spread };
  };
  const roomy = losers.every((column) => {
    const { left, right } = roomOf(column);
    return widthOf(`was ${column.lost}`, fonts.small) <= right - left - 2 * CELL_PADDING;
  });
  return losers.map((column) => {
    const ink = column.change === 'overwritten' ? 'warning' : 'muted';
    const text = roomy ? `was ${column.lost}` : column.lost;
    return { ...centred(text, roomOf(column), 8, fonts.small, ink), struck: !roomy };
  });
}

export function inkOfChange(change: Change | undefined): Ink {
  return change === 'overwritten' ? 'warning' : 'written';
}

export function paintOfCell({ change, spare }: Pick<PlacedColumn, 'change' | 'spare'>): Paint {
  if (!isWrite(change)) return { fill: spare ? undefined : 'cell', stroke: 'border' };
  const ink = inkOfChange(change);
  return {
    fill: ink,
    tint: change === 'perhaps' ? 0.06 : 0.16,
    stroke: ink,
    thick: true,
    dashed: change === 'perhaps',
  };
}

function layOutCell(column: PlacedColumn, font: Font): Shape[] {
  const { left, right, text, detail, change, spare, single, missing } = column;
  const faint = !isWrite(change) && (spare || !single || text === '?');
  const middle = CELL_HEIGHT / 2;
  return [
    {
      kind: 'box',
      x: left + 1,
      y: 0,
      width: right - left - 2,
      height: CELL_HEIGHT,
      radius: 3,
      ...(missing ? MISSING : paintOfCell(column)),
    },
    centred(
      text,
      column,
      detail ? middle - 6 : middle,
      font,
      missing ? 'panic' : faint ? 'muted' : 'text',
    ),
    ...(detail ? [centred(detail, column, middle + 7.5, fonts.small, 'muted')] : []),
  ];
}

function centred(full: string, { left, right }: Lane, y: number, font: Font, ink: Ink): Label {
  const text = shorten(full, right - left - 2 * CELL_PADDING, measureIn(font));
  return {
    kind: 'label',
    x: (left + right) / 2,
    y,
    text,
    font,
    ink,
    anchor: 'middle',
    full: text === full ? undefined : full,
  };
}

interface Index extends Lane {
  readonly text: string;
  /** Where its line down to the boundary stands, if it is not simply above its cell. */
  readonly tick: number | undefined;
  readonly line: number;
}

function layOutIndices(
  columns: readonly PlacedColumn[],
  end: string | undefined,
  lane: Lane,
): Block {
  const last = columns.at(-1);
  const wanted = [
    ...columns.toSorted((a, b) => Number(isWrite(b.change)) - Number(isWrite(a.change))),
    ...(last && !last.single
      ? [{ index: end, single: false, left: last.right, right: last.right }]
      : []),
  ];
  const placed: Index[] = [];
  for (const { index, ...column } of wanted) {
    const free = optionsFor(index, column, lane).find((option) =>
      placed.every((other) => !collide(option, other)),
    );
    if (free) placed.push(free);
  }
  const height = Math.max(0, ...placed.map(({ line }) => line + 1)) * INDEX_HEIGHT;
  const shapes = placed.flatMap(({ text, left, right, tick, line }): Shape[] => {
    const y = height - (line + 0.5) * INDEX_HEIGHT;
    const label: Label = { kind: 'label', x: left, y, text, font: fonts.small, ink: 'muted' };
    if (tick === undefined) return [{ ...label, x: (left + right) / 2, anchor: 'middle' }];
    const points = [[tick, y - 4] as const, [tick, height] as const];
    return [
      tick < left ? label : { ...label, x: right, anchor: 'end' },
      { kind: 'line', points, stroke: 'muted' },
    ];
  });
  return { height, shapes };
}

function optionsFor(
  text: string | undefined,
  { left, right, single }: Lane & { single: boolean },
  lane: Lane,
): Index[] {
  if (text === undefined) return [];
  const width = widthOf(text, fonts.small);
  if (single && width <= right - left - 2 * CELL_PADDING) {
    const start = (left + right - width) / 2;
    return [{ text, left: start, right: start + width, tick: undefined, line: 0 }];
  }
  // A number can be read off its neighbours, and is not worth a line of its own.
  const lines = /^\d+$/.test(text) ? 1 : INDEX_LINES;
  const starts = left === right ? [left - 3 - width] : [left + 3, left - 3 - width];
  return starts
    .filter((start) => start >= lane.left && start + width <= lane.right)
    .flatMap((start) =>
      Array.from({ length: lines }, (_, line) => ({
        text,
        left: start,
        right: start + width,
        tick: left,
        line,
      })),
    );
}

function collide(a: Index, b: Index): boolean {
  const crosses = ({ tick, line }: Index, other: Index) =>
    tick !== undefined && line >= other.line && other.left - 2 < tick && tick < other.right + 2;
  const overlap = a.line === b.line && a.left < b.right + 5 && b.left < a.right + 5;
  return overlap || crosses(a, b) || crosses(b, a);
}
