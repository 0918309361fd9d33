// What only shows from one iteration of a loop to the next.
import type { For, Name, Range } from '../../syntax/ast';
import { encloses } from '../../syntax/walk';
import type { Variable } from '../../types/entity';
import { REPLAYS } from '../budgets';
import { nextId } from '../identity';
import { joinStates } from '../memory/join';
import type { Location } from '../memory/object';
import type { State } from '../memory/state';
import type { Pass } from '../run/fixpoint';
import type { Machine } from '../run/machine';
import { areRelated, dropMarks, type Mark } from './marks';
import { inheritMarks } from './provisos';
import { locationOf } from './reach';
import type { Watch } from './watch';

/** These paths are about to start another iteration. */
export function noteIterationEnd(
  machine: Machine,
  node: For | Range,
  states: readonly State[],
): void {
  const { watch, frame } = machine;
  // A callee's loops are judged when the callee is.
  for (const state of frame.parent ? [] : states) {
    for (const mark of state.marks) {
      if (mark.kind === 'resize' && mark.loop === node)
        watch.report({ kind: 'resized', site: mark.site, mark }, mark.change);
      if (mark.kind !== 'keep') continue;
      const variable = loopVariableAt(locationOf(mark.value));
      const shared =
        variable?.declaredAt &&
        frame.info.home.languageVersion < 22 &&
        isDeclaredInHeader(node, variable.declaredAt);
      if (variable && shared && !isDeclaredInBody(node, mark.variable))
        watch.report({ kind: 'loopAddress', site: mark.site, variable, keep: mark });
    }
    // What a variable of the body holds goes with it.
    dropMarks(state, (mark) => mark.kind === 'keep' && isDeclaredInBody(node, mark.variable));
  }
}

function isDeclaredInHeader(node: For | Range, name: Name): boolean {
  return node.start <= name.start && name.end <= node.body.start;
}

function isDeclaredInBody({ body }: For | Range, variable: Variable | undefined): boolean {
  return variable?.declaredAt !== undefined && encloses(body, variable.declaredAt);
}

export function loopVariableAt(location: Location | undefined): Variable | undefined {
  const origin = location?.object.origin;
  return origin?.kind === 'variable' && /^(?:loop|counter)$/.test(origin.variable.role)
    ? origin.variable
    : undefined;
}

/**
 * Runs one more iteration from where the last pass ended, if that pass left something that the
 * next could spoil; and a few more while provisos keep that out of harm's way. Only hazards come of
 * it: the facts already cover every iteration.
 */
export function replayIteration(
  machine: Machine,
  head: State,
  back: readonly State[],
  pass: (state: State) => Pass,
  before: Pick<Watch, 'spoilers' | 'appends'>,
): void {
  const { watch } = machine;
  const spoils = watch.spoilers > before.spoilers;
  if (machine.until < Infinity || (!spoils && watch.appends === before.appends)) return;
  const isAtRisk = (mark: Mark) =>
    !head.marks.includes(mark) && outlivesIteration(mark) && (spoils || !isPlainKeep(mark));
  const telling = back.filter(({ marks }) => marks.some(isAtRisk));
  if (telling.length === 0 || watch.replayStart !== undefined) return;
  const start = (watch.replayStart = nextId());
  const isFromBefore = (mark: Mark) => 'id' in mark && mark.id < start && isAtRisk(mark);
  // A join with the other paths would hide that the next append starts at the front.
  const groups = [true, false].map((wanted) =>
    telling.filter((state) => hasEmptiedWhatIsKept(state) === wanted),
  );
  try {
    for (let paths of groups)
      for (let count = 0; count < REPLAYS && paths.length > 0 && machine.hasStepsToSpare; count++)
        machine.aside(() => {
          const { exclusions } = watch;
          const next = pass(joinStates(paths).clone()).back;
          paths =
            watch.exclusions > exclusions
              ? next.filter(({ marks }) => marks.some(isFromBefore))
              : [];
        });
  } finally {
    watch.replayStart = undefined;
  }
}

function hasEmptiedWhatIsKept({ locals, marks, knowledge }: State): boolean {
  return locals.some(
    (value) =>
      value?.kind === 'slice' &&
      value.cut !== undefined &&
      knowledge.constant(value.len) === 0n &&
      marks.some((mark) => mark.kind === 'keep' && areRelated(locationOf(mark.value), value.array)),
  );
}

/**
 * The paths that leave a summarised loop have the marks of its last iteration. They also get those
 * by which an earlier one let out an array from before the loop, which began at the id `start`.
 */
export function handOnKeeps(
  head: State,
  back: readonly State[],
  exits: readonly State[],
  start: number,
): void {
  const letsOut = (mark: Mark) =>
    mark.kind === 'keep' &&
    (mark.how === 'sent' || mark.how === 'collected') &&
    mark.value.kind === 'slice' &&
    (mark.value.array?.object.born ?? Infinity) < start &&
    !head.marks.includes(mark);
  for (const state of back) {
    const keeps = state.marks.filter(letsOut);
    for (const exit of keeps.length > 0 ? exits : []) {
      const missing = keeps.filter((mark) => !exit.marks.includes(mark));
      if (missing.length > 0) inheritMarks(exit, state, missing, start);
    }
  }
}

function outlivesIteration(mark: Mark): boolean {
  if (mark.kind === 'append')
    return (
      mark.base.cut !== undefined &&
      mark.outcome !== 'grows' &&
      mark.knowledge.constant(mark.base.len) !== 0n
    );
  return mark.kind === 'keep' || mark.kind === 'refill' || mark.kind === 'supersede';
}

/** The slice was kept as it was found: neither cut nor appended to. */
function isPlainKeep(mark: Mark): boolean {
  return (
    mark.kind === 'keep' && mark.value.kind === 'slice' && !mark.value.appended && !mark.value.cut
  );
}
