// What simulating one function leaves behind. Every view and rule reads this and nothing else.
import type { Expression, Node } from '../syntax/ast';
import type { Checker, Routine } from '../types/checker';
import type { Variable } from '../types/entity';
import type { Unit } from '../types/units';
import type { Assumption, Refusal } from './assumptions';
import type { Event } from './events';
import type { Outcome } from './memory/join';
import type { HeapObject } from './memory/object';
import type { State } from './memory/state';
import type { Site, Value } from './memory/value';
import type { Hazard } from './watch/hazards';
import type { Demand } from './watch/watch';

/** One run of a function: the simulated one, or a callee that was followed. */
export interface Activation {
  readonly info: Checker;
  readonly routine: Routine;
  readonly parent?: Activation;
  readonly call?: Site;
  /** The parent's variables during the call. What they refer to is in the callee's state. */
  readonly callerLocals?: State['locals'];
}

/** One iteration of a loop, counted from 1. A `summary` stands for that one and all later ones. */
export interface Lap {
  readonly loop: Node;
  readonly number: number;
  readonly summary: boolean;
  readonly outer: Lap | undefined;
}

/** One run of a simple statement or of a condition, on one path. */
export interface Visit {
  readonly node: Node;
  readonly activation: Activation;
  /** Of the innermost loop in its own function. */
  readonly lap?: Lap;
  readonly before: State;
  /** `after.recent` is what the statement did. A path that panics ends in the state it reached. */
  readonly after: State;
  readonly ended: boolean;
  /** The values of its subexpressions. */
  readonly operands: ReadonlyMap<Expression, Value>;
  /** What each of its targets, as written, holds afterwards. */
  readonly targets: ReadonlyMap<Expression, Value>;
}

export interface Simulation {
  readonly unit: Unit;
  readonly info: Checker;
  /** The unit's own body, or that of one of its literals. */
  readonly routine: Routine;
  readonly entry: State;
  /** A statement's visits together cover every execution of it. One with none is never reached. */
  readonly visits: ReadonlyMap<Node, readonly Visit[]>;
  /** All visits in the order of their ends, with those inside callees if they were asked for. */
  readonly trace: readonly Visit[];
  readonly events: readonly Event[];
  /** What its parameters held, and the paths on which it returns. */
  inputs: readonly Value[];
  exits: readonly Outcome[];
  demands: ReadonlyMap<Node, Demand>;
  hazards: readonly Hazard[];
  /** The checks and calls in it that some path gets past. */
  survived: ReadonlySet<Node>;
  /** The assumptions that were left out. With any applied, nothing here holds for every caller. */
  readonly refused: ReadonlyMap<Assumption, Refusal>;
  /** The memory of globals and captured variables. */
  readonly outer: ReadonlyMap<Variable, HeapObject>;
  /** `reduced`: a budget ran out, so less is known. `abandoned`: there are no visits at all. */
  readonly detail: 'full' | 'reduced' | 'abandoned';
  readonly steps: number;
}
