// Go's tokens. It accepts any text, so that the outline can skip over what the parser would refuse.

/** `text`: a string or a rune. `mark`: an operator, a bracket, or any other character. */
export type TokenKind = 'word' | 'keyword' | 'number' | 'text' | 'mark' | 'end' | 'eof';

const LINE_FEED = 10;
const DOT = 46;
const SLASH = 47;
const SEMICOLON = 59;
const BACKSLASH = 92;
const UNDERSCORE = 95;
const BYTE_ORDER_MARK = 0xfeff;

/** Each maps to itself: one copy of a string compares faster than a new slice of the text. */
const KEYWORDS = new Map(
  `break case chan const continue default defer else fallthrough for func go goto if import
  interface map package range return select struct switch type var`
    .split(/\s+/)
    .map((keyword) => [keyword, keyword]),
);
const CLOSING_KEYWORDS = new Set(['break', 'continue', 'fallthrough', 'return']);

/** By their first character, the longest first. */
const LONG_MARKS: string[][] = Array.from({ length: 128 }, () => []);
for (const mark of '<<= >>= &^= ... && || <- ++ -- == != <= >= := << >> &^ += -= *= /= %= &= |= ^='.split(
  ' ',
))
  LONG_MARKS[mark.charCodeAt(0)]?.push(mark);

/** Yields an `end` wherever Go sees a semicolon. */
export class Scanner {
  kind: TokenKind = 'end';
  token = '';
  start = 0;
  end: number;
  /** The last word has characters outside ASCII, which may or may not be letters. */
  protected isForeign = false;

  constructor(
    readonly text: string,
    from = 0,
  ) {
    this.end = from;
  }

  next(): TokenKind {
    const { text } = this;
    for (let at = this.end; at < text.length;) {
      const code = text.charCodeAt(at);
      if (code <= 32 || code === BYTE_ORDER_MARK) {
        if (code === LINE_FEED && this.endsStatement()) return this.set('end', at, '\n');
        at++;
        continue;
      }
      const after = endOfComment(text, at);
      if (after === at) return this.read(at, code);
      if (text[at + 1] === '*' && this.endsStatement() && text.slice(at, after).includes('\n'))
        return this.set('end', at, text.slice(at, after));
      at = after;
    }
    return this.set('eof', text.length, '');
  }

  /** From an opening bracket, moves to the one that closes it. */
  skipBrackets(): void {
    for (let depth = 1; depth > 0 && this.next() !== 'eof';) depth += this.nesting;
  }

  /** 1 on an opening bracket, -1 on a closing one, otherwise 0. */
  get nesting(): number {
    if (this.kind !== 'mark') return 0;
    const { token } = this;
    if (token === '(' || token === '[' || token === '{') return 1;
    return token === ')' || token === ']' || token === '}' ? -1 : 0;
  }

  /** Continues just after a closing brace at `offset - 1`. */
  resumeAt(offset: number): void {
    this.set('mark', offset - 1, this.text.charAt(offset - 1));
  }

  private read(at: number, code: number): TokenKind {
    const { text } = this;
    if (isDigit(code) || (code === DOT && isDigit(text.charCodeAt(at + 1))))
      return this.set('number', at, text.slice(at, endOfNumber(text, at)));
    if (isWordCharacter(code)) {
      let end = at + 1;
      let bits = code;
      for (let next; end < text.length && isWordCharacter((next = text.charCodeAt(end))); end++)
        bits |= next;
      this.isForeign = bits > 127;
      const word = text.slice(at, end);
      const keyword = code > UNDERSCORE && word.length > 1 ? KEYWORDS.get(word) : undefined;
      return keyword ? this.set('keyword', at, keyword) : this.set('word', at, word);
    }
    if (isQuote(code)) return this.set('text', at, text.slice(at, endOfQuoted(text, at)));
    for (const mark of LONG_MARKS[code] ?? [])
      if (text.startsWith(mark, at)) return this.set('mark', at, mark);
    return this.set(code === SEMICOLON ? 'end' : 'mark', at, text.charAt(at));
  }

  private endsStatement(): boolean {
    const { kind, token } = this;
    if (kind === 'keyword') return CLOSING_KEYWORDS.has(token);
    if (kind === 'mark') return this.nesting < 0 || token === '++' || token === '--';
    return kind !== 'end';
  }

  private set(kind: TokenKind, start: number, token: string): TokenKind {
    this.start = start;
    this.end = start + token.length;
    this.token = token;
    return (this.kind = kind);
  }
}

function endOfNumber(text: string, start: number): number {
  const exponents = text[start + 1]?.toLowerCase() === 'x' ? 'pP' : 'eE';
  let end = start + 1;
  for (; end < text.length; end++) {
    const code = text.charCodeAt(end);
    const isSign = (code === 43 || code === 45) && exponents.includes(text.charAt(end - 1));
    if (!isWordCharacter(code) && !isSign && code !== DOT) break;
  }
  return end;
}

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

/** Where the comment that starts at `at` ends; `at` itself if none starts there. */
export function endOfComment(text: string, at: number): number {
  if (text.charCodeAt(at) !== SLASH) return at;
  const second = text[at + 1];
  if (second !== '/' && second !== '*') return at;
  const end = text.indexOf(second === '/' ? '\n' : '*/', at + 2);
  return end < 0 ? text.length : second === '/' ? end : end + 2;
}

export function isQuote(code: number): boolean {
  return code === 34 || code === 39 || code === 96;
}

/** Where the string or rune that starts at `at` ends. An unclosed one ends with its line. */
export function endOfQuoted(text: string, at: number): number {
  if (text[at] === '`') {
    const end = text.indexOf('`', at + 1);
    return end < 0 ? at + 1 : end + 1;
  }
  const quote = text.charCodeAt(at);
  for (let end = at + 1; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (code === quote) return end + 1;
    if (code === LINE_FEED) return end;
    if (code === BACKSLASH) end++;
  }
  return text.length;
}

function isWordCharacter(code: number): boolean {
  const letter = code | 32;
  return (letter >= 97 && letter <= 122) || isDigit(code) || code === UNDERSCORE || code > 127;
}
