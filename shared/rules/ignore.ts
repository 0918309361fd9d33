// What an `ignore` or `nolint` comment covers, and where to write one.
import type { Span } from '../syntax/ast';
import type { Directive } from '../syntax/directives';
import type { Lines } from '../syntax/lines';
import { endOfComment, endOfQuoted, isQuote } from '../syntax/scanner';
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
export function silences(directive: Directive, { rule, file, start }: Finding): boolean {
  const { lines, outline } = file;
  const { verb, alone } = directive;
  if (verb !== 'nolint' && !(verb === 'ignore' && rulesNamedBy(directive).includes(rule)))
    return false;
  let covered = directive.line;
  while (alone && /^\s*\/\//.test(lines.textOf(covered))) covered++;
  if (covered === lines.lineOf(start) || (alone && covered === openLineOf(file, start)))
    return true;
  if (verb !== 'nolint' || !alone) return false;
  const holder = outline.functions.find((each) => each.start <= start && start < each.end);
  return (
    directive.end < outline.packageStart || (!!holder && covered === lines.lineOf(holder.start))
  );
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
  let line = file.lines.lineOf(offset);
  for (const { start, end } of longTokensOf(file).toReversed()) {
    const at = file.lines.startOf(line);
    if (start < at && at < end) line = file.lines.lineOf(start);
  }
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
