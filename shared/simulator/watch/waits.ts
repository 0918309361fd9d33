// Waiting for another goroutine may mean that it is done with what it was given.
import type { Expression, For, Node, Range } from '../../syntax/ast';
import { assignedBy, some } from '../../syntax/walk';
import type { Checker } from '../../types/checker';
import { isAppend, rootVariable } from '../../types/reading';
import { core, elementOf } from '../../types/relations';
import type { Type } from '../../types/type';
import type { State } from '../memory/state';
import type { Machine } from '../run/machine';
import { ancestorsOf, type Code, mentionsOf } from './liveness';
import { dropMarks, type KeepMark, type Mark } from './marks';

export function noteWaiting(state: State): void {
  dropMarks(state, isHandedOver);
}

function isHandedOver(mark: Mark): mark is KeepMark {
  return mark.kind === 'keep' && (mark.how === 'sent' || mark.how === 'goroutine');
}

/** `node` is a receive, or the communication of a `select` that has one. */
export function noteReceiving({ frame }: Machine, state: State, node: Node): void {
  const handed = state.marks.filter(isHandedOver);
  if (handed.length === 0) return;
  const [receive] =
    node.kind === 'assignment'
      ? node.values
      : [node.kind === 'expression' ? node.expression : node];
  const isAnswer =
    receive?.kind !== 'unary' ||
    !(isSignal(frame.info, receive.operand) || bringsNextItem(frame, receive, handed));
  if (isAnswer) noteWaiting(state);
}

/**
 * These paths have left a loop, which began at the id `start`. One that receives may well be there
 * to collect the answers to what was handed over before it; and with no rounds, nothing was.
 */
export function noteWaitingLoop(
  code: Code,
  loop: For | Range,
  start: number,
  states: readonly State[],
): void {
  const { info } = code;
  const isEarlier = (mark: Mark): mark is KeepMark => isHandedOver(mark) && mark.id < start;
  const handed = states.flatMap(({ marks }) => marks.filter(isEarlier));
  const receives = (node: Node) =>
    node.kind === 'range'
      ? core(info.meaningOf(node.subject).type).kind === 'channel'
      : node.kind === 'unary' && node.operator === '<-';
  if (
    handed.length > 0 &&
    some(loop, (node) => receives(node) && !bringsNextItem(code, node, handed))
  )
    for (const state of states) dropMarks(state, isEarlier);
}

/** The channel of a clock or of a context. */
function isSignal(info: Checker, channel: Expression): boolean {
  const isNamed = (type: Type, name: string) =>
    type.kind === 'named' && type.declaration.name === name;
  return (
    isNamed(elementOf(info.meaningOf(channel).type), 'Time') ||
    (channel.kind === 'call' &&
      channel.callee.kind === 'selector' &&
      isNamed(info.meaningOf(channel.callee.operand).type, 'Context'))
  );
}

/** What comes, from a receive or a range over a channel, is appended to the very list that was handed over. */
function bringsNextItem(code: Code, receive: Node, handed: readonly KeepMark[]): boolean {
  const { info } = code;
  const target =
    receive.kind === 'range' ? receive.key : assignedBy(ancestorsOf(code, receive).at(-1))[0];
  const item = target && info.variableOf(target);
  const lists = handed.map(({ written }) => rootVariable(info, written));
  const isAdded = (node: Node) => {
    const call = ancestorsOf(code, node).at(-1);
    const list = isAppend(info, call) ? rootVariable(info, call.args[0]) : undefined;
    return list !== undefined && list !== item && lists.includes(list);
  };
  return isAdded(receive) || (item !== undefined && mentionsOf(info, item).some(isAdded));
}
