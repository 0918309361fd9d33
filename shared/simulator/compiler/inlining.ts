// Whether the compiler might put a function's body into a caller.
import type { Node } from '../../syntax/ast';
import { walk } from '../../syntax/walk';
import type { Checker, Routine } from '../../types/checker';
import type { Variable } from '../../types/entity';
import { calleeOf } from '../../types/reading';
import { underlying } from '../../types/relations';
import { unitAt } from '../../types/units';

/** The compiler's budget is 80 of its own nodes, and it drops some that the source has. */
const MOST_NODES = 160;

/** A literal that is called only once is inlined at ten times that size. */
export function mayBeInlined(info: Checker, routine: Routine): boolean {
  if (routine.literal) return !routine.defers;
  if (routine.defers || refusesInlining(info, routine)) return false;
  if (/^(?:main|init)$/.test(unitAt(info.home, routine.body.start)?.name ?? '')) return false;
  let nodes = 0;
  walk(routine.body, (node) => {
    // One call of fmt takes nearly all of the budget.
    const isCostly = node.kind === 'call' && calleeOf(info, node)?.home.owner.path === 'fmt';
    nodes += isCostly ? MOST_NODES : 1;
    return nodes <= MOST_NODES && node.kind !== 'function';
  });
  return nodes <= MOST_NODES;
}

export function refusesInlining({ home }: Checker, { body }: Routine): boolean {
  const comment = home.file.lines.commentAbove(unitAt(home, body.start)?.start ?? 0);
  return comment.some((line) => line.trimEnd() === 'go:noinline');
}

/** The body of such a loop is compiled as a function of its own, and then perhaps inlined. */
export function isIteratorLoop(info: Checker, node: Node): boolean {
  if (node.kind !== 'range') return false;
  const { kind } = underlying(info.meaningOf(node.subject).type);
  return kind === 'signature' || kind === 'unknown' || kind === 'parameter';
}

/** `parents` lead to a use of the variable. */
export function isCapturedByLoop(
  info: Checker,
  { declaredAt }: Variable,
  parents: readonly Node[],
): boolean {
  return parents.some(
    (each) => each.start > (declaredAt?.start ?? 0) && isIteratorLoop(info, each),
  );
}
