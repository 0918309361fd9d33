// A joined state has the marks of both its paths. What the path of a mark knew is kept with it, so
// that a later branch which that path cannot take does not meet the mark.
import type { Expression } from '../../syntax/ast';
import { assignedBy, some } from '../../syntax/walk';
import { MARKS, PROVISO_CHOICES } from '../budgets';
import { nextId } from '../identity';
import type { State } from '../memory/state';
import { assume, combine, type Condition } from '../numbers/condition';
import type { TermJoiner } from '../numbers/join';
import type { Knowledge } from '../numbers/knowledge';
import { subtract, valueOf } from '../numbers/term';
import type { Frame } from '../run/frame';
import type { Guard } from './bounds';
import { textAt } from './homes';
import { dropMarks, type Mark } from './marks';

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
  const guards = state.guards.filter((guard) => !guard.partial && !other.guards.includes(guard));
  const path = { knowledge, guards, id: nextId() };
  return [
    ...state.provisos.filter(({ mark }) => own.includes(mark)),
    ...own.map((mark) => ({ mark, path })),
  ];
}

/** The state has just taken the side of a branch where `condition` holds. `guard` is that, if it is written. */
export function dropExcludedMarks(
  frame: Frame,
  state: State,
  condition: Condition,
  guard: Guard | undefined,
): void {
  let last: Path | undefined;
  let isExcluded = false;
  for (const { mark, path } of state.provisos) {
    if (path !== last)
      isExcluded =
        !allows(path, condition) ||
        path.guards.some((earlier) => guard && opposesOption(frame, earlier, guard));
    last = path;
    if (isExcluded) dropMarks(state, (each) => each === mark);
  }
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

/**
 * Both test a flag of an input, such as `s.options.Async`, which this function never sets. Any
 * unknown call might, but few do, and a warning should not rest on that.
 */
function opposesOption({ info, routine }: Frame, earlier: Guard, { site, holds }: Guard): boolean {
  const { node, caller } = site;
  if (
    node.kind !== 'selector' ||
    earlier.holds === holds ||
    earlier.site.caller !== caller ||
    textAt(earlier.site) !== textAt(site)
  )
    return false;
  let root: Expression = node;
  while (root.kind === 'selector') root = root.operand;
  const input = info.variableOf(root);
  const sets = (target: Expression) =>
    target.kind === 'selector' && `${textAt(site)}.`.includes(`.${target.member.name}.`);
  return (
    input !== undefined &&
    !input.reassigned &&
    (routine.parameters.includes(input) || routine.captures.has(input)) &&
    !some(routine.body, (each) => assignedBy(each).some(sets))
  );
}
