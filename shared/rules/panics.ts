// The panics that the simulated function runs into, and how sure each one is.
import type { PanicEvent } from '../simulator/events';
import { outermost, type Site, visibleSite } from '../simulator/memory/value';
import type { Simulation } from '../simulator/result';
import { simulateUnit } from '../simulator/simulate';
import type { Node } from '../syntax/ast';
import { unitAt } from '../types/units';
import { isTestFile } from './conventions';
import { editorAt } from './fixes/editor';
import type { Report } from './rule';
import { actorAt, ownPlace, quoteSite, story } from './story';

export interface Panic {
  event: PanicEvent;
  /** No path gets past its place in the simulated function. */
  always: boolean;
}

export function panicsOf(
  simulation: Simulation,
  isWanted: (node: Node, site: Site) => boolean,
): Panic[] {
  const { events, survived } = simulation;
  if (expectsPanic(simulation)) return [];
  return events.flatMap((event) => {
    if (event.kind !== 'panic' || !isWanted(event.site.node, event.site)) return [];
    const always = !survived.has(outermost(event.site).node);
    return (always || event.exact) && !panicsByItself(simulation, event.site)
      ? { event, always }
      : [];
  });
}

/** A deferred call here recovers, or a test hands this literal to something that may. */
function expectsPanic(simulation: Simulation): boolean {
  const { info, routine } = simulation;
  const recovers = [...info.routines.values()].some((each) => each.recovers);
  return (
    recovers ||
    (routine.literal !== undefined &&
      isTestFile(simulation) &&
      /panic/i.test(info.home.file.textOf(simulation.unit)))
  );
}

/** The callee's own finding says it already. */
function panicsByItself(simulation: Simulation, site: Site): boolean {
  const inner = visibleSite(site);
  const editor = inner.caller && editorAt(simulation, inner);
  const unit = editor && unitAt(editor.info.home, inner.node.start);
  if (!unit) return false;
  return simulateUnit(unit, { recording: 'events' }).some(
    ({ events, survived }) =>
      !survived.has(inner.node) &&
      events.some((event) => event.kind === 'panic' && event.site.node === site.node),
  );
}

export function reportPanic({ event, always }: Panic, fallback: string): Omit<Report, 'fixes'> {
  const { site, message } = event;
  const subject = site.caller ? `this call of ${actorAt(site)}` : quoteSite(site);
  return {
    ...ownPlace(site),
    severity: always ? 'error' : 'warning',
    message: `${subject} ${always ? 'panics' : 'will panic in some iteration or call'}: ${message ?? fallback}`,
    related: story([site.caller && site, 'it panics here']),
  };
}

export function isMake(node: Node, { modelled }: Site): boolean {
  return (
    !modelled && node.kind === 'call' && node.callee.kind === 'name' && node.callee.name === 'make'
  );
}
