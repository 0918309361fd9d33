// Go's numbers, runes and strings. The scanner has only found where each one ends.

import type { Literal } from './ast';
import type { Parser } from './parser';
import type { Scanner } from './scanner';

const DIGITS = String.raw`\d(?:_?\d)*`;
const HEX_DIGITS = String.raw`[\da-f](?:_?[\da-f])*`;
const mantissaOf = (digits: string) => String.raw`(?:${digits}(?:\.(?:${digits})?)?|\.${digits})`;

const INTEGER = new RegExp(
  String.raw`^(?:[1-9](?:_?\d)*|0(?:o?(?:_?[0-7])+)?|0b(?:_?[01])+|0x_?${HEX_DIGITS})$`,
  'i',
);
/** It also matches plain decimal digits, such as those of `08i`. */
const DECIMAL = new RegExp(`^${mantissaOf(DIGITS)}(?:e[+-]?${DIGITS})?$`, 'i');
const HEX_FLOAT = new RegExp(
  String.raw`^0x(?:_(?!\.))?${mantissaOf(HEX_DIGITS)}p[+-]?${DIGITS}$`,
  'i',
);

/** A backslash, and the escape that it starts, if it starts one. */
const ESCAPE = /\\([abfnrtv\\'"]|[0-3][0-7]{2}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8})?/g;

export function atString({ kind, token }: Scanner): boolean {
  return kind === 'text' && !token.startsWith("'");
}

export function parseLiteral(parser: Parser): Literal {
  const { offset: start, kind, token } = parser;
  const form = kind === 'number' ? formOfNumber(token) : formOfText(token);
  if (!form)
    return parser.fail(
      kind === 'number' ? 'a number' : 'a valid string or rune, with its closing quote',
    );
  const text = parser.take();
  return { kind: 'literal', start, end: parser.taken, form, text };
}

function formOfNumber(text: string): Literal['form'] | undefined {
  if (INTEGER.test(text)) return 'int';
  const isImaginary = text.endsWith('i');
  const real = isImaginary ? text.slice(0, -1) : text;
  if (!DECIMAL.test(real) && !HEX_FLOAT.test(real) && !INTEGER.test(real)) return undefined;
  return isImaginary ? 'imaginary' : /[.ep]/i.test(real) ? 'float' : undefined;
}

function formOfText(text: string): Literal['form'] | undefined {
  const quote = text.charAt(0);
  if (text.length < 2 || !text.endsWith(quote)) return undefined;
  if (quote === '`' || (quote === '"' && !text.includes('\\'))) return 'string';
  // Each valid escape counts as one character, and any other leaves its backslash.
  const inside = text
    .slice(1, -1)
    .replace(ESCAPE, (_, escape?: string) => (escape && isAllowed(escape, quote) ? '.' : '\\'));
  if (inside.includes('\\')) return undefined;
  return quote === '"' ? 'string' : /^.$/su.test(inside) ? 'rune' : undefined;
}

function isAllowed(escape: string, quote: string): boolean {
  if (escape === '"' || escape === "'") return escape === quote;
  if (!escape.startsWith('u') && !escape.startsWith('U')) return true;
  const code = parseInt(escape.slice(1), 16);
  return code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
}
