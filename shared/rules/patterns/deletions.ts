// How a loop deletes from its own slice, by the way it is written.
import type { Simulation } from '../../simulator/result';
import type { Code } from '../../simulator/watch/liveness';
import { counterOf, subjectOfLoop } from '../../simulator/watch/resizes';
import type { Expression, For, Node, Range } from '../../syntax/ast';
import { some } from '../../syntax/walk';
import { builtinCalled, calleeOf } from '../../types/reading';
import { elementOf } from '../../types/relations';
import { basics } from '../../types/type';
import { conditionsAt, isReversedIn, jumpsAway } from '../conditions';
import {
  callsWith,
  isInt,
  isNil,
  loopAround,
  parentOf,
  sameText,
  statementOf,
  valueOfTarget,
} from '../shapes';

/** The loop takes no element from its own header, and works out for itself which one to delete. */
export function deletesElsewhere(simulation: Simulation, loop: For | Range, target: Node): boolean {
  const index = deletedIndex(simulation, target);
  const counter = counterOf(simulation.info, loop);
  return (
    index !== undefined &&
    !(loop.kind === 'range' && loop.value) &&
    !sameText(simulation.info, index, counter)
  );
}

/** The loop takes no element, and its index picks none, itself or in a callee. */
export function onlyCounts({ info }: Code, loop: For | Range): boolean {
  if (loop.kind === 'range' && loop.value) return false;
  const counter = counterOf(info, loop);
  const hasCounter = (part: Node | undefined) =>
    part !== undefined && some(part, (node) => sameText(info, node, counter));
  return !some(loop.body, (node) =>
    node.kind === 'call'
      ? !callsWith(info, node, 'complains') && node.args.some(hasCounter)
      : (node.kind === 'index' || node.kind === 'slicing') && hasCounter(node),
  );
}

/** The change follows a test that `s[i+1]` is some given value, so that one is stepped over on purpose. */
export function knowsTheNext(code: Code, loop: For | Range, change: Node): boolean {
  const { info } = code;
  const [subject, counter] = [subjectOfLoop(code, loop), counterOf(info, loop)];
  const isNext = (node: Node) =>
    node.kind === 'index' &&
    sameText(info, node.operand, subject) &&
    node.indices.some(
      (index) =>
        index.kind === 'binary' && index.operator === '+' && sameText(info, index.left, counter),
    );
  const isGiven = (side: Node) =>
    !some(
      side,
      (node) =>
        sameText(info, node, subject) ||
        (loop.kind === 'range' && sameText(info, node, loop.value)),
    );
  return conditionsAt(code, change).some(
    ({ condition, holds }) =>
      condition.kind === 'binary' &&
      condition.operator === (holds ? '==' : '!=') &&
      isNext(condition.left) &&
      isGiven(condition.right),
  );
}

/** The statement before the change is `s[i] = s[…]`, or a swap of the two. */
export function takesLastElement(
  code: Code,
  change: Node,
  isElement: (node: Node) => boolean,
): boolean {
  const statement = statementOf(code, change);
  const block = statement && parentOf(code, statement);
  const earlier =
    block?.kind === 'block' ? block.statements.filter(({ end }) => end <= change.start) : [];
  return earlier.some(
    (each) =>
      each.kind === 'assignment' &&
      each.targets.some((target, at) => isElement(target) && each.values[at]?.kind === 'index'),
  );
}

/** The element is deleted for being equal to some variable, which most lists hold only once. */
export function seeksOne(code: Code, change: Node): boolean {
  return conditionsAt(code, change).some(
    ({ condition, holds }) =>
      condition.kind === 'binary' &&
      condition.operator === (holds ? '==' : '!=') &&
      [condition.left, condition.right].every(
        (side) => !code.info.meaningOf(side).constant && !isNil(code.info, side),
      ),
  );
}

/** An inner loop tests what has moved into the place, or a flag ends the whole search after one deletion. */
export function skipsNothing(simulation: Simulation, loop: For | Range, change: Node): boolean {
  const { info } = simulation;
  const inner = loopAround(simulation, change);
  const isSubject = (node: Node) => sameText(info, node, subjectOfLoop(simulation, loop));
  if (loop.kind === 'for' && inner !== loop && inner?.kind === 'for')
    return (
      [inner.init, inner.condition].some((part) => part && some(part, isSubject)) &&
      !jumpsAway(parentOf(simulation, statementOf(simulation, change) ?? change))
    );
  return (
    loop.body.statements.length === 1 &&
    !some(loop.body, (node) => node.kind === 'if' && node.otherwise !== undefined) &&
    conditionsAt(simulation, change).some((decision) =>
      isReversedIn(simulation, decision, loop.body),
    )
  );
}

/** `i` in `append(s[:i], …)`, in `remove(s, i, …)`, and in a `copy(s[i:], …)` before the assignment to `s`. */
function deletedIndex(simulation: Simulation, target: Node): Expression | undefined {
  const { info } = simulation;
  const value = valueOfTarget(simulation, target);
  if (value?.kind === 'call') {
    const [first, second] = value.args;
    if (first?.kind === 'slicing') return first.high;
    // In a slice of ints, a helper may be given an element to look for.
    const isPlace =
      second &&
      isInt(info, second) &&
      (elementOf(info.meaningOf(value).type) !== basics.int ||
        info.variableOf(second)?.role === 'counter' ||
        calleeOf(info, value)?.fullName === 'slices.Delete');
    return isPlace ? second : undefined;
  }
  const statement = statementOf(simulation, target);
  const block = statement && parentOf(simulation, statement);
  const moves = (block && 'statements' in block ? block.statements : []).flatMap((each) => {
    const call =
      each.kind === 'expression' && each.end <= target.start ? each.expression : undefined;
    const to =
      call?.kind === 'call' && builtinCalled(info, call) === 'copy' ? call.args[0] : undefined;
    return to?.kind === 'slicing' && sameText(info, to.operand, target) ? (to.low ?? []) : [];
  });
  return moves.at(-1);
}
