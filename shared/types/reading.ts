// Small questions about checked expressions.
import type { Call, Expression, Node } from '../syntax/ast';
import { unparen } from '../syntax/walk';
import { Checker } from './checker';
import type { Variable } from './entity';
import { GoFunction } from './function';
import { core } from './relations';
import { StructField, unknownType } from './type';

/** The declared function or method that a call names. */
export function calleeOf(info: Checker, { callee }: Call): GoFunction | undefined {
  const written = unparen(callee);
  const { entity, member } = info.meaningOf(written.kind === 'index' ? written.operand : written);
  return entity?.kind === 'function'
    ? entity
    : member?.kind === 'method'
      ? member.method
      : undefined;
}

export function builtinCalled(info: Checker, node: Node | undefined): string | undefined {
  if (node?.kind !== 'call') return undefined;
  const { mode, entity } = info.meaningOf(node.callee);
  return mode === 'builtin' ? entity?.name : undefined;
}

export function isAppend(info: Checker, node: Node | undefined): node is Call {
  return builtinCalled(info, node) === 'append';
}

/** The field that `x.f` selects. */
export function fieldSelected(info: Checker, node: Expression): StructField | undefined {
  const { member } = info.meaningOf(node);
  if (node.kind !== 'selector' || member?.kind !== 'field') return undefined;
  let type = info.meaningOf(node.operand).type;
  let field: StructField | undefined;
  for (const index of member.path) {
    const outer = core(type);
    const shape = outer.kind === 'pointer' ? core(outer.element) : outer;
    field = shape.kind === 'struct' ? shape.fields[index] : undefined;
    type = field?.type ?? unknownType;
  }
  return field;
}

/** The variable that a chain of selectors, indices, slicings and dereferences starts from. */
export function rootVariable(info: Checker, node: Node | undefined): Variable | undefined {
  if (!node) return undefined;
  return (
    info.variableOf(node as Expression) ??
    ('operand' in node ? rootVariable(info, node.operand) : undefined)
  );
}

/** It denotes a local variable or a part of one, with no pointer, slice or map on the way. */
export function isOwnStorage(info: Checker, node: Expression): boolean {
  const variable = info.variableOf(node);
  if (variable) return variable.role !== 'global';
  if (node.kind === 'paren') return isOwnStorage(info, node.operand);
  if (node.kind !== 'index' && node.kind !== 'selector') return false;
  let shape = core(info.meaningOf(node.operand).type);
  if (node.kind === 'index') return shape.kind === 'array' && isOwnStorage(info, node.operand);
  const { member } = info.meaningOf(node);
  if (member?.kind !== 'field') return false;
  for (const index of member.path) {
    if (shape.kind !== 'struct') return false;
    shape = core(shape.fields[index]?.type ?? unknownType);
  }
  return isOwnStorage(info, node.operand);
}
