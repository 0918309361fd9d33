// Loops run iteration by iteration while their condition is known, and are then summarised.
import type { Expression, For, Range } from '../../syntax/ast';
import { some, unparen } from '../../syntax/walk';
import {
  GUESSING_ITERATIONS,
  OPAQUE_ITERATIONS,
  PLAIN_ITERATIONS,
  UNROLLED_ITERATIONS,
} from '../budgets';
import { nextId } from '../identity';
import { joinStates } from '../memory/join';
import type { State } from '../memory/state';
import { thinStates } from '../memory/thin';
import { magnitude, subtract } from '../numbers/term';
import { noteIterationEnd } from '../watch/iterations';
import { noteLoopEnd, runningLoop } from '../watch/resizes';
import { noteWaitingLoop } from '../watch/waits';
import { branch, type Branches } from './branches';
import { evaluate } from './expressions';
import { summarise } from './fixpoint';
import type { Machine } from './machine';
import { effectsIn } from './order';
import { placeOfVariable, readVariable } from './places';
import { claim, execute, executeInit } from './statements';
import { declareVariable, leaveScope, livesInMemory, variablesIn } from './variables';

export interface Loop {
  readonly node: For | Range;
  readonly label: string | undefined;
  /** Testing twice in a row is the same as testing once. */
  readonly pureTest: boolean;
  /** The hidden slot that holds a range loop's position. */
  readonly counter?: number;
  test(states: State[]): Branches;
  /** Runs before the body, and after it or a `continue`. */
  begin(states: State[]): State[];
  advance(states: State[]): State[];
  /** About how many iterations are left, if that can be seen. */
  remaining(state: State): bigint | undefined;
}

export function executeFor(machine: Machine, node: For, states: State[], label?: string): State[] {
  const { frame } = machine;
  const { init, condition, post } = node;
  const perIteration =
    init && frame.info.home.languageVersion >= 22
      ? variablesIn(frame.info, init).filter(
          (variable) => livesInMemory(variable) && variable.owner === frame.routine.literal,
        )
      : [];
  const renew = (paths: State[], copy: boolean) => {
    for (const state of paths) {
      for (const variable of perIteration) {
        if (copy) declareVariable(machine, state, variable, readVariable(machine, state, variable));
        // The slot may be forgotten at the loop's head, and the variable then written through an unknown pointer.
        const place = placeOfVariable(machine, state, variable);
        if (place.kind === 'memory') place.location.object.sealed = false;
      }
    }
    return paths;
  };
  const loop: Loop = {
    node,
    label,
    pureTest: effectsIn(frame.info, condition).length === 0,
    test: (paths) => (condition ? branch(machine, condition, paths) : { yes: paths, no: [] }),
    begin: (paths) => paths,
    advance: (paths) => executeInit(machine, post, renew(paths, true)),
    remaining: (state) => condition && distanceIn(machine, state, condition),
  };
  return leaveScope(
    machine,
    runLoop(machine, loop, renew(executeInit(machine, init, states), false)),
    node,
  );
}

/** For `i < n; i++` and the like, how far apart the two sides are. */
function distanceIn(machine: Machine, state: State, condition: Expression): bigint | undefined {
  const test = unparen(condition);
  if (test.kind !== 'binary' || effectsIn(machine.frame.info, test).length > 0) return undefined;
  const probe = state.clone();
  const [left, right] = [test.left, test.right].map((side) =>
    machine.quietly(() => evaluate(machine, probe, side)),
  );
  const distance =
    left?.kind === 'int' && right?.kind === 'int'
      ? probe.knowledge.constant(subtract(left.term, right.term))
      : undefined;
  return distance === undefined ? undefined : magnitude(distance);
}

export function runLoop(machine: Machine, loop: Loop, entering: State[]): State[] {
  const first = machine.frame.jumps.length;
  const exits: State[] = [];
  const { frame, watch } = machine;
  const { loops } = watch;
  if (!frame.parent && appends(loop.node)) noteLoopEntry(machine, loop, entering);
  watch.loops = [...loops, runningLoop(machine, loop.node, entering[0])];
  machine.looping++;
  const outer = frame.lap;
  frame.lap = { loop: loop.node, number: 0, summary: false, outer };
  const [start, forgettings] = [nextId(), mostForgettings(entering)];
  const left = unroll(machine, loop, entering, exits);
  frame.lap = { loop: loop.node, number: frame.lap.number + 1, summary: true, outer };
  if (left.length > 0)
    exits.push(...summariseLoop(machine, loop, left, mostForgettings(left) > forgettings));
  frame.lap = outer;
  machine.looping--;
  watch.loops = loops;
  const leaving = [
    ...exits,
    ...claim(
      machine,
      first,
      ({ keyword, label }) => keyword === 'break' && (label === undefined || label === loop.label),
    ),
  ];
  const beyond = [...leaving, ...frame.jumps.slice(first).map((jump) => jump.state)];
  noteLoopEnd(loop.node, beyond);
  noteWaitingLoop(frame, loop.node, start, beyond);
  return leaving;
}

function mostForgettings(states: readonly State[]): number {
  return states.reduce((most, { forgettings }) => Math.max(most, forgettings), 0);
}

/** A path that skips the loop says nothing about what it does. */
function noteLoopEntry({ frame, watch }: Machine, loop: Loop, entering: readonly State[]): void {
  for (const state of entering) {
    const iterations = loop.remaining(state);
    if (iterations === 0n) continue;
    const bare = state.locals.flatMap((value, slot) =>
      value?.kind === 'slice' && state.knowledge.constant(value.cap) === 0n ? slot : [],
    );
    watch.report(
      { kind: 'loopEntry', site: frame.site(loop.node), bare, iterations },
      `${bare.join()} ${iterations}`,
    );
  }
}

/** Returns the paths that are still in the loop, just before its test. */
function unroll(machine: Machine, loop: Loop, entering: State[], exits: State[]): State[] {
  const isWanted = machine.isClosed || appends(loop.node);
  const limit = isWanted
    ? UNROLLED_ITERATIONS
    : machine.frame.userDepth > 0
      ? GUESSING_ITERATIONS
      : PLAIN_ITERATIONS;
  const remaining = entering[0] && loop.remaining(entering[0]);
  // A counter that does not go up in ones may still arrive soon.
  const stepsByOne =
    loop.node.kind === 'range' || (loop.node.post?.kind === 'update' && !loop.node.post.value);
  if (stepsByOne && remaining !== undefined && remaining > limit) return entering;

  const { unfollowed } = machine;
  let states = entering;
  for (
    let done = 0, guessed = 0;
    states.length > 0 && done <= limit && !machine.exhausted && (isWanted || !machine.isLavish);
    done++
  ) {
    const start = machine.checkpoint();
    const { lap } = machine.frame;
    machine.frame.lap = { loop: loop.node, number: done + 1, summary: false, outer: lap?.outer };
    const { yes, no } = loop.test(states.map((state) => state.clone()));
    if (machine.guesses !== start.guesses) {
      machine.rollBack(start);
      machine.frame.lap = lap;
      break;
    }
    exits.push(...no);
    states = iterate(machine, loop, yes);
    if (machine.unfollowed > unfollowed && (remaining ?? done) > OPAQUE_ITERATIONS) break;
    if (
      !machine.wasExactSince(start) &&
      (++guessed > GUESSING_ITERATIONS ||
        remaining === undefined ||
        remaining > GUESSING_ITERATIONS)
    )
      break;
  }
  return states;
}

const appending = new WeakMap<For | Range, boolean>();

function appends(node: For | Range): boolean {
  let answer = appending.get(node);
  if (answer === undefined)
    appending.set(
      node,
      (answer = some(node.body, (each) => each.kind === 'name' && each.name === 'append')),
    );
  return answer;
}

function iterate(machine: Machine, loop: Loop, states: State[]): State[] {
  if (states.length === 0) return states;
  const first = machine.frame.jumps.length;
  const { body } = loop.node;
  const ended = execute(machine, body, loop.begin(states));
  const continued = claim(
    machine,
    first,
    ({ keyword, label }) => keyword === 'continue' && (label === undefined || label === loop.label),
  );
  const going = thinStates(
    [...ended, ...leaveScope(machine, continued, body)],
    machine.stateLimit,
    machine.floor,
  );
  noteIterationEnd(machine, loop.node, going);
  return loop.advance(going);
}

/**
 * With a pure test the head is put after it, and the paths that leave are taken from the end of an
 * iteration. They then know both that the test held before and that it fails now: `i` is `n`.
 */
function summariseLoop(machine: Machine, loop: Loop, states: State[], forgot: boolean): State[] {
  const { node, counter } = loop;
  const region = { node, counter, forgot };
  if (!loop.pureTest) {
    return summarise(machine, region, joinStates(states), (head) => {
      const { yes, no } = loop.test([head]);
      return { back: iterate(machine, loop, yes), exits: no };
    });
  }
  const { yes, no } = loop.test(states);
  if (yes.length === 0) return no;
  const exits = summarise(machine, region, joinStates(yes), (head) => {
    const next = loop.test(iterate(machine, loop, loop.test([head]).yes));
    return { back: next.yes, exits: next.no };
  });
  return [...no, ...exits];
}
