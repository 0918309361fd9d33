// The small table in a hover: an array's cells, and a row for each slice on them.
import { shortened } from '../../rules/story';
import { constantText } from '../../simulator/facts/elements';
import type { Scene } from '../../simulator/facts/scene';
import type { Extent } from '../../simulator/facts/sharing';
import { peek } from '../../simulator/memory/access';
import { cellAt } from '../../simulator/memory/cells';
import { constant } from '../../simulator/numbers/term';
import type { Visit } from '../../simulator/result';
import { buildNote, leadOf } from '../builds';
import { type Neighbour, neighboursOn } from '../neighbours';

interface Row {
  readonly name: string;
  readonly start: bigint;
  readonly lenEnd: bigint;
  readonly capEnd: bigint;
}

const COLUMNS = 10n;
const OTHER_ROWS = 4;
const LONGEST_NAME = 14;
const LONGEST_VALUE = 10;
const WIDEST_TABLE = 64;
/** More visits than this are the iterations of a loop, which no one table describes. */
const MOST_VISITS = 8;

/** Starts with an empty line. There is no table unless it is the same in every execution. */
export function cellTable(
  scene: Scene,
  name: string,
  extentIn: (visit: Visit) => Extent | undefined,
): string[] {
  const commonTable = (visits: readonly Visit[]) => {
    if (visits.length > MOST_VISITS) return undefined;
    const tables = visits.map((visit) => {
      const extent = extentIn(visit);
      return extent && tableIn(scene, visit, { name, extent });
    });
    return new Set(tables.map((table) => table?.join('\n'))).size === 1 ? tables[0] : undefined;
  };
  const always = commonTable(scene.visits);
  if (always) return ['', ...always];
  const lead = leadOf(scene.visits);
  const usual = lead.build === 'plain' ? commonTable(lead.visits) : undefined;
  return usual ? ['', ...usual, `(${buildNote(lead).trim()})`] : [];
}

function tableIn(scene: Scene, visit: Visit, subject: Neighbour): string[] | undefined {
  const state = scene.stateOf(visit);
  const { array } = subject.extent;
  const rowOf = ({ name, extent }: Neighbour): Row[] => {
    const [start, len, cap] = [extent.offset, extent.len, extent.cap].map((term) =>
      state.knowledge.constant(term),
    );
    if (start === undefined || len === undefined || cap === undefined) return [];
    return [{ name, start, lenEnd: start + len, capEnd: start + cap }];
  };
  const [own] = rowOf(subject);
  if (!own || !array || own.capEnd === own.start) return undefined;
  const others = neighboursOn(scene, visit, array).filter(({ name }) => name !== subject.name);
  const rows = [...others.flatMap(rowOf).slice(0, OTHER_ROWS), own];

  const cells = peek(state, array);
  const valueAt = (index: bigint) =>
    cells?.kind === 'array'
      ? constantText(state, cellAt(cells, constant(index), state.knowledge))
      : undefined;
  for (let count = COLUMNS; ; count--) {
    const columns = columnsFor(rows, own, count);
    if (rows.length === 1 && columns.every((index) => index === undefined || !valueAt(index)))
      return undefined;
    const lines = drawn(rows, columns, valueAt);
    if (count <= 4n || lines.every(({ length }) => length <= WIDEST_TABLE)) return lines;
  }
}

/** All cells if they fit, else those at the subject's edges. Undefined stands for a gap. */
function columnsFor(rows: readonly Row[], own: Row, count: bigint): (bigint | undefined)[] {
  const first = rows.reduce((low, { start }) => (start < low ? start : low), own.start);
  const end = rows.reduce((high, { capEnd }) => (capEnd > high ? capEnd : high), own.capEnd);
  const edges = [own.start, own.lenEnd - 1n, own.lenEnd, own.capEnd - 1n, first, end - 1n];
  const chosen = new Set<bigint>();
  for (let distance = 0n; distance < count; distance++) {
    for (const index of edges.flatMap((edge) => [edge + distance, edge - distance]))
      if (first <= index && index < end && chosen.size < count) chosen.add(index);
  }
  const sorted = [...chosen].sort((a, b) => (a < b ? -1 : 1));
  return [...sorted, end].flatMap((index, at) => [
    ...(index > (sorted[at - 1] ?? first - 1n) + 1n ? [undefined] : []),
    ...(index < end ? [index] : []),
  ]);
}

function drawn(
  rows: readonly Row[],
  columns: readonly (bigint | undefined)[],
  valueAt: (index: bigint) => string | undefined,
): string[] {
  const line = (label: string, cell: (index: bigint) => string, gap: string) => [
    shortened(label, LONGEST_NAME),
    ...columns.map((index) => (index === undefined ? gap : cell(index))),
  ];
  const known = columns.some((index) => index !== undefined && valueAt(index) !== undefined);
  const mark = ({ start, lenEnd, capEnd }: Row, index: bigint) =>
    index < start || index >= capEnd ? '' : index < lenEnd ? '■' : '·';
  const grid = [
    line('index', String, '…'),
    ...(known ? [line('value', (at) => shortened(valueAt(at) ?? '?', LONGEST_VALUE), '…')] : []),
    ...rows.map((row) => line(row.name, (index) => mark(row, index), '')),
  ];
  const widthOf = (at: number) => Math.max(2, ...grid.map((each) => [...(each[at] ?? '')].length));
  return grid.map((each) =>
    each
      .map((text, at) => {
        const padding = ' '.repeat(widthOf(at) - [...text].length);
        return at === 0 ? text + padding : padding + text;
      })
      .join('  ')
      .trimEnd(),
  );
}
