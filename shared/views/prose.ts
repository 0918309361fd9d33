// Sentences that quote source code. Whatever the source holds, it comes out as text.
import { shortened } from '../rules/story';

interface Code {
  readonly code: string;
}

export type Prose = readonly (string | Code)[];

const LONGEST_QUOTE = 60;

export function code(text: string): Prose {
  return [{ code: shortened(text, LONGEST_QUOTE) }];
}

export function prose(
  pieces: TemplateStringsArray,
  ...values: readonly (string | number | bigint | Prose)[]
): Prose {
  return pieces.flatMap((piece, at): Prose => {
    const value = values[at] ?? '';
    return typeof value === 'object' ? [piece, ...value] : [piece + String(value)];
  });
}

/** "`a`, `b` and 3 more". */
export function codeList(names: readonly string[], limit = 3): Prose {
  const items = names.slice(0, limit).map(code);
  if (names.length > limit) items.push([`${names.length - limit} more`]);
  return items.flatMap((item, at) => [
    at === 0 ? '' : at === items.length - 1 ? ' and ' : ', ',
    ...item,
  ]);
}

export function plainText(sentence: Prose): string {
  return sentence.map((part) => (typeof part === 'string' ? part : part.code)).join('');
}

export function markdownText(sentence: Prose): string {
  return sentence
    .map((part) => {
      if (typeof part === 'string') return part.replace(/[\\`*_[\]<>&~|$]/g, '\\$&');
      const ticks = fenceFor(part.code, 1);
      return ticks.length > 1 ? `${ticks} ${part.code} ${ticks}` : `\`${part.code}\``;
    })
    .join('');
}

export function markdownBlock(language: string, text: string): string {
  const fence = fenceFor(text, 3);
  return `${fence}${language}\n${text}\n${fence}`;
}

function fenceFor(text: string, shortest: number): string {
  const runs = text.match(/`+/g) ?? [];
  return '`'.repeat(Math.max(shortest, ...runs.map(({ length }) => length + 1)));
}
