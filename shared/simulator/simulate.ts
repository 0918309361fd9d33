// The simulator's entry points: a whole function for any caller, or one statement in any state.
import type { Expression, Node, Statement } from '../syntax/ast';
import { addTo } from '../syntax/grouping';
import type { Checker, Routine } from '../types/checker';
import type { Variable } from '../types/entity';
import { noBindings } from '../types/generics';
import type { Unit } from '../types/units';
import { applyAssumption, type Assumption, type Refusal } from './assumptions';
import { LATE_LITERAL_STEPS, SUMMARY_DEPTH, UNIT_STEPS } from './budgets';
import { contentsOf } from './memory/access';
import { unknownValue } from './memory/create';
import type { Outcome } from './memory/join';
import { State } from './memory/state';
import type { Value } from './memory/value';
import { concernsSlices } from './relevance';
import type { Simulation, Visit } from './result';
import { runBody } from './run/follow';
import { Frame } from './run/frame';
import { Machine, type Recording, TooComplex } from './run/machine';
import { lookAhead } from './run/order';
import { execute } from './run/statements';
import { slotOf } from './run/variables';

export interface SimulationOptions {
  /** Rules need only the events. */
  readonly recording: Recording;
  /** Example inputs for the unit's own body. */
  readonly assumptions?: readonly Assumption[];
  summaryDepth?: number;
  /** See `Machine.until`. */
  until?: number;
  /** A limit below the usual budgets. */
  mostSteps?: number;
}

/** The unit's own body first, then each function literal in it. Nothing if it has no slice. */
export function simulateUnit(unit: Unit, options: SimulationOptions): Simulation[] {
  const info = unit.check();
  if (!info || !concernsSlices(info)) return [];
  let steps = 0;
  return [...info.routines.values()].map((routine) => {
    const simulation = simulate(
      unit,
      info,
      routine,
      steps > UNIT_STEPS ? { ...options, mostSteps: LATE_LITERAL_STEPS } : options,
    );
    steps += simulation.steps;
    return simulation;
  });
}

/**
 * The function or literal at `offset`, as far as the statement there. That one's visits are those of
 * the whole simulation; nothing else in it is complete.
 */
export function simulateUpTo(unit: Unit, offset: number): Simulation[] {
  const info = unit.check();
  if (!info || !concernsSlices(info)) return [];
  const routine = [...info.routines.values()].findLast(
    ({ literal }) => !literal || (literal.start <= offset && offset < literal.end),
  );
  return routine ? [simulate(unit, info, routine, { recording: 'visits', until: offset })] : [];
}

export function simulate(
  unit: Unit,
  info: Checker,
  routine: Routine,
  options: SimulationOptions,
): Simulation {
  const machine = new Machine(new Frame(info, routine, noBindings), options.recording);
  const state = new State(machine.target);
  for (const variable of routine.captures) slotOf(machine, state, variable);
  const args = routine.parameters.map((variable) => {
    const value = unknownValue(variable.type(), machine.target, {
      kind: 'input',
      variable,
      path: '',
    });
    if (value.kind === 'pointer' && value.target) contentsOf(state, value.target.object);
    return value;
  });
  let entry = state.clone();
  const refused = new Map<Assumption, Refusal>();
  const { hazards, survived, demands } = machine.watch;
  machine.assumes = Boolean(options.assumptions?.length);
  machine.until = options.until ?? Infinity;
  machine.mostSteps = options.mostSteps ?? Infinity;
  machine.summaryDepth = options.summaryDepth ?? SUMMARY_DEPTH;
  let exits: Outcome[] | undefined;
  const [own] = info.routines.values();
  try {
    exits = runBody(machine, state, args, (bound) => {
      for (const assumption of (routine === own && options.assumptions) || []) {
        const refusal = applyAssumption(machine, bound, routine, assumption);
        if (refusal) refused.set(assumption, refusal);
      }
      entry = bound.clone();
    });
  } catch (error) {
    if (!(error instanceof TooComplex)) throw error;
  }
  return {
    unit,
    info,
    routine,
    refused,
    survived,
    demands,
    entry,
    inputs: args,
    steps: machine.checkpoint().steps,
    outer: machine.outer,
    exits: exits ?? [],
    hazards: exits ? hazards : [],
    visits: exits ? groupVisits(machine) : new Map(),
    trace: exits ? machine.visits : [],
    events: exits ? machine.events : [],
    detail: !exits ? 'abandoned' : machine.exhausted ? 'reduced' : 'full',
  };
}

/**
 * Runs one statement with nothing known but `given`. What comes out holds wherever the statement
 * runs. Its `operands` get their unknown values beforehand, so that the result can be put in terms of them.
 */
export function simulateAlone(
  context: Simulation,
  statement: Statement,
  operands: readonly Expression[],
  given: ReadonlyMap<Variable, Value>,
): Simulation {
  const machine = new Machine(new Frame(context.info, context.routine, noBindings), 'visits');
  const state = new State(machine.target);
  for (const [variable, value] of given) state.setLocal(variable.slot, value);
  try {
    for (const operand of operands) lookAhead(machine, state, operand);
    execute(machine, statement, [state]);
  } catch (error) {
    if (!(error instanceof TooComplex)) throw error;
    machine.visits.length = 0;
  }
  return {
    ...context,
    visits: groupVisits(machine),
    trace: machine.visits,
    events: machine.events,
    outer: machine.outer,
  };
}

function groupVisits({ visits, top }: Machine): Map<Node, Visit[]> {
  const grouped = new Map<Node, Visit[]>();
  for (const visit of visits) if (visit.activation === top) addTo(grouped, visit.node, visit);
  // The visits that are marked as a plain build's must be all that it makes, or views would miss some.
  for (const all of grouped.values())
    if (all.some(({ after }) => after.unclearBuild && !after.plainBuild))
      for (const { after } of all) after.plainBuild = false;
  return grouped;
}
