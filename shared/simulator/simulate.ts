// The simulator's entry points: a whole function for any caller, or one statement in any state.
import type { Node, Statement } from '../syntax/ast';
import type { Routine } from '../types/checker';
import type { Variable } from '../types/entity';
import type { CheckedFunction, GoFunction } from '../types/function';
import { noBindings } from '../types/generics';
import { contentsOf } from './memory/access';
import { unknownValue } from './memory/create';
import { State } from './memory/state';
import type { Value } from './memory/value';
import type { Simulation, Visit } from './result';
import { runBody } from './run/follow';
import { Frame, Machine, TooComplex } from './run/machine';
import { execute } from './run/statements';
import { slotOf } from './run/variables';

export interface SimulationOptions {
  /** Keep the state at each statement. Rules need only the events. */
  readonly visits: boolean;
}

export function simulate(
  declared: GoFunction,
  { info }: CheckedFunction,
  routine: Routine,
  options: SimulationOptions,
): Simulation {
  const machine = new Machine(new Frame(info, routine, noBindings), options.visits);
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
  const result = { declared, info, routine, outer: machine.outer };
  try {
    runBody(machine, state, args, (bound) => (entry = bound.clone()));
  } catch (error) {
    if (!(error instanceof TooComplex)) throw error;
    return { ...result, entry, visits: new Map(), events: [], detail: 'abandoned' };
  }
  return {
    ...result,
    entry,
    visits: groupVisits(machine),
    events: machine.events,
    detail: machine.exhausted ? 'reduced' : 'full',
  };
}

/**
 * Runs one statement with nothing known but `given`. What comes out holds wherever the statement
 * runs, and is in terms of its own operands.
 */
export function simulateAlone(
  simulation: Simulation,
  statement: Statement,
  given: ReadonlyMap<Variable, Value>,
): { machine: Machine; visits: readonly Visit[] } {
  const machine = new Machine(new Frame(simulation.info, simulation.routine, noBindings), true);
  const state = new State(machine.target);
  for (const [variable, value] of given) state.setLocal(variable.slot, value);
  try {
    execute(machine, statement, [state]);
  } catch (error) {
    if (!(error instanceof TooComplex)) throw error;
    machine.visits.length = 0;
  }
  return { machine, visits: machine.visits.map(([, visit]) => visit) };
}

function groupVisits({ visits }: Machine): Map<Node, Visit[]> {
  const grouped = new Map<Node, Visit[]>();
  for (const [node, visit] of visits) {
    const earlier = grouped.get(node);
    if (earlier) earlier.push(visit);
    else grouped.set(node, [visit]);
  }
  return grouped;
}
