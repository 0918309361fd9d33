// Between a file's bytes and its text, with nothing lost either way.
import { decodeRune, RAW_BYTE_BASE, toBytes } from '../../shared/syntax/lines';
import { UnreadableFile } from './files';

const strict = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const marked = (first === 0xff && second === 0xfe) || (first === 0xfe && second === 0xff);
  if (
    marked ||
    (bytes.length > 3 &&
      (first === 0 ? bytes[2] === 0 && second !== 0 : second === 0 && bytes[3] === 0))
  ) {
    throw new UnreadableFile('the file is UTF-16; Go source must be UTF-8');
  }
  try {
    return strict.decode(bytes);
  } catch {
    return decodeWithStrays(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  }
}

function decodeWithStrays(bytes: string): string {
  return bytes.replace(/[\x80-\xff]+/g, (run) => {
    let text = '';
    for (let at = 0; at < run.length;) {
      const { code, size } = decodeRune(run, at);
      text +=
        size === 1
          ? String.fromCharCode(RAW_BYTE_BASE + run.charCodeAt(at))
          : String.fromCodePoint(code);
      at += size;
    }
    return text;
  });
}

export function encode(text: string): Uint8Array {
  return Uint8Array.from(toBytes(text), (byte) => byte.charCodeAt(0));
}
