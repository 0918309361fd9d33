// Says in words what a picture shows, for those who use a screen reader.
import {
  type ArrayCard,
  type Diagram,
  type GrowthPlot,
  type Header,
  type Picture,
  type Row,
  type Span,
  textOf,
} from '../model';

export function headingOf({ function: name, moment, scope }: Diagram): string {
  return [name, moment, ...scope].join(' · ');
}

export function titleOf({ title, caption }: ArrayCard): string {
  return `${title} · ${caption}`;
}

/** One paragraph for each array, and for each remark. */
export function describePicture({ condition, arrays, bare, notes }: Picture): string[] {
  return [
    ...(condition === undefined ? [] : [`${condition}:`]),
    ...arrays.map(describeCard),
    ...bare.map((header) => describeRow(header)),
    ...notes.map(({ phrase }) => textOf(phrase)),
  ];
}

function describeCard(card: ArrayCard): string {
  return [
    `${titleOf(card)}.`,
    ...(card.copy === undefined ? [] : [`${card.copy}.`]),
    `${card.struct ? 'Fields' : 'Cells'}: ${card.spans.map(describeSpan).join('; ')}.`,
    ...(card.brace ? [textOf(card.brace.note.phrase)] : []),
    ...card.rows.map((row) => describeRow(row, card)),
    ...card.notes.map(({ phrase }) => textOf(phrase)),
  ].join(' ');
}

function describeSpan({ index, count, value, change, lost, spare, missing }: Span): string {
  const cells = count === '1' ? 'one' : (count ?? 'an unknown number');
  const where = index === undefined ? cells : count === '1' ? index : `${cells} from ${index}`;
  if (missing) return `${where} missing`;
  return [
    value === undefined ? `${where} unknown` : `${where} holding ${value}`,
    change === 'perhaps' ? 'perhaps written' : change,
    lost === undefined ? undefined : `was ${lost}`,
    spare ? 'beyond len' : undefined,
  ]
    .filter((part) => part !== undefined)
    .join(', ');
}

export function describeRow(row: Row | Header, card?: ArrayCard): string {
  const name = row.owner === undefined ? row.name : `${row.name} (${row.owner})`;
  const note = row.note ? ` ${textOf(row.note.phrase)}` : '';
  const indexAt = ([earliest, latest]: readonly [number, number], width: number) =>
    latest - earliest === width ? card?.spans[earliest]?.index : undefined;
  if ('cell' in row) {
    const index = indexAt(row.cell, 1);
    const cell = row.cell[0] === row.cell[1] ? 'past the end' : `at cell ${index ?? 'unknown'}`;
    return `${name} points ${cell}.${note}`;
  }
  const start = 'bar' in row ? indexAt(row.bar.start, 0) : undefined;
  const known = (quantity: string) => (quantity === '?' ? 'unknown' : quantity);
  const parts = [
    `len ${known(row.len)}`,
    `cap ${known(row.cap)}`,
    ...(start === undefined ? [] : [`from cell ${start}`]),
    ...(row.nil === 'maybe' ? ['may be nil'] : []),
    ...(row.array === undefined ? [] : [row.array]),
  ];
  return `${name}: ${parts.join(', ')}.${note}`;
}

export function describePlot({ title, points, summary }: GrowthPlot): string {
  const moves = points.filter(({ cap }, at) => at > 0 && cap !== points[at - 1]?.cap);
  const caps = moves.map(({ iteration, cap }) => `${cap} in iteration ${iteration}`).join(', ');
  return [`${title}: cap ${caps}.`, ...summary.map(({ phrase }) => textOf(phrase))].join(' ');
}

export function measuresOf({ len, cap }: Header): string[] {
  return [`len ${spelt(len)}`, `cap ${spelt(cap)}`];
}

/** Commas only where digits become hard to count; a sign so as not to read `len len(s)`. */
function spelt(quantity: string): string {
  if (/^\d{6,}$/.test(quantity)) return BigInt(quantity).toLocaleString('en-US');
  return quantity.includes('(') ? `= ${quantity}` : quantity;
}
