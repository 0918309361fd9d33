// Assignments and declarations: statements that move values into places.
import type { Assignment, Expression, Statement, Update, VariableSpec } from '../../syntax/ast';
import { isBlank, unparen } from '../../syntax/walk';
import type { Variable } from '../../types/entity';
import { core } from '../../types/relations';
import { basics, type Type, unknownType } from '../../types/type';
import type { Outcome } from '../memory/join';
import type { State } from '../memory/state';
import { boolValue, intValue, opaque, type Value } from '../memory/value';
import { unknownCondition } from '../numbers/condition';
import { ONE } from '../numbers/term';
import { assigned, call } from './calls';
import { box, conform, evaluate, evaluateAll, evaluateAssertion } from './expressions';
import { type Machine, unlessEnded } from './machine';
import { readEntry } from './maps';
import { applyOperator } from './operators';
import { effectsIn, readAhead, runEffects } from './order';
import { locate, type Place, read, write } from './places';
import { plainStep, stateOf, step, type Stepped } from './step';
import { declaredZero, declareVariable } from './variables';

const noTargets: readonly Expression[] = [];

/** The values of a right-hand side. A lone call keeps its outcomes apart. */
export function evaluateApart(
  machine: Machine,
  state: State,
  nodes: readonly Expression[],
  targets: readonly Expression[] = noTargets,
): Outcome[] {
  const { frame } = machine;
  const first = nodes[0];
  const only = first && nodes.length === 1 ? unparen(first) : undefined;
  if (first && only?.kind === 'call' && !frame.info.meaningOf(only).constant) {
    for (const target of targets) readAhead(machine, state, target);
    runEffects(machine, state, targets);
    const outcomes = call(machine, state, only);
    const boxed = frame.info.meaningOf(first).boxedAs !== undefined;
    return boxed
      ? outcomes.map(({ state: path, values }) => ({
          state: path,
          values: values.map((value) => box(path, value, frame.typeOf(only))),
        }))
      : outcomes;
  }
  runEffects(machine, state, targets.length === 0 ? nodes : [...targets, ...nodes]);
  const values =
    only && targets.length === 2
      ? commaOk(machine, state, only)
      : evaluateAll(machine, state, nodes);
  return [{ state, values }];
}

function commaOk(machine: Machine, state: State, node: Expression): Value[] {
  if (node.kind === 'assertion') {
    const { value, holds } = evaluateAssertion(machine, state, node);
    return [value, boolValue(holds ?? unknownCondition())];
  }
  const place = node.kind === 'index' ? locate(machine, state, node) : undefined;
  if (place?.kind !== 'entry')
    return [place ? opaque : evaluate(machine, state, node), boolValue(unknownCondition())];
  const { value, present } = readEntry(machine, state, place, node);
  machine.noteOperand(node, value);
  return [value, boolValue(present)];
}

/** The type of each value of a right-hand side, as it comes out of `evaluateApart`. */
export function givenTypes({ frame }: Machine, nodes: readonly Expression[]): readonly Type[] {
  const types = nodes.map((node) => frame.typeOf(node));
  const only = types[0];
  if (only?.kind === 'tuple') return only.types;
  // A second value is an `ok`, unless it comes from a function whose results are not resolved.
  return nodes[0] && unparen(nodes[0]).kind === 'call' ? types : [...types, basics.bool];
}

export function executeAssignment(machine: Machine, node: Assignment, states: State[]): State[] {
  return assignAll(machine, node, node.targets, node.values, states);
}

export function executeVariables(
  machine: Machine,
  node: Statement,
  spec: VariableSpec,
  states: State[],
): State[] {
  return assignAll(
    machine,
    node.kind === 'declaration' && node.specs.length === 1 ? node : spec,
    spec.names,
    spec.values,
    states,
  );
}

function assignAll(
  machine: Machine,
  node: Statement | VariableSpec,
  targets: Expression[],
  nodes: Expression[],
  states: State[],
): State[] {
  const types = givenTypes(machine, nodes);
  const run = (state: State) => {
    const outcomes =
      nodes.length === 0
        ? [{ state, values: zerosFor(machine, targets) }]
        : evaluateApart(machine, state, nodes, targets);
    return outcomes
      .map((outcome) => unlessEnded(() => assignValues(machine, outcome, targets, types)))
      .filter(isPresent);
  };
  return step(machine, node, states, run).map(stateOf);
}

function zerosFor({ frame }: Machine, targets: readonly Expression[]): Value[] {
  return targets.map((target) => declaredZero(frame.typeOf(target), frame.site(target)));
}

function isPresent<T>(value: T | undefined): value is T {
  return value !== undefined;
}

export function assignValues(
  machine: Machine,
  { state, values }: Outcome,
  targets: readonly Expression[],
  types: readonly Type[],
): Stepped {
  const { frame } = machine;
  const destinations = targets.map(
    (target): Variable | Place | undefined =>
      (target.kind === 'name' ? frame.info.declared.get(target) : undefined) ??
      (isBlank(target) ? undefined : locate(machine, state, target)),
  );
  const stored = targets.map((target, at) => {
    const destination = destinations[at];
    if (!destination) return opaque;
    const value = assigned(
      state,
      values[at] ?? opaque,
      types[at] ?? unknownType,
      frame.typeOf(target),
    );
    if (destination.kind === 'variable') declareVariable(machine, state, destination, value);
    else write(machine, state, destination, value, target);
    return value;
  });
  return machine.keepsVisits ? observe(machine, state, targets, stored) : { state };
}

/** Reads each slice target again: in `s[i], i = x, j`, the text `s[i]` now means another place. */
function observe(
  machine: Machine,
  state: State,
  targets: readonly Expression[],
  stored: readonly Value[],
): Stepped {
  const { frame } = machine;
  const seen = state.clone();
  const observed = new Map<Expression, Value>();
  for (const [at, target] of targets.entries()) {
    if (isBlank(target) || core(frame.typeOf(target)).kind !== 'slice') continue;
    const value =
      effectsIn(frame.info, target).length > 0
        ? stored[at]
        : machine.glance(() => evaluate(machine, seen, target));
    observed.set(target, value ?? opaque);
  }
  return { state, seen, targets: observed };
}

export function executeUpdate(machine: Machine, node: Update, states: State[]): State[] {
  const { target, operator, value } = node;
  const type = machine.frame.typeOf(target);
  return plainStep(machine, node, states, (state) => {
    runEffects(machine, state, [target, value]);
    const place = locate(machine, state, target);
    const [left, right] = [
      read(machine, state, place, type, target),
      value ? evaluate(machine, state, value) : intValue(ONE),
    ];
    write(
      machine,
      state,
      place,
      conform(state, applyOperator(machine, state, operator, left, right, type), type),
      target,
    );
  });
}
