// Walks only the code that the compiler certainly keeps. It drops dead code before it analyses
// escapes, so a `fmt.Println(s)` under `if debug` proves nothing.
import type { Expression, Node, Statement } from '../../syntax/ast';
import { childrenOf, unparen, walk } from '../../syntax/walk';
import type { Checker } from '../../types/checker';

/** `parents` ends with the node's own parent; `live` is false in code that may be dropped. */
export type LiveVisitor = (node: Node, parents: readonly Node[], live: boolean) => void;

export function walkLive(info: Checker, root: Node, visit: LiveVisitor): void {
  const called = calledVariables(info, root);
  const parents: Node[] = [];
  const descend = (node: Node, live: boolean): void => {
    visit(node, parents, live);
    let reachable = live && !mayBeDropped(info, node, parents, called);
    const isList = node.kind === 'block' || node.kind === 'clause';
    parents.push(node);
    for (const child of childrenOf(node)) {
      if (!child) continue;
      descend(child, reachable);
      if (isList && mayTerminate(info, child)) reachable = false;
    }
    parents.pop();
  };
  descend(root, true);
}

function mayBeDropped(
  info: Checker,
  node: Node,
  parents: readonly Node[],
  called: ReadonlySet<unknown>,
): boolean {
  if (node.kind === 'if' || node.kind === 'for')
    return node.condition !== undefined && hasConstantOperand(info, node.condition);
  if (node.kind === 'binary')
    return (node.operator === '&&' || node.operator === '||') && hasConstantOperand(info, node);
  if (node.kind === 'switch') {
    return node.tag
      ? info.meaningOf(node.tag).constant !== undefined
      : node.clauses.some(({ tests }) => tests.some((test) => hasConstantOperand(info, test)));
  }
  if (node.kind !== 'function') return false;
  const parent = parents.at(-1);
  if (parent?.kind === 'call') return parent.callee !== node;
  const target =
    parent?.kind === 'assignment' ? parent.targets[parent.values.indexOf(node)] : undefined;
  return !target || !called.has(info.variableOf(target));
}

function hasConstantOperand(info: Checker, written: Expression): boolean {
  const node = unparen(written);
  if (info.meaningOf(node).constant) return true;
  if (node.kind === 'unary') return node.operator === '!' && hasConstantOperand(info, node.operand);
  return (
    node.kind === 'binary' &&
    (node.operator === '&&' || node.operator === '||') &&
    (hasConstantOperand(info, node.left) || hasConstantOperand(info, node.right))
  );
}

/** The compiler may see that control never passes this statement. */
function mayTerminate(info: Checker, node: Node | undefined): boolean {
  const last = (statements: Statement[]) => statements.some((each) => mayTerminate(info, each));
  switch (node?.kind) {
    case 'return':
    case 'jump':
      return true;
    case 'expression':
      return (
        node.expression.kind === 'call' &&
        info.meaningOf(node.expression.callee).entity?.name === 'panic'
      );
    case 'block':
      return last(node.statements);
    case 'if': {
      const [then, otherwise] = [mayTerminate(info, node.then), mayTerminate(info, node.otherwise)];
      return hasConstantOperand(info, node.condition) ? then || otherwise : then && otherwise;
    }
    default:
      return false;
  }
}

function calledVariables(info: Checker, root: Node): Set<unknown> {
  const called = new Set<unknown>();
  walk(root, (node) => void (node.kind === 'call' && called.add(info.variableOf(node.callee))));
  called.delete(undefined);
  return called;
}
