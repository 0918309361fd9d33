// How wide text is, worked out without a browser. The estimates err on the wide side.

export interface Font {
  readonly family: 'code' | 'prose';
  readonly size: number;
  readonly bold?: boolean;
}

export type Measure = (text: string) => number;

/** In ems. Editor fonts lie between 0.55 and 0.61. */
const CODE_ADVANCE = 0.615;
/** In ems, after DejaVu Sans, the widest of the usual interface fonts. */
const PROSE_ADVANCES: readonly (readonly [RegExp, number])[] = [
  [/[ijlI'.,:;· |/]/, 0.34],
  [/[frt()[\]!"-]/, 0.44],
  [/[mwMW%@…]/, 1],
  [/[a-z\d_*?{}]/, 0.64],
  [/[ -~×]/, 0.84],
];
const BOLD_FACTOR = 1.14;
const WIDE =
  /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}\u3000-\u30ff\uff01-\uff60]/u;

/** The columns that `text` takes in a terminal. */
export function columnsOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let columns = 0;
  for (const character of text)
    columns += /\p{Mn}/u.test(character) ? 0 : WIDE.test(character) ? 2 : 1;
  return columns;
}

export function widthOf(text: string, { family, size, bold }: Font): number {
  if (family === 'code') return columnsOf(text) * CODE_ADVANCE * size;
  let ems = 0;
  for (const character of text)
    ems += PROSE_ADVANCES.find(([pattern]) => pattern.test(character))?.[1] ?? 1.2;
  return ems * size * (bold ? BOLD_FACTOR : 1);
}

export function measureIn(font: Font): Measure {
  return (text) => widthOf(text, font);
}

/** `text`, with its middle left out if it is too wide: both ends of a name or a string matter. */
export function shorten(text: string, width: number, measure: Measure): string {
  if (measure(text) <= width) return text;
  const characters = [...text];
  let best = '…';
  for (let kept = 1; kept < characters.length; kept++) {
    const tail = Math.floor(kept * 0.4);
    const candidate = [
      ...characters.slice(0, kept - tail),
      '…',
      ...characters.slice(characters.length - tail),
    ].join('');
    if (measure(candidate) > width) break;
    best = candidate;
  }
  return best;
}

/** Breaks at spaces, and inside a word only where that alone is too wide. */
export function wrap(text: string, width: number, measure: Measure): string[] {
  const lines: string[] = [];
  let line = '';
  for (const word of text.split(' ')) {
    if (line !== '' && measure(`${line} ${word}`) <= width) {
      line += ` ${word}`;
      continue;
    }
    if (line !== '') lines.push(line);
    line = '';
    for (const character of word) {
      if (line !== '' && measure(line + character) > width) {
        lines.push(line);
        line = '';
      }
      line += character;
    }
  }
  return line === '' ? lines : [...lines, line];
}
