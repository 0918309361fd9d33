// Between the text of a literal and its value.
import type { Literal } from '../syntax/ast';
import { decodeRune, encodeRune, toBytes } from '../syntax/lines';
import { type Constant, fraction, integer, MAX_EXPONENT } from './constant';

export function constantOfLiteral({ form, text }: Literal): Constant | undefined {
  switch (form) {
    case 'int':
      return integer(BigInt(text.length === 1 ? text : digitsOf(text).replace(/^0(?=\d)/, '0o')));
    case 'float':
      return parseFloatLiteral(digitsOf(text));
    case 'string':
      return { kind: 'string', bytes: unquote(text) };
    case 'rune': {
      const bytes = unquote(text);
      return integer(BigInt(bytes.length === 1 ? bytes.charCodeAt(0) : decodeRune(bytes, 0).code));
    }
    case 'imaginary':
      return undefined;
  }
}

function digitsOf(text: string): string {
  return text.replaceAll('_', '').toLowerCase();
}

function parseFloatLiteral(text: string): Constant | undefined {
  const hex = text.startsWith('0x');
  const [mantissa = '', exponent = '0'] = text.slice(hex ? 2 : 0).split(hex ? 'p' : 'e');
  const [whole = '', decimals = ''] = mantissa.split('.');
  const power = BigInt(exponent) - BigInt(decimals.length * (hex ? 4 : 1));
  if (power > MAX_EXPONENT || power < -MAX_EXPONENT) return undefined;
  const value = BigInt(`${hex ? '0x' : ''}0${whole}${decimals}`);
  const base = hex ? 2n : 10n;
  return power >= 0n ? fraction(value * base ** power, 1n) : fraction(value, base ** -power);
}

const ESCAPES: Record<string, string | undefined> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

/** The bytes of a quoted string or rune. */
export function unquote(text: string): string {
  if (!/[\\\r\x80-\uffff]/.test(text)) return text.slice(1, -1);
  const inside = toBytes(text.slice(1, -1));
  if (text.startsWith('`')) return inside.replaceAll('\r', '');
  return inside.replace(
    /\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[0-7]{3}|.)/g,
    (_, escape: string) => {
      if (escape.length === 1) return ESCAPES[escape] ?? escape;
      if (/^\d/.test(escape)) return String.fromCharCode(parseInt(escape, 8));
      const code = parseInt(escape.slice(1), 16);
      return escape.startsWith('x') ? String.fromCharCode(code) : encodeRune(code);
    },
  );
}

/** A Go string literal for `bytes`, with everything unprintable escaped. */
export function quote(bytes: string): string {
  let text = '';
  for (let at = 0; at < bytes.length;) {
    const { code, size } = decodeRune(bytes, at);
    const character = String.fromCodePoint(code);
    const short = Object.keys(ESCAPES).find((key) => ESCAPES[key] === character);
    if (short) text += `\\${short}`;
    else if (code !== 0xfffd && /[\p{L}\p{N}\p{P}\p{S} ]/u.test(character))
      text += character.replace(/["\\]/, '\\$&');
    else
      text += bytes
        .slice(at, at + size)
        .replace(/[^]/g, (byte) => `\\x${byte.charCodeAt(0).toString(16).padStart(2, '0')}`);
    at += size;
  }
  return `"${text}"`;
}
