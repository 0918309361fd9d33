// The one place that converts between offsets, lines, UTF-16 columns and byte columns.
import { firstWhere } from './search';

/** Counted from 0, in UTF-16 units, as in LSP. */
export interface Position {
  line: number;
  character: number;
}

/**
 * A byte that is not valid UTF-8 is held in the text as a lone low surrogate from here on, so that
 * columns stay right and the file can be written back unchanged.
 */
export const RAW_BYTE_BASE = 0xdc00;

export class Lines {
  private found: number[] | undefined;

  constructor(private readonly text: string) {}

  private get starts(): readonly number[] {
    if (this.found) return this.found;
    const { text } = this;
    const starts = [0];
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
    return (this.found = starts);
  }

  /** A final line break starts no further line. */
  get count(): number {
    return this.starts.length - (this.text.endsWith('\n') ? 1 : 0);
  }

  /** Counted from 1, as people do. */
  lineOf(offset: number): number {
    return Math.max(
      firstWhere(this.starts, (start) => start > offset),
      1,
    );
  }

  /** Counted from 1, in UTF-8 bytes, as Go's tools do. */
  byteColumnOf(offset: number): number {
    return toBytes(this.text.slice(this.startOf(this.lineOf(offset)), offset)).length + 1;
  }

  startOf(line: number): number {
    return this.starts[line - 1] ?? this.text.length;
  }

  /** Where the line's text ends, before any line break. */
  endOf(line: number): number {
    const next = this.starts[line];
    if (next === undefined) return this.text.length;
    return this.text[next - 2] === '\r' ? next - 2 : next - 1;
  }

  textOf(line: number): string {
    return this.text.slice(this.startOf(line), this.endOf(line));
  }

  /** The `//` lines at the margin just above the line of `offset`, each without its slashes. */
  commentAbove(offset: number): string[] {
    const comment: string[] = [];
    for (let line = this.lineOf(offset) - 1; line >= 1; line--) {
      if (!this.text.startsWith('//', this.startOf(line))) break;
      comment.unshift(this.textOf(line).slice(2));
    }
    return comment;
  }

  positionOf(offset: number): Position {
    const line = this.lineOf(offset);
    return { line: line - 1, character: offset - this.startOf(line) };
  }

  offsetOf({ line, character }: Position): number {
    return Math.min(this.startOf(line + 1) + character, this.endOf(line + 1));
  }
}

/** The UTF-8 encoding of `text`, one character a byte. This is how Go strings are held. */
export function toBytes(text: string): string {
  return text.replace(/[^\0-\x7f]/gu, (character) => {
    const code = character.codePointAt(0) ?? 0;
    const isRaw = code >= RAW_BYTE_BASE && code < RAW_BYTE_BASE + 256;
    return isRaw ? String.fromCharCode(code - RAW_BYTE_BASE) : encodeRune(code);
  });
}

export function encodeRune(code: number): string {
  const valid = code >= 0 && code <= 0x10ffff;
  return String.fromCharCode(
    ...new TextEncoder().encode(String.fromCodePoint(valid ? code : 0xfffd)),
  );
}

/** The rune at `at` in a Go string, and its size in bytes. An invalid byte is U+FFFD of size 1. */
export function decodeRune(bytes: string, at: number): { code: number; size: number } {
  const first = bytes.charCodeAt(at);
  if (first < 0x80) return { code: first, size: 1 };
  const size = first >= 0xf0 ? 4 : first >= 0xe0 ? 3 : 2;
  let code = first & (0xff >> (size + 1));
  for (let next = 1; next < size; next++) code = (code << 6) | (bytes.charCodeAt(at + next) & 0x3f);
  return encodeRune(code) === bytes.slice(at, at + size)
    ? { code, size }
    : { code: 0xfffd, size: 1 };
}
