// The `//slicelens:` and `//nolint:` comments of a file.
import type { Span } from './ast';
import type { Lines } from './lines';
import { endOfComment, endOfQuoted, isQuote } from './scanner';
import { itemsBetween } from './search';
import type { SourceFile } from './source-file';

export interface Directive extends Span {
  /** The word after `//slicelens:`; `nolint` for a `//nolint` comment that covers SliceLens. */
  readonly verb: string;
  /** The rest of the comment. */
  readonly argument: string;
  readonly line: number;
  /** No code comes before it on its line. */
  readonly alone: boolean;
}

const cache = new WeakMap<Lines, Directive[]>();

/** In source order. */
export function directivesOf(file: SourceFile): readonly Directive[] {
  let directives = cache.get(file.lines);
  if (!directives) {
    const { text } = file;
    directives = /\/\/(?:slicelens|nolint):/.test(text) ? scan(file) : [];
    cache.set(file.lines, directives);
  }
  return directives;
}

/** The directives in the comment block that ends just above `offset`'s line. */
export function directivesAbove(file: SourceFile, offset: number): Directive[] {
  const all = directivesOf(file);
  if (all.length === 0) return [];
  const line = file.lines.lineOf(offset);
  let first = line;
  while (first > 1 && /^\s*\/\//.test(file.lines.textOf(first - 1))) first--;
  return itemsBetween(all, first, line, (directive) => directive.line);
}

function scan(file: SourceFile): Directive[] {
  const { text, lines } = file;
  const directives: Directive[] = [];
  for (let start = 0; start < text.length;) {
    const afterComment = endOfComment(text, start);
    if (afterComment === start) {
      start = isQuote(text.charCodeAt(start)) ? endOfQuoted(text, start) : start + 1;
      continue;
    }
    const comment = text.slice(start, afterComment).trimEnd();
    const words = wordsOf(comment);
    if (words) {
      const line = lines.lineOf(start);
      const alone = text.slice(lines.startOf(line), start).trim() === '';
      directives.push({ ...words, start, end: start + comment.length, line, alone });
    }
    start = afterComment;
  }
  return directives;
}

function wordsOf(comment: string): Pick<Directive, 'verb' | 'argument'> | undefined {
  const own = /^\/\/slicelens:(\S*)\s*(.*)/.exec(comment);
  if (own) return { verb: own[1] ?? '', argument: own[2] ?? '' };
  const linters = /^\/\/nolint:([\w-]+(?:, ?[\w-]+)*)/.exec(comment)?.[1]?.split(/, ?/);
  return linters?.some((name) => name === 'slicelens' || name === 'all')
    ? { verb: 'nolint', argument: '' }
    : undefined;
}
