// The lines above functions and loops. There is one only where there is something to say.
import { assumptionsOf, printAssumption } from '../simulator/assumptions';
import type { Simulation } from '../simulator/result';
import { buildNote } from './builds';
import { functionEffects } from './function-effects';
import { type LoopGrowth, loopGrowthsOf } from './loop-growth';
import { bytesText, counted, shortened } from './words';

export interface Lens {
  /** It stands above the line of this offset. */
  readonly start: number;
  /** The diagram that it opens is that of the statement here. */
  readonly focus: number;
  readonly text: string;
}

/** A single allocation is what any slice costs. */
const FEWEST_ALLOCATIONS = 2;

/** `general` holds for every caller; `shown` is the same, or under the unit's assumptions. */
export function lensesOf(general: readonly Simulation[], shown: readonly Simulation[]): Lens[] {
  const loops = shown.flatMap(loopGrowthsOf).flatMap(loopLens);
  const [own, assumed] = [general[0], shown[0]];
  if (!own || !assumed) return loops;
  const parts = [...functionEffects(own), ...assumptionParts(assumed)];
  if (own.detail === 'abandoned') parts.push('too complex to follow');
  if (parts.length === 0) return loops;
  const focus = own.events.find(({ site }) => !site.caller)?.site.node ?? own.routine.body;
  return [{ start: own.unit.start, focus: focus.start, text: parts.join(' · ') }, ...loops];
}

function loopLens(growth: LoopGrowth): Lens[] {
  const { loop, allocations, bytes, atMost } = growth;
  if (allocations < FEWEST_ALLOCATIONS) return [];
  const count = `${atMost ? 'up to ' : ''}${counted(allocations, 'allocation')}`;
  const text = `${count} · ${bytesText(bytes)}${buildNote(growth)}`;
  return [{ start: loop.start, focus: growth.firstAppend.start, text }];
}

function assumptionParts(simulation: Simulation): string[] {
  const applied = assumedIn(simulation);
  return applied.length > 0 ? [`assuming ${shortened(applied.join(' '), 60)}`] : [];
}

/** The `assume` comments that took effect, as written. */
export function assumedIn({ unit, refused }: Simulation): string[] {
  const left = new Set([...refused.keys()].map(printAssumption));
  return assumptionsOf(unit)
    .map(printAssumption)
    .filter((text) => !left.has(text));
}
