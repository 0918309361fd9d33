// Draws a diagram in characters, with the same columns as the graphic.
import {
  type ArrayCard,
  type Diagram,
  type GrowthPlot,
  type Header,
  type Picture,
  type Row,
  type Sentence,
  textOf,
} from '../model';
import { type Column, columnsFor, isCertainWrite } from './columns';
import { headingOf, measuresOf, titleOf } from './describe';
import { mentionsOld, OLD } from './legend';
import { columnsOf, shorten, wrap } from './measure';
import { sentenceOf } from './page';
import { TONE_SIGNS } from './shapes';

const LONGEST_NAME = 24;
const LONGEST_VALUE = 20;
const GAP = 2;
/** What is kept free for `len 3 · cap 4` beside a bar. A longer one goes below it. */
const MEASURES_WIDTH = 18;
const MEANINGS = new Map([
  ['■', 'len'],
  ['·', 'spare capacity'],
  ['◆', 'sees the write'],
  ['▒', 'partly, or only in some runs'],
]);

export function diagramToText(diagram: Diagram, width = 100): string {
  const { statement, story, findings, pictures, plot } = diagram;
  const used = new Set<string>();
  const drawn = pictures.flatMap((picture) => drawPicture(picture, width, used));
  const legend = [...MEANINGS].filter(([sign]) => used.has(sign)).map((entry) => entry.join(' '));
  const sections = [
    wrap(headingOf(diagram), width, columnsOf),
    indent(wrap(statement, width - 4, columnsOf), 4),
    [...story, ...findings.map(sentenceOf)].flatMap((sentence) => drawSentence(sentence, width)),
    ...drawn,
    [
      ...(legend.join('   ').length <= width ? [legend.join('   ')] : legend),
      mentionsOld(pictures) ? OLD : '',
    ].filter((line) => line !== ''),
    plot ? drawPlot(plot, width) : [],
  ];
  const paragraphs = sections.filter((lines) => lines.length > 0);
  return `${paragraphs.map((lines) => lines.map((line) => line.trimEnd()).join('\n')).join('\n\n')}\n`;
}

function drawPicture(picture: Picture, full: number, used: Set<string>): string[][] {
  const { condition, arrays, bare, notes } = picture;
  const depth = condition === undefined ? 0 : 2;
  const width = full - depth;
  const sections = [
    ...arrays.flatMap((card) => [
      card.copy === undefined ? [] : indent(wrap(`↓ ${card.copy}`, width - 2, columnsOf), 2),
      drawCard(card, width, used),
    ]),
    bare.flatMap((header) => [
      ...wrap(`${nameOf(header)}: ${headerText(header)}`, width, columnsOf),
      ...(header.note ? indent(drawSentence(header.note, width - 2), 2) : []),
    ]),
    notes.flatMap((note) => drawSentence(note, width)),
  ];
  return [
    condition === undefined ? [] : wrap(`${condition}:`, full, columnsOf),
    ...sections.map((lines) => indent(lines, depth)),
  ];
}

function drawCard(card: ArrayCard, full: number, used: Set<string>): string[] {
  const width = full - 2;
  const names = card.rows.map((row) =>
    shorten(row.name, Math.min(LONGEST_NAME, width / 4), columnsOf),
  );
  const margin = Math.max('index'.length, ...names.map(columnsOf)) + GAP;
  const room = width - margin - MEASURES_WIDTH;
  const indexOf = ({ index = '' }: Column) => (columnsOf(index) + GAP <= room ? index : '');
  const need = (column: Column) =>
    Math.max(...[indexOf(column), valueOf(column), lostOf(column)].map(columnsOf)) + GAP;
  const columns = columnsFor(card, room, need);
  const line = (label: string, cell: (column: Column) => string) =>
    pad(label, margin) + columns.map((column) => pad(cell(column), need(column))).join('');
  const optional = (label: string, cell: (column: Column) => string) =>
    columns.some((column) => cell(column) !== '') ? [line(label, cell)] : [];
  const rows = card.rows.flatMap((row, at) => {
    const bar = line(names[at] ?? '', (column) => {
      const sign = signOf(row, column);
      used.add(sign);
      return column.single || row.kind === 'pointer' ? sign : sign.repeat(need(column) - GAP);
    });
    const beyond = row.kind === 'pointer' && row.cell[0] === row.cell[1] ? '↑' : '';
    const words = [row.kind === 'slice' ? headerText(row) : beyond, row.owner ?? '']
      .filter((part) => part !== '')
      .join(' · ');
    const below = (lines: string[]) => indent(lines, margin);
    return [
      ...(columnsOf(bar + words) <= width
        ? [bar + words]
        : [bar, ...below(wrap(words, width - margin, columnsOf))]),
      ...(row.note ? below(drawSentence(row.note, width - margin)) : []),
    ];
  });
  const { brace } = card;
  const braced = brace
    ? [
        line('', (column) =>
          brace.from < column.to && column.from < brace.to ? '^'.repeat(need(column) - GAP) : '',
        ),
        ...indent(drawSentence(brace.note, width - margin), margin),
      ]
    : [];
  const body = [
    ...optional(card.struct ? 'field' : 'index', indexOf),
    line('value', valueOf),
    ...optional('was', lostOf),
    ...braced,
    ...rows,
    ...card.notes.flatMap((note) => drawSentence(note, width)),
  ];
  return [...wrap(titleOf(card), full, columnsOf), ...indent(body, 2)];
}

function signOf(row: Row, { from, to, change }: Column): string {
  const meets = (start: number, end: number) => start < end && from < end && start < to;
  if (row.kind === 'pointer') {
    const [start, end] = row.cell;
    return !meets(start, end) ? '' : end - start === 1 ? '↑' : '▒';
  }
  const { start, lenEnd, capEnd } = row.bar;
  if (start[1] <= from && to <= lenEnd[0])
    return row.ghost ? '▒' : isCertainWrite(change) ? '◆' : '■';
  if (lenEnd[1] <= from && to <= capEnd[0]) return '·';
  return meets(start[0], capEnd[1]) ? '▒' : '';
}

function valueOf({ text, detail, change }: Column): string {
  const value = shorten(text, LONGEST_VALUE, columnsOf) + (detail ? ` ${detail}` : '');
  return isCertainWrite(change) ? `«${value}»` : change === 'perhaps' ? `‹${value}›` : value;
}

function lostOf({ lost }: Column): string {
  return shorten(lost ?? '', LONGEST_VALUE, columnsOf);
}

function nameOf({ name, owner }: Header): string {
  return owner === undefined ? name : `${name} (${owner})`;
}

function headerText(header: Header): string {
  return [...measuresOf(header), ...(header.array === undefined ? [] : [header.array])].join(' · ');
}

function drawPlot({ title, points, summary }: GrowthPlot, width: number): string[] {
  const moves = points.filter(({ cap }, at) => at > 0 && cap !== points[at - 1]?.cap);
  const highest = Math.max(...moves.map(({ cap }) => cap));
  const digits = Math.max(String(highest).length, 'cap'.length);
  const row = (iteration: string | number, cap: string | number) =>
    `${String(iteration).padStart('iteration'.length)}  ${String(cap).padStart(digits)}`;
  const body = [
    row('iteration', 'cap'),
    ...moves.map(
      ({ iteration, cap }) =>
        `${row(iteration, cap)}  ${'█'.repeat(Math.ceil((cap / highest) * (width / 3)))}`,
    ),
    ...summary.flatMap((sentence) => drawSentence(sentence, width - 2)),
  ];
  return [...wrap(title, width, columnsOf), ...indent(body, 2)];
}

function drawSentence({ tone, phrase }: Sentence, width: number): string[] {
  return wrap(TONE_SIGNS[tone] + textOf(phrase), width, columnsOf);
}

function pad(text: string, width: number): string {
  return text + ' '.repeat(Math.max(width - columnsOf(text), 0));
}

function indent(lines: readonly string[], depth: number): string[] {
  return lines.map((line) => ' '.repeat(depth) + line);
}
