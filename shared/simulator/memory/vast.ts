// Tells the types whose values are too large to spell out field by field.
import { core } from '../../types/relations';
import type { Type } from '../../types/type';
import { TYPE_DEPTH, TYPE_FIELDS } from '../budgets';

const counts = new WeakMap<Type, number>();

/** So is an invalid type that contains itself. Thirty short declarations can make a billion fields. */
export function isVast(type: Type): boolean {
  return fieldsIn(type, 0) > TYPE_FIELDS;
}

function fieldsIn(type: Type, depth: number): number {
  const shape = core(type);
  if (shape.kind !== 'struct' && shape.kind !== 'array') return 0;
  let count = counts.get(shape);
  if (count === undefined) {
    if (depth > TYPE_DEPTH) return Infinity;
    const parts = shape.kind === 'array' ? [shape.element] : shape.fields.map(({ type }) => type);
    count = parts.reduce((sum, part) => sum + 1 + fieldsIn(part, depth + 1), 0);
    counts.set(shape, count);
  }
  return count;
}
