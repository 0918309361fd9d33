// Puts a term into a Go programmer's words: a sum of things that can be named, such as `len(a)-n-1`.
import type { IntegerRange } from '../../types/sizes';
import type { State } from '../memory/state';
import { extreme, operate, wrap } from '../numbers/arithmetic';
import {
  add,
  addScaled,
  constant,
  factorOf,
  hasUnitFactor,
  type IntSymbol,
  magnitude,
  scale,
  subtract,
  type Term,
  termOf,
  valueOf,
} from '../numbers/term';
import type { Visit } from '../result';

/** A Go expression of type int. */
export interface Atom {
  readonly text: string;
  /** It needs parentheses as an operand. */
  readonly loose?: boolean;
  termIn(visit: Visit): Term | undefined;
}

export interface Formula {
  readonly constant: bigint;
  readonly parts: ReadonlyMap<Atom, bigint>;
}

export function printFormula({ constant: amount, parts }: Formula): string {
  const entries = [...parts].sort(([, a], [, b]) => Number(b > 0n) - Number(a > 0n));
  const pieces = entries.map(([{ text, loose }, factor], at) => {
    const bare =
      !loose ||
      (factor === 1n && at === 0 && entries.length === 1 && amount === 0n) ||
      (factor === 1n && /^[\w.()[\]]+\s*[*/%]\s*[\w.()[\]]+$/.test(text));
    return `${factor < 0n ? '-' : '+'}${magnitude(factor) === 1n ? '' : `${magnitude(factor)}*`}${bare ? text : `(${text})`}`;
  });
  const number = amount === 0n && pieces.length > 0 ? '' : `${amount < 0n ? '' : '+'}${amount}`;
  const ordered =
    amount > 0n && pieces[0]?.startsWith('-') ? [number, ...pieces] : [...pieces, number];
  return ordered.join('').replace(/^\+/, '');
}

export function evaluateFormula(
  { constant: amount, parts }: Formula,
  visit: Visit,
): Term | undefined {
  let sum = constant(amount);
  for (const [atom, factor] of parts) {
    const term = atom.termIn(visit);
    if (!term) return undefined;
    sum = add(sum, scale(term, factor));
  }
  return sum;
}

export interface Vocabulary {
  /** The best first. */
  readonly atoms: readonly Atom[];
  readonly int: IntegerRange;
  /** The predeclared name is not shadowed. */
  hasBuiltin(name: string): boolean;
  stateOf(visit: Visit): State;
}

/** `term` equals `formula`. */
interface Row {
  readonly term: Term;
  readonly formula: Formula;
}

/** Operations are spelt out this deep. */
const MAX_NESTING = 3;

/** Finds formulas by elimination. They hold in one visit; the caller checks the others. */
export class Solver {
  private readonly basis: (Row & { pivot: IntSymbol })[] = [];
  private readonly state: State;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly visit: Visit,
  ) {
    this.state = vocabulary.stateOf(visit);
  }

  solve(term: Term): Formula | undefined {
    for (const atom of this.vocabulary.atoms) {
      if (this.reduce(term).term.parts.length === 0) break;
      this.admit(atom, atom.termIn(this.visit));
    }
    return this.spell(term, 0);
  }

  /** Each atom that differs from `term` by a constant here. */
  *neighbours(term: Term): Generator<Formula> {
    for (const atom of this.vocabulary.atoms) {
      const own = atom.termIn(this.visit);
      const gap = own && this.state.knowledge.constant(subtract(term, own));
      if (gap !== undefined) yield { constant: gap, parts: new Map([[atom, 1n]]) };
    }
  }

  private spell(term: Term, depth: number): Formula | undefined {
    if (depth < MAX_NESTING) {
      for (const { symbol } of this.state.knowledge.resolve(term).parts) {
        const needed =
          this.reduce(termOf(symbol)).term.parts.length > 0 &&
          this.reduce(term).term.parts.length > 0;
        const atom = needed ? this.operation(symbol, depth + 1) : undefined;
        if (atom) this.admit(atom, termOf(symbol));
      }
    }
    const { term: rest, formula } = this.reduce(term);
    const result = combine({ constant: rest.constant, parts: new Map() }, formula, 1n);
    const numbers = [result.constant, ...result.parts.values()];
    return rest.parts.length === 0 &&
      numbers.every((number) => magnitude(number) <= this.vocabulary.int.max)
      ? result
      : undefined;
  }

  /** `given` is the sum of the formula and of the term that is left. */
  private reduce(given: Term): Row {
    let term = this.state.knowledge.resolve(given);
    let formula: Formula = { constant: 0n, parts: new Map() };
    for (const row of this.basis) {
      const times = factorOf(term, row.pivot) * factorOf(row.term, row.pivot);
      if (times === 0) continue;
      term = addScaled(term, row.term, -times);
      formula = combine(formula, row.formula, BigInt(times));
    }
    return { term, formula };
  }

  private admit(atom: Atom, given: Term | undefined): void {
    if (!given) return;
    const { term, formula } = this.reduce(given);
    const pivot = term.parts.findLast(hasUnitFactor)?.symbol;
    if (pivot)
      this.basis.push({
        pivot,
        term,
        formula: combine({ constant: 0n, parts: new Map([[atom, 1n]]) }, formula, -1n),
      });
  }

  private operation({ definition }: IntSymbol, depth: number): Atom | undefined {
    const { int } = this.vocabulary;
    if (!definition) return undefined;
    const { operator, operands, range } = definition;
    const picks = operator === 'min' || operator === 'max';
    const fits = (term: Term) =>
      this.state.knowledge.atMost(constant(int.min), term) &&
      this.state.knowledge.atMost(term, constant(int.max));
    if (picks ? !this.vocabulary.hasBuiltin(operator) || !operands.every(fits) : range !== int)
      return undefined;
    // With a variable on their right these could panic.
    if (/^(?:[/%]|<<|>>)$/.test(operator) && valueOf(operands[1] ?? constant(0)) === undefined)
      return undefined;
    const formulas = operands.map((operand) => this.spell(operand, depth));
    if (!formulas.every((formula) => formula !== undefined)) return undefined;
    const texts = formulas.map(printFormula);
    const termIn = (visit: Visit) => {
      const [state, [a, b]] = [
        this.vocabulary.stateOf(visit),
        formulas.map((formula) => evaluateFormula(formula, visit)),
      ];
      if (operator === 'wrap') return a && wrap(state, state.knowledge.resolve(a), int);
      return (
        a && b && (picks ? extreme(state, operator, a, b) : operate(state, operator, a, b, int))
      );
    };
    if (picks) return { text: `${operator}(${texts.join(', ')})`, termIn };
    const simple = ({ constant: amount, parts }: Formula) =>
      parts.size === 0
        ? amount >= 0n
        : amount === 0n &&
          parts.size === 1 &&
          [...parts].every(([atom, factor]) => factor === 1n && !atom.loose);
    const text =
      operator === 'wrap'
        ? texts.join('')
        : formulas
            .map((formula, at) => (simple(formula) ? texts[at] : `(${texts[at]})`))
            .join(operator);
    return { text, loose: true, termIn };
  }
}

function combine(a: Formula, b: Formula, times: bigint): Formula {
  const parts = new Map(a.parts);
  for (const [atom, factor] of b.parts) {
    const sum = (parts.get(atom) ?? 0n) + factor * times;
    if (sum === 0n) parts.delete(atom);
    else parts.set(atom, sum);
  }
  return { constant: a.constant + b.constant * times, parts };
}
