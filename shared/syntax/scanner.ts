// A small tokenizer: enough to find where declarations and brackets end without parsing them.

export type TokenKind = 'word' | 'text' | 'mark' | 'end' | 'eof';

const LINE_FEED = 10;
const SLASH = 47;
const BACKSLASH = 92;
const OPEN_ENDED_KEYWORDS =
  /^(?:func|var|const|type|import|package|struct|interface|map|chan|range|go|defer|else|if|for)$/;

/** Yields words, quoted text, single marks, and an `end` wherever Go sees a semicolon. */
export class Scanner {
  kind: TokenKind = 'end';
  start = 0;
  end: number;

  constructor(
    readonly text: string,
    from = 0,
  ) {
    this.end = from;
  }

  get token(): string {
    return this.text.slice(this.start, this.end);
  }

  next(): TokenKind {
    const { text } = this;
    for (let at = this.end; at < text.length;) {
      const code = text.charCodeAt(at);
      if (code === LINE_FEED && this.endsStatement()) return this.set('end', at, at + 1);
      if (code <= 32 || code === 0xfeff) {
        at++;
        continue;
      }
      const after = endOfComment(text, at);
      if (after > at) {
        at = after;
      } else if (isQuote(code)) {
        return this.set('text', at, endOfQuoted(text, at));
      } else if (isWordCharacter(code)) {
        let end = at + 1;
        while (isWordCharacter(text.charCodeAt(end))) end++;
        return this.set('word', at, end);
      } else {
        return this.set(text[at] === ';' ? 'end' : 'mark', at, at + 1);
      }
    }
    return this.set('eof', text.length, text.length);
  }

  /** From an opening bracket, moves to the one that closes it. */
  skipBrackets(): void {
    for (let depth = 1; depth > 0 && this.next() !== 'eof';) depth += this.nesting;
  }

  /** 1 on an opening bracket, -1 on a closing one, otherwise 0. */
  get nesting(): number {
    if (this.kind !== 'mark') return 0;
    const mark = this.text.charAt(this.start);
    return '([{'.includes(mark) ? 1 : ')]}'.includes(mark) ? -1 : 0;
  }

  /** Continues just after a closing brace at `offset - 1`. */
  resumeAt(offset: number): void {
    this.set('mark', offset - 1, offset);
  }

  private endsStatement(): boolean {
    if (this.kind === 'word') return !OPEN_ENDED_KEYWORDS.test(this.token);
    if (this.kind !== 'mark') return this.kind === 'text';
    return this.nesting < 0 || /\+\+|--|\d\./.test(this.text.slice(this.end - 2, this.end));
  }

  private set(kind: TokenKind, start: number, end: number): TokenKind {
    this.start = start;
    this.end = end;
    return (this.kind = kind);
  }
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
  return (letter >= 97 && letter <= 122) || (code >= 48 && code <= 57) || code === 95 || code > 127;
}
