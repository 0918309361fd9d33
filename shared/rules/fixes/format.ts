// gofmt puts spaces into an expression only at the outermost level of nesting.
import { ancestorsOf } from '../../simulator/watch/liveness';
import type { Expression, Node } from '../../syntax/ast';
import { encloses } from '../../syntax/walk';
import type { Editor } from './editor';

/** The expression lies deeper than that level, so its operators and colons are written tight. */
export function isNested(editor: Editor, node: Node): boolean {
  for (const parent of ancestorsOf(editor, node).toReversed()) {
    if (parent.kind === 'call' ? parent.args.length > 1 : parent.kind === 'binary') return true;
    if ((parent.kind === 'index' || parent.kind === 'slicing') && !encloses(parent.operand, node))
      return true;
    if (parent.kind === 'assignment') return parent.targets.length > 1 && parent.values.length > 1;
    if (!('operand' in parent || parent.kind === 'call') || parent.kind === 'paren') return false;
  }
  return false;
}

/** `[low:high:max]`, as gofmt writes it at `node`. */
export function bracketsOf(editor: Editor, node: Node, bounds: (Expression | undefined)[]): string {
  const spaced =
    !isNested(editor, node) &&
    bounds.filter(Boolean).length > 1 &&
    bounds.some((bound) => bound?.kind === 'binary');
  return `[${bounds
    .map((bound) => (bound ? editor.file.textOf(bound) : ''))
    .join(spaced ? ' : ' : ':')
    .trim()}]`;
}

/** The expression's text for a place where it is nested. */
export function tightText({ file }: Editor, node: Expression): string {
  const text = file.textOf(node);
  // Without its spaces, `a / *p` would start a comment and `a - -b` decrement.
  return /["'`\n{]|\/ \*|& [&^]|\+ \+|- -/.test(text)
    ? text
    : text.replace(/ (:|[-+*/%&|^]|<<|>>|&\^) /g, '$1').replace('[: ', '[:');
}

/** Its text for a place where it is not nested. */
export function looseText(editor: Editor, node: Expression): string {
  const { file } = editor;
  if (node.kind === 'binary') {
    const tight = (side: Expression) =>
      side.kind === 'binary' &&
      /^[*/%&]|<<|>>/.test(side.operator) &&
      /^[-+|^]$/.test(node.operator);
    const [left, right] = [node.left, node.right].map((side) =>
      side.kind === 'binary' && !tight(side) ? looseText(editor, side) : tightText(editor, side),
    );
    return `${left} ${node.operator} ${right}`;
  }
  if (node.kind !== 'slicing') return file.textOf(node);
  const bounds = [node.low, node.high, ...(node.max ? [node.max] : [])];
  return file.textOf(node.operand) + bracketsOf(editor, editor.routine.body, bounds);
}

/** As the operand of an index or a selector. */
export function operandText({ file }: Editor, node: Expression): string {
  return node.kind === 'unary' || node.kind === 'binary'
    ? `(${file.textOf(node)})`
    : file.textOf(node);
}
