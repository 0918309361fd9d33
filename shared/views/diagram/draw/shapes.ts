// What layout produces: boxes, lines and text at fixed places, in inks that a palette fills in.
import { type Place, type Sentence, textOf, type Tone } from '../model';
import { type Font, measureIn, wrap } from './measure';

const SLICE_INKS = ['slice0', 'slice1', 'slice2', 'slice3', 'slice4'] as const;

export type Ink =
  | 'page'
  | 'card'
  | 'cell'
  | 'border'
  | 'text'
  | 'muted'
  | 'written'
  | 'warning'
  | 'panic'
  | (typeof SLICE_INKS)[number];

export interface Paint {
  readonly fill?: Ink;
  /** The opacity of the fill. */
  readonly tint?: number;
  readonly stroke?: Ink;
  readonly thick?: boolean;
  /** It stands for something that holds only in some runs. */
  readonly dashed?: boolean;
}

export interface Box extends Paint {
  readonly kind: 'box';
  /** Marks the same box in the next step, so that it can be seen to move. */
  readonly key?: string;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly radius?: number;
}

export type Point = readonly [x: number, y: number];

/** With a fill it is closed. */
export interface Line extends Paint {
  readonly kind: 'line';
  readonly points: readonly Point[];
}

/** `y` is its middle. */
export interface Label {
  readonly kind: 'label';
  readonly x: number;
  readonly y: number;
  readonly text: string;
  readonly font: Font;
  readonly ink: Ink;
  readonly anchor?: 'middle' | 'end';
  readonly struck?: boolean;
  /** The text before it was shortened. */
  readonly full?: string;
}

interface Group {
  readonly kind: 'group';
  readonly key?: string;
  /** How far down its shapes are moved. */
  readonly y: number;
  readonly shapes: readonly Shape[];
  /** Set where it stands for something that the user can point at. */
  readonly target?: Target;
}

export interface Target {
  readonly description: string;
  readonly place: Place | undefined;
  readonly mentions: readonly Place[];
}

export type Shape = Box | Line | Label | Group;

/** Shapes that lie between y = 0 and `height`. */
export interface Block {
  readonly height: number;
  readonly shapes: readonly Shape[];
  readonly key?: string;
  readonly target?: Target;
}

/** The room that a block may take. */
export interface Lane {
  readonly left: number;
  readonly right: number;
}

export const fonts = {
  code: { family: 'code', size: 12 },
  name: { family: 'code', size: 12, bold: true },
  small: { family: 'code', size: 10.5 },
  prose: { family: 'prose', size: 13 },
  heading: { family: 'prose', size: 12.5, bold: true },
  note: { family: 'prose', size: 11.5 },
} as const satisfies Record<string, Font>;

export const TONE_SIGNS: Record<Tone, string> = { plain: '', warning: '⚠ ', panic: '✖ ' };

export function sliceInk(colour: number | undefined): Ink {
  return colour === undefined ? 'muted' : (SLICE_INKS[colour % SLICE_INKS.length] ?? 'slice0');
}

export function inset({ left, right }: Lane, by: number): Lane {
  return { left: left + by, right: right - by };
}

/** One below the other. A block that is missing or has no height gets no gap. */
export function stack(blocks: readonly (Block | undefined)[], gap: number): Block {
  const shapes: Shape[] = [];
  let y = 0;
  for (const block of blocks) {
    if (!block || block.height === 0) continue;
    shapes.push({ kind: 'group', y, key: block.key, target: block.target, shapes: block.shapes });
    y += block.height + gap;
  }
  return { height: Math.max(y - gap, 0), shapes };
}

/** `content` must have been laid out for `lane` inset by `padding`. */
export function framed(content: Block, lane: Lane, padding: number, paint: Paint): Block {
  const height = content.height + 2 * padding;
  const width = lane.right - lane.left;
  return {
    height,
    shapes: [
      { kind: 'box', x: lane.left, y: 0, width, height, radius: 6, ...paint },
      { kind: 'group', y: padding, shapes: content.shapes },
    ],
  };
}

export function paragraph(text: string, lane: Lane, font: Font, ink: Ink): Block {
  const leading = Math.round(font.size * 1.4);
  const lines = wrap(text, lane.right - lane.left, measureIn(font));
  return {
    height: lines.length * leading,
    shapes: lines.map((line, at) => ({
      kind: 'label',
      x: lane.left,
      y: (at + 0.5) * leading,
      text: line,
      font,
      ink,
    })),
  };
}

export function remark({ tone, phrase }: Sentence, lane: Lane, font: Font = fonts.note): Block {
  const quiet = font === fonts.note ? 'muted' : 'text';
  return paragraph(TONE_SIGNS[tone] + textOf(phrase), lane, font, tone === 'plain' ? quiet : tone);
}

export function arrowhead([x, y]: Point, towards: 'right' | 'down' | 'up', fill: Ink): Line {
  const back = towards === 'up' ? 6 : -6;
  const base = [-3.5, 3.5].map((side): Point =>
    towards === 'right' ? [x + back, y + side] : [x + side, y + back],
  );
  return { kind: 'line', points: [[x, y], ...base], fill };
}

export function dot([x, y]: Point, radius: number, paint: Paint): Box {
  const size = 2 * radius;
  return { kind: 'box', x: x - radius, y: y - radius, width: size, height: size, radius, ...paint };
}

export function diamond([x, y]: Point, paint: Paint): Line {
  const points: Point[] = [
    [x - 4.5, y],
    [x, y - 4.5],
    [x + 4.5, y],
    [x, y + 4.5],
  ];
  return { kind: 'line', points, ...paint };
}
