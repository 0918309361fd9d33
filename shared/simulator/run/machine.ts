// The bookkeeping of one simulation: the call stack, the budget and the record of what happened.
import type { Target } from '../../runtime/target';
import type { Expression, Node } from '../../syntax/ast';
import type { Variable } from '../../types/entity';
import {
  BRANCHING_STEPS,
  EXACT_STATES,
  FOLLOWING_STEPS,
  FUNCTION_STEPS,
  GUESSING_STATES,
  GUESSING_STEPS,
  LIBRARY_EXACT_STEPS,
  OPEN_EXACT_STEPS,
  RECENT_EVENTS,
  REPLAY_STEPS,
  SPARE_STEPS,
  SUMMARY_DEPTH,
} from '../budgets';
import type { Event } from '../events';
import { allowInterruption } from '../interruption';
import type { Invariant } from '../invariants/invariant';
import { holdsReferences } from '../memory/escape';
import type { HeapObject } from '../memory/object';
import type { State } from '../memory/state';
import type { Site, Value } from '../memory/value';
import { assume, type Condition, decide } from '../numbers/condition';
import type { Visit } from '../result';
import { Watch } from '../watch/watch';
import type { Frame } from './frame';

/** The current path panics, or cannot happen. One instance: a stack trace would cost too much. */
const PATH_ENDED = new Error('the path ended');
/** A followed call branched too often, and is to be treated as unknown instead. */
export const CALL_ABANDONED = new Error('the call was abandoned');

/** How often it looks whether it is to be interrupted. */
const STEPS_BETWEEN_LOOKS = 32;

export class TooComplex extends Error {}

export interface Checkpoint {
  readonly events: number;
  readonly visits: number;
  readonly jumps: number;
  readonly guesses: number;
  readonly steps: number;
  readonly exactSteps: number;
}

/** `visits`: the state at each statement too. `calls`: also at those of followed callees. */
export type Recording = 'events' | 'visits' | 'calls';

export class Machine {
  readonly target: Target;
  readonly events: Event[] = [];
  readonly visits: Visit[] = [];
  /** The simulated function's own frame. */
  readonly top: Frame;
  readonly watch = new Watch();
  /** Set while an expression is evaluated only to look at it. */
  quiet = false;
  /** Whatever might panic ends the path, instead of teaching that it did not. */
  cautious = false;
  /** How often a branch has gone both ways. */
  guesses = 0;
  guessLimit = Infinity;
  /** The calls that branched too often once, and are not tried again. */
  abandoned = new Set<Node>();
  /** How many calls were not followed. */
  unfollowed = 0;
  /** Loops that are looking for their invariant, and all loops that are running. */
  summarising = 0;
  looping = 0;
  /** What each loop's last run found to hold, and the call that it ran under. */
  invariants = new Map<Node, { invariant: Invariant; call: Node | undefined }>();
  /** The id at the start of the innermost call or summarised loop. */
  floor = 0;
  /** It runs on example inputs. */
  assumes = false;
  /** Only the statement at this offset gets visits, and later ones run only if they can lead back. */
  until = Infinity;
  /** A limit below the usual budgets. */
  mostSteps = Infinity;
  /** How many calls deep summaries reach from here. */
  summaryDepth = SUMMARY_DEPTH;
  /** The simulated function's current statement gets a visit. */
  private isWatched = false;
  private steps = 0;
  private exactSteps = 0;
  private spareSteps = SPARE_STEPS;

  constructor(
    public frame: Frame,
    readonly recording: Recording,
    readonly outer = new Map<Variable, HeapObject>(),
  ) {
    this.top = frame;
    this.target = frame.info.home.owner.target;
  }

  /** Call before each simple statement or condition. */
  begin({ start, end }: Node): void {
    const { frame, until } = this;
    frame.ready = undefined;
    frame.operands = undefined;
    if (frame.earlier.length > 0) frame.earlier = [];
    if (!frame.parent)
      this.isWatched =
        this.recording !== 'events' && (until === Infinity || (start <= until && until <= end));
  }

  /** The current statement gets a visit. */
  get keepsVisits(): boolean {
    const { frame, recording } = this;
    return frame.depth === 0 ? this.isWatched : recording === 'calls' && !frame.modelled;
  }

  isPastTheGoal({ start }: Node): boolean {
    return start > this.until && !this.frame.parent && this.looping + this.summarising === 0;
  }

  get exhausted(): boolean {
    return this.steps > FUNCTION_STEPS || this.steps - this.exactSteps > GUESSING_STEPS;
  }

  /** Nothing unknown has come in so far, so exactness is worth the larger budgets. */
  get isClosed(): boolean {
    if (this.guesses > 0) return false;
    if (this.recording === 'calls' || this.assumes) return true;
    const { routine, info } = this.top;
    return (
      routine.parameters.length + routine.captures.size === 0 &&
      (this.steps < LIBRARY_EXACT_STEPS || info.home.owner.name === 'main')
    );
  }

  /** Much has gone into exact numbers, in a function whose inputs leave most of them unknown. */
  get isLavish(): boolean {
    return this.steps > OPEN_EXACT_STEPS && !this.isClosed;
  }

  get hasStepsToSpare(): boolean {
    return !this.exhausted && SPARE_STEPS - this.spareSteps < REPLAY_STEPS;
  }

  get tired(): boolean {
    return this.steps - this.exactSteps > FOLLOWING_STEPS;
  }

  get stateLimit(): number {
    if (this.exhausted) return 1;
    if (this.guesses === 0) return EXACT_STATES;
    return this.steps - this.exactSteps > BRANCHING_STEPS ? 1 : GUESSING_STATES;
  }

  /** A step is a statement or an expression. Work that grows with the state counts for more. */
  spend(steps: number): void {
    this.steps += steps;
    if (this.steps % STEPS_BETWEEN_LOOKS < steps) allowInterruption();
    if (
      this.steps > Math.min(this.mostSteps, FUNCTION_STEPS + this.spareSteps) ||
      this.steps - this.exactSteps > GUESSING_STEPS + this.spareSteps
    )
      throw new TooComplex();
  }

  guess(): void {
    if (++this.guesses > this.guessLimit) throw CALL_ABANDONED;
  }

  checkpoint(): Checkpoint {
    const { guesses, steps, exactSteps } = this;
    return {
      events: this.events.length,
      visits: this.visits.length,
      jumps: this.frame.jumps.length,
      guesses,
      steps,
      exactSteps,
    };
  }

  /** Forgets what was recorded since. The steps stay spent. */
  rollBack(to: Checkpoint): void {
    this.events.length = to.events;
    this.visits.length = to.visits;
    this.frame.jumps.length = to.jumps;
    this.guesses = to.guesses;
  }

  /** Runs `work` so that what follows is the same as without it. Only the limit on all work counts it. */
  aside(work: () => void): void {
    const start = this.checkpoint();
    const { abandoned, invariants, unfollowed } = this;
    this.abandoned = new Set(abandoned);
    this.invariants = new Map(invariants);
    try {
      work();
    } finally {
      this.abandoned = abandoned;
      this.invariants = invariants;
    }
    this.rollBack(start);
    this.unfollowed = unfollowed;
    this.spareSteps -= this.steps - start.steps;
    this.steps = start.steps;
    this.exactSteps = start.exactSteps;
  }

  /** Whether all branches since were decided. Such work draws on the larger budget only. */
  wasExactSince(since: Checkpoint): boolean {
    if (this.guesses !== since.guesses) return false;
    this.exactSteps = since.exactSteps + this.steps - since.steps;
    return true;
  }

  emit(state: State, event: Event): void {
    if (this.quiet) return;
    this.events.push(event);
    if (this.isWatched) state.recent = [...state.recent.slice(-RECENT_EVENTS), event];
  }

  /** Notes the value of one of the current statement's subexpressions. */
  noteOperand(node: Expression, value: Value): void {
    if (this.keepsVisits || (!this.frame.parent && holdsReferences(value)))
      (this.frame.operands ??= new Map()).set(node, value);
  }

  /** Continues only where `condition` holds, since Go panics elsewhere. */
  require(
    state: State,
    condition: Condition,
    panic?: {
      node: Node;
      message: () => string | undefined;
      /** Another check of the same node follows. */
      more?: boolean;
      /** The check, if it lies in a callee. */
      inside?: Site;
    },
  ): void {
    if (this.cautious && decide(state.knowledge, condition) !== true) endPath();
    const knowledge = assume(state.knowledge, condition);
    if (knowledge) {
      if (
        panic &&
        !this.frame.parent &&
        knowledge !== state.knowledge &&
        !this.watch.demands.has(panic.node)
      )
        this.watch.demands.set(panic.node, { site: this.frame.site(panic.node), condition });
      state.knowledge = knowledge;
      if (panic && !this.frame.parent && !panic.more) this.watch.survived.add(panic.node);
      return;
    }
    if (panic)
      this.emit(state, {
        kind: 'panic',
        site: panic.inside ?? this.frame.site(panic.node),
        knowledge: state.knowledge,
        message: panic.message(),
        exact: this.guesses === 0,
      });
    endPath();
  }

  /** As `quietly`, for a look that only visits need. It costs no steps, so that they change no result. */
  glance<T>(look: () => T): T | undefined {
    const { steps } = this;
    const seen = this.quietly(look);
    this.steps = steps;
    return seen;
  }

  /** Runs `look` without recording anything. */
  quietly<T>(look: () => T): T | undefined {
    const { quiet, frame } = this;
    const { earlier } = frame;
    this.quiet = true;
    frame.earlier = [];
    try {
      return unlessEnded(look);
    } finally {
      this.quiet = quiet;
      frame.earlier = earlier;
    }
  }
}

export function endPath(): never {
  throw PATH_ENDED;
}

/** On a hot path, giving `run` its argument spares a closure. */
export function unlessEnded<T>(run: () => T): T | undefined;
export function unlessEnded<T, Given>(run: (given: Given) => T, given: Given): T | undefined;
export function unlessEnded<T, Given>(run: (given?: Given) => T, given?: Given): T | undefined {
  try {
    return run(given);
  } catch (error) {
    if (error === PATH_ENDED) return undefined;
    throw error;
  }
}
