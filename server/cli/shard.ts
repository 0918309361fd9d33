// Splits packages over CI jobs. A package's job depends on its path alone, so jobs need not agree
// on anything else, and none is ever missed.
import path from 'node:path';
import { UsageError } from './arguments';
import { digestOf } from './digest';
import type { Input } from './patterns';

/** `shard` is K/N. */
export function inShard(inputs: readonly Input[], shard: string): Input[] {
  const [index = 0, count = 0] = /^(\d{1,6})\/(\d{1,6})$/.exec(shard)?.slice(1).map(Number) ?? [];
  if (index < 1 || index > count)
    throw new UsageError(`--shard must be K/N with K from 1 to N, such as 2/4, not "${shard}"`);
  return inputs.filter((input) => {
    const directory = path.relative('.', path.dirname(input.path)).replaceAll(path.sep, '/');
    return Number.parseInt(digestOf(directory).slice(0, 8), 16) % count === index - 1;
  });
}
