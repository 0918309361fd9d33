// Finds everything that leads into an array at one moment, each under the name that the code has for it.
import { constantText } from '../../../simulator/facts/elements';
import { scopesAround } from '../../../simulator/facts/operands';
import { pathOfVariable } from '../../../simulator/facts/paths';
import { peek } from '../../../simulator/memory/access';
import { cellAt } from '../../../simulator/memory/cells';
import { madeField } from '../../../simulator/memory/create';
import { type HeapObject, inside, type Location } from '../../../simulator/memory/object';
import type { State } from '../../../simulator/memory/state';
import type { ArrayValue, SliceValue, Value } from '../../../simulator/memory/value';
import { constant, plus, subtract, type Term } from '../../../simulator/numbers/term';
import type { Activation, Simulation, Visit } from '../../../simulator/result';
import { Frame } from '../../../simulator/run/frame';
import type { Node } from '../../../syntax/ast';
import { encloses, pathTo } from '../../../syntax/walk';
import type { Variable } from '../../../types/entity';
import { core, elementOf } from '../../../types/relations';
import type { Type } from '../../../types/type';
import { unitAt } from '../../../types/units';
import type { Place } from '../model';
import { placeOf, quoted } from './source';

/** Where a name comes from. */
interface Source {
  readonly name: string;
  readonly root?: Variable;
  readonly place?: Place;
  /** Whose it is, if it is not a variable of the function that is shown. */
  readonly owner?: string;
  /** No variable holds it. */
  readonly fleeting?: boolean;
  /** What gave a fleeting one. */
  readonly expression?: Node;
}

export type SliceHolder = Source & { readonly kind: 'slice'; readonly value: SliceValue };
export type ArrayHolder = Source & {
  readonly kind: 'array';
  readonly value: ArrayValue;
  readonly length: bigint | undefined;
  /** Undefined for an array that nothing can point into. */
  readonly location: Location | undefined;
};
/** Without an index it points at a whole variable. */
export type PointerHolder = Source & {
  readonly kind: 'pointer';
  readonly target: Location;
  readonly index: Term | undefined;
};
/** Any other value. It is drawn only as a copy of an element, but its name may be needed. */
export type PlainHolder = Source & {
  readonly kind: 'plain';
  readonly value: Value;
  readonly location?: Location;
};
export type Holder = SliceHolder | ArrayHolder | PointerHolder | PlainHolder;

export const LOOP_COPY = "the loop's own copy";

/** The index of a slice's last element, where that is no number. */
export const LAST = '[len-1]';

const DEEPEST = 5;
/** How many elements of a slice, or entries of a map, are looked into. */
const ELEMENTS = 32;
const MOST_HOLDERS = 600;

/** The callers' first, then those of the function in the order of their declarations. */
export function holdersAt(
  simulation: Simulation,
  visit: Visit,
  moment: 'before' | 'after',
): Holder[] {
  const { activation, node } = visit;
  const { file } = activation.info.home;
  const state = visit[moment];
  const finder = new Finder(state);
  const addVariable = (variable: Variable, from: Activation, held: State, owner?: string) => {
    const { name, declaredAt, role } = variable;
    const { value, location } = pathOfVariable(simulation, variable).read(held) ?? {};
    const place =
      declaredAt && role !== 'global' ? placeOf(from.info.home.file, declaredAt) : undefined;
    const type = from instanceof Frame ? from.typeOfVariable(variable) : variable.type();
    finder.add({ name, root: variable, place, owner }, type, value, location);
  };
  for (const variable of variablesAround(
    simulation,
    activation,
    node,
    visit.ended ? 'before' : moment,
  ))
    addVariable(variable, activation, state);
  for (const variable of simulation.outer.keys())
    if (variable.role === 'global') addVariable(variable, activation, state);
  for (const loop of pathTo(activation.routine.body, node.start)) {
    if (loop.kind !== 'range' || !(activation instanceof Frame)) continue;
    if (loop !== node && !encloses(loop.body, node)) continue;
    const value = state.locals[activation.hiddenSlot(loop.subject)];
    if (value?.kind !== 'slice' || finder.holds(value)) continue;
    const name = `range ${quoted(file, loop.subject)}`;
    const source = { name, owner: LOOP_COPY, place: placeOf(file, loop.subject) };
    finder.add(source, activation.typeOf(loop.subject), value);
  }
  finder.addUnnumbered();
  const own = finder.found.splice(0);
  const { parent, call, callerLocals } = activation;
  if (parent && call && callerLocals && !call.modelled) {
    const held = state.clone();
    held.locals = callerLocals;
    const { info, routine } = parent;
    const owner = `in ${unitAt(info.home, routine.body.start)?.name ?? 'the caller'}`;
    const statement = pathTo(routine.body, call.node.start).findLast(
      (each) => !info.meanings.has(each as never),
    );
    finder.forgetSeen();
    for (const variable of variablesAround(simulation, parent, statement ?? call.node, 'before'))
      if (!activation.routine.captures.has(variable)) addVariable(variable, parent, held, owner);
    finder.addUnnumbered();
  }
  return [...finder.found, ...own];
}

/** The slices inside a value that no variable holds, such as a result. */
export function holdersIn(state: State, source: Source, type: Type, value: Value): Holder[] {
  const finder = new Finder(state);
  finder.add({ ...source, fleeting: true }, type, value);
  finder.addUnnumbered();
  return finder.found.filter(({ kind }) => kind !== 'plain');
}

function variablesAround(
  simulation: Simulation,
  { info, routine }: Activation,
  node: Node,
  moment: 'before' | 'after',
): Variable[] {
  const outermost = [...routine.captures, ...routine.parameters, ...routine.results];
  const scope =
    node === routine.body ? undefined : scopesAround({ ...simulation, info, routine }, node);
  const inner = info.variables.filter(
    ({ declaredAt }) =>
      declaredAt &&
      encloses(node.kind === 'range' ? { ...node, end: node.subject.start } : node, declaredAt),
  );
  const visible = scope ? scope[moment].variables() : outermost;
  const declared =
    moment === 'after' && (node.kind === 'range' || node.kind === 'var') ? inner : [];
  const byName = new Map([...visible, ...declared].map((variable) => [variable.name, variable]));
  byName.delete('_');
  return [...byName.values()].sort((a, b) => a.slot - b.slot);
}

class Finder {
  readonly found: Holder[] = [];
  private readonly seen = new Set<HeapObject | Value>();
  private readonly unnumbered: (() => void)[] = [];

  constructor(private readonly state: State) {}

  holds(value: Value): boolean {
    return this.found.some((holder) => 'value' in holder && holder.value === value);
  }

  forgetSeen(): void {
    this.seen.clear();
  }

  /** Elements at an unknown index or key are named after a variable, so they come when all are found. */
  addUnnumbered(): void {
    for (const add of this.unnumbered) add();
    this.unnumbered.length = 0;
  }

  add(source: Source, type: Type, value: Value | undefined, location?: Location, depth = 0): void {
    if (!value || depth > DEEPEST || this.found.length >= MOST_HOLDERS) return;
    const { state } = this;
    const shape = core(type);
    const base = source.name.startsWith('*') ? `(${source.name})` : source.name;
    const below = (name: string, inner: Type, held: Value | undefined, at?: Location) =>
      this.add({ ...source, name }, inner, held, at, depth + 1);
    const addElements = (
      cells: ArrayValue,
      array: Location | undefined,
      offset: Term,
      len: Term,
    ) => {
      if (core(cells.element).kind === 'basic' || this.seen.has(cells)) return;
      this.seen.add(cells);
      for (const { index, value: cell } of cells.symbolic)
        this.unnumbered.push(() => {
          const subscript = this.subscriptOf(subtract(index, offset), len);
          if (subscript)
            below(base + subscript, cells.element, cell, array && inside(array, index));
        });
      for (let at = 0; at < ELEMENTS && state.knowledge.below(constant(at), len); at++) {
        const index = plus(offset, BigInt(at));
        const cell = cellAt(cells, index, state.knowledge);
        below(`${base}[${at}]`, cells.element, cell, array && inside(array, index));
      }
    };
    const inElement = source.name.includes('[');
    switch (value.kind) {
      case 'slice': {
        this.found.push({ ...source, kind: 'slice', value });
        const cells = value.array && peek(state, value.array);
        if (cells?.kind === 'array' && source.owner !== LOOP_COPY)
          addElements(cells, value.array, value.offset, value.len);
        return;
      }
      case 'array': {
        const length = shape.kind === 'array' ? shape.length : undefined;
        this.found.push({ ...source, kind: 'array', value, length, location });
        return addElements(value, location, constant(0), constant(length ?? 0));
      }
      case 'struct':
        if (!inElement) this.found.push({ ...source, kind: 'plain', value, location });
        return value.type.fields.forEach(({ name, type: inner }, at) => {
          const holder = source.name.replace(/^\*(?!\*)/, '');
          below(`${holder}.${name}`, inner, madeField(value, at), location && inside(location, at));
        });
      case 'pointer': {
        const { target } = value;
        const intoVariable = target?.object.origin.kind === 'variable' && target.path.length > 0;
        if (!inElement || intoVariable) this.found.push({ ...source, kind: 'plain', value });
        if (!target || state.knowledge.constant(value.nil) === 1n) return;
        const last = target.path.findLastIndex((step) => typeof step !== 'number');
        const index = target.path[last];
        if (typeof index === 'object') {
          const array = { object: target.object, path: target.path.slice(0, last) };
          this.found.push({ ...source, kind: 'pointer', target: array, index });
        } else if (
          inElement &&
          target.object.origin.kind === 'variable' &&
          target.path.length === 0
        ) {
          this.found.push({ ...source, kind: 'pointer', target, index: undefined });
        } else if (!this.seen.has(target.object)) {
          this.seen.add(target.object);
          below(`*${source.name}`, elementOf(type), peek(state, target), target);
        }
        return;
      }
      case 'map': {
        const contents = value.object && state.heap.get(value.object);
        for (const entry of contents?.kind === 'entries'
          ? contents.entries.slice(0, ELEMENTS)
          : []) {
          if (entry.present === false) continue;
          const addEntry = (key = '…') => below(`${base}[${key}]`, elementOf(type), entry.value);
          const key = constantText(state, entry.key);
          if (key !== undefined) addEntry(key);
          else this.unnumbered.push(() => addEntry(this.nameOf(entry.key)));
        }
        return;
      }
      case 'interface':
        if (!inElement) this.found.push({ ...source, kind: 'plain', value });
        if (value.dynamic) below(source.name, value.dynamic.type, value.dynamic.value);
        return;
      default:
        if (!inElement && value.kind !== 'opaque')
          this.found.push({ ...source, kind: 'plain', value, location });
    }
  }

  private subscriptOf(at: Term, len: Term): string | undefined {
    const { knowledge } = this.state;
    const within = knowledge.isNonNegative(at) && knowledge.below(at, len);
    if (!within || knowledge.constant(at) !== undefined) return undefined;
    const counter = this.found.find(
      (each) =>
        each.kind === 'plain' && each.value.kind === 'int' && knowledge.equal(each.value.term, at),
    );
    return counter ? `[${counter.name}]` : knowledge.equal(plus(at, 1n), len) ? LAST : undefined;
  }

  private nameOf(value: Value): string | undefined {
    return this.found.find((holder) => holder.kind === 'plain' && holder.value === value)?.name;
  }
}
