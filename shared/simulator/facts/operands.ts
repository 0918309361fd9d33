// The parts of a statement that a fact may quote, and the names that are in scope around it.
import type { Expression, Node, Statement } from '../../syntax/ast';
import { childrenOf, isBlank, pathTo, some, walk } from '../../syntax/walk';
import type { Checker, StatementScopes } from '../../types/checker';
import type { Lookup } from '../../types/entity';
import { familyOf } from '../../types/relations';
import type { Simulation } from '../result';

/** A longer expression explains nothing. */
const MAX_LENGTH = 80;
const MAX_OPERANDS = 48;

/** The expressions in `node` that have no effect and can be written on one line, in source order. */
export function operandsOf(info: Checker, node: Node): Expression[] {
  const operands = new Map<string, Expression>();
  const roots =
    node.kind === 'range'
      ? [node.key, node.value, node.subject]
      : node.kind === 'select'
        ? []
        : [node];
  for (const root of roots) {
    if (!root) continue;
    walk(root, (each) => {
      const meaning = info.meanings.get(each as Expression);
      if (
        each.kind === 'function' ||
        meaning?.constant ||
        meaning?.mode === 'type' ||
        operands.size >= MAX_OPERANDS
      )
        return false;
      const text =
        meaning?.mode === 'value' && each.kind !== 'paren' && each.end - each.start <= MAX_LENGTH
          ? info.home.file.textOf(each)
          : '';
      const declares = each.kind === 'name' && info.declared.has(each);
      if (
        text &&
        !declares &&
        !/\n|\/\*/.test(text) &&
        !operands.has(text) &&
        isPure(info, each as Expression)
      )
        operands.set(text, each as Expression);
      return true;
    });
  }
  return [...operands.values()];
}

function isPure(info: Checker, node: Expression): boolean {
  const { constant, entity, member, type } = info.meaningOf(node);
  if (constant) return true;
  const partsArePure = (parts: readonly (Node | undefined)[]) =>
    parts.every((part) => isPure(info, part as Expression));
  switch (node.kind) {
    case 'name':
      return entity?.kind === 'variable' && !isBlank(node);
    case 'selector':
      return (
        entity?.kind === 'variable' || (member?.kind === 'field' && isPure(info, node.operand))
      );
    case 'unary':
      return node.operator !== '<-' && node.operator !== '&' && isPure(info, node.operand);
    case 'binary':
      // The constant of `1 << n` takes its type from the place where it is written.
      return (
        familyOf(type) === 'int' &&
        (node.operator !== '<<' || (type.kind === 'basic' && type.name === 'int')) &&
        partsArePure(childrenOf(node))
      );
    case 'paren':
    case 'index':
      return partsArePure(childrenOf(node));
    case 'call': {
      const callee = info.meaningOf(node.callee);
      const harmless =
        callee.mode === 'type' ||
        (callee.mode === 'builtin' && /^(?:len|cap|min|max)$/.test(callee.entity?.name ?? ''));
      return harmless && familyOf(type) === 'int' && partsArePure(node.args);
    }
    default:
      return false;
  }
}

/** Every name in `node` means in `scope` what it means where it is written. */
export function meansTheSame(info: Checker, node: Expression, scope: Lookup): boolean {
  return !some(node, (each) => {
    const entity = each.kind === 'name' ? info.meaningOf(each).entity : undefined;
    return each.kind === 'name' && entity !== undefined && scope.lookup(each.name) !== entity;
  });
}

/** For a condition or a part of a declaration, both are the scope that it is evaluated in. */
export function scopesAround(
  { info, routine }: Simulation,
  node: Node,
): StatementScopes | undefined {
  const own = info.scopes.get(node as Statement);
  if (own) return own;
  const statement = pathTo(routine.body, node.start).findLast(
    (each) => each !== node && info.scopes.has(each as Statement),
  );
  const init = statement && 'init' in statement ? statement.init : undefined;
  const scope =
    init && init.end <= node.start
      ? info.scopes.get(init)?.after
      : info.scopes.get(statement as Statement)?.before;
  return scope && { before: scope, after: scope };
}
