// A simulation's visits as steps that a reader can walk through, one run of a function at a time.
import type { Activation, Simulation, Visit } from '../../../simulator/result';
import type { Node } from '../../../syntax/ast';
import { addTo } from '../../../syntax/grouping';

/** One execution of a statement or condition, or the entry of a function. */
export interface Step {
  /** The same for the same text and options. */
  readonly id: number;
  readonly run: Run;
  readonly node: Node;
  readonly entry: boolean;
  /** One for each path that gets here. */
  readonly visits: Visit[];
}

export interface Run {
  readonly activation: Activation;
  readonly steps: Step[];
  /** The step of the caller during which it runs. */
  caller?: Step;
}

export interface Timeline {
  readonly simulation: Simulation;
  readonly top: Run;
  /** By id. */
  readonly steps: readonly Step[];
  /** The followed calls of each visit, in the order in which they were made. */
  readonly callees: ReadonlyMap<Visit, readonly Run[]>;
}

const timelines = new WeakMap<Simulation, Timeline>();

export function timelineOf(simulation: Simulation): Timeline {
  let timeline = timelines.get(simulation);
  if (!timeline) timelines.set(simulation, (timeline = arrange(simulation)));
  return timeline;
}

function arrange(simulation: Simulation): Timeline {
  const steps: Step[] = [];
  const runs = new Map<Activation, Run>();
  const callees = new Map<Visit, Run[]>();
  const waiting = new Map<Activation | undefined, Run[]>();
  const addStep = (run: Run, visit: Visit, entry: boolean) => {
    const step = { id: steps.length, run, node: visit.node, entry, visits: [visit] };
    steps.push(step);
    run.steps.push(step);
    return step;
  };
  const begin = (activation: Activation, state: Visit['before']) => {
    const run: Run = { activation, steps: [] };
    runs.set(activation, run);
    addTo(waiting, activation.parent, run);
    addStep(run, entryVisit(activation, state), true);
    return run;
  };
  const own = simulation.trace.find(({ activation }) => !activation.parent)?.activation;
  const top = begin(own ?? simulation, simulation.entry);
  for (const visit of simulation.trace) {
    const run = runs.get(visit.activation) ?? begin(visit.activation, visit.before);
    let step = run.steps.at(-1);
    if (step && isAlongside(step, visit)) step.visits.push(visit);
    else step = addStep(run, visit, false);
    // The outcomes of one call follow each other, and all start from the same state.
    const sibling = step.visits.find((other) => other !== visit && other.before === visit.before);
    const called = waiting.get(visit.activation) ?? (sibling && callees.get(sibling));
    waiting.delete(visit.activation);
    if (called) callees.set(visit, called);
    for (const callee of called ?? []) callee.caller = step;
  }
  return { simulation, top, steps, callees };
}

function entryVisit(activation: Activation, given: Visit['before']): Visit {
  const state = given.clone();
  state.recent = [];
  return {
    node: activation.routine.body,
    activation,
    before: state,
    after: state,
    ended: false,
    operands: new Map(),
    targets: new Map(),
  };
}

/** The visit is another path through the same execution of the statement. */
function isAlongside({ node, entry, visits }: Step, visit: Visit): boolean {
  return !entry && node === visit.node && visits[0]?.lap === visit.lap;
}
