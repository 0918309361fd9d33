// What an `ignore` or `nolint` comment covers, and where to write one.
import type { Span } from '../syntax/ast';
import { type Directive, directivesOf } from '../syntax/directives';
import { addTo } from '../syntax/grouping';
import type { Lines } from '../syntax/lines';
import { endOfComment, endOfQuoted, isQuote } from '../syntax/scanner';
import { spanAt } from '../syntax/search';
import type { SourceFile } from '../syntax/source-file';
import { realigning } from './fixes/comments';
import type { Finding, Fix } from './rule';

export function rulesNamedBy({ argument }: Directive): string[] {
  return /^[^\s,]+(?:, ?[^\s,]+)*/.exec(argument)?.[0].split(/, ?/) ?? [];
}

/**
 * A comment covers its own line; on a line of its own, the next line that is not a comment. As in
 * golangci-lint, `nolint` above a function or the package clause covers the function or the file.
 */
export function silencersOf({ rule, file, start }: Finding): Directive[] {
  const byLine = directivesByCoveredLine(file);
  if (byLine.size === 0) return [];
  const { lines, outline } = file;
  const covering = (line: number) => byLine.get(line) ?? [];
  const holder = spanAt(outline.functions, start);
  const wide = [...covering(WHOLE_FILE), ...(holder ? covering(lines.lineOf(holder.start)) : [])];
  return [
    ...covering(lines.lineOf(start)),
    ...covering(openLineOf(file, start)).filter(({ alone }) => alone),
    ...wide.filter(({ verb, alone }) => verb === 'nolint' && alone),
  ].filter(
    (each) =>
      each.verb === 'nolint' || (each.verb === 'ignore' && rulesNamedBy(each).includes(rule)),
  );
}

const WHOLE_FILE = 0;
const coverings = new WeakMap<Lines, Map<number, Directive[]>>();

function directivesByCoveredLine(file: SourceFile): ReadonlyMap<number, readonly Directive[]> {
  const { lines, outline } = file;
  let byLine = coverings.get(lines);
  if (byLine) return byLine;
  coverings.set(lines, (byLine = new Map<number, Directive[]>()));
  let below = 0;
  for (const directive of directivesOf(file)) {
    const { line, alone, end } = directive;
    below = Math.max(below, line);
    while (alone && /^\s*\/\//.test(lines.textOf(below))) below++;
    const covered = end < outline.packageStart ? WHOLE_FILE : alone ? below : line;
    addTo(byLine, covered, directive);
  }
  return byLine;
}

export function ignoreFix({ file, start, rule }: Finding): Fix {
  const line = openLineOf(file, start);
  const [, indent = '', closer] = /^(\s*)(\})?/.exec(file.lines.textOf(line)) ?? [];
  const at = file.lines.startOf(line);
  // Above `} else if`, gofmt counts the comment to the block that ends.
  const text = `${indent}${closer ? '\t' : ''}//slicelens:ignore ${rule}${file.lineBreak}`;
  const edits = [{ file, start: at, end: at, text }];
  return {
    title: `Ignore ${rule} here`,
    nature: 'guess',
    edits: [...edits, ...realigning(edits)],
  };
}

/** The nearest line at or above `offset` that does not start inside a raw string or a comment. */
function openLineOf(file: SourceFile, offset: number): number {
  const { lines } = file;
  let line = lines.lineOf(offset);
  for (let token; (token = spanAt(longTokensOf(file), lines.startOf(line) - 1));)
    line = lines.lineOf(token.start);
  return line;
}

const longTokens = new WeakMap<Lines, Span[]>();

/** The raw strings and comments that span lines, in source order. */
function longTokensOf(file: SourceFile): Span[] {
  let spans = longTokens.get(file.lines);
  if (spans) return spans;
  longTokens.set(file.lines, (spans = []));
  const { text } = file;
  for (let start = 0; start < text.length;) {
    const end = isQuote(text.charCodeAt(start))
      ? endOfQuoted(text, start)
      : endOfComment(text, start);
    if (end > start && text.slice(start, end - 1).includes('\n')) spans.push({ start, end });
    start = Math.max(end, start + 1);
  }
  return spans;
}
