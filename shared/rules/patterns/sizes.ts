// Tells whether the len of a `make` was meant as room or as zeros, by how the code is written.
import type { Code } from '../../simulator/watch/liveness';
import type { Expression, For, Node, Range } from '../../syntax/ast';
import { some } from '../../syntax/walk';
import { builtinCalled } from '../../types/reading';
import { namesOffset, namesSize } from '../conventions';
import { definitionOf, sameText } from '../shapes';

export type Intent = 'room' | 'zeros' | 'unclear';

/** `loop` repeats the append, and not the `make`. */
export function intentOf(
  code: Code,
  size: Expression,
  loop: For | Range | undefined,
  append: Node,
): Intent {
  const { info } = code;
  const formula = formulaOf(code, size);
  const has = (test: (node: Node) => boolean) => some(size, test) || some(formula, test);
  const isNamed = (names: (name: string) => boolean) =>
    has((node) =>
      node.kind === 'selector' ? names(node.member.name) : node.kind === 'name' && names(node.name),
    );
  const isLen = (node: Node) => builtinCalled(info, node) === 'len';
  const bound = loop?.kind === 'for' ? loop.condition : loop?.subject;
  const isBound = (node: Node) =>
    bound !== undefined && some(bound, (each) => sameText(info, each, node));
  const isCounter = (node: Node) =>
    /^(?:loop|counter)$/.test(info.variableOf(node as Expression)?.role ?? '');

  const isStart =
    loop?.kind === 'for' &&
    loop.init?.kind === 'assignment' &&
    !info.meaningOf(size).constant &&
    loop.init.values.some((value) => sameText(info, value, size)) &&
    loop.post?.kind === 'update' &&
    loop.post.operator === '+';
  if (isStart) return 'zeros';
  if (info.meaningOf(formula).constant || isBound(size)) return 'room';
  // What is left of `end-start+1` or `len(all)-1` without its last constant.
  const bulk =
    formula.kind === 'binary' &&
    /^[+-]$/.test(formula.operator) &&
    info.meaningOf(formula.right).constant
      ? formula.left
      : formula;
  if (bulk.kind === 'binary' && bulk.operator === '-')
    return isBound(bulk.left) || (isLen(bulk.left) && !isLen(bulk.right)) ? 'room' : 'zeros';
  if (has(isLen) || isBound(bulk)) return 'room';
  if (isDifference(code, size)) return 'zeros';
  const addsWhole = !loop && append.kind === 'call' && append.spread && formula.kind === 'name';
  if (addsWhole || isCounter(formula) || isNamed(namesOffset)) return 'zeros';
  return isNamed(namesSize) ? 'room' : 'unclear';
}

/** As in `width - len(digits)`: zeros that fill up to a size are padding. */
export function isDifference(code: Code, size: Expression): boolean {
  const formula = formulaOf(code, size);
  return formula.kind === 'binary' && formula.operator === '-';
}

function formulaOf(code: Code, size: Expression): Expression {
  const variable = code.info.variableOf(size);
  return (
    (variable?.role === 'local' && !variable.reassigned && definitionOf(code, variable)) || size
  );
}

/** The loop that appends to `base` also counts on what it has from the start: it looks back into it, or drops from its front. */
export function reliesOnZeros({ info }: Code, loop: For | Range, base: Node | undefined): boolean {
  const looksBack = (index: Expression) => index.kind === 'binary' && index.operator === '-';
  return some(loop.body, (node) =>
    node.kind === 'slicing'
      ? node.low !== undefined && sameText(info, node.operand, base)
      : node.kind === 'index' && node.indices.some(looksBack) && sameText(info, node.operand, base),
  );
}
