// Parses a piece of a file that the grammar rejects, by masking spots with text of the same length.
// Valid Go that the grammar lacks is masked without loss; a broken line costs only itself.
import type { BadStatement, Name, Span } from './ast';
import { Scanner } from './scanner';
import { type Concrete, firstError, parse } from './tree-sitter';

export interface Recovered {
  root?: Concrete;
  unparsed: BadStatement[];
  errors: number[];
}

/** Each broken line costs several parses of the whole piece. */
const MAX_BROKEN_LINES = 8;
const LINES_BEFORE_ERROR = 3;
const LINES_INSIDE_ERROR = 12;
const KEYWORD = /^(?:if|else|for|range|switch|case|default|return|go|defer|var|func|select)$/;

/** Parses `text`, which stands in its file at `shift`. */
export function parseLeniently(text: string, shift: number): Recovered {
  const root = parse(text, shift);
  if (root) return { root, unparsed: [], errors: [] };

  let masked = maskAllocationCalls(text);
  const unparsed: BadStatement[] = [];
  const errors: number[] = [];
  for (let error = firstError(masked); error; error = firstError(masked)) {
    const mended = errors.length < MAX_BROKEN_LINES ? mendLine(masked, error) : undefined;
    errors.push((mended?.line.start ?? error.start) + shift);
    if (!mended) return { unparsed, errors };
    unparsed.push(badStatement(masked, mended.line, mended.placeholder, shift));
    masked = mended.text;
  }
  return { root: parse(masked, shift), unparsed, errors };
}

export function mask(text: string, { start, end }: Span, replacement = ''): string {
  const blank = text.slice(start + replacement.length, end).replace(/[^\n]/g, ' ');
  return text.slice(0, start) + replacement + blank + text.slice(end);
}

/** The grammar wants a type after `new(` and `make(`, but `new(expr)` and shadowing are valid. */
function maskAllocationCalls(text: string): string {
  let masked = text;
  for (const { index } of text.matchAll(/\b(?:new|make)\s*\(/g)) {
    const scanner = new Scanner(text, index);
    scanner.next();
    scanner.next();
    const open = scanner.start;
    scanner.skipBrackets();
    const call =
      text.slice(index, open) +
      text.slice(open, scanner.end).replace(/\b(?:new|make)\s*\((?![[\]]|map\b|chan\b)/g, 'f(');
    if (firstError(`_ = ${call}\n`)) masked = mask(masked, { start: index, end: index + 1 }, 'X');
  }
  return masked;
}

interface Mended {
  text: string;
  line: Span;
  /** Where the statement that stands for the line is. */
  placeholder: number;
}

/** Masks the one line that lets the parser get furthest. */
function mendLine(text: string, error: Span): Mended | undefined {
  let best: Mended | undefined;
  let furthest = endOfLine(text, error.start);
  for (const line of linesAround(text, error)) {
    for (const replacement of replacementsFor(text.slice(line.start, line.end))) {
      if (replacement.length > line.end - line.start) continue;
      const candidate = mask(text, line, replacement);
      const reached = firstError(candidate)?.start ?? Infinity;
      if (reached <= Math.max(furthest, line.end)) continue;
      best = { text: candidate, line, placeholder: line.start + replacement.lastIndexOf('_') };
      furthest = reached;
      if (reached === Infinity) return best;
    }
  }
  return best;
}

/** A line that opens a block keeps its brace, and its body may run any number of times. */
function replacementsFor(line: string): string[] {
  if (/^(?:case|default)\b/.test(line)) return ['case _:_', '_'];
  if (line.startsWith('}')) return ['}else if _{_', '};_'];
  if (!line.endsWith('{')) return ['_', ''];
  return [
    line.startsWith('switch') ? 'switch _;{' : line.startsWith('if') ? 'if _;_{' : 'for _{_',
    '_',
  ];
}

/** The error's own line and the few before it, since an unfinished line spills onto the next. */
function linesAround(text: string, error: Span): Span[] {
  const lines: Span[] = [];
  for (const { index, 0: content } of text.matchAll(/\S(?:[^\n]*\S)?/g)) {
    if (index > error.end) break;
    if (index > 0 && !content.startsWith('//'))
      lines.push({ start: index, end: index + content.length });
  }
  const own = Math.max(
    0,
    lines.findLastIndex(({ start }) => start <= error.start),
  );
  const near = lines.slice(Math.max(0, own - LINES_BEFORE_ERROR), own + LINES_INSIDE_ERROR);
  const unfinished = (line: Span) => looksUnfinished(text.slice(line.start, line.end));
  return [...near.filter(unfinished), ...near.filter((line) => !unfinished(line))];
}

function looksUnfinished(line: string): boolean {
  const scanner = new Scanner(line);
  let open = 0;
  let last = '';
  while (scanner.next() !== 'eof') {
    if (!'{}'.includes(scanner.token)) open += scanner.nesting;
    last = scanner.token;
  }
  return open !== 0 || /^[=+*/<>&|.,-]$/.test(last);
}

function endOfLine(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}

function badStatement(text: string, line: Span, placeholder: number, shift: number): BadStatement {
  const source = text.slice(line.start, line.end);
  const setter =
    /^(?:var\s+[\p{L}\p{N}_]+|[^=]*?(?:[^=!<>]=(?!=)|\+\+|--))/u.exec(source)?.[0] ?? '';
  const targets: Name[] = [];
  const mentions: Name[] = [];
  const scanner = new Scanner(source);
  for (let previous = ''; scanner.next() !== 'eof'; previous = scanner.token) {
    const name = scanner.token;
    if (scanner.kind !== 'word' || previous === '.' || /^\d/.test(name) || KEYWORD.test(name))
      continue;
    const start = line.start + scanner.start + shift;
    (scanner.start < setter.length ? targets : mentions).push({
      kind: 'name',
      start,
      end: start + name.length,
      name,
    });
  }
  const declares = setter.endsWith(':=') || /^var\s/.test(setter);
  return {
    kind: 'badStatement',
    start: placeholder + shift,
    end: line.end + shift,
    declares,
    targets,
    mentions,
  };
}
