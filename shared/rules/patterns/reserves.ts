// Room that an author has set aside for a loop. The simulator cannot follow that count: calls make it
// forget a field's len, and a loop's invariant does not relate the room to the iterations left.
import type { Site } from '../../simulator/memory/value';
import type { Code } from '../../simulator/watch/liveness';
import type { Expression } from '../../syntax/ast';
import { encloses } from '../../syntax/walk';
import type { Checker } from '../../types/checker';
import { integerOf } from '../../types/constant';
import { builtinCalled, calleeOf } from '../../types/reading';
import {
  changesOf,
  definitionOf,
  loopAround,
  sameText,
  selfAppendIn,
  statementOf,
} from '../shapes';

/** `make([]T, 0, len(in))` or `slices.Grow(s, len(in))`, and then one append for each element of `in`. */
export function isReserved(code: Code, { node, caller }: Site): boolean {
  const { info, routine } = code;
  const appending = caller ? undefined : selfAppendIn(info, statementOf(code, node));
  const loop = loopAround(code, node);
  if (
    !appending ||
    loop?.kind !== 'range' ||
    appending.call.args.length !== 2 ||
    appending.call.spread
  )
    return false;
  const { target } = appending;
  const variable = info.variableOf(target);
  const changes = changesOf(info, target, routine.body);
  const last = changes.findLast(({ end }) => end <= loop.start);
  const made =
    last?.kind === 'assignment' ? last.values[0] : variable && definitionOf(code, variable);
  const room = made && roomIn(info, made);
  return (
    made !== undefined &&
    room?.kind === 'call' &&
    builtinCalled(info, room) === 'len' &&
    sameText(info, room.args[0], loop.subject) &&
    loopAround(code, loop) === loopAround(code, made) &&
    changes.filter((change) => encloses(loop, change)).length === 1 &&
    changesOf(info, loop.subject, routine.body).every(
      ({ start, end }) => end <= made.start || start >= loop.end,
    )
  );
}

function roomIn(info: Checker, made: Expression): Expression | undefined {
  if (made.kind !== 'call') return undefined;
  const [, second, third] = made.args;
  if (calleeOf(info, made)?.fullName === 'slices.Grow') return second;
  const isEmpty = second && integerOf(info.meaningOf(second).constant) === 0n;
  return isEmpty && builtinCalled(info, made) === 'make' ? third : undefined;
}
