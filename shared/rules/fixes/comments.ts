// gofmt aligns the comments that end adjacent lines, so an edit to one line may move them all.
import type { Span } from '../../syntax/ast';
import { endOfQuoted, isQuote } from '../../syntax/scanner';
import type { SourceFile } from '../../syntax/source-file';
import { applyEdits } from '../apply';
import type { Edit } from '../rule';

/** Generated code may have thousands of findings on one line, and each would read all of it. */
const LONGEST_ALIGNED = 2000;

/** The spaces between the code of a line and its comment. */
interface Gap extends Span {
  /** Where the comment stands before the edits. */
  readonly column: number;
}

/** A gap's line after the edits. */
interface Row {
  readonly gap: Gap;
  readonly start: number;
  readonly code: string;
}

/** The further edits that keep comments aligned. */
export function realigning(edits: readonly Edit[]): Edit[] {
  return [...new Set(edits.map(({ file }) => file))].flatMap((file) =>
    realigningIn(
      file,
      edits.filter((edit) => edit.file === file),
    ),
  );
}

function realigningIn(file: SourceFile, edits: readonly Edit[]): Edit[] {
  const gaps = gapsAround(file, edits);
  if (gaps.length < 2) return [];
  // Only the lines concerned, or many fixes in one file would be quadratic.
  const spans = [...gaps, ...edits];
  const from = file.lines.startOf(
    file.lines.lineOf(spans.reduce((least, { start }) => Math.min(least, start), Infinity)),
  );
  const to = spans.reduce((most, { end }) => Math.max(most, end), from);
  const result = applyEdits(
    file.text.slice(from, to),
    edits.map(({ start, end, text }) => ({ start: start - from, end: end - from, text })),
  );
  const runs: Row[][] = [];
  for (const gap of gaps) {
    const end = edits
      .filter((edit) => edit.end <= gap.start)
      .reduce((at, edit) => at + edit.text.length - (edit.end - edit.start), gap.start - from);
    const start = result.lastIndexOf('\n', end) + 1;
    const row = { gap, start, code: result.slice(start, end) };
    const above = runs.at(-1)?.at(-1);
    const continues =
      above?.gap.column === gap.column &&
      result.indexOf('\n', above.start) + 1 === start &&
      above.code.search(/\S/) === row.code.search(/\S/);
    if (continues) runs.at(-1)?.push(row);
    else runs.push([row]);
  }
  return runs.flatMap((run) => {
    const column = Math.max(...run.map(({ code }) => widthOf(code))) + 1;
    const spaced = run.map(({ gap: { start, end }, code }) => ({
      file,
      start,
      end,
      text: ' '.repeat(column - widthOf(code)),
    }));
    // All of a run or none, so that two fixes in it collide and are made one after the other.
    return spaced.some(({ start, end, text }) => text.length !== end - start) ? spaced : [];
  });
}

/** Those of the edited lines and of the commented lines next to them, which the edits leave. */
function gapsAround(file: SourceFile, edits: readonly Edit[]): Gap[] {
  const found = new Map<number, Gap>();
  const follow = (from: number, step: number) => {
    for (let line = from, gap; (gap = gapOf(file, line)); line += step) found.set(line, gap);
  };
  for (const { start, end } of edits) {
    follow(file.lines.lineOf(start), -1);
    follow(file.lines.lineOf(end), 1);
  }
  return [...found.values()]
    .filter((gap) => !edits.some(({ start, end }) => start < gap.end && gap.start < end))
    .sort((a, b) => a.start - b.start);
}

function gapOf({ lines }: SourceFile, line: number): Gap | undefined {
  const text = line >= 1 && line <= lines.count ? lines.textOf(line) : '';
  // A lone backquote may end a raw string, whose bytes must stay.
  if (text.length > LONGEST_ALIGNED || text.split('`').length % 2 === 0) return undefined;
  let at = 0;
  while (at < text.length && !text.startsWith('//', at) && !text.startsWith('/*', at))
    at = isQuote(text.charCodeAt(at)) ? Math.max(endOfQuoted(text, at), at + 1) : at + 1;
  const code = text.slice(0, at).trimEnd();
  if (!text.startsWith('//', at) || !code || text[at - 1] !== ' ') return undefined;
  const start = lines.startOf(line);
  return { start: start + code.length, end: start + at, column: widthOf(text.slice(0, at)) };
}

function widthOf(code: string): number {
  return Array.from(code).length;
}
