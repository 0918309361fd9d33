// Tells what a statement certainly did from what it may have done. A visit lists both: the events
// of a callee's paths that were joined, and those that a callee's summary only allows for.
import type { AppendEvent, Event, WriteEvent } from '../../../simulator/events';
import { constantText } from '../../../simulator/facts/elements';
import { peek } from '../../../simulator/memory/access';
import { inside, sameLocation } from '../../../simulator/memory/object';
import { type SliceValue, visibleSite } from '../../../simulator/memory/value';
import { decide } from '../../../simulator/numbers/condition';
import { add } from '../../../simulator/numbers/term';
import type { Simulation, Visit } from '../../../simulator/result';
import type { Expression } from '../../../syntax/ast';
import { some } from '../../../syntax/walk';
import { isExact } from './laps';
import { type Run, timelineOf } from './timeline';

/** `held` are the slices that can be seen after the visit. */
export function isCertain(
  simulation: Simulation,
  visit: Visit,
  event: Event,
  held: readonly SliceValue[],
): boolean {
  if (event.kind !== 'write' && event.kind !== 'append') return true;
  if (event.kind === 'write' && !['index', 'copy', 'clear'].includes(event.how)) return false;
  if (event.kind === 'append' && leftItsMark(event, held)) return true;
  if (event.site.modelled && !isSeen(visit, event)) return false;
  const { caller } = visibleSite(event.site);
  const { callees } = timelineOf(simulation);
  const happensIn = (each: Visit): boolean =>
    each.activation.call === caller ||
    (callees.get(each) ?? []).some(
      (run) =>
        isStraight(run) &&
        run.steps.some(({ visits }) =>
          visits.some((inner) => inner.after.recent.includes(event) && happensIn(inner)),
        ),
    );
  return happensIn(visit);
}

/** A join would have replaced the array or the header that it made. */
function leftItsMark({ base, result }: AppendEvent, held: readonly SliceValue[]): boolean {
  const moved = !sameLocation(base.array, result.array);
  return held.some((slice) => (moved ? sameLocation(slice.array, result.array) : slice === result));
}

/** The paths through a library's model are not recorded, but its numbers decide them. */
function isSeen({ after }: Visit, event: WriteEvent | AppendEvent): boolean {
  const [array, start] =
    event.kind === 'write'
      ? [event.array, event.start]
      : [event.result.array, add(event.result.offset, event.base.len)];
  if (!array || [start, event.count].some((term) => after.knowledge.constant(term) === undefined))
    return false;
  const value = peek(after, inside(array, start));
  return value !== undefined && (value.kind !== 'int' || constantText(after, value) !== undefined);
}

const straight = new WeakMap<Run, boolean>();

/** Every branch in it was decided. */
function isStraight(run: Run): boolean {
  const decided = ({ node, operands, after }: Visit) => {
    const value = operands.get(node as Expression);
    return value?.kind !== 'bool' || decide(after.knowledge, value.condition) !== undefined;
  };
  const switches = () => some(run.activation.routine.body, ({ kind }) => kind === 'clause');
  if (!straight.has(run))
    straight.set(
      run,
      run.steps.every((step) => isExact(step) && step.visits.every(decided)) && !switches(),
    );
  return straight.get(run) === true;
}
