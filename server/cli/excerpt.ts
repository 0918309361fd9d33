// The part of a source line that is quoted on a terminal, and the cells that it takes there.
import type { Place } from '../../shared/rules/rule';

/** The first line of a place, cut where the place starts and ends. */
export type Excerpt = readonly [before: string, marked: string, after: string];

/** The most characters quoted of each of the three parts: generated lines can be megabytes long. */
const PART_LENGTH = 100;
const WIDE =
  /[\p{Emoji_Presentation}\ufe0f\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u;

export function excerptOf({ file: { text, lines }, start, end }: Place): Excerpt {
  const line = lines.lineOf(start);
  const stop = Math.max(start, Math.min(end, lines.endOf(line)));
  const before = text.slice(lines.startOf(line), start).replace(/^\ufeff/, '');
  return [
    untabbed(before.length > PART_LENGTH ? `…${before.slice(-PART_LENGTH)}` : before),
    untabbed(clipped(text.slice(start, stop))),
    untabbed(clipped(text.slice(stop, lines.endOf(line)).trimEnd())),
  ];
}

export function clipped(text: string): string {
  return text.length > PART_LENGTH ? `${text.slice(0, PART_LENGTH)}…` : text;
}

export function untabbed(text: string): string {
  return text.replaceAll('\t', '    ');
}

export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const { segment } of new Intl.Segmenter().segment(text)) width += WIDE.test(segment) ? 2 : 1;
  return width;
}
