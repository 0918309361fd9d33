// Turns shapes into SVG elements, and a diagram into an SVG file that needs nothing else.
import { type Diagram, textOf } from '../model';
import { COLOURS } from './colours';
import { describePicture, headingOf } from './describe';
import type { Font } from './measure';
import { layOutPage } from './page';
import type { Ink, Label, Paint, Shape, Target } from './shapes';

export interface Markup {
  readonly tag: string;
  readonly key?: string;
  readonly attributes: Readonly<Record<string, string | number | undefined>>;
  readonly children: readonly (Markup | string)[];
  readonly target?: Target;
}

type Palette = (use: Ink | Font['family']) => string;

const PAGE_WIDTH = 560;
const FAMILIES = {
  code: "ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace",
  prose: "system-ui, 'Segoe UI', Helvetica, Arial, sans-serif",
};

export function diagramToSvg(diagram: Diagram, theme: 'light' | 'dark' = 'light'): string {
  const palette: Palette = (use) =>
    use === 'code' || use === 'prose' ? FAMILIES[use] : COLOURS[use][theme];
  const { height, shapes } = layOutPage(diagram, PAGE_WIDTH);
  const description = [
    ...diagram.story.map(({ phrase }) => textOf(phrase)),
    ...diagram.pictures.flatMap(describePicture),
  ];
  const root: Markup = {
    tag: 'svg',
    attributes: {
      xmlns: 'http://www.w3.org/2000/svg',
      width: PAGE_WIDTH,
      height,
      viewBox: `0 0 ${PAGE_WIDTH} ${height}`,
      role: 'img',
    },
    children: [
      { tag: 'title', attributes: {}, children: [headingOf(diagram)] },
      { tag: 'desc', attributes: {}, children: [description.join('\n')] },
      ...shapes.map((shape) => markupOf(shape, palette)),
    ],
  };
  return `${serialise(root)}\n`;
}

export function markupOf(shape: Shape, palette: Palette): Markup {
  switch (shape.kind) {
    case 'group':
      return {
        tag: 'g',
        key: shape.key,
        target: shape.target,
        attributes: { transform: `translate(0 ${round(shape.y)})` },
        children: shape.shapes.map((each) => markupOf(each, palette)),
      };
    case 'box': {
      const { x, y, width, height, radius: rx, key } = shape;
      const attributes = { x, y, width, height, rx, ...paintOf(shape, palette) };
      return { tag: 'rect', key, attributes, children: [] };
    }
    case 'line': {
      const points = shape.points.map((point) => point.map(round).join(',')).join(' ');
      const attributes = { points, 'stroke-linejoin': 'round', ...paintOf(shape, palette) };
      return { tag: shape.fill ? 'polygon' : 'polyline', attributes, children: [] };
    }
    case 'label':
      return labelOf(shape, palette);
  }
}

function labelOf(label: Label, palette: Palette): Markup {
  const { x, y, text, font, ink, anchor, struck, full } = label;
  return {
    tag: 'text',
    attributes: {
      x,
      // Not every program that opens SVG knows dominant-baseline.
      y: y + font.size * 0.35,
      fill: palette(ink),
      'font-family': palette(font.family),
      'font-size': font.size,
      'font-weight': font.bold ? 600 : undefined,
      'text-anchor': anchor,
      'text-decoration': struck ? 'line-through' : undefined,
      'xml:space': text.includes('  ') ? 'preserve' : undefined,
    },
    children:
      full === undefined ? [text] : [text, { tag: 'title', attributes: {}, children: [full] }],
  };
}

function paintOf({ fill, tint, stroke, thick, dashed }: Paint, palette: Palette) {
  return {
    fill: fill ? palette(fill) : 'none',
    'fill-opacity': tint,
    stroke: stroke && palette(stroke),
    'stroke-width': thick ? 1.75 : undefined,
    'stroke-dasharray': dashed ? '4 3' : undefined,
  };
}

function round(value: number): number {
  return Math.round(value * 100) / 100;
}

function serialise(node: Markup | string): string {
  if (typeof node === 'string') return escapeXml(node);
  const attributes = Object.entries(node.attributes).map(([name, value]) =>
    value === undefined
      ? ''
      : ` ${name}="${typeof value === 'number' ? round(value) : escapeXml(value)}"`,
  );
  const open = node.tag + attributes.join('');
  const between = node.tag === 'svg' || node.tag === 'g' ? '\n' : '';
  return node.children.length === 0
    ? `<${open}/>`
    : [`<${open}>`, ...node.children.map(serialise), `</${node.tag}>`].join(between);
}

/** XML has no way to write most control characters. */
function escapeXml(text: string): string {
  return text
    .replace(/(?!\n)[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
