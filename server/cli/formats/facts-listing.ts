// Facts for people: each line that sets a slice, with what is known beside it.
import type { SourceFile } from '../../../shared/syntax/source-file';
import type { Annotation } from '../../../shared/views/facts-text';
import { clipped, untabbed, widthOf } from '../excerpt';
import { displayPath } from '../patterns';
import { plain, styled } from '../terminal';

/** Facts line up after the longest line that is no wider than this. A wider one has them below it. */
const CODE_WIDTH = 48;

/** `annotations` are in source order. */
export function annotatedListing(
  { path, lines }: SourceFile,
  annotations: readonly Annotation[],
): string {
  const rows = new Map<number, { code: string; facts: string[] }>();
  for (const { offset, text } of annotations) {
    const line = lines.lineOf(offset);
    const row = rows.get(line) ?? {
      code: plain(untabbed(clipped(lines.textOf(line).trim()))),
      facts: [],
    };
    row.facts.push(text);
    rows.set(line, row);
  }
  if (rows.size === 0) return '';
  const digits = String([...rows.keys()].at(-1)).length;
  const column = [...rows.values()]
    .map(({ code }) => widthOf(code))
    .reduce((widest, width) => (width <= CODE_WIDTH ? Math.max(widest, width) : widest), 0);
  const printed = [...rows].flatMap(([line, { code, facts }]) => {
    const fits = widthOf(code) <= column;
    return [...(fits ? [] : ['']), ...facts].map((fact, at) => {
      const [number, left] = at === 0 ? [String(line), code] : ['', ''];
      const gap = fact && ' '.repeat(column - widthOf(left) + 3);
      return styled('dim', `${number.padStart(digits + 2)} | `) + left + gap + styled('cyan', fact);
    });
  });
  return `${styled('bold', displayPath(path))}\n${printed.join('\n')}\n\n`;
}
