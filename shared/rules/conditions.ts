// The conditions that must have gone a certain way for a place to be reached, going by the text.
import { ancestorsOf, type Code } from '../simulator/watch/liveness';
import type { Expression, Node, Statement } from '../syntax/ast';
import { assignedBy, encloses, unparen } from '../syntax/walk';
import { changesOf, sameText, valueOfTarget } from './shapes';

export interface Decision {
  /** Neither a negation nor in parentheses. */
  readonly condition: Expression;
  readonly holds: boolean;
}

/** Those of each `if` around `node`, and of each earlier one in its blocks whose body jumps away. */
export function conditionsAt(code: Code, node: Node): Decision[] {
  return ancestorsOf(code, node).flatMap((each) => {
    if (each.kind === 'if') {
      const isInside =
        encloses(each.then, node) || (each.otherwise && encloses(each.otherwise, node));
      return isInside ? partsOf(each.condition, encloses(each.then, node)) : [];
    }
    const statements = each.kind === 'block' || each.kind === 'clause' ? each.statements : [];
    return statements.flatMap((earlier) =>
      earlier.kind === 'if' && earlier.end <= node.start && jumpsAway(earlier.then)
        ? partsOf(earlier.condition, false)
        : [],
    );
  });
}

export function jumpsAway(branch: Node | undefined): boolean {
  return branch?.kind === 'block' && /^(?:jump|return)$/.test(branch.statements.at(-1)?.kind ?? '');
}

function partsOf(written: Expression, holds: boolean): Decision[] {
  const condition = unparen(written);
  if (condition.kind === 'unary' && condition.operator === '!')
    return partsOf(condition.operand, !holds);
  return condition.kind === 'binary' && condition.operator === (holds ? '&&' : '||')
    ? [...partsOf(condition.left, holds), ...partsOf(condition.right, holds)]
    : [{ condition, holds }];
}

/** It tests a flag, and `region` gives that flag the other value and no other. */
export function isReversedIn(code: Code, { condition, holds }: Decision, region: Node): boolean {
  const { info } = code;
  const changes = info.variableOf(condition) ? changesOf(info, condition, region) : [];
  const reverses = (change: Statement) =>
    assignedBy(change).some((target) => {
      const value = sameText(info, target, condition) ? valueOfTarget(code, target) : undefined;
      return value !== undefined && info.home.file.textOf(value) === String(!holds);
    });
  return changes.length > 0 && changes.every(reverses);
}
