// Explains the marks that a set of pictures uses, and no others.
import type { Picture } from '../model';
import { paintOfCell } from './cells';
import { isCertainWrite } from './columns';
import { widthOf } from './measure';
import { barPaints } from './rows';
import {
  type Block,
  diamond,
  dot,
  fonts,
  type Lane,
  type Paint,
  paragraph,
  type Shape,
  stack,
} from './shapes';

type Sample = Paint | 'diamond' | 'ring';

export const OLD = 'old(x) is x just before the statement.';
const LINE_HEIGHT = 19;
const SAMPLE_WIDTH = 20;

export function layOutLegend(pictures: readonly Picture[], lane: Lane): Block {
  const shapes: Shape[] = [];
  let [x, y] = [lane.left, LINE_HEIGHT / 2];
  for (const [text, sample] of entriesFor(pictures)) {
    const width = SAMPLE_WIDTH + 6 + widthOf(text, fonts.note);
    if (x > lane.left && x + width > lane.right) [x, y] = [lane.left, y + LINE_HEIGHT];
    shapes.push(
      sample === 'diamond'
        ? diamond([x + SAMPLE_WIDTH / 2, y], { fill: 'muted' })
        : sample === 'ring'
          ? dot([x + SAMPLE_WIDTH / 2, y], 3.5, { stroke: 'muted', thick: true })
          : { kind: 'box', x, y: y - 5, width: SAMPLE_WIDTH, height: 10, radius: 3, ...sample },
      { kind: 'label', x: x + SAMPLE_WIDTH + 6, y, text, font: fonts.note, ink: 'muted' },
    );
    x += width + 12;
  }
  const marks = { height: shapes.length === 0 ? 0 : y + LINE_HEIGHT / 2, shapes };
  return stack(
    [marks, mentionsOld(pictures) ? paragraph(OLD, lane, fonts.note, 'muted') : undefined],
    1,
  );
}

function entriesFor(pictures: readonly Picture[]): [string, Sample][] {
  const cards = pictures.flatMap(({ arrays }) => arrays);
  const changes = cards.flatMap(({ spans }) => spans.map(({ change }) => change));
  const slices = cards.flatMap(({ rows }) => rows.filter((row) => row.kind === 'slice'));
  const bars = slices.map(({ bar }) => bar);
  const unsure =
    pictures.some(({ condition }) => condition !== undefined) ||
    cards.some(({ standing }) => standing === 'uncertain') ||
    slices.some(({ ghost, owner }) => ghost && owner !== 'before') ||
    bars.some((bar) => Object.values(bar).some(([earliest, latest]) => earliest !== latest));
  const entries: [boolean, string, Sample][] = [
    [bars.length > 0, 'len', barPaints.len('muted')],
    [
      bars.some(({ lenEnd, capEnd }) => capEnd[1] > lenEnd[0]),
      'spare capacity',
      barPaints.spare('muted'),
    ],
    [changes.includes('written'), 'written', paintOfCell({ change: 'written', spare: false })],
    [
      changes.includes('overwritten'),
      'overwritten',
      paintOfCell({ change: 'overwritten', spare: false }),
    ],
    [
      changes.includes('perhaps'),
      'perhaps written',
      paintOfCell({ change: 'perhaps', spare: false }),
    ],
    [bars.length > 0 && changes.some(isCertainWrite), 'sees the write', 'diamond'],
    [
      [...slices, ...pictures.flatMap(({ bare }) => bare)].some(({ nil }) => nil === 'maybe'),
      'may be nil',
      'ring',
    ],
    [unsure, 'only in some runs', { stroke: 'muted', dashed: true }],
  ];
  return entries.flatMap(([used, text, sample]) => (used ? [[text, sample]] : []));
}

export function mentionsOld(pictures: readonly Picture[]): boolean {
  const cards = pictures.flatMap(({ arrays }) => arrays);
  const headers = [
    ...pictures.flatMap(({ bare }) => bare),
    ...cards.flatMap(({ rows }) => rows.filter((row) => row.kind === 'slice')),
  ];
  return [
    ...headers.flatMap(({ len, cap }) => [len, cap]),
    ...cards.flatMap(({ spans }) => spans.map(({ index }) => index)),
  ].some((text) => /\bold\(/.test(text ?? ''));
}
