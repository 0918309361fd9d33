// What a statement has done so far, after two of its paths are joined.
import type { Event } from '../events';

/** An event of one side only is copied, since other states still list it as certain. */
export function joinRecent(left: readonly Event[], right: readonly Event[]): Event[] {
  return [...new Set([...left, ...right])].map((event) =>
    event.possible || (left.includes(event) && right.includes(event))
      ? event
      : { ...event, possible: true },
  );
}
