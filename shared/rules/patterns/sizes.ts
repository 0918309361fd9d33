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

  if (info.meaningOf(formula).constant || isBound(size)) return 'room';
  if (formula.kind === 'binary' && formula.operator === '-')
    return isLen(formula.left) || isBound(formula.left) ? 'room' : 'zeros';
  if (has(isLen) || (formula.kind === 'binary' && isBound(formula.left))) return 'room';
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
