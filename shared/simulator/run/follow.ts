// Runs a callee's body in its caller's state.
import { CALL_GUESSES } from '../budgets';
import { nextId } from '../identity';
import { collectIfGrown } from '../memory/collect';
import { forgetExposed } from '../memory/escape';
import type { Outcome } from '../memory/join';
import type { State } from '../memory/state';
import { thinOutcomes, thinStates } from '../memory/thin';
import { type Callable, opaque, type Site, type Value } from '../memory/value';
import { noteExit, noteReturn } from '../watch/exits';
import { callBuiltin } from './builtins';
import { invoke } from './calls';
import { conform } from './expressions';
import { Frame } from './frame';
import { CALL_ABANDONED, type Machine, unlessEnded } from './machine';
import { readVariable } from './places';
import { executeAll } from './statements';
import { declaredZero, declareVariable } from './variables';
import { bodyToFollow } from './worth';

/** Undefined if the call is to be treated as unknown. */
export function follow(
  machine: Machine,
  state: State,
  site: Site,
  callable: Callable,
  args: readonly Value[],
): Outcome[] | undefined {
  if (machine.abandoned.has(site.node)) return undefined;
  const all =
    callable.kind === 'declared' && callable.receiver ? [callable.receiver, ...args] : args;
  const body = bodyToFollow(machine, state, callable, all);
  if (!body || body.routine.parameters.length !== all.length) return undefined;

  const { frame: caller, guessLimit, summarising, looping, floor } = machine;
  const { loops } = machine.watch;
  const start = machine.checkpoint();
  const inner = state.clone();
  inner.locals = [];
  inner.deferred = [];
  if (callable.kind === 'literal')
    for (const [variable, value] of callable.captured) inner.setLocal(variable.slot, value);
  machine.frame = new Frame(body.info, body.routine, callable.bindings, caller, site, state.locals);
  machine.floor = nextId();
  const answerable = guessLimit === Infinity && !machine.frame.modelled;
  if (answerable) machine.guessLimit = machine.guesses + CALL_GUESSES;
  let outcomes: Outcome[] | undefined;
  try {
    outcomes = runBody(machine, inner, all);
  } catch (error) {
    if (error !== CALL_ABANDONED || !answerable) throw error;
  } finally {
    machine.frame = caller;
    machine.guessLimit = guessLimit;
    machine.summarising = summarising;
    machine.looping = looping;
    machine.floor = floor;
    machine.watch.loops = loops;
  }
  if (!outcomes) {
    machine.abandoned.add(site.node);
    machine.rollBack(start);
    return undefined;
  }
  machine.wasExactSince(start);
  for (const { state: reached } of outcomes) {
    reached.locals = state.locals;
    reached.deferred = state.deferred;
  }
  // A panic inside shows at the call.
  const last = machine.events.at(-1);
  if (outcomes.length === 0 && last?.kind === 'panic' && machine.events.length > start.events)
    state.recent = [...state.recent, last];
  return thinOutcomes(outcomes, machine.stateLimit);
}

/** Runs the current frame's function from `state`, which it takes over. */
export function runBody(
  machine: Machine,
  state: State,
  args: readonly Value[],
  onEntry?: (state: State) => void,
): Outcome[] {
  const { frame } = machine;
  const { parameters, results, body } = frame.routine;
  parameters.forEach((variable, at) =>
    declareVariable(
      machine,
      state,
      variable,
      conform(state, args[at] ?? opaque, frame.typeOfVariable(variable)),
    ),
  );
  for (const variable of results)
    declareVariable(
      machine,
      state,
      variable,
      declaredZero(frame.typeOfVariable(variable), frame.site(variable.declaredAt ?? body)),
    );
  onEntry?.(state);
  const ended = executeAll(machine, body.statements, [state]);
  if (!frame.parent && machine.until < Infinity) return [];
  const returned = results.length === 0 ? ended : [];
  for (const jump of frame.jumps) if (jump.keyword === 'return') returned.push(jump.state);
  const deferring = returned.some(({ deferred }) => deferred === 'unknown' || deferred.length > 0);
  return (deferring ? returned.flatMap((path) => runDeferred(machine, path)) : returned).map(
    (path) => {
      const values = results.map((variable) => readVariable(machine, path, variable));
      if (!frame.parent) noteExit(machine, path);
      path.locals = [];
      if (frame.parent) collectIfGrown(path, machine.floor, values);
      return noteReturn(frame, { state: path, values });
    },
  );
}

function runDeferred(machine: Machine, state: State): State[] {
  const { deferred } = state;
  if (deferred === 'unknown') {
    forgetExposed(state, { kind: 'changed', site: machine.frame.site(machine.frame.routine.body) });
    return [state];
  }
  state.deferred = [];
  return deferred.reduceRight(
    (paths, operands) => {
      const { site } = operands;
      const run = (path: State) => {
        machine.frame.earlier = [];
        const { node } = site;
        const builtin =
          node.kind === 'call' ? machine.frame.info.meaningOf(node.callee).entity : undefined;
        return node.kind === 'call' && builtin?.kind === 'builtin'
          ? callBuiltin(machine, path, node, builtin.name, operands.args)
          : invoke(machine, path, site, operands);
      };
      const reached = paths.flatMap((path) => unlessEnded(() => run(path)) ?? []);
      return thinStates(
        reached.map((outcome) => outcome.state),
        machine.stateLimit,
      );
    },
    [state],
  );
}
