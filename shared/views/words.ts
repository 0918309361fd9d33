// Small pieces of English that the views share.
import { shortened } from '../rules/story';

/** "a", "a and b", "a, b and c". */
export function listed(items: readonly string[], conjunction = 'and'): string {
  if (items.length < 2) return items.join('');
  return `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

export function counted(count: number | bigint, noun: string): string {
  return `${grouped(count)} ${noun}${Number(count) === 1 ? '' : 's'}`;
}

/** Commas only where digits become hard to count, so that most numbers look as they do in Go. */
export function grouped(count: number | bigint): string {
  return count < 100_000 ? String(count) : String(count).replace(/\B(?=(?:\d{3})+$)/g, ',');
}

const NAMES_SHOWN = 2;
const LONGEST_NAME = 28;

/** "a, b +3". */
export function fewNames(all: readonly string[]): string {
  const shown = all.slice(0, NAMES_SHOWN).map((name) => shortened(name, LONGEST_NAME));
  return shown.join(', ') + (all.length > NAMES_SHOWN ? ` +${all.length - NAMES_SHOWN}` : '');
}
