// Answers a query: finds the run and the step that it means, draws it, and says where one can go.
import {
  ANY_CALLER,
  type Controls,
  type DiagramAnswer,
  type DiagramQuery,
  type WhatIfControls,
} from '../../../protocol/diagram';
import type { Finding } from '../../../rules/rule';
import { ARCHITECTURES, NEWEST_RELEASE } from '../../../runtime/target';
import { type Assumption, assumptionsOf, printAssumption } from '../../../simulator/assumptions';
import type { Simulation, Visit } from '../../../simulator/result';
import type { SimulationOptions } from '../../../simulator/simulate';
import type { FileScope } from '../../../types/package';
import { type Unit, unitAt, unitsOf } from '../../../types/units';
import { diagramOf } from '../build/diagram';
import { courseOf, describeLap, lapsOf } from '../build/laps';
import { plotOf } from '../build/plot';
import { sceneOf } from '../build/scene';
import { lineOfSite, placeOf, quoted, say } from '../build/source';
import { type Run, type Step, type Timeline, timelineOf } from '../build/timeline';
import type { Place } from '../model';
import { appendable, appendMore } from './append-more';
import { callersOf } from './callers';
import { reallocates, simulationAt, stepAt } from './cursor';
import { inputControls, readAssumptions } from './inputs';
import { pathsOf } from './paths';

/** Where results come from. Whoever provides them may cache them. */
export interface Analyst {
  simulationsOf(unit: Unit, options: SimulationOptions): readonly Simulation[];
  findingsIn(unit: Unit): readonly Finding[];
}

/** The oldest release whose growth rule is modelled. */
const OLDEST_RELEASE = 18;

/** Files are named by path, in the query and in the answer. */
export function explore(analyst: Analyst, home: FileScope, query: DiagramQuery): DiagramAnswer {
  const { lines } = home.file;
  const offset = lines.offsetOf(query.position);
  const line = lines.lineOf(offset);
  const unit =
    unitAt(home, offset) ??
    unitsOf(home).find(
      ({ start, end }) => lines.lineOf(start) <= line && line <= lines.lineOf(end),
    );
  if (!unit) return empty(`Line ${line} is outside any function.`);
  const subject = `${home.file.path} ${unit.name}`;
  return { ...exploreUnit(analyst, unit, offset, query), subject };
}

function exploreUnit(
  analyst: Analyst,
  unit: Unit,
  offset: number,
  query: DiagramQuery,
): DiagramAnswer {
  const { home } = unit;
  const line = home.file.lines.lineOf(offset);
  if (!unit.check()) return empty(`${unit.name} has no body that can be read.`);
  const { assume } = query.whatIf ?? {};
  const { assumptions, problems } =
    assume === undefined
      ? { assumptions: assumptionsOf(unit), problems: [] }
      : readAssumptions(assume);
  const options = (given: readonly Assumption[]): SimulationOptions =>
    given.length > 0 ? { recording: 'calls', assumptions: given } : { recording: 'calls' };
  const simulations = analyst.simulationsOf(unit, options(assumptions));
  const own = simulationAt(simulations, offset);
  if (!own) return empty(`${unit.name} names no slices or arrays.`);
  const outermost = own === simulations[0];

  const start =
    query.caller && outermost ? calledRun(analyst, unit, query.caller, offset) : undefined;
  if (!start && own.detail === 'abandoned') return empty(`${unit.name} is too complex to draw.`);
  const timeline = start?.timeline ?? timelineOf(own);
  const step = timeline.steps[query.step ?? -1] ?? stepAt(start?.run ?? timeline.top, offset);
  if (!step) {
    const limited = start
      ? ' in that call'
      : outermost && assumptions.length > 0
        ? ' with what is assumed'
        : '';
    return empty(`Line ${line} is never reached${limited}.`);
  }

  const { simulation } = timeline;
  const shown = unitAt(step.run.activation.info.home, step.node.start);
  const units = new Set([shown?.home.owner === home.owner ? shown : undefined, simulation.unit]);
  const findings = [...units].flatMap((each) => (each ? analyst.findingsIn(each) : []));
  const paths = pathsOf(step, (visit) => diagramOf(simulation, visit, findings));
  const path = paths[query.path ?? 0] ?? paths[0];
  if (!path) return empty(`Line ${line} is never reached.`);
  const applied = !start && outermost ? assumptions.filter((each) => !own.refused.has(each)) : [];
  const scope = [...scopeOf(simulation, step, applied), path.label].filter(
    (part) => part !== undefined,
  );
  const missed =
    query.caller && !start ? [say`That call is not followed, so this is for any caller.`] : [];
  const inputs =
    outermost && !start ? inputControls(own, assumptions) : { inputs: [], refusals: [], save: [] };
  return {
    kind: 'diagram',
    diagram: {
      ...path.diagram,
      plot: plotOf(step, path.visit),
      scope,
      story: [...path.diagram.story, ...missed],
    },
    controls: {
      ...neighboursOf(timeline, step, path.visit),
      paths: paths.flatMap(({ label }) => label ?? []),
      path: paths.indexOf(path),
      loop: loopControl(step),
      callers: (outermost && own.routine.parameters.length > 0 ? callersOf(unit) : []).map(
        ({ unit: from, call }) => ({
          label: `${from.name}, line ${from.home.file.lines.lineOf(call.start)}: ${quoted(from.home.file, call, 40)}`,
          place: placeOf(from.home.file, call),
        }),
      ),
      whatIf: {
        ...appendControls(simulation, path.visit, query),
        ...inputs,
        refusals: [...problems, ...inputs.refusals],
        save: problems.length > 0 ? [] : inputs.save,
        ...targetControls(home),
      },
    },
  };
}

function empty(message: string): DiagramAnswer {
  return { kind: 'empty', message };
}

/** The run of `callee` that the call at `place` starts, if the simulator follows it. */
function calledRun(
  analyst: Analyst,
  callee: Unit,
  place: Place,
  offset: number,
): { timeline: Timeline; run: Run } | undefined {
  const caller = callersOf(callee).find(({ unit, call }) => {
    const { file, start } = placeOf(unit.home.file, call);
    return (
      file === place.file &&
      start.line === place.start.line &&
      start.character === place.start.character
    );
  });
  if (!caller) return undefined;
  const simulation = simulationAt(
    analyst.simulationsOf(caller.unit, { recording: 'calls' }),
    caller.call.start,
  );
  if (!simulation) return undefined;
  const timeline = timelineOf(simulation);
  const runs = timeline.steps.flatMap(({ entry, run }) =>
    entry && run.activation.call?.node === caller.call ? run : [],
  );
  const run = runs.find((each) => stepAt(each, offset)) ?? runs[0];
  return run && { timeline, run };
}

function scopeOf(
  { routine, detail }: Simulation,
  step: Step,
  assumed: readonly Assumption[],
): string[] {
  const { run } = step;
  const laps = lapsOf(step);
  const { call, info } = run.activation;
  const executions =
    run.caller?.run.steps.filter(({ node }) => node === run.caller?.node).length ?? 1;
  const several = executions > 1 || (run.caller?.visits.length ?? 1) > 1;
  return [
    ...laps.map(
      (lap, depth) =>
        (depth > 0 ? `line ${info.home.file.lines.lineOf(lap.loop.start)}: ` : '') +
        describeLap(step, lap),
    ),
    ...(call
      ? [`${several ? 'in one call' : 'called'} from ${lineOfSite(call, info.home.file)}`]
      : []),
    ...(assumed.length > 0
      ? [`assuming ${assumed.map(printAssumption).join(' ')}`]
      : !call && routine.parameters.length > 0
        ? [ANY_CALLER]
        : []),
    ...(detail === 'reduced' ? ['too complex for full detail'] : []),
  ];
}

function neighboursOf(
  { callees }: Timeline,
  step: Step,
  visit: Visit,
): Pick<Controls, 'step' | 'previous' | 'next' | 'into' | 'out'> {
  const { steps, caller } = step.run;
  const at = steps.indexOf(step);
  const called = callees.get(visit) ?? [];
  const callee =
    called.find((run) => run.steps.some(({ visits }) => visits.some(({ ended }) => ended))) ??
    called[0];
  const entry = callee?.steps[0];
  const name = entry && unitAt(entry.run.activation.info.home, entry.node.start)?.name;
  return {
    step: step.id,
    previous: (steps[at - 1] ?? caller?.run.steps[caller.run.steps.indexOf(caller) - 1])?.id,
    next: (steps[at + 1] ?? caller)?.id,
    into: entry && {
      step: entry.id,
      name: entry.run.activation.routine.literal || !name ? 'func' : name,
    },
    out: caller?.id,
  };
}

function loopControl(step: Step): Controls['loop'] {
  const executions =
    courseOf(step, lapsOf(step)[0])?.steps.filter(({ node }) => node === step.node) ?? [];
  const stops = executions.flatMap((each) => {
    const [lap] = lapsOf(each);
    return lap
      ? { step: each.id, label: describeLap(each, lap), reallocates: reallocates(each) }
      : [];
  });
  return stops.length > 1 ? { stops, at: executions.indexOf(step) } : undefined;
}

function appendControls(
  simulation: Simulation,
  visit: Visit,
  { whatIf }: DiagramQuery,
): Pick<WhatIfControls, 'slices' | 'appended'> {
  const scene = sceneOf(simulation, visit);
  const slices = visit.ended ? [] : appendable(scene);
  const chosen = slices.find(({ name }) => name === whatIf?.append?.name) ?? slices[0];
  return {
    slices: slices.map(({ name }) => name),
    appended: chosen && whatIf?.append ? appendMore(scene, chosen, whatIf.append.count) : [],
  };
}

function targetControls({ owner: { target } }: FileScope): Pick<WhatIfControls, 'go' | 'arch'> {
  const modelled = Array.from(
    { length: NEWEST_RELEASE - OLDEST_RELEASE + 1 },
    (_, at) => NEWEST_RELEASE - at,
  );
  const releases = [...new Set([...modelled, target.release])].sort((a, b) => b - a);
  return {
    go: { current: `1.${target.release}`, options: releases.map((release) => `1.${release}`) },
    arch: { current: target.arch, options: ARCHITECTURES.toSorted() },
  };
}
