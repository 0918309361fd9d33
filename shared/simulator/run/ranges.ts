// Range loops, over each kind of subject.
import type { Expression, Range } from '../../syntax/ast';
import { decodeRune } from '../../syntax/lines';
import { isBlank } from '../../syntax/walk';
import { iterationTypes } from '../../types/check-statement';
import { core, elementOf } from '../../types/relations';
import { type Type, unknownType } from '../../types/type';
import { load, select } from '../memory/access';
import { zeroValue } from '../memory/create';
import { escape, forgetExposed } from '../memory/escape';
import { inside, unknownOrigin } from '../memory/object';
import type { State } from '../memory/state';
import { intValue, measured, opaque, type Value } from '../memory/value';
import { between, extreme, learn } from '../numbers/arithmetic';
import { comparison, unknownCondition } from '../numbers/condition';
import { add, constant, ONE, subtract, type Term, ZERO } from '../numbers/term';
import { noteRead } from '../watch/reads';
import { notePiece } from '../watch/refills';
import { assignValues, evaluateApart } from './assignments';
import { type Branches, split } from './branches';
import { conform } from './expressions';
import { iterationsLeft, sliceIteratorIn, yieldedAt } from './iterators';
import { type Loop, runLoop } from './loops';
import { endPath, type Machine } from './machine';
import { exposeEntries, type MapSizes, recordSize, sizeIfUnchanged } from './maps';
import { effectsIn, runEffects } from './order';
import { arrayLength, dereference, inMemory, placeOfVariable, read, write } from './places';
import { plainStep, step } from './step';
import { declareVariable, leaveScope } from './variables';

export function executeRange(
  machine: Machine,
  node: Range,
  states: State[],
  label?: string,
): State[] {
  const { frame } = machine;
  const type = frame.typeOf(node.subject);
  const fixed = arrayLength(core(type).kind === 'pointer' ? elementOf(type) : type);
  const [subjectSlot, counter] = [frame.hiddenSlot(node.subject), frame.hiddenSlot(node)];
  const wantsValue = node.value !== undefined && !isBlank(node.value);
  const shared =
    node.declares && frame.info.home.languageVersion < 22
      ? [node.key, node.value].flatMap((target) => (target && frame.info.variableOf(target)) ?? [])
      : [];
  // Only the length of an array is needed for its indices, and the array is then not evaluated.
  const skipped = fixed && !wantsValue && effectsIn(frame.info, node.subject).length === 0;
  const started = step(machine, node.subject, states, (state) =>
    skipped ? [{ state, values: [opaque] }] : evaluateApart(machine, state, [node.subject]),
  );
  const sizes: MapSizes = new Map();
  for (const {
    state,
    values: [subject = opaque],
  } of started) {
    if (subject.kind === 'map') recordSize(state, subject, sizes);
    if (subject.kind === 'slice' && wantsValue) noteRead(machine, state, node.subject, subject);
    state.setLocal(subjectSlot, subject);
    state.setLocal(counter, intValue(ZERO));
    for (const variable of shared)
      declareVariable(machine, state, variable, zeroValue(frame.typeOfVariable(variable)));
  }

  const subjectOf = (state: State) => state.locals[subjectSlot] ?? opaque;
  const positionOf = (state: State) =>
    measured(state.locals[counter], 'value') ?? between(state, ZERO, constant(1n << 62n));
  const countOf = (state: State) =>
    fixed ?? lengthOf(subjectOf(state)) ?? sizeIfUnchanged(state, subjectOf(state), sizes);
  const isMap = core(type).kind === 'map';
  const counted = fixed !== undefined || started.every(({ values }) => lengthOf(values[0]));
  const isFunction = core(type).kind === 'signature';
  const loop: Loop = {
    node,
    label,
    counter,
    pureTest: counted || isMap,
    test: (paths) => {
      const result: Branches = { yes: [], no: [] };
      for (const state of paths) {
        const count = counted || isMap ? countOf(state) : undefined;
        if (!count || isMap) runProducer(machine, state, node, subjectOf(state));
        learn(state, positionOf(state));
        split(
          machine,
          state,
          count ? comparison('<', positionOf(state), count) : unknownCondition(),
          result,
        );
      }
      return result;
    },
    begin: (paths) =>
      plainStep(machine, node, paths, (state) => {
        const position = positionOf(state);
        const { values, size } = counted
          ? nextOf(
              machine,
              state,
              subjectOf(state),
              position,
              isFunction || wantsValue ? type : undefined,
            )
          : { values: [], size: isMap ? ONE : ZERO };
        state.setLocal(counter, intValue(add(position, size)));
        bindVariables(machine, state, node, values, shared.length > 0);
      }),
    advance: (paths) => {
      for (const target of node.declares && shared.length === 0 ? [node.key, node.value] : [])
        if (target) leaveScope(machine, paths, target);
      return paths;
    },
    remaining: (state) => {
      const iterator = sliceIteratorIn(subjectOf(state));
      if (iterator) return iterationsLeft(state, iterator, positionOf(state));
      const count = countOf(state);
      return count && state.knowledge.constant(subtract(count, positionOf(state)));
    },
  };
  const exits = runLoop(
    machine,
    loop,
    started.map(({ state }) => state),
  );
  // An iterator goes on running after a `break`, and after any other way out of its loop.
  if (isFunction ? !counted : core(type).kind === 'unknown') {
    for (const state of [...exits, ...frame.jumps.map((jump) => jump.state)])
      runProducer(machine, state, node, opaque);
  }
  return leaveScope(machine, leaveScope(machine, exits, node, counter), node.subject, subjectSlot);
}

function lengthOf(subject: Value | undefined): Term | undefined {
  return (
    measured(subject, 'len') ?? measured(subject, 'value') ?? sliceIteratorIn(subject)?.slice.len
  );
}

/** Between iterations, a channel synchronises and an iterator runs its own code. */
function runProducer(machine: Machine, state: State, node: Range, subject: Value): void {
  if (subject.kind === 'map') return exposeEntries(state, subject);
  escape(state, subject);
  forgetExposed(state, { kind: 'changed', site: machine.frame.site(node.subject) });
}

/** The key and the value of an iteration. A join may have lost which iterator the subject is. */
function nextOf(
  machine: Machine,
  state: State,
  subject: Value,
  position: Term,
  type: Type | undefined,
): { values: Value[]; size: Term } {
  const iterator = sliceIteratorIn(subject);
  if (iterator) return yieldedAt(state, iterator, position);
  if (type && core(type).kind === 'signature') return { values: [], size: ZERO };
  const { value, size } = elementAt(machine, state, subject, position, type);
  return { values: [intValue(position), value], size };
}

/** The element at `position`, if the subject's type is given, and how far it moves the position. */
function elementAt(
  machine: Machine,
  state: State,
  subject: Value,
  position: Term,
  type: Type | undefined,
): { value: Value; size: Term } {
  if (subject.kind === 'string') {
    const at = state.knowledge.constant(position);
    const rune =
      subject.bytes !== undefined && at !== undefined
        ? decodeRune(subject.bytes, Number(at))
        : undefined;
    if (rune) return { value: intValue(constant(rune.code)), size: constant(rune.size) };
    const size = between(
      state,
      ONE,
      extreme(state, 'min', constant(4), subtract(subject.len, position)),
    );
    return { value: intValue(between(state, ZERO, constant(0x10ffff))), size };
  }
  let value: Value = opaque;
  if (type && subject.kind === 'slice')
    value = load(state, inside(subject.array ?? endPath(), add(subject.offset, position)));
  if (subject.kind === 'slice') notePiece(subject, value);
  if (type && subject.kind === 'array')
    value = select(state, subject, [position], unknownOrigin).found;
  if (type && subject.kind === 'pointer') {
    const array = dereference(machine, state, subject);
    if (array.kind === 'memory')
      value = read(
        machine,
        state,
        inMemory(inside(array.location, position)),
        elementOf(elementOf(type)),
      );
  }
  return { value, size: ONE };
}

function bindVariables(
  machine: Machine,
  state: State,
  node: Range,
  values: Value[],
  shared: boolean,
): void {
  const { frame } = machine;
  const targets = [node.key, node.value].filter(
    (target): target is Expression => target !== undefined,
  );
  const types = iterationTypes(frame.typeOf(node.subject));
  if (!shared) {
    runEffects(machine, state, targets);
    assignValues(machine, { state, values }, targets, types.length > 0 ? types : [unknownType]);
    return;
  }
  for (const [at, target] of targets.entries()) {
    const variable = frame.info.variableOf(target);
    if (variable)
      write(
        machine,
        state,
        placeOfVariable(machine, state, variable),
        conform(state, values[at] ?? opaque, frame.typeOfVariable(variable)),
        undefined,
      );
  }
}
