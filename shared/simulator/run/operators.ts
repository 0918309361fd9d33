// Unary and binary operators.
import type { Binary } from '../../syntax/ast';
import { COMPARISONS } from '../../types/check-expression';
import { compareBySign } from '../../types/constant';
import { core } from '../../types/relations';
import { integerRange } from '../../types/sizes';
import type { Type } from '../../types/type';
import { equality } from '../memory/compare';
import { stringValue } from '../memory/create';
import { joinOutcomes } from '../memory/join';
import type { State } from '../memory/state';
import { boolValue, intValue, opaque, type Value } from '../memory/value';
import { complement, operate } from '../numbers/arithmetic';
import {
  assume,
  combine,
  comparison,
  type Condition,
  not,
  unknownCondition,
} from '../numbers/condition';
import { add, ZERO } from '../numbers/term';
import { conditionOf, evaluate } from './expressions';
import { type Machine, unlessEnded } from './machine';
import { effectsIn, runEffects } from './order';

export function evaluateOperator(
  state: State,
  operator: string,
  operand: Value,
  type: Type,
): Value {
  const shape = core(type);
  if (operator === '+') return operand;
  if (operand.kind === 'bool') return boolValue(not(operand.condition));
  if (operand.kind !== 'int' || shape.kind !== 'basic') return opaque;
  const range = integerRange(shape, state.target);
  return intValue(
    operator === '^'
      ? complement(state, operand.term, range)
      : operate(state, '-', ZERO, operand.term, range),
  );
}

export function evaluateBinary(machine: Machine, state: State, node: Binary): Value {
  const { operator } = node;
  if (operator === '&&' || operator === '||') return evaluateLogical(machine, state, node);
  const left = evaluate(machine, state, node.left);
  const right = evaluate(machine, state, node.right);
  if (COMPARISONS.has(operator))
    return boolValue(compareValues(state, operator, left, right, machine.frame.typeOf(node.left)));
  return applyOperator(machine, state, operator, left, right, machine.frame.typeOf(node));
}

export function compareValues(
  state: State,
  operator: string,
  left: Value,
  right: Value,
  type: Type,
): Condition {
  if (operator === '==' || operator === '!=') {
    const shape = core(type);
    const equal = equality(state, left, right, shape.kind === 'array' ? shape.length : undefined);
    return operator === '==' ? equal : not(equal);
  }
  if (left.kind === 'int' && right.kind === 'int')
    return comparison(operator, left.term, right.term);
  const [a, b] = [left, right].map((value) =>
    value.kind === 'string' ? value.bytes : value.kind === 'float' ? value.value : undefined,
  );
  return (
    (a !== undefined && b !== undefined
      ? compareBySign(operator, a < b ? -1 : Number(a > b))
      : undefined) ?? unknownCondition()
  );
}

/** Float arithmetic is left unknown: some platforms fuse operations and round differently. */
export function applyOperator(
  machine: Machine,
  state: State,
  operator: string,
  left: Value,
  right: Value,
  type: Type,
): Value {
  if (left.kind === 'string' && right.kind === 'string') {
    if (left.bytes !== undefined && right.bytes !== undefined)
      return stringValue(left.bytes + right.bytes);
    return { kind: 'string', len: add(left.len, right.len), bytes: undefined };
  }
  const shape = core(type);
  if (left.kind !== 'int' || right.kind !== 'int' || shape.kind !== 'basic') return opaque;
  if (operator === '/' || operator === '%')
    machine.require(state, comparison('!=', right.term, ZERO));
  if (operator === '<<' || operator === '>>')
    machine.require(state, comparison('>=', right.term, ZERO));
  return intValue(
    operate(state, operator, left.term, right.term, integerRange(shape, machine.target)),
  );
}

function evaluateLogical(machine: Machine, state: State, node: Binary): Value {
  const { frame } = machine;
  const kind = node.operator === '&&' ? 'and' : 'or';
  runEffects(machine, state, [node.left]);
  const left = conditionOf(evaluate(machine, state, node.left));
  const continues = kind === 'and' ? left : not(left);
  const [onward, skipping] = [
    assume(state.knowledge, continues),
    assume(state.knowledge, not(continues)),
  ];
  const decided = boolValue(kind === 'or');
  if (skipping && !frame.parent) machine.watch.survived.add(node);
  if (!onward) return decided;

  const second = state.clone();
  second.knowledge = onward;
  const { earlier } = frame;
  frame.earlier = []; // the right operand is read after the left one's calls
  const right = unlessEnded(() => {
    runEffects(machine, second, [node.right]);
    return evaluate(machine, second, node.right);
  });
  frame.earlier = [...earlier, ...frame.earlier];
  if (!right) {
    machine.require(state, not(continues));
    return decided;
  }
  const value = boolValue(combine(kind, left, conditionOf(right)));
  if (!skipping) {
    state.become(second);
  } else if (effectsIn(frame.info, node.right).length > 0) {
    state.knowledge = skipping;
    state.become(joinOutcomes({ state, values: [] }, { state: second, values: [] }).state);
  }
  return value;
}
