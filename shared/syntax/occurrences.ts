// Where a word stands in a file, comments and strings included.
import { addTo } from './grouping';
import type { Lines } from './lines';
import type { SourceFile } from './source-file';

export const WORD = /[\w\x80-\ufefe\uff00-\uffff]+/g;
const LETTER = new RegExp(WORD.source);

/** An index costs about as much as this many searches. Without one, a search for each function is quadratic. */
const SEARCHES = 30;

const known = new WeakMap<Lines, { searches: number; index?: Map<string, number[]> }>();

/** The offsets, in source order. */
export function occurrencesOf({ lines, text }: SourceFile, word: string): readonly number[] {
  const entry = known.get(lines) ?? { searches: 0 };
  known.set(lines, entry);
  if (++entry.searches <= SEARCHES) return search(text, word);
  return (entry.index ??= indexOf(text)).get(word) ?? [];
}

function search(text: string, word: string): number[] {
  const offsets: number[] = [];
  for (let at = word ? text.indexOf(word) : -1; at >= 0; at = text.indexOf(word, at + word.length))
    if (!LETTER.test(text.charAt(at - 1) + text.charAt(at + word.length))) offsets.push(at);
  return offsets;
}

function indexOf(text: string): Map<string, number[]> {
  const index = new Map<string, number[]>();
  for (const { 0: word, index: at } of text.matchAll(WORD)) addTo(index, word, at);
  return index;
}
