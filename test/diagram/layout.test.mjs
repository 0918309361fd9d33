// The layout, over random diagrams and without a browser.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import manifest from '../../package.json';
import { layOutCard } from '../../shared/views/diagram/draw/card.ts';
import { COLOURS } from '../../shared/views/diagram/draw/colours.ts';
import { columnsFor } from '../../shared/views/diagram/draw/columns.ts';
import { fold } from '../../shared/views/diagram/draw/fold.ts';
import { columnsOf } from '../../shared/views/diagram/draw/measure.ts';
import { layOutPage } from '../../shared/views/diagram/draw/page.ts';
import { rulerFor } from '../../shared/views/diagram/draw/ruler.ts';
import { diagramToText } from '../../shared/views/diagram/draw/text.ts';
import { flatten, flawsOf } from './geometry.mjs';
import * as random from './random-diagrams.mjs';

const seed = Number(process.env.DIAGRAM_SEED || 1);
const holds = (numRuns, ...property) =>
  fc.assert(fc.property(...property), { seed, numRuns, endOnFailure: true });

test('nothing overlaps, and nothing lies outside the width', () => {
  holds(120, random.diagram, random.width, (diagram, width) => {
    expect(flawsOf(layOutPage(diagram, width), width)).toEqual([]);
  });
});

test('text keeps to its width', () => {
  holds(100, random.diagram, fc.integer({ min: 60, max: 120 }), (diagram, width) => {
    const lines = diagramToText(diagram, width).split('\n');
    expect(lines.filter((line) => columnsOf(line) > width)).toEqual([]);
  });
});

test('columns cover every span once, and a folded one gives the true count', () => {
  holds(200, random.card, fc.integer({ min: 1, max: 30 }), (card, room) => {
    const columns = columnsFor(card, room, () => 1);
    expect(columns.length).toBeLessThanOrEqual(room);
    expect([...columns.map(({ from }) => from), card.spans.length]).toEqual([
      0,
      ...columns.map(({ to }) => to),
    ]);
    for (const { from, to, text, detail, single, index } of columns) {
      const spans = card.spans.slice(from, to);
      const count = spans.reduce((sum, span) => sum + Number(span.count), 0);
      const uniform = spans.every(({ value }) => value !== undefined && value === spans[0].value);
      expect([single, index]).toEqual([count === 1, spans[0].index]);
      if (uniform) expect(text).toBe(spans[0].value);
      if (count > 1 && count < 1e6)
        expect(Number((uniform ? detail : text).replace(/[×,]/g, ''))).toBe(count);
    }
  });
});

test('a bar ends under the boundaries of its slice, and folding keeps their order', () => {
  holds(200, random.card, random.width, (card, width) => {
    const { xOf } = rulerFor(card, { left: 0, right: width });
    for (const at of card.spans.keys()) expect(xOf(at + 1)).toBeGreaterThan(xOf(at));
    const spans = card.spans.slice(0, 4).map(() => ({ count: '1', spare: false }));
    const [from, to] = [Math.min(card.rows.length % 4, spans.length - 1), spans.length];
    const bar = { start: [from, from], lenEnd: [to, to], capEnd: [to, to] };
    const rows = [{ kind: 'slice', name: 's', len: '1', cap: '1', nil: 'no', bar }];
    const shapes = flatten(layOutCard({ ...card, spans, rows }, { left: 0, right: width }).shapes);
    const cells = shapes.filter(({ fill, stroke }) => fill === 'cell' && stroke);
    const solid = shapes.find(({ key }) => key === 'len');
    expect(solid.left).toBeCloseTo(cells[from].left);
    expect(solid.right).toBeCloseTo(cells[to - 1].right);
  });
});

test('every len and cap that is a number is written out in full', () => {
  holds(100, random.card, random.width, (card, width) => {
    const labels = flatten(layOutCard(card, { left: 0, right: width }).shapes).filter(
      ({ text }) => text,
    );
    const written = labels.map(({ text }) => text.replaceAll(',', '')).join(' ');
    for (const { len, cap } of card.rows.filter((row) => /^\d+$/.test(row.len + row.cap)))
      expect(written).toContain(`len ${len} cap ${cap}`);
  });
});

test('folding keeps what is touched first, and counts what it hides', () => {
  holds(200, random.picture, (picture) => {
    const { picture: folded, hidden } = fold(picture);
    let missing = picture.bare.length - folded.bare.length;
    for (const [at, { rows }] of folded.arrays.entries()) {
      const left = picture.arrays[at].rows.filter((row) => !rows.includes(row));
      expect(rows.length).toBeLessThanOrEqual(7);
      if (left.some(({ touched }) => touched))
        expect(rows.every(({ touched }) => touched)).toBe(true);
      missing += left.length;
    }
    expect(hidden).toBe(missing);
  });
});

test('the manifest gives themes the hues of the SVG, and each can be read on its card', () => {
  const luminance = (colour) =>
    [0.2126, 0.7152, 0.0722].reduce((sum, weight, at) => {
      const part = parseInt(colour.slice(1 + 2 * at, 3 + 2 * at), 16) / 255;
      return sum + weight * (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4);
    }, 0.05);
  expect(manifest.contributes.colors).toHaveLength(8);
  for (const { id, defaults } of manifest.contributes.colors) {
    const { light, dark } = COLOURS[id.replace('slicelens.', '')];
    expect(defaults).toEqual({ light, dark, highContrast: dark, highContrastLight: light });
    expect(luminance(COLOURS.card.light) / luminance(light), id).toBeGreaterThan(4.5);
    expect(luminance(dark) / luminance(COLOURS.card.dark), id).toBeGreaterThan(4.5);
  }
});
