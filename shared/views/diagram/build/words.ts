// Puts the simulator's numbers and values into the names that are in scope.
import { constantText } from '../../../simulator/facts/elements';
import { type Atom, printFormula, Solver } from '../../../simulator/facts/formula';
import { peek } from '../../../simulator/memory/access';
import { cellAt } from '../../../simulator/memory/cells';
import { madeField } from '../../../simulator/memory/create';
import type { State } from '../../../simulator/memory/state';
import type { SliceValue, Value } from '../../../simulator/memory/value';
import { plus, sameTerm, type Term } from '../../../simulator/numbers/term';
import type { Visit } from '../../../simulator/result';
import { underlying } from '../../../types/relations';
import { integerRange } from '../../../types/sizes';
import { basics, type Type } from '../../../types/type';
import { type Holder, LAST } from './holders';

/** A longer formula explains nothing. */
const LONGEST_FORMULA = 44;
/** A bound above this comes from the size of memory, not from the code. */
const MEANINGFUL_BOUND = 1n << 28n;
const SHOWN_PARTS = 4;

export class Words {
  private readonly solver: Solver;

  /** `state` is the one after the visit, with all that the picture may assume. */
  constructor(
    visit: Visit,
    private readonly state: State,
    private readonly after: readonly Holder[],
    before: readonly Holder[],
  ) {
    const [now, then] = [measuresOf(after), measuresOf(before)];
    const kept = (text: string) => {
      const [a, b] = [now.get(text), then.get(text)];
      return a && b && sameTerm(a, b);
    };
    const atom = (text: string, term: Term): Atom => ({ text, termIn: () => term });
    // What the statement changed is explained by what it left alone, and by what was there before.
    const atoms = [
      ...[...now].flatMap(([text, term]) => (kept(text) ? atom(text, term) : [])),
      ...[...then].flatMap(([text, term]) => (kept(text) ? [] : atom(`old(${text})`, term))),
      ...[...now].flatMap(([text, term]) => (kept(text) ? [] : atom(text, term))),
    ];
    const int = integerRange(basics.int, state.target);
    this.solver = new Solver({ atoms, int, hasBuiltin: () => true, stateOf: () => state }, visit);
  }

  /** A number or a Go expression. */
  exact(term: Term): string | undefined {
    const number = this.state.knowledge.constant(term);
    if (number !== undefined) return String(number);
    const formula = this.solver.solve(term);
    const text = formula && printFormula(formula);
    // The distance between two caps is a true offset, but nobody thinks of it that way.
    const telling =
      text !== undefined && text.length <= LONGEST_FORMULA && text.split('cap(').length <= 2;
    return telling ? text : undefined;
  }

  /** The most that can be said of a len or cap, short of its `own` name. */
  quantity(term: Term, own: string): string {
    const { knowledge } = this.state;
    const values = knowledge.possibleValues(term);
    if (values && values.length <= 3) return values.join(' or ');
    const exact = this.exact(term);
    if (exact !== undefined && exact !== own) return exact;
    const { min, max } = knowledge.bounds(term);
    if (max < MEANINGFUL_BOUND) return `${min > 0n ? min : 0} to ${max}`;
    return min > 0n ? `≥ ${min}` : '?';
  }

  /** What a cell shows. `memory` is the state that its references are followed in. */
  value(value: Value | undefined, type: Type, memory = this.state, depth = 0): string | undefined {
    if (!value) return undefined;
    const known = constantText(this.state, value);
    if (known !== undefined) return (isByte(type) && characterOf(Number(known))) || known;
    if ('nil' in value && this.state.knowledge.constant(value.nil) === 1n) return 'nil';
    const name = this.after.find(
      (each) =>
        each.kind === 'plain' && each.value === value && !each.owner && !each.name.includes('['),
    )?.name;
    const part = (inner: Value | undefined, of: Type) => this.value(inner, of, memory, depth + 1);
    if (depth > 2) return name;
    switch (value.kind) {
      case 'int':
        return name ?? this.exact(value.term);
      case 'struct': {
        const { fields } = value.type;
        const parts = fields
          .slice(0, SHOWN_PARTS)
          .map((field, at) => part(madeField(value, at), field.type));
        if (name !== undefined && parts.includes('[…]')) return name;
        return fields.length === 0
          ? '{}'
          : parts.every((each) => each === undefined) || value.rest
            ? name
            : `{${joined(parts, fields.length)}}`;
      }
      case 'slice':
        return this.elements(value, memory, part);
      case 'pointer': {
        const { object, path = [] } = value.target ?? {};
        if (object?.origin.kind === 'variable' && path.length === 0)
          return `&${object.origin.variable.name}`;
        const shape = underlying(type);
        const pointee =
          value.target && shape.kind === 'pointer'
            ? part(peek(memory, value.target), shape.element)
            : undefined;
        return pointee === undefined || this.state.knowledge.constant(value.nil) !== 0n
          ? name
          : `&${pointee}`;
      }
      case 'interface':
        return name ?? (value.dynamic && part(value.dynamic.value, value.dynamic.type));
      default:
        return name;
    }
  }

  private elements(
    slice: SliceValue,
    memory: State,
    part: (value: Value | undefined, type: Type) => string | undefined,
  ): string | undefined {
    const { knowledge } = this.state;
    const len = knowledge.constant(slice.len);
    const cells = slice.array && peek(memory, slice.array);
    if (len === undefined || cells?.kind !== 'array') return '[…]';
    const parts = Array.from({ length: Math.min(Number(len), SHOWN_PARTS) }, (_, at) =>
      part(cellAt(cells, plus(slice.offset, BigInt(at)), knowledge), slice.element),
    );
    return `[${joined(parts, Number(len))}]`;
  }
}

function joined(parts: readonly (string | undefined)[], total: number): string {
  return [...parts.map((part) => part ?? '?'), ...(total > parts.length ? ['…'] : [])].join(' ');
}

function isByte(type: Type): boolean {
  const shape = underlying(type);
  return shape.kind === 'basic' && (shape.name === 'byte' || shape.name === 'uint8');
}

/** A byte that prints is shown as a Go rune literal. */
function characterOf(byte: number): string | undefined {
  const character = String.fromCharCode(byte);
  return byte >= 32 && byte < 127 && !`'\\`.includes(character) ? `'${character}'` : undefined;
}

function measuresOf(holders: readonly Holder[]): Map<string, Term> {
  const measures = new Map<string, Term>();
  for (const holder of holders) {
    if (holder.kind === 'pointer' || holder.owner !== undefined || holder.fleeting) continue;
    const { name, value } = holder;
    if (name.includes(LAST)) continue;
    if (value.kind === 'int') measures.set(name, value.term);
    if (value.kind === 'slice' || value.kind === 'string') measures.set(`len(${name})`, value.len);
    if (value.kind === 'slice') measures.set(`cap(${name})`, value.cap);
  }
  return measures;
}
