// Slice expressions, on slices, arrays and strings.
import { panics } from '../../runtime/panics';
import type { Slicing } from '../../syntax/ast';
import { core, elementOf } from '../../types/relations';
import { sliceOf } from '../../types/type';
import { nextId } from '../identity';
import { stringValue, unknownValue } from '../memory/create';
import { unknownOrigin } from '../memory/object';
import type { State } from '../memory/state';
import {
  draftOf,
  opaque,
  type SliceValue,
  sliceValue,
  type StringValue,
  type Value,
} from '../memory/value';
import { settle } from '../numbers/arithmetic';
import { combine, comparison } from '../numbers/condition';
import { add, subtract, type Term, ZERO } from '../numbers/term';
import { noteSlicingBounds } from '../watch/bounds';
import { noteStep } from '../watch/reads';
import { evaluate, evaluateInteger } from './expressions';
import type { Machine } from './machine';
import { arrayLength, operandPlace, throughPointer, unknownPlace, withNumbers } from './places';

export function evaluateSlicing(machine: Machine, state: State, node: Slicing): Value {
  const subject = subjectOf(machine, state, node);
  const [low = ZERO, given, max] = [node.low, node.high, node.max].map(
    (bound) => bound && evaluateInteger(machine, state, bound),
  );
  if (!subject) return opaque;
  const high = given ?? subject.len;
  const ofSlice = core(machine.frame.typeOf(node.operand)).kind === 'slice';
  if (ofSlice && subject.kind === 'slice')
    noteSlicingBounds(machine, state, node, subject, low, given);
  checkBounds(
    machine,
    state,
    node,
    [low, high, max],
    subject.kind === 'slice' ? subject.cap : subject.len,
    ofSlice,
  );

  const { knowledge } = state;
  const len = knowledge.resolve(subtract(high, low));
  if (subject.kind === 'string') {
    const [from, to] = [knowledge.constant(low), knowledge.constant(high)];
    const known = subject.bytes !== undefined && from !== undefined && to !== undefined;
    return known
      ? stringValue(subject.bytes.slice(Number(from), Number(to)))
      : { kind: 'string', len, bytes: undefined };
  }

  const endsEarly = given !== undefined && !knowledge.atMost(subject.len, high);
  // Naming an end, unless it is inside the old len, is a deliberate look at what is there now.
  const sameCells = given === undefined || (ofSlice && knowledge.atMost(high, subject.len));
  // Stepping on to cells that an append has overwritten is as good as reading them.
  if (node.low && sameCells && state.marks.length > 0)
    noteStep(machine, state, node, subject, low, len);
  const result = draftOf(subject);
  result.offset = knowledge.resolve(add(subject.offset, low));
  result.len = len;
  result.cap = knowledge.resolve(subtract(max ?? subject.cap, low));
  result.rounded &&= !max;
  result.nilFrom = undefined;
  if (!sameCells) result.since = nextId();
  if (endsEarly) {
    result.appended = undefined;
    result.cut = {
      site: machine.frame.site(node),
      parentEnd: add(subject.offset, subject.len),
      id: nextId(),
    };
  }
  return result;
}

/** What is sliced; an array is seen as a slice of all of it. */
function subjectOf(
  machine: Machine,
  state: State,
  { operand }: Slicing,
): SliceValue | StringValue | undefined {
  const type = machine.frame.typeOf(operand);
  const { kind } = core(type);
  if (kind === 'slice' || kind === 'basic') {
    const value = evaluate(machine, state, operand);
    return value.kind === 'slice' || value.kind === 'string' ? value : undefined;
  }
  const array = throughPointer(machine, state, {
    place: operandPlace(machine, state, operand, type),
    type,
  });
  const [length, element] = [arrayLength(array.type), elementOf(array.type)];
  if (length && array.place.kind === 'memory')
    return sliceValue(element, array.place.location, length, length, ZERO, 0);
  unknownPlace(state, array.place);
  const unknown = unknownValue(sliceOf(element), machine.target, unknownOrigin);
  if (unknown.kind !== 'slice' || core(array.type).kind !== 'array') return undefined;
  return sliceValue(
    element,
    unknown.array,
    length ?? unknown.len,
    length ?? unknown.len,
    ZERO,
    unknown.since,
  );
}

/** Checks from the right, as Go does, so that the message is the one it would give. */
function checkBounds(
  machine: Machine,
  state: State,
  node: Slicing,
  [low, high, max]: [Term, Term, Term | undefined],
  limit: Term,
  ofSlice: boolean,
): void {
  const ordered = (a: Term, b: Term, message: (a: string, b: string) => string) =>
    machine.require(state, combine('and', comparison('>=', a, ZERO), comparison('<=', a, b)), {
      node,
      more: true,
      message: () => withNumbers(state, [a, b], message),
    });
  if (node.high)
    ordered(max ?? high, limit, (a, b) =>
      panics.upperBound(a, b, ofSlice ? 'capacity' : 'length', max !== undefined),
    );
  if (max) ordered(high, max, (a, b) => panics.boundsOrder(a, b, ':', ''));
  if (node.low) ordered(low, high, (a, b) => panics.boundsOrder(a, b, '', max ? ':' : ''));
  if (!machine.frame.parent) machine.watch.survived.add(node);
  for (const bound of [low, high, max]) if (bound) settle(state, bound);
}
