// What a loop's appends allocate, where the loop was followed iteration by iteration.
import type { Simulation, Visit } from '../simulator/result';
import type { Call, Expression, For, Node, Range } from '../syntax/ast';
import { encloses, some, walk } from '../syntax/walk';
import { builtinCalled } from '../types/reading';
import { familyOf } from '../types/relations';
import { layoutOf } from '../types/sizes';
import { appendIn } from './appends';
import { type Lead, leadOf } from './builds';

export interface Growth {
  /** Arrays on the heap, and their size together. */
  readonly allocations: number;
  readonly bytes: bigint;
  readonly build: Lead['build'];
  /** Unknown input may skip an append or end the loop early, or an array may be on the stack. */
  readonly atMost: boolean;
}

export interface LoopGrowth extends Growth {
  readonly loop: For | Range;
  readonly firstAppend: Call;
}

/** One for each outermost loop all of whose appends are known in full. */
export function loopGrowthsOf(simulation: Simulation): LoopGrowth[] {
  const growths: LoopGrowth[] = [];
  walk(simulation.routine.body, (node) => {
    if (node.kind !== 'for' && node.kind !== 'range') return node.kind !== 'function';
    const appends = appendsUnder(simulation, node);
    const growth = sum(appends.map((each) => growthOf(simulation, each)));
    const firstAppend = appends[0]?.call;
    if (!growth || !firstAppend) return false;
    const atMost = growth.atMost || isUncertain(simulation, node);
    growths.push({ ...growth, loop: node, firstAppend, atMost });
    return false;
  });
  return growths;
}

interface Appending {
  readonly call: Call;
  readonly visits: readonly Visit[];
}

/** The appends that run, each with the visits of the statement or condition that holds it. */
function appendsUnder({ info, visits }: Simulation, loop: Node): Appending[] {
  const found: Appending[] = [];
  let holder: Node | undefined;
  walk(loop, (node) => {
    if (visits.has(node)) holder = node;
    if (node.kind === 'call' && builtinCalled(info, node) === 'append') {
      const own =
        holder?.kind !== 'range' && holder && encloses(holder, node) && visits.get(holder);
      if (own) found.push({ call: node, visits: own });
    }
    return node.kind !== 'function';
  });
  return found;
}

/** Each run must go on where the one before it ended: then the visits are those of one execution. */
function growthOf({ info }: Simulation, { call, visits }: Appending): Growth | undefined {
  const lead = leadOf(visits);
  let [allocations, bytes, reached, build, atMost] = [0, 0n, 0n, lead.build, false];
  for (const visit of lead.visits) {
    const event = appendIn(visit, call);
    if (!event || event.outcome === 'either') return undefined;
    const [from, to, cap] = [event.base.len, event.result.len, event.result.cap].map((term) =>
      event.knowledge.constant(term),
    );
    const size = layoutOf(event.base.element, info.home.owner.target)?.size;
    if (from === undefined || to === undefined || cap === undefined || !size) return undefined;
    if (from < reached) return undefined;
    reached = to;
    if (event.outcome !== 'grows') continue;
    if (event.storage !== 'heap' && build !== 'debug') {
      build = 'plain';
      continue;
    }
    atMost ||= build !== 'debug' && event.mayBeOnStack === true;
    allocations++;
    bytes += cap * size;
  }
  return { allocations, bytes, build, atMost };
}

function sum(growths: readonly (Growth | undefined)[]): Growth | undefined {
  if (!growths.every((growth) => growth !== undefined)) return undefined;
  const builds = new Set(growths.map(({ build }) => build).filter((build) => build !== 'every'));
  if (builds.size > 1) return undefined;
  return {
    allocations: growths.reduce((total, { allocations }) => total + allocations, 0),
    bytes: growths.reduce((total, { bytes }) => total + bytes, 0n),
    build: [...builds][0] ?? 'every',
    atMost: growths.some(({ atMost }) => atMost),
  };
}

function isUncertain({ info, visits }: Simulation, loop: For | Range): boolean {
  return some(loop, (node) => {
    if (node.kind === 'select' || node.kind === 'typeSwitch') return true;
    if (node.kind === 'switch' && node.tag) return true;
    if (node.kind === 'range') return !(visits.get(node.subject) ?? []).every(hasKnownCount(node));
    const isCondition = familyOf(info.meaningOf(node as Expression).type) === 'bool';
    const isDecided = ({ operands }: Visit) => {
      const value = operands.get(node as Expression);
      return value?.kind === 'bool' && typeof value.condition === 'boolean';
    };
    return isCondition && !(visits.get(node) ?? []).every(isDecided);
  });
}

function hasKnownCount({ subject }: Range): (visit: Visit) => boolean {
  return ({ operands, after }) => {
    const value = operands.get(subject);
    if (value?.kind === 'array') return true;
    const count =
      value?.kind === 'int' ? value.term : value?.kind === 'slice' ? value.len : undefined;
    return count !== undefined && after.knowledge.constant(count) !== undefined;
  };
}
