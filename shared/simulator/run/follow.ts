// Runs a callee's body in its caller's state, and decides when that is worth it.
import { some } from '../../syntax/walk';
import type { Checker, Routine } from '../../types/checker';
import { CALL_DEPTH, CALL_GUESSES, CALL_SIZE, EXACT_CALL_DEPTH, EXACT_CALL_SIZE } from '../budgets';
import { isModel } from '../library/models';
import { zeroValue } from '../memory/create';
import { forgetExposed } from '../memory/escape';
import type { Outcome } from '../memory/join';
import type { State } from '../memory/state';
import { thinOutcomes, thinStates } from '../memory/thin';
import { type Callable, opaque, partsOf, referentOf, type Site, type Value } from '../memory/value';
import { callBuiltin } from './builtins';
import { invoke } from './calls';
import { conform } from './expressions';
import { CALL_ABANDONED, Frame, type Machine, unlessEnded } from './machine';
import { placeOfVariable, read } from './places';
import { noteUse } from './reads';
import { executeAll } from './statements';
import { declareVariable } from './variables';

/** These reach into the runtime, and some of their bodies are replaced by the compiler. */
const NEVER_FOLLOWED =
  /^(?:runtime|reflect|sync|syscall|testing|internal\/(?:abi|race|sync|runtime|reflectlite))(?:\/|$)/;

/** Undefined if the call is to be treated as unknown. */
export function follow(
  machine: Machine,
  state: State,
  site: Site,
  callable: Callable,
  args: readonly Value[],
): Outcome[] | undefined {
  const all =
    callable.kind === 'declared' && callable.receiver ? [callable.receiver, ...args] : args;
  const body = bodyToFollow(machine, state, callable, all);
  if (!body || body.routine.parameters.length !== all.length) return undefined;

  const { frame: caller, guessLimit, summarising, looping } = machine;
  const start = machine.checkpoint();
  const inner = state.clone();
  inner.locals = [];
  inner.deferred = [];
  if (callable.kind === 'literal')
    for (const [variable, value] of callable.captured) inner.setLocal(variable.slot, value);
  machine.frame = new Frame(body.info, body.routine, callable.bindings, caller, site, state.locals);
  const answerable = guessLimit === Infinity && !machine.frame.modelled;
  if (answerable) machine.guessLimit = machine.guesses + CALL_GUESSES;
  let outcomes: Outcome[] | undefined;
  try {
    outcomes = runBody(machine, inner, all);
  } catch (error) {
    if (error !== CALL_ABANDONED || !answerable) throw error;
  } finally {
    Object.assign(machine, { frame: caller, guessLimit, summarising, looping });
  }
  if (!outcomes) {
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

function bodyToFollow(
  machine: Machine,
  state: State,
  callable: Callable,
  args: readonly Value[],
): { info: Checker; routine: Routine } | undefined {
  const { frame } = machine;
  const home =
    callable.kind === 'declared' ? callable.declared.home.owner : callable.info.home.owner;
  if (frame.depth >= EXACT_CALL_DEPTH) return undefined;
  if (!isModel(home)) {
    const samePackage = home === frame.info.home.owner || callable.kind === 'literal';
    if (machine.exhausted || (!samePackage && NEVER_FOLLOWED.test(home.path))) return undefined;
    const { start, end } =
      callable.kind === 'declared' ? callable.declared.outline : callable.routine.body;
    const small = end - start <= CALL_SIZE && frame.depth < CALL_DEPTH;
    const exact = () =>
      samePackage &&
      end - start <= EXACT_CALL_SIZE &&
      (args.length > 0 || machine.guesses === 0) &&
      args.every((value) => isKnown(state, value));
    if (!small && !exact()) return undefined;
  }
  const body = callable.kind === 'declared' ? callable.declared.check() : callable;
  return body && !mayRecover(body.info, body.routine) ? body : undefined;
}

function isKnown(state: State, value: Value | undefined): boolean {
  if (value?.kind === 'int') return state.knowledge.possibleValues(value.term) !== undefined;
  if (value?.kind === 'slice' || value?.kind === 'string')
    return state.knowledge.possibleValues(value.len) !== undefined;
  if (value?.kind === 'struct')
    return !value.rest && partsOf(value).every((part) => isKnown(state, part));
  return referentOf(value)?.roots.every((root) => root.kind !== 'foreign') ?? true;
}

/** A function that recovers can return from any panic, and those paths are not simulated. */
function mayRecover(info: Checker, routine: Routine): boolean {
  if (!routine.defers) return false;
  return some(routine.body, (node) => {
    if (node.kind !== 'postponed' || node.keyword !== 'defer' || node.call.kind !== 'call')
      return false;
    const { callee } = node.call;
    if (callee.kind === 'function') return info.routines.get(callee.body)?.recovers ?? true;
    const { entity, member, mode } = info.meaningOf(callee);
    const declared =
      entity?.kind === 'function' ? entity : member?.kind === 'method' ? member.method : undefined;
    return (
      mode !== 'builtin' &&
      (!declared || /\brecover\b/.test(declared.home.file.textOf(declared.outline)))
    );
  });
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
    declareVariable(machine, state, variable, zeroValue(frame.typeOfVariable(variable)));
  onEntry?.(state);
  const ended = executeAll(machine, body.statements, [state]);
  const returned = [
    ...(results.length === 0 ? ended : []),
    ...frame.jumps.flatMap((jump) => (jump.keyword === 'return' ? [jump.state] : [])),
  ];
  return returned
    .flatMap((path) => runDeferred(machine, path))
    .map((path) => {
      const values = results.map((variable) =>
        read(
          machine,
          path,
          placeOfVariable(machine, path, variable),
          frame.typeOfVariable(variable),
        ),
      );
      path.locals = [];
      return { state: path, values };
    });
}

function runDeferred(machine: Machine, state: State): State[] {
  const { deferred } = state;
  if (deferred === 'unknown') {
    forgetExposed(state, { kind: 'changed', site: machine.frame.site(machine.frame.routine.body) });
    return [state];
  }
  state.deferred = [];
  return deferred.reduceRight(
    (paths, { site, ...operands }) => {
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

/** What the simulated function returns is read by its caller. */
export function noteReturned(
  machine: Machine,
  state: State,
  site: Site,
  values: readonly Value[],
): void {
  if (machine.frame.depth === 0)
    for (const value of values) noteUse(machine, state, site.node, value);
}
