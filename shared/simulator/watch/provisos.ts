// A joined state has the marks of both its paths. What the path of a mark knew is kept with it, so
// that a later branch which that path cannot take does not meet the mark.
import { MARKS, PROVISO_CHOICES } from '../budgets';
import type { State } from '../memory/state';
import { assume, type Condition } from '../numbers/condition';
import type { Choice } from '../numbers/join';
import type { Knowledge } from '../numbers/knowledge';
import { subtract, valueOf } from '../numbers/term';
import { dropMarks, type Mark } from './marks';

/** The mark is there only in executions where `knowledge` holds. */
export interface Proviso {
  readonly mark: Mark;
  readonly knowledge: Knowledge;
}

export function joinProvisos(
  left: State,
  right: State,
  choices: readonly Choice[],
): readonly Proviso[] {
  if (left.marks === right.marks && left.provisos === right.provisos) return left.provisos;
  const shared = left.provisos.filter(
    (each) =>
      right.provisos.includes(each) &&
      left.marks.includes(each.mark) &&
      right.marks.includes(each.mark),
  );
  return [
    ...shared,
    ...provisosOfOne(left, right, choices, 'left'),
    ...provisosOfOne(right, left, choices, 'right'),
  ].slice(-MARKS);
}

function provisosOfOne(
  state: State,
  other: State,
  choices: readonly Choice[],
  side: 'left' | 'right',
): Proviso[] {
  const own = state.marks.filter((mark) => !other.marks.includes(mark));
  if (own.length === 0) return [];
  let { knowledge } = state;
  // As in `copied = true` on the path that copies.
  for (const choice of choices
    .filter((each) => valueOf(each[side]) !== undefined)
    .slice(0, PROVISO_CHOICES))
    knowledge = knowledge.assumeZero(subtract(choice.joined, choice[side])) ?? knowledge;
  return [
    ...state.provisos.filter(({ mark }) => own.includes(mark)),
    ...own.map((mark) => ({ mark, knowledge })),
  ];
}

/** The state has just taken the side of a branch on which `condition` holds. */
export function dropExcludedMarks(state: State, condition: Condition): void {
  let last: Knowledge | undefined;
  let isExcluded = false;
  for (const { mark, knowledge } of state.provisos) {
    if (knowledge !== last) [last, isExcluded] = [knowledge, !assume(knowledge, condition)];
    if (isExcluded) dropMarks(state, (each) => each === mark);
  }
}
