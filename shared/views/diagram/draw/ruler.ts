// Gives each column its width, and each boundary between spans its place.
import type { ArrayCard } from '../model';
import { type Column, columnsFor } from './columns';
import { type Font, widthOf } from './measure';
import { fonts, type Lane } from './shapes';

export interface PlacedColumn extends Column, Lane {}

export interface Ruler {
  readonly columns: readonly PlacedColumn[];
  /** That of the values. */
  readonly font: Font;
  /** Rises with the boundary, inside a fold too, so that folding never changes what overlaps. */
  xOf(boundary: number): number;
}

export const CELL_PADDING = 4;
const NARROWEST = 24;
const ROOMY_CELL = 68;
const ROOMY_STRETCH = 320;

export function rulerFor(card: ArrayCard, lane: Lane): Ruler {
  const room = lane.right - lane.left;
  const [columns, need, font] = bestFit(card, room);
  const widths = share(columns, need, room);
  let left = lane.left;
  const placed = columns.map((column, at) => ({
    ...column,
    left,
    right: (left += widths[at] ?? 0),
  }));
  return {
    columns: placed,
    font,
    xOf(boundary) {
      const column = placed.find(({ to }) => boundary <= to);
      if (!column) return left;
      const part = (boundary - column.from) / (column.to - column.from);
      return column.left + part * (column.right - column.left);
    },
  };
}

/** Values are set smaller, and long ones shortened, before cells are folded away. */
function bestFit(card: ArrayCard, room: number): [Column[], (column: Column) => number, Font] {
  const needUpTo = (longest: number, font: Font) => (column: Column) => {
    const text = Math.max(widthOf(column.text, font), widthOf(column.lost ?? '', fonts.small));
    const index =
      column.single && (card.struct || /^\d+$/.test(column.index ?? '')) ? column.index : '';
    const fixed = Math.max(
      widthOf(column.detail ?? '', fonts.small),
      widthOf(index ?? '', fonts.small),
    );
    const content = Math.max(Math.min(text, longest), fixed, (column.bulk - 1) * NARROWEST);
    return Math.min(Math.max(Math.ceil(content) + 2 * CELL_PADDING, NARROWEST), room);
  };
  const tries = [
    [200, fonts.code],
    [130, fonts.code],
    [110, fonts.small],
    [70, fonts.small],
  ] as const;
  for (const [longest, font] of tries) {
    const need = needUpTo(longest, font);
    const columns = columnsFor(card, room, need);
    if (columns.length === card.spans.length) return [columns, need, font];
  }
  const need = needUpTo(Math.max(room / 4, 60), fonts.code);
  return [columnsFor(card, room, need), need, fonts.code];
}

/** What is left over goes to the narrowest columns first, which evens the cells out. */
function share(
  columns: readonly Column[],
  need: (column: Column) => number,
  room: number,
): number[] {
  const needs = columns.map(need);
  const [only, ...others] = columns;
  // One stretch of unknown length would otherwise pass for a cell.
  if (only?.text === '…' && others.length === 0)
    return [Math.max(need(only), Math.min(room, ROOMY_STRETCH))];
  const widest = Math.max(ROOMY_CELL, ...needs.filter((_, at) => columns[at]?.single));
  const at = (level: number) =>
    columns.map(({ single, bulk }, index) =>
      Math.max(
        needs[index] ?? 0,
        single ? Math.min(level, widest) : Math.min(bulk * level, bulk * ROOMY_CELL, ROOMY_STRETCH),
      ),
    );
  let level = widest;
  while (level > 0 && at(level).reduce((sum, width) => sum + width, 0) > room) level--;
  return at(level);
}
