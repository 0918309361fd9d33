// Evaluates an expression on one path. A call that forks is joined again here; only a call that is
// a statement's whole right-hand side keeps its outcomes apart.
import type { Assertion, Expression, FunctionLiteral, Unary } from '../../syntax/ast';
import { unparen } from '../../syntax/walk';
import type { Meaning } from '../../types/checker';
import { type Constant, floatOf, integerOf } from '../../types/constant';
import { substitute } from '../../types/generics';
import { compare, core, isConcrete, isInterface } from '../../types/relations';
import { integerRange } from '../../types/sizes';
import { basics, type Type } from '../../types/type';
import { nextId } from '../identity';
import { allocate } from '../memory/access';
import { stringValue, unknownValue, zeroValue } from '../memory/create';
import { escape, forget, forgetExposed } from '../memory/escape';
import { joinOutcomes } from '../memory/join';
import { type Origin, unknownOrigin, whole } from '../memory/object';
import type { State } from '../memory/state';
import {
  boolValue,
  interfaceValue,
  intValue,
  opaque,
  pointerValue,
  type SliceValue,
  type Value,
} from '../memory/value';
import { type Condition, unknownCondition } from '../numbers/condition';
import { constant, symbolic, type Term, valueOf, ZERO } from '../numbers/term';
import { noteHome } from '../watch/homes';
import type { View } from '../watch/reads';
import { noteReceiving } from '../watch/waits';
import { functionValue } from './callees';
import { call } from './calls';
import { evaluateComposite } from './composites';
import { endPath, type Machine } from './machine';
import { evaluateBinary, evaluateOperator } from './operators';
import { beforeEffect, runEffects } from './order';
import { addressOf, locate, placeOfVariable, read } from './places';
import { evaluateSlicing } from './slicing';
import { afterLeaving } from './stack';
import { pointerAt, slotOf } from './variables';

export function evaluate(machine: Machine, state: State, node: Expression): Value {
  const { frame } = machine;
  const meaning = frame.info.meaningOf(node);
  const value = frame.ready?.get(node) ?? evaluateUnboxed(machine, state, node, meaning);
  return meaning.boxedAs ? box(state, value, frame.typeOf(node)) : value;
}

export function evaluateAll(machine: Machine, state: State, nodes: readonly Expression[]): Value[] {
  return nodes.map((node) => evaluate(machine, state, node));
}

/** The value before any implicit conversion to an interface. */
export function evaluateUnboxed(
  machine: Machine,
  state: State,
  node: Expression,
  meaning = machine.frame.info.meaningOf(node),
): Value {
  machine.spend(1);
  const type = substitute(meaning.type, machine.frame.bindings);
  const value = conform(
    state,
    meaning.constant
      ? constantValue(meaning.constant, type)
      : compute(machine, state, node, meaning, type),
    type,
  );
  if (!machine.quiet) machine.noteOperand(node, value);
  return value;
}

/** An index, a bound or a size. */
export function evaluateInteger(machine: Machine, state: State, node: Expression): Term {
  const value = evaluate(machine, state, node);
  if (value.kind === 'int') return value.term;
  const known = integerOf(machine.frame.info.meaningOf(node).constant);
  return known === undefined
    ? symbolic(integerRange(basics.int64, machine.target))
    : constant(known);
}

export function conditionOf(value: Value | undefined): Condition {
  return value?.kind === 'bool' ? value.condition : unknownCondition();
}

export function box(state: State, value: Value, type: Type): Value {
  if (isInterface(type)) return value;
  if (isConcrete(type)) return interfaceValue(ZERO, { type, value });
  escape(state, value);
  return opaque;
}

/** `value` if it is of the kind that `type` has; otherwise an unknown value that is. */
export function conform(
  state: State,
  value: Value,
  type: Type,
  origin: Origin = unknownOrigin,
): Value {
  const shape = core(type);
  const kind =
    shape.kind === 'basic' ? shape.family : shape.kind === 'signature' ? 'function' : shape.kind;
  return kind === value.kind || kind === 'parameter' ? value : forget(state, value, type, origin);
}

function constantValue(known: Constant, type: Type): Value {
  const shape = core(type);
  if (shape.kind !== 'basic') return opaque;
  if (known.kind === 'bool') return boolValue(known.value);
  if (known.kind === 'string') return stringValue(known.bytes);
  const whole = shape.family === 'int' ? integerOf(known) : undefined;
  if (whole !== undefined) return intValue(constant(whole));
  const value = shape.family === 'float' ? floatOf(known, Number(shape.size)) : undefined;
  return value === undefined ? opaque : { kind: 'float', value };
}

function compute(
  machine: Machine,
  state: State,
  node: Expression,
  { entity, member }: Meaning,
  type: Type,
): Value {
  switch (node.kind) {
    case 'name':
    case 'selector':
    case 'index': {
      if (entity?.kind === 'builtin') return zeroValue(type);
      if (node.kind === 'name' && entity?.kind !== 'variable' && entity?.kind !== 'function')
        return opaque;
      const isMethod = member && member.kind !== 'field';
      if (entity?.kind === 'function' || isMethod) return functionValue(machine, state, node);
      if (node.kind === 'selector' && machine.frame.info.meaningOf(node.operand).mode === 'type')
        return opaque;
      const place =
        entity?.kind === 'variable'
          ? placeOfVariable(machine, state, entity)
          : locate(machine, state, node);
      const value = read(machine, state, place, type, node);
      if (value.kind === 'slice') noteHome(machine, node, place, value);
      return entity?.kind === 'variable' && value.kind === 'slice'
        ? afterLeaving(machine, state, entity, node, value)
        : value;
    }
    case 'paren':
      return evaluate(machine, state, node.operand);
    case 'unary':
      return evaluateUnary(machine, state, node, type);
    case 'binary':
      return evaluateBinary(machine, state, node);
    case 'slicing':
      return evaluateSlicing(machine, state, node);
    case 'call':
      return callJoined(machine, state, node)[0] ?? opaque;
    case 'assertion': {
      const { value, holds } = evaluateAssertion(machine, state, node);
      return holds === false ? endPath() : value;
    }
    case 'composite':
      return evaluateComposite(machine, state, node, type);
    case 'function':
      return closureOf(machine, state, node);
    default:
      return opaque;
  }
}

export function callJoined(
  machine: Machine,
  state: State,
  node: Expression & { kind: 'call' },
): readonly Value[] {
  const outcomes = call(machine, state, node);
  const joined = outcomes.length > 0 ? outcomes.reduce(joinOutcomes) : endPath();
  state.become(joined.state);
  return joined.values;
}

function evaluateUnary(machine: Machine, state: State, node: Unary, type: Type): Value {
  const { frame } = machine;
  const { operator, operand } = node;
  if (operator === '*') return read(machine, state, locate(machine, state, node), type, node);
  if (operator === '<-') {
    runEffects(machine, state, [operand]);
    evaluate(machine, state, operand);
    beforeEffect(machine, state, node);
    noteReceiving(machine, state, node);
    const site = frame.site(node);
    forgetExposed(state, { kind: 'changed', site });
    return unknownValue(type, machine.target, { kind: 'result', site });
  }
  if (operator !== '&')
    return evaluateOperator(state, operator, evaluate(machine, state, operand), type);
  if (unparen(operand).kind !== 'composite') return takeAddress(machine, state, node);
  const contents = evaluate(machine, state, operand);
  return pointerAt(
    whole(
      allocate(state, frame.typeOf(operand), contents, {
        kind: 'made',
        how: 'literal',
        site: frame.site(node),
      }),
    ),
  );
}

function takeAddress(machine: Machine, state: State, node: Unary): Value {
  const place = locate(machine, state, node.operand);
  const pointer = addressOf(machine, state, place, machine.frame.typeOf(node.operand));
  const view = place.kind === 'memory' ? place.element?.view : undefined;
  if (pointer.kind !== 'pointer' || !view?.array || !isSlice(view)) return pointer;
  machine.watch.takesPointers = true;
  return pointerValue(pointer.target, pointer.nil, {
    id: nextId(),
    site: machine.frame.site(node),
    array: view.array,
    element: view.element,
  });
}

function isSlice(view: View): view is SliceValue {
  return 'cap' in view;
}

export function evaluateAssertion(machine: Machine, state: State, node: Assertion): Asserted {
  return assertType(state, evaluate(machine, state, node.operand), machine.frame.typeOf(node));
}

export interface Asserted {
  value: Value;
  holds: boolean | undefined;
}

export function assertType(state: State, subject: Value, type: Type): Asserted {
  const failed = { value: zeroValue(type), holds: false };
  if (subject.kind === 'interface' && valueOf(subject.nil) === 1n) return failed;
  const dynamic = subject.kind === 'interface' && isConcrete(type) ? subject.dynamic : undefined;
  const same = dynamic && compare(dynamic.type, type);
  if (same === 'no') return failed;
  if (dynamic && same === 'yes') return { value: dynamic.value, holds: true };
  return { value: forget(state, subject, type, unknownOrigin), holds: undefined };
}

function closureOf(machine: Machine, state: State, node: FunctionLiteral): Value {
  const { info, bindings } = machine.frame;
  const routine = info.routines.get(node.body);
  if (!routine) return opaque;
  const captured = new Map(
    [...routine.captures].map((variable) => [variable, slotOf(machine, state, variable)]),
  );
  return {
    kind: 'function',
    nil: ZERO,
    callable: { kind: 'literal', routine, info, bindings, captured },
  };
}
