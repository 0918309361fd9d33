// The lines above functions and loops. There is one only where there is something to say.
import { shortened } from '../rules/story';
import { bytesText } from '../runtime/bytes';
import { assumptionsOf, printAssumption } from '../simulator/assumptions';
import { outermost } from '../simulator/memory/value';
import type { Simulation } from '../simulator/result';
import { buildNote } from './builds';
import { allocationsOf, effectsOnCallers } from './function-effects';
import { type LoopGrowth, loopGrowthsOf } from './loop-growth';
import { counted } from './words';

export interface Lens {
  /** It stands above the line of this offset. */
  readonly start: number;
  /** The diagram that it opens is that of the statement here. */
  readonly focus: number;
  readonly text: string;
}

/** A single allocation is what any slice costs. */
const FEWEST_ALLOCATIONS = 2;

/** `own` is the simulation of the unit's own body that holds for every caller. */
export function functionLensOf(own: Simulation, assumed: readonly string[]): Lens[] {
  const parts = [...effectsOnCallers(own), ...allocationsOf(own)];
  if (assumed.length > 0) parts.push(`assuming ${shortened(assumed.join(' '), 60)}`);
  if (own.detail === 'abandoned') parts.push('too complex to follow');
  if (parts.length === 0) return [];
  const events = own.events.filter(({ kind }) => /^(?:append|write|allocate)$/.test(kind));
  const telling = events.find(({ kind }) => kind !== 'allocate') ?? events[0];
  const focus = telling ? outermost(telling.site).node : own.routine.body.statements.at(-1);
  return [{ start: own.unit.start, focus: (focus ?? own.unit).start, text: parts.join(' · ') }];
}

/** Whether it is worth recording visits for `loopLensesOf`. */
export function mayHaveLoopLens({ events }: Simulation): boolean {
  const growths = events.filter(
    (event) => event.kind === 'append' && event.outcome === 'grows' && !event.site.caller,
  );
  return growths.length >= FEWEST_ALLOCATIONS;
}

export function loopLensesOf(simulation: Simulation): Lens[] {
  return loopGrowthsOf(simulation).flatMap(loopLens);
}

function loopLens(growth: LoopGrowth): Lens[] {
  const { loop, allocations, bytes, atMost } = growth;
  if (allocations < FEWEST_ALLOCATIONS) return [];
  const count = `${atMost ? 'up to ' : ''}${counted(allocations, 'allocation')}`;
  const text = `${count} · ${bytesText(bytes)}${buildNote(growth)}`;
  return [{ start: loop.start, focus: growth.firstAppend.start, text }];
}

/** The `assume` comments that took effect, as written. */
export function assumedIn({ unit, refused }: Simulation): string[] {
  const left = new Set([...refused.keys()].map(printAssumption));
  return assumptionsOf(unit)
    .map(printAssumption)
    .filter((text) => !left.has(text));
}
