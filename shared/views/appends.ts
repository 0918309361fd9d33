// What one append in the source does, over all the times that it runs.
import type { AppendEvent } from '../simulator/events';
import type { Scene } from '../simulator/facts/scene';
import { add, ZERO } from '../simulator/numbers/term';
import type { Visit } from '../simulator/result';
import type { Call, Node } from '../syntax/ast';
import { layoutOf } from '../types/sizes';
import { leadOf } from './builds';
import { commonViewers, viewersOf } from './neighbours';

export interface AppendEffect {
  /** `varies`: each run is decided, but they differ. `either`: unknown input decides. */
  readonly outcome: 'fits' | 'grows' | 'varies' | 'either';
  /** The outcome in a plain build, where builds differ in it. */
  readonly plainOutcome?: 'fits' | 'grows';
  /** The outcome with -race or a debugger, where builds differ in it. */
  readonly debugOutcome?: 'fits' | 'grows';
  readonly overwrites: readonly string[];
  readonly mayOverwrite: readonly string[];
}

export function appendIn(visit: Visit, call: Node): AppendEvent | undefined {
  return visit.after.recent.findLast(
    (event): event is AppendEvent =>
      event.kind === 'append' && event.site.node === call && !event.site.caller,
  );
}

/** `own` names the slice that takes the result, which is no victim. */
export function effectOfAppend(scene: Scene, call: Call, own: string): AppendEffect | undefined {
  const { visits } = scene;
  const outcome = outcomeOf(visits, call);
  if (!outcome) return undefined;
  const { target } = scene.simulation.info.home.owner;
  const { always, sometimes } = commonViewers(
    visits.map((visit) => {
      const event = appendIn(visit, call);
      if (!event || event.outcome === 'grows') return [];
      const { base, count } = event;
      if (layoutOf(base.element, target)?.size === 0n) return [];
      const cells = { array: base.array, start: add(base.offset, base.len), count };
      return viewersOf(scene, visit, cells, own);
    }),
  );
  const effect =
    outcome === 'fits'
      ? { outcome, overwrites: always, mayOverwrite: sometimes }
      : { outcome, overwrites: [], mayOverwrite: [...always, ...sometimes] };
  if (outcome !== 'varies' || leadOf(visits).build !== 'plain') return effect;
  const [plain, debug] = (['plainBuild', 'debugBuild'] as const).map((build) =>
    outcomeOf(
      visits.filter(({ after }) => after[build]),
      call,
    ),
  );
  const opposite =
    (plain === 'fits' && debug === 'grows') || (plain === 'grows' && debug === 'fits');
  return opposite ? { ...effect, plainOutcome: plain, debugOutcome: debug } : effect;
}

function outcomeOf(visits: readonly Visit[], call: Call): AppendEffect['outcome'] | undefined {
  const outcomes = new Set(visits.map((visit) => certainOutcome(appendIn(visit, call))));
  const [first] = outcomes;
  if (outcomes.size <= 1) return first;
  return outcomes.has('either') || outcomes.has(undefined) ? 'either' : 'varies';
}

/** Appending nothing to a full slice makes no array. */
function certainOutcome(event: AppendEvent | undefined): AppendEvent['outcome'] | undefined {
  const mayAddNothing = event?.outcome === 'grows' && !event.knowledge.below(ZERO, event.count);
  return mayAddNothing ? 'either' : event?.outcome;
}
