// A joined state has the marks of both its paths. What the path of a mark knew is kept with it, so
// that a later branch which that path cannot take does not meet the mark.
import { MARKS, PROVISO_CHOICES } from '../budgets';
import { nextId } from '../identity';
import type { State } from '../memory/state';
import { assume, combine, type Condition } from '../numbers/condition';
import type { TermJoiner } from '../numbers/join';
import type { Knowledge } from '../numbers/knowledge';
import { subtract, valueOf } from '../numbers/term';
import type { Machine } from '../run/machine';
import type { Guard } from './bounds';
import { dropMarks, limitMarks, type Mark } from './marks';
import { opposesOption } from './options';

/** The mark is there only in executions that took `path`. */
export interface Proviso {
  readonly mark: Mark;
  readonly path: Path;
}

interface Path {
  readonly knowledge: Knowledge;
  /** Those that the other path did not pass. Knowledge cannot say that two numbers differ. */
  readonly guards: readonly Guard[];
  /** The id of the join. The path says nothing about a symbol that is younger. */
  readonly id: number;
}

export function joinProvisos(left: State, right: State, terms: TermJoiner): readonly Proviso[] {
  if (left.marks === right.marks && left.provisos === right.provisos) return left.provisos;
  const shared = left.provisos.filter(
    (each) =>
      right.provisos.includes(each) &&
      left.marks.includes(each.mark) &&
      right.marks.includes(each.mark),
  );
  return [
    ...shared,
    ...provisosOfOne(left, right, terms, 'left'),
    ...provisosOfOne(right, left, terms, 'right'),
  ].slice(-MARKS);
}

function provisosOfOne(
  state: State,
  other: State,
  terms: TermJoiner,
  side: 'left' | 'right',
): Proviso[] {
  const own = state.marks.filter((mark) => !other.marks.includes(mark));
  if (own.length === 0) return [];
  let { knowledge } = state;
  // As in `copied = true` on the path that copies.
  for (const choice of terms.choices
    .filter((each) => valueOf(each[side]) !== undefined)
    .slice(0, PROVISO_CHOICES))
    knowledge = knowledge.assumeZero(subtract(choice.joined, choice[side])) ?? knowledge;
  return provisosFor(own, state, { knowledge, guards: guardsBeyond(state, other), id: nextId() });
}

function guardsBeyond(state: State, other: State): Guard[] {
  return state.guards.filter((guard) => !guard.partial && !other.guards.includes(guard));
}

function provisosFor(marks: readonly Mark[], { provisos }: State, path: Path): Proviso[] {
  return [
    ...provisos.filter(({ mark }) => marks.includes(mark)),
    ...marks.map((mark) => ({ mark, path })),
  ];
}

/**
 * `exit` leaves a loop that began at the id `start`, in which an earlier iteration may have ended
 * as `back` and left these marks. What that iteration alone knew says nothing about the last one.
 */
export function inheritMarks(
  exit: State,
  back: State,
  marks: readonly Mark[],
  start: number,
): void {
  const path = { knowledge: back.knowledge, guards: guardsBeyond(back, exit), id: start };
  const inherited = provisosFor(marks, back, path).map((each) => ({
    mark: each.mark,
    path: { ...each.path, id: Math.min(each.path.id, start) },
  }));
  exit.marks = limitMarks([...exit.marks, ...marks]);
  exit.provisos = [...exit.provisos, ...inherited].slice(-MARKS);
}

/** The state has just taken the side of a branch where `condition` holds. `guard` is that, if it is written. */
export function dropExcludedMarks(
  { frame, watch }: Machine,
  state: State,
  condition: Condition,
  guard: Guard | undefined,
): void {
  const { marks, provisos } = state;
  let last: Path | undefined;
  let isExcluded = false;
  for (const { mark, path } of provisos) {
    if (path !== last)
      isExcluded =
        !allows(path, condition) ||
        path.guards.some((earlier) => guard && opposesOption(frame, earlier, guard));
    last = path;
    if (isExcluded) dropMarks(state, (each) => each === mark);
  }
  if (state.marks !== marks) watch.exclusions++;
}

function allows({ knowledge, guards, id }: Path, condition: Condition): boolean {
  const judged = partBefore(id, condition);
  const both = assume(knowledge, judged);
  return (
    judged === true ||
    (both !== undefined &&
      guards.every((guard) => isInKnowledge(guard.condition) || assume(both, guard.condition)))
  );
}

/** What the condition says about the symbols that are older than `id`. Most are about a later result. */
function partBefore(id: number, condition: Condition): Condition {
  if (typeof condition === 'boolean') return condition;
  if ('left' in condition)
    return combine(condition.kind, partBefore(id, condition.left), partBefore(id, condition.right));
  if (condition.term.parts.every(({ symbol }) => symbol.id < id)) return condition;
  return condition.kind === 'flag' ? partBefore(id, condition.implies) : true;
}

function isInKnowledge(condition: Condition): boolean {
  return (
    typeof condition === 'boolean' || condition.kind === 'nonNegative' || condition.kind === 'zero'
  );
}
