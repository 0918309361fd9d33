// The panics that the simulated function runs into, and how sure each one is.
import type { PanicEvent } from '../simulator/events';
import { modelOf } from '../simulator/library/models';
import { outermost, type Site, visibleSite } from '../simulator/memory/value';
import type { Simulation } from '../simulator/result';
import { simulateUnit } from '../simulator/simulate';
import { neverReturns } from '../simulator/summaries/endings';
import { ancestorsOf } from '../simulator/watch/liveness';
import type { Binary, Node } from '../syntax/ast';
import { encloses, some } from '../syntax/walk';
import { calleeOf } from '../types/reading';
import { unitAt } from '../types/units';
import { isTestFile } from './conventions';
import { editorAt } from './fixes/editor';
import type { Report } from './rule';
import { actorAt, ownPlace, quote, quoteSite, story } from './story';

export interface Panic {
  event: PanicEvent;
  /** No path gets past its place in the simulated function. */
  always: boolean;
  /** What it takes to get there from the start of its statement, as in `if b is true`. */
  proviso: string | undefined;
}

export function panicsOf(
  simulation: Simulation,
  isWanted: (node: Node, site: Site) => boolean,
): Panic[] {
  const { events, survived } = simulation;
  if (!events.some(({ kind }) => kind === 'panic') || expectsPanic(simulation)) return [];
  // The runtime's words are quoted only if each path to the place gets the same.
  const wordings = new Map<Node, string | undefined>();
  for (const event of events) {
    if (event.kind !== 'panic') continue;
    const { node } = outermost(event.site);
    const agrees = !wordings.has(node) || wordings.get(node) === event.message;
    wordings.set(node, agrees ? event.message : undefined);
  }
  return events.flatMap((event) => {
    if (event.kind !== 'panic' || !isWanted(event.site.node, event.site)) return [];
    const always = !survived.has(outermost(event.site).node);
    if (!(always || event.exact) || panicsByItself(simulation, event.site)) return [];
    const proviso = skippedBy(simulation, event) ?? exitBefore(simulation, event);
    const message = always ? wordings.get(outermost(event.site).node) : event.message;
    return { event: { ...event, message }, always, proviso };
  });
}

/** It is on the right of a `&&` or `||` whose left side may decide alone. */
function skippedBy(simulation: Simulation, { site }: PanicEvent): string | undefined {
  const { node, file } = outermost(site);
  const logical = ancestorsOf(simulation, node).findLast(
    (each): each is Binary =>
      each.kind === 'binary' && encloses(each.right, node) && simulation.survived.has(each),
  );
  return logical && `if ${quote(file, logical.left)} is ${logical.operator === '&&'}`;
}

/** A callee on the way to the panic may end the program before it. */
function exitBefore(
  simulation: Simulation,
  { site, exact, message }: PanicEvent,
): string | undefined {
  // With the runtime's words and no branch in doubt, the way there was seen in full.
  if (exact && message !== undefined) return undefined;
  for (let inner = visibleSite(site); inner.caller; inner = inner.caller) {
    const callee = editorAt(simulation, inner);
    const { start } = inner.node;
    const exits = (node: Node) => {
      const called = callee && node.kind === 'call' && calleeOf(callee.info, node);
      return (
        !!called &&
        node.end <= start &&
        neverReturns(modelOf(called, callee.info.home.owner) ?? called)
      );
    };
    if (callee && some(callee.routine.body, exits)) return 'unless it exits first';
  }
  return undefined;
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

export function reportPanic(
  { event, always, proviso }: Panic,
  fallback: string,
): Omit<Report, 'fixes'> {
  const { site, message } = event;
  const subject = site.caller ? `this call of ${actorAt(site)}` : quoteSite(site);
  return {
    ...ownPlace(site),
    severity: always && !proviso ? 'error' : 'warning',
    message: `${always && proviso ? `${proviso}, ` : ''}${subject} ${always ? 'panics' : 'will panic in some iteration or call'}: ${message ?? fallback}`,
    related: story([site.caller && site, 'it panics here']),
  };
}

export function isMake(node: Node, { modelled }: Site): boolean {
  return (
    !modelled && node.kind === 'call' && node.callee.kind === 'name' && node.callee.name === 'make'
  );
}
