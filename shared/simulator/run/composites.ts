// Composite literals.
import type { Composite } from '../../syntax/ast';
import { integerOf } from '../../types/constant';
import { core } from '../../types/relations';
import type { StructType, Type } from '../../types/type';
import { CELL_RUNS } from '../budgets';
import { allocate, allocateSlice } from '../memory/access';
import { unknownCells, zeroValue } from '../memory/create';
import { escape } from '../memory/escape';
import { type Origin, whole } from '../memory/object';
import type { State } from '../memory/state';
import {
  type ArrayValue,
  arrayValue,
  opaque,
  type Run,
  structValue,
  type Value,
} from '../memory/value';
import { constant } from '../numbers/term';
import { evaluate } from './expressions';
import type { Machine } from './machine';
import { makeMap, writeEntry } from './maps';
import { declaredZero, pointerAt } from './variables';

export function evaluateComposite(
  machine: Machine,
  state: State,
  node: Composite,
  type: Type,
): Value {
  machine.spend(state.heap.size >> 9);
  const site = machine.frame.site(node);
  const origin: Origin = { kind: 'made', how: 'literal', site };
  const shape = core(type);
  switch (shape.kind) {
    case 'pointer':
      return pointerAt(
        whole(
          allocate(
            state,
            shape.element,
            evaluateComposite(machine, state, node, shape.element),
            origin,
          ),
        ),
      );
    case 'struct':
      return structOf(machine, state, node, shape);
    case 'array':
      return cellsOf(machine, state, node, shape.element).cells;
    case 'slice': {
      const { cells, length } = cellsOf(machine, state, node, shape.element);
      if (length === undefined) return opaque;
      const slice = allocateSlice(state, cells, constant(length), constant(length), origin);
      machine.emit(state, { kind: 'allocate', site, knowledge: state.knowledge, slice });
      return slice;
    }
    case 'map': {
      const map = makeMap(state, shape, origin);
      for (const { key, value } of node.elements) {
        writeEntry(
          machine,
          state,
          { map, type: shape, key: key ? evaluate(machine, state, key) : opaque },
          evaluate(machine, state, value),
          site,
        );
      }
      return map;
    }
    default:
      for (const { key, value } of node.elements) {
        for (const part of key ? [key, value] : [value])
          escape(state, evaluate(machine, state, part));
      }
      return opaque;
  }
}

function structOf(machine: Machine, state: State, node: Composite, type: StructType): Value {
  const given: (Value | undefined)[] = [];
  for (const [position, { key, value }] of node.elements.entries()) {
    const index = key
      ? type.fields.findIndex(({ name }) => key.kind === 'name' && name === key.name)
      : position;
    given[index] = evaluate(machine, state, value);
  }
  // A key may also name a field of an embedded struct.
  if (given[-1]) {
    for (const value of [...given, given[-1]]) escape(state, value);
    return opaque;
  }
  const site = machine.frame.site(node);
  return structValue(
    type,
    type.fields.map((field, index) => given[index] ?? declaredZero(field.type, site)),
    undefined,
  );
}

function cellsOf(
  machine: Machine,
  state: State,
  node: Composite,
  element: Type,
): { cells: ArrayValue; length: number | undefined } {
  const listed: Run[] = [];
  let next = 0;
  for (const { key, value } of node.elements) {
    const from = key ? Number(integerOf(machine.frame.info.meaningOf(key).constant)) : next;
    listed.push({ from, to: (next = from + 1), value: evaluate(machine, state, value) });
  }
  const resolved = listed.every(({ to }) => Number.isSafeInteger(to));
  listed.sort((a, b) => a.from - b.from);
  const length = resolved ? (listed.at(-1)?.to ?? 0) : undefined;
  if (!resolved || listed.length > CELL_RUNS) {
    for (const { value } of listed) escape(state, value);
    return { cells: unknownCells(element), length };
  }
  const zero = zeroValue(element);
  const runs: Run[] = [];
  let end = 0;
  for (const run of listed) {
    if (end < run.from) runs.push({ from: end, to: run.from, value: zero });
    runs.push(run);
    end = run.to;
  }
  runs.push({ from: end, to: Infinity, value: zero });
  return {
    cells: arrayValue(
      element,
      runs.filter(({ value }) => value !== opaque),
    ),
    length,
  };
}
