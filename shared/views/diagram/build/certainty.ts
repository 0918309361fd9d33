// Tells what a statement certainly did from what it may have done. A visit lists both: the events
// of paths that were joined, and those that a callee's summary only allows for.
import type { AppendEvent, Event, PanicEvent, WriteEvent } from '../../../simulator/events';
import { constantText } from '../../../simulator/facts/elements';
import { peek } from '../../../simulator/memory/access';
import { madeField } from '../../../simulator/memory/create';
import { inside, sameLocation } from '../../../simulator/memory/object';
import type { State } from '../../../simulator/memory/state';
import { type SliceValue, type Value, visibleSite } from '../../../simulator/memory/value';
import { add, type Term } from '../../../simulator/numbers/term';
import type { Simulation, Visit } from '../../../simulator/result';
import { encloses } from '../../../syntax/walk';
import { timelineOf } from './timeline';

/** `held` are the slices that can be seen after the visit. */
export function isCertain(
  simulation: Simulation,
  visit: Visit,
  event: Event,
  held: readonly SliceValue[],
): boolean {
  if (event.possible) return false;
  if (event.kind === 'panic') return isOnlyEnd(simulation, visit, event);
  if (event.kind !== 'write' && event.kind !== 'append') return true;
  if (event.kind === 'write' && !['index', 'copy', 'clear'].includes(event.how)) return false;
  if (event.kind === 'append' && leftItsMark(event, held)) return true;
  if (event.site.modelled && !isSeen(visit, event)) return false;
  const { caller } = visibleSite(event.site);
  const { callees } = timelineOf(simulation);
  const happensIn = (each: Visit): boolean =>
    each.activation.call === caller ||
    (callees.get(each) ?? []).some((run) =>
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

/** Every path through the visit's callees ends in this same panic. */
function isOnlyEnd(simulation: Simulation, visit: Visit, panic: PanicEvent): boolean {
  const inner = (timelineOf(simulation).callees.get(visit) ?? [])
    .flatMap(({ steps }) => steps.flatMap(({ visits }) => visits))
    .filter(({ ended }) => ended);
  return inner.length > 0
    ? inner.every((each) => isOnlyEnd(simulation, each, panic))
    : visit.after.recent.some(
        (event) =>
          event.kind === 'panic' &&
          event.site.node === panic.site.node &&
          event.message === panic.message,
      );
}

/** The two differ in every execution, which a value that has only been forgotten does not. */
export function surelyDiffer(state: State, a: Value | undefined, b: Value | undefined): boolean {
  if (!a || !b || a === b) return false;
  const { knowledge } = state;
  const apart = (x: Term, y: Term) => knowledge.below(x, y) || knowledge.below(y, x);
  if (a.kind === 'int' && b.kind === 'int') return apart(a.term, b.term);
  if (a.kind === 'struct' && b.kind === 'struct')
    return a.type.fields.some((_, at) => surelyDiffer(state, madeField(a, at), madeField(b, at)));
  if (a.kind === 'slice' && b.kind === 'slice' && apart(a.len, b.len)) return true;
  if ('nil' in a && 'nil' in b) return apart(a.nil, b.nil);
  const [first, second] = [constantText(state, a), constantText(state, b)];
  return first !== undefined && second !== undefined && first !== second;
}

/** A panic that follows a call in its statement is met on a copy of the state, which no visit keeps. */
export function unlistedPanic(simulation: Simulation, visit: Visit): Event[] {
  const { ended, after, node, activation } = visit;
  if (!ended || after.recent.some(({ kind }) => kind === 'panic')) return [];
  const panics = simulation.events
    .filter((event) => event.kind === 'panic')
    .filter(({ site }) => site.caller === activation.call && encloses(node, site.node));
  const ends = simulation.trace.filter((each) => each.ended && each.node === node);
  const [first] = panics;
  return first &&
    panics.length === ends.length &&
    panics.every(({ message }) => message === first.message)
    ? [first]
    : [];
}
