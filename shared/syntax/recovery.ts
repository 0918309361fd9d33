// Parses a piece of a file. A broken line is masked with text of the same length, and costs only itself.
import type { BadStatement, Span } from './ast';
import { badStatement } from './broken-line';
import { Parser, PastLimit, SyntaxProblem } from './parser';
import { Scanner } from './scanner';

export interface Recovered<T> {
  node: T | undefined;
  problems: SyntaxProblem[];
}

type Grammar<T> = (parser: Parser) => T;

/** Each broken line costs several parses of the whole piece. */
const MAX_BROKEN_LINES = 8;
const LINES_BEFORE_ERROR = 3;

/** Parses `text`, which stands in its file at `shift`. */
export function parseLeniently<T>(text: string, shift: number, grammar: Grammar<T>): Recovered<T> {
  const problems: SyntaxProblem[] = [];
  let unparsed: Map<number, BadStatement> | undefined;
  for (let masked = text; ;) {
    const result = attempt(new Parser(masked, shift, unparsed), grammar);
    if (!(result instanceof SyntaxProblem)) return { node: result, problems };
    const hopeless = result instanceof PastLimit || problems.length >= MAX_BROKEN_LINES;
    const mended = hopeless ? undefined : mendLine(masked, result.offset - shift, grammar);
    if (!mended) return { node: undefined, problems: [...problems, result] };
    const { line, placeholder } = mended;
    const isOnLine = line.start <= result.offset - shift && result.offset - shift <= line.end;
    problems.push(isOnLine ? result : new SyntaxProblem(line.start + shift, 'syntax error'));
    unparsed = new Map(unparsed).set(
      placeholder + shift,
      badStatement(masked, line, placeholder, shift),
    );
    masked = mended.text;
  }
}

function attempt<T>(parser: Parser, grammar: Grammar<T>): T | SyntaxProblem {
  try {
    const node = grammar(parser);
    parser.acceptEnd();
    if (parser.kind !== 'eof') parser.fail('the end of the declaration');
    return node;
  } catch (error) {
    if (error instanceof SyntaxProblem) return error;
    throw error;
  }
}

function mask(text: string, { start, end }: Span, replacement: string): string {
  const blank = text.slice(start + replacement.length, end).replace(/[^\n]/g, ' ');
  return text.slice(0, start) + replacement + blank + text.slice(end);
}

interface Mended {
  text: string;
  line: Span;
  /** Where the statement that stands for the line is. */
  placeholder: number;
}

/** Masks the one line that lets the parser get furthest. */
function mendLine(text: string, error: number, grammar: Grammar<unknown>): Mended | undefined {
  let best: Mended | undefined;
  let furthest = endOfLine(text, error);
  for (const suspect of suspectLines(text, error)) {
    for (const replacement of replacementsFor(text.slice(suspect.start, suspect.end))) {
      if (replacement.length > suspect.end - suspect.start) continue;
      const losesBrace = text[suspect.end - 1] === '{' && !replacement.includes('{');
      const line = losesBrace ? withBody(text, suspect) : suspect;
      const candidate = mask(text, line, replacement);
      const result = attempt(new Parser(candidate, 0), grammar);
      const reached = result instanceof SyntaxProblem ? result.offset : Infinity;
      if (reached <= Math.max(furthest, line.end)) continue;
      best = { text: candidate, line, placeholder: line.start + replacement.search(/_;|_$/) };
      furthest = reached;
      if (reached === Infinity) return best;
    }
  }
  return best;
}

/** The line and those indented under it. Without its brace, they would seem to run always, and once. */
function withBody(text: string, { start, end }: Span): Span {
  const indent = start - text.lastIndexOf('\n', start) - 1;
  const body = new RegExp(String.raw`(?:\s*\n[ \t]{${indent + 1},}\S.*)*`, 'y');
  body.lastIndex = end;
  return { start, end: end + (body.exec(text)?.[0].length ?? 0) };
}

/** A line that opens a block keeps its brace, and its body may run any number of times. */
function replacementsFor(line: string): string[] {
  if (/^(?:case|default)\b/.test(line)) return ['case _:_', '_'];
  if (line.startsWith('}')) return ['}else if _;_{', '}else if _{_', '};_', '}', '_'];
  if (!line.endsWith('{')) return ['_', ''];
  return [
    line.startsWith('switch') ? 'switch _;{' : line.startsWith('if') ? 'if _;_{' : 'for _{_',
    '_',
  ];
}

/**
 * The error's own line and the few before it, since an unfinished line spills onto the next. A
 * brace with no partner shows much later, so it is looked for by its indentation.
 */
function suspectLines(text: string, error: number): Span[] {
  const lines: Span[] = [];
  for (const { index, 0: content } of text.matchAll(/\S(?:[^\n]*\S)?/g)) {
    if (index > error) break;
    if (index > 0 && !content.startsWith('//'))
      lines.push({ start: index, end: index + content.length });
  }
  const near = lines.slice(-1 - LINES_BEFORE_ERROR).reverse();
  const unfinished = (line: Span) => looksUnfinished(text.slice(line.start, line.end));
  const brace = unpairedBrace(text) ?? Infinity;
  return [
    ...lines.filter(({ start, end }) => start <= brace && brace < end),
    ...near.filter(unfinished).reverse(),
    ...near.filter((line) => !unfinished(line)),
  ];
}

/** The first line that starts with `}` out of line with its `{` gives away one of the two. */
function unpairedBrace(text: string): number | undefined {
  const open: { start: number; indent: number }[] = [];
  const scanner = new Scanner(text);
  let [lineStart, indent] = [0, 0];
  for (let last = 0; scanner.next() !== 'eof'; last = scanner.start) {
    const { start, token } = scanner;
    const feed = text.slice(last, start).lastIndexOf('\n');
    if (feed >= 0) [lineStart, indent] = [start, start - last - feed - 1];
    if (token === '{') open.push({ start, indent });
    const partner = token === '}' ? open.pop() : undefined;
    if (partner && start === lineStart && partner.indent !== indent)
      return partner.indent > indent ? partner.start : start;
  }
  return undefined;
}

function looksUnfinished(line: string): boolean {
  const scanner = new Scanner(line);
  let open = 0;
  let last = '';
  while (scanner.next() !== 'eof') {
    if (!'{}'.includes(scanner.token)) open += scanner.nesting;
    last = scanner.token;
  }
  return open !== 0 || /^(?!\+\+|--)[=:!+*/<>&|.,-]*[=+*/<>&|.,-]$/.test(last);
}

function endOfLine(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}
