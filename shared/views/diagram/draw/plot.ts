// Lays out the growth of a slice in a loop: its len and cap by iteration.
import type { GrowthPlot, PlotPoint } from '../model';
import { widthOf } from './measure';
import {
  type Block,
  dot,
  fonts,
  type Label,
  type Lane,
  paragraph,
  type Point,
  remark,
  type Shape,
  stack,
} from './shapes';

const [TOP, BOTTOM] = [24, 150];
const LABEL_HEIGHT = 14;

export function layOutPlot(plot: GrowthPlot, lane: Lane): Block {
  return stack(
    [
      paragraph(plot.title, lane, fonts.heading, 'text'),
      layOutChart(plot, lane),
      ...plot.summary.map((sentence) => remark(sentence, lane)),
    ],
    4,
  );
}

function layOutChart({ points, current }: GrowthPlot, lane: Lane): Block {
  const iterations = Math.max(points.at(-1)?.iteration ?? 0, 1);
  const highest = Math.max(1, ...points.map(({ cap }) => cap));
  const left = lane.left + widthOf(String(highest), fonts.small) + 8;
  const right = lane.right - 5;
  const xOf = (iteration: number) => left + (iteration / iterations) * (right - left);
  const yOf = (count: number) => BOTTOM - (count / highest) * (BOTTOM - TOP);
  const lens = points.map(({ iteration, len }): Point => [xOf(iteration), yOf(len)]);
  const caps = points.flatMap(({ iteration, cap }, at): Point[] => [
    [xOf(iteration), yOf(points[at - 1]?.cap ?? cap)],
    [xOf(iteration), yOf(cap)],
  ]);
  const level = (y: number, from = left, to = right): Point[] => [
    [from, y],
    [to, y],
  ];
  const label = (text: string, x: number, y: number, anchor?: Label['anchor']): Label => ({
    kind: 'label',
    x,
    y,
    text,
    anchor,
    font: fonts.small,
    ink: 'muted',
  });
  const moves = points.filter(({ cap }, at) => cap !== (points[at - 1]?.cap ?? cap));
  const shapes: Shape[] = [
    ...gridValues(points, yOf).flatMap((cap): Shape[] => [
      { kind: 'line', points: level(yOf(cap)), stroke: 'cell' },
      label(String(cap), left - 6, yOf(cap), 'end'),
    ]),
    { kind: 'line', points: [...lens, [right, BOTTOM], [left, BOTTOM]], fill: 'slice0', tint: 0.3 },
    { kind: 'line', points: [[left, TOP - 4], ...level(BOTTOM)], stroke: 'border' },
    { kind: 'line', points: caps, stroke: 'slice0', thick: true },
    ...moves.map(({ iteration, cap }) => dot([xOf(iteration), yOf(cap)], 2, { fill: 'slice0' })),
    { kind: 'line', points: level(8, right - 92, right - 78), stroke: 'slice0', thick: true },
    label('cap', right - 74, 8),
    { kind: 'box', x: right - 40, y: 3, width: 14, height: 10, fill: 'slice0', tint: 0.3 },
    label('len', right - 22, 8),
    label(`${iterations} iterations`, right, BOTTOM + 11, 'end'),
    label('0', left, BOTTOM + 11, 'middle'),
  ];
  if (current) {
    const [x, y] = [xOf(current.iteration), yOf(current.cap)];
    shapes.push(
      { kind: 'line', points: [[x, BOTTOM] as const, [x, y] as const], stroke: 'text' },
      dot([x, y], 4, { fill: 'written', stroke: 'page' }),
    );
  }
  return { height: BOTTOM + 20, shapes };
}

/** The caps that the slice takes, from the top down, as far as their labels have room. */
function gridValues(points: readonly PlotPoint[], yOf: (count: number) => number): number[] {
  const kept: number[] = [];
  for (const cap of points.map((point) => point.cap).sort((a, b) => b - a)) {
    const above = kept.at(-1);
    const clear = above === undefined || yOf(cap) - yOf(above) >= LABEL_HEIGHT;
    if (clear && BOTTOM - yOf(cap) >= LABEL_HEIGHT / 2) kept.push(cap);
  }
  return kept;
}
