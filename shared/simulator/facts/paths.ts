// Go expressions that name something in a state, and are safe to evaluate there: `s`, `p.buf`, `*out`.
import type { Expression } from '../../syntax/ast';
import { isExported, type Variable } from '../../types/entity';
import { elementOf, underlying } from '../../types/relations';
import type { Type } from '../../types/type';
import { peek } from '../memory/access';
import { cellAt } from '../memory/cells';
import { madeField } from '../memory/create';
import { inside, type Location, whole } from '../memory/object';
import type { State } from '../memory/state';
import type { Value } from '../memory/value';
import { add, constant } from '../numbers/term';
import type { Simulation } from '../result';
import { evaluateUnboxed } from '../run/expressions';
import type { Machine } from '../run/machine';
import { locate } from '../run/places';
import { livesInMemory } from '../run/variables';

export interface Held {
  readonly value: Value | undefined;
  /** Where it lies, if that is in memory. */
  readonly location?: Location;
}

export interface Path {
  readonly text: string;
  readonly type: Type;
  /** The variable that it starts from, if that is all there is before its fields. */
  readonly root: Variable | undefined;
  /** It is computed by an operator or a call, and is not just a place. */
  readonly computed?: boolean;
  /** Undefined where it might panic. */
  read(state: State): Held | undefined;
}

/** Fields are followed this deep, and this many paths are listed under one. */
const MAX_DEPTH = 3;
const MAX_PATHS = 96;

export function pathOfVariable({ outer }: Simulation, variable: Variable): Path {
  const read = (state: State): Held | undefined => {
    const object = variable.role === 'global' ? outer.get(variable) : undefined;
    if (variable.role === 'global') return object && heldAt(state, whole(object));
    const value = state.locals[variable.slot];
    if (!livesInMemory(variable)) return { value };
    return value?.kind === 'pointer' && value.target ? heldAt(state, value.target) : undefined;
  };
  return { text: variable.name, type: variable.type(), root: variable, read };
}

/** `machine` must be cautious. Reading may give unknown parts of the state their values. */
export function pathOfExpression(machine: Machine, node: Expression): Path {
  const { info } = machine.frame;
  const { type } = info.meaningOf(node);
  const read = (state: State): Held | undefined =>
    machine.quietly(() => {
      const { kind } = underlying(type);
      const place =
        kind === 'array' || kind === 'struct' ? locate(machine, state, node) : undefined;
      return place?.kind === 'memory'
        ? heldAt(state, place.location)
        : { value: evaluateUnboxed(machine, state, node) };
    });
  const computed =
    node.kind === 'binary' ||
    node.kind === 'call' ||
    (node.kind === 'unary' && node.operator !== '*');
  return { text: info.home.file.textOf(node), type, root: info.variableOf(node), computed, read };
}

function heldAt(state: State, location: Location): Held {
  return { value: peek(state, location), location };
}

export interface Reach {
  /** The package that must be able to name the fields; undefined for all of them. */
  readonly packagePath: string | undefined;
  /** How many elements of a slice or array of slices are listed too. */
  readonly elements: number;
}

/** `root` and the paths below it that hold something in `state`, the shallowest first. */
export function pathsFrom(root: Path, state: State, reach: Reach): Path[] {
  const all = [root];
  for (let depth = 0, level = all.slice(); depth < MAX_DEPTH && all.length < MAX_PATHS; depth++) {
    level = level.flatMap((path) => [
      ...fieldsOf(path, state, reach),
      ...elementsOf(path, state, reach),
    ]);
    all.push(...level);
  }
  return all.slice(0, MAX_PATHS);
}

function fieldsOf(path: Path, state: State, { packagePath }: Reach): Path[] {
  const isPointer = underlying(path.type).kind === 'pointer';
  const holder = isPointer ? pointeeOf(path) : path;
  const shape = underlying(holder.type);
  const held = isPointer || shape.kind === 'struct' ? holder.read(state) : undefined;
  if (!held) return [];
  if (shape.kind !== 'struct') return shape.kind === 'pointer' ? [] : [holder];
  const struct = held.value;
  if (struct?.kind !== 'struct') return [];
  return shape.fields.flatMap((field, at): Path[] => {
    const visible =
      field.name !== '_' &&
      (packagePath === undefined || field.packagePath === packagePath || isExported(field.name));
    if (!visible || !madeField(struct, at)) return [];
    const read = (each: State): Held | undefined => {
      const { value, location } = holder.read(each) ?? {};
      return value?.kind === 'struct'
        ? { value: madeField(value, at), location: location && inside(location, at) }
        : undefined;
    };
    return [{ text: `${operand(path)}.${field.name}`, type: field.type, root: path.root, read }];
  });
}

function pointeeOf(path: Path): Path {
  const read = (state: State): Held | undefined => {
    const value = path.read(state)?.value;
    const safe = value?.kind === 'pointer' && state.knowledge.constant(value.nil) === 0n;
    return safe && value.target ? heldAt(state, value.target) : undefined;
  };
  return { text: `*${path.text}`, type: elementOf(path.type), root: path.root, read };
}

function elementsOf(path: Path, state: State, { elements }: Reach): Path[] {
  const shape = underlying(path.type);
  if (shape.kind !== 'slice' && shape.kind !== 'array') return [];
  if (underlying(shape.element).kind === 'basic') return [];
  const paths = Array.from({ length: elements }, (_, at): Path => {
    const index = constant(at);
    const read = (each: State): Held | undefined => {
      const { value, location } = path.read(each) ?? {};
      if (value?.kind === 'slice') {
        return value.array && each.knowledge.below(index, value.len)
          ? heldAt(each, inside(value.array, add(value.offset, index)))
          : undefined;
      }
      if (value?.kind !== 'array' || shape.kind !== 'array' || at >= (shape.length ?? 0))
        return undefined;
      return {
        value: cellAt(value, index, each.knowledge),
        location: location && inside(location, index),
      };
    };
    return { text: `${operand(path)}[${at}]`, type: shape.element, root: path.root, read };
  });
  return paths.filter((each) => each.read(state)?.value);
}

function operand({ text }: Path): string {
  return text.startsWith('*') ? `(${text})` : text;
}
