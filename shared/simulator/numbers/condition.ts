// Booleans, kept as conditions on terms so that branching on one later still teaches something.
import type { Knowledge } from './knowledge';
import { type Interval, negate, plus, subtract, symbolic, type Term, ZERO } from './term';

export type Condition =
  | boolean
  | { readonly kind: 'nonNegative' | 'zero' | 'nonZero'; readonly term: Term }
  /** The flag is set, which it can be only where `implies` holds. */
  | { readonly kind: 'flag' | 'noFlag'; readonly term: Term; readonly implies: Condition }
  | {
      readonly kind: 'and' | 'or';
      readonly left: Condition;
      readonly right: Condition;
      readonly size: number;
    };

/** A condition with more comparisons than this is replaced by an unknown one. */
const MAX_SIZE = 8;

const BIT: Interval = { min: 0n, max: 1n };
const BITS = [0n, 1n];

export function unknownFlag(): Term {
  return symbolic(BIT, BITS);
}

export function unknownCondition(): Condition {
  return { kind: 'nonZero', term: unknownFlag() };
}

export function comparison(operator: string, a: Term, b: Term): Condition {
  switch (operator) {
    case '==':
      return simple('zero', subtract(a, b));
    case '!=':
      return simple('nonZero', subtract(a, b));
    case '<=':
      return simple('nonNegative', subtract(b, a));
    case '<':
      return simple('nonNegative', plus(subtract(b, a), -1n));
    case '>=':
      return comparison('<=', b, a);
    default:
      return comparison('<', b, a);
  }
}

function simple(kind: 'nonNegative' | 'zero' | 'nonZero', term: Term): Condition {
  if (term.parts.length > 0) return { kind, term };
  return kind === 'nonNegative'
    ? term.constant >= 0n
    : (term.constant === 0n) === (kind === 'zero');
}

export function isSet(flag: Term): Condition {
  return simple('nonZero', flag);
}

export function not(condition: Condition): Condition {
  if (typeof condition === 'boolean') return !condition;
  switch (condition.kind) {
    case 'nonNegative':
      return { kind: 'nonNegative', term: plus(negate(condition.term), -1n) };
    case 'zero':
      return { kind: 'nonZero', term: condition.term };
    case 'nonZero':
      return { kind: 'zero', term: condition.term };
    case 'flag':
    case 'noFlag':
      return {
        kind: condition.kind === 'flag' ? 'noFlag' : 'flag',
        term: condition.term,
        implies: condition.implies,
      };
    default:
      return combine(
        condition.kind === 'and' ? 'or' : 'and',
        not(condition.left),
        not(condition.right),
      );
  }
}

export function combine(kind: 'and' | 'or', left: Condition, right: Condition): Condition {
  const decisive = kind === 'or';
  if (left === decisive || right === decisive) return decisive;
  if (typeof left === 'boolean') return right;
  if (typeof right === 'boolean') return left;
  const size = ('size' in left ? left.size : 1) + ('size' in right ? right.size : 1);
  return size > MAX_SIZE ? unknownCondition() : { kind, left, right, size };
}

/** The knowledge on the path where `condition` holds; undefined if it cannot hold. */
export function assume(knowledge: Knowledge, condition: Condition): Knowledge | undefined {
  if (typeof condition === 'boolean') return condition ? knowledge : undefined;
  switch (condition.kind) {
    case 'nonNegative':
      return knowledge.assumeNonNegative(condition.term);
    case 'zero':
      return knowledge.assumeZero(condition.term);
    case 'nonZero':
      return knowledge.assumeNonZero(condition.term);
    case 'flag':
      return assume(knowledge, combine('and', isSet(condition.term), condition.implies));
    case 'noFlag':
      return knowledge.assumeZero(condition.term);
    case 'and': {
      const first = assume(knowledge, condition.left);
      return first && assume(first, condition.right);
    }
    case 'or': {
      const [left, right] = [assume(knowledge, condition.left), assume(knowledge, condition.right)];
      return left && right ? left.join(right) : (left ?? right);
    }
  }
}

/** Undefined where the condition may go either way. */
export function decide(knowledge: Knowledge, condition: Condition): boolean | undefined {
  if (typeof condition === 'boolean') return condition;
  switch (condition.kind) {
    case 'nonNegative':
      if (knowledge.isNonNegative(condition.term)) return true;
      return knowledge.below(condition.term, ZERO) ? false : undefined;
    case 'zero':
    case 'nonZero':
      if (knowledge.equal(condition.term, ZERO)) return condition.kind === 'zero';
      return knowledge.differ(condition.term, ZERO) ? condition.kind !== 'zero' : undefined;
    default:
      if (!assume(knowledge, condition)) return false;
      return assume(knowledge, not(condition)) ? undefined : true;
  }
}
