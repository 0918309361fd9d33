// Questions about how a function is written, which rules ask beside what the simulator saw.
import { type Contract, hasContract } from '../simulator/library/packages/contracts';
import { outermost } from '../simulator/memory/value';
import type { Simulation } from '../simulator/result';
import { effectsIn } from '../simulator/run/order';
import type { Overwrite } from '../simulator/watch/hazards';
import { ancestorsOf, type Code } from '../simulator/watch/liveness';
import type { Call, Expression, For, Node, Range, Statement } from '../syntax/ast';
import { assignedBy, encloses, some, walk } from '../syntax/walk';
import type { Checker } from '../types/checker';
import { integerOf } from '../types/constant';
import type { Variable } from '../types/entity';
import { builtinCalled, calleeOf, isAppend, rootVariable } from '../types/reading';
import { core, defaultType } from '../types/relations';
import { layoutOf } from '../types/sizes';
import { basics, type Type } from '../types/type';

export function parentOf(body: Code, node: Node): Node | undefined {
  return ancestorsOf(body, node).findLast(({ kind }) => kind !== 'paren');
}

/** The statement of a block or a clause that holds `node`. */
export function statementOf(body: Code, node: Node): Statement | undefined {
  const path = [...ancestorsOf(body, node), node];
  return path.findLast(
    (_, at) => path[at - 1]?.kind === 'block' || path[at - 1]?.kind === 'clause',
  ) as Statement | undefined;
}

export function loopAround(body: Code, node: Node): For | Range | undefined {
  return ancestorsOf(body, node).findLast(
    (each): each is For | Range =>
      (each.kind === 'for' || each.kind === 'range') && encloses(each.body, node),
  );
}

/** What `value` is assigned to. */
export function targetOf(body: Code, value: Node): Expression | undefined {
  const parent = parentOf(body, value);
  if (parent?.kind !== 'assignment' && parent?.kind !== 'var') return undefined;
  return (parent.kind === 'var' ? parent.names : parent.targets)[
    parent.values.findIndex((each) => encloses(each, value))
  ];
}

export function valueOfTarget(body: Code, target: Node): Expression | undefined {
  const parent = parentOf(body, target);
  if (parent?.kind !== 'assignment' && parent?.kind !== 'var') return undefined;
  const targets: Node[] = parent.kind === 'var' ? parent.names : parent.targets;
  return targets.length === parent.values.length
    ? parent.values[targets.indexOf(target)]
    : undefined;
}

/** The value that a local variable is declared with. */
export function definitionOf(body: Code, { declaredAt }: Variable): Expression | undefined {
  return declaredAt && encloses(body.routine.body, declaredAt)
    ? valueOfTarget(body, declaredAt)
    : undefined;
}

/** The statement that declares a local variable, if it declares nothing else. */
export function soleDeclarationOf(body: Code, { declaredAt }: Variable): Statement | undefined {
  const statement = declaredAt && statementOf(body, declaredAt);
  const names =
    statement?.kind === 'declaration'
      ? statement.specs.flatMap((spec) => (spec.kind === 'var' ? spec.names : []))
      : assignedBy(statement);
  return names.length === 1 && names[0] === declaredAt ? statement : undefined;
}

/** It has no effect and costs little, so it can be written twice. */
export function isRepeatable(info: Checker, node: Node): boolean {
  return (
    effectsIn(info, node).length === 0 &&
    !some(
      node,
      (each) =>
        each.kind === 'composite' ||
        each.kind === 'function' ||
        builtinCalled(info, each) === 'make',
    )
  );
}

export function sameText(info: Checker, a: Node | undefined, b: Node | undefined): boolean {
  const { file } = info.home;
  return (
    a !== undefined &&
    b !== undefined &&
    file.textOf(a) === file.textOf(b) &&
    rootVariable(info, a) === rootVariable(info, b)
  );
}

/** `x = append(x, …)`, with the call. */
export function selfAppendIn(
  info: Checker,
  node: Node | undefined,
): { target: Expression; call: Call } | undefined {
  if (node?.kind !== 'assignment' || node.targets.length !== 1 || node.declares) return undefined;
  const [[target], [call]] = [node.targets, node.values];
  return target && isAppend(info, call) && sameText(info, target, call.args[0])
    ? { target, call }
    : undefined;
}

/** The range loop whose value variable this is. */
export function rangeLoopOf(body: Code, { role, declaredAt }: Variable): Range | undefined {
  const loop = role === 'loop' && declaredAt ? parentOf(body, declaredAt) : undefined;
  return loop?.kind === 'range' && loop.value === declaredAt ? loop : undefined;
}

/** One loop reads a slice and appends what it keeps to the front of that same slice. */
export function isFiltering(code: Code, { append, site }: Overwrite): boolean {
  const cut = append.base.cut && outermost(append.base.cut.site).node;
  return ancestorsOf(code, outermost(append.site).node).some(
    (loop) =>
      (loop.kind === 'for' || loop.kind === 'range') &&
      cut &&
      !encloses(loop, cut) &&
      encloses(loop, outermost(site).node),
  );
}

/** A call of the simulated function itself, or of the variable that the simulated literal is assigned to. */
export function isRecursion({ info, routine, unit }: Simulation, node: Node): boolean {
  if (node.kind !== 'call') return false;
  if (!routine.literal)
    return unit.declared !== undefined && calleeOf(info, node) === unit.declared;
  const [outer = routine] = info.routines.values();
  return sameText(info, targetOf({ info, routine: outer }, routine.literal), node.callee);
}

export function isAssignable(info: Checker, node: Expression): boolean {
  if (info.variableOf(node)) return true;
  if (!isRepeatable(info, node)) return false;
  if (node.kind === 'unary') return node.operator === '*';
  if (node.kind !== 'selector' && node.kind !== 'index')
    return node.kind === 'paren' && isAssignable(info, node.operand);
  const { kind } = core(info.meaningOf(node.operand).type);
  return (
    kind === 'pointer' || kind === 'slice' || (kind !== 'map' && isAssignable(info, node.operand))
  );
}

/** A call of a library function that documents this. */
export function callsWith(info: Checker, node: Node | undefined, contract: Contract): boolean {
  return node?.kind === 'call' && hasContract(calleeOf(info, node), contract);
}

/** The slice that an index, a slicing, a conversion to an array or a library call reaches into. */
export function accessedBy(node: Node): Expression | undefined {
  if (node.kind === 'index' || node.kind === 'slicing') return node.operand;
  const argument = node.kind === 'call' ? node.args[0] : undefined;
  return argument?.kind === 'slicing' && !argument.high ? argument.operand : argument;
}

/** The elements that `f(s[n:])` leaves out in front; undefined if that is not a constant. */
export function skippedBefore(info: Checker, node: Node): bigint | undefined {
  const argument = node.kind === 'call' ? node.args[0] : undefined;
  return argument?.kind === 'slicing' && argument.low && !argument.high
    ? integerOf(info.meaningOf(argument.low).constant)
    : 0n;
}

/** `n` in `s[n-2]`, `s[:n-2]` or `s[n-2:]`. */
export function countedBackFrom(info: Checker, node: Node): Expression | undefined {
  const index =
    node.kind === 'index'
      ? node.indices[0]
      : node.kind === 'slicing'
        ? (node.high ?? node.low)
        : undefined;
  return index?.kind === 'binary' && index.operator === '-' && info.meaningOf(index.right).constant
    ? index.left
    : undefined;
}

/** Bytes are often scratch space or padding, which several rules allow for. */
export function holdsBytes({ info }: Code, { element }: { element: Type }): boolean {
  return layoutOf(element, info.home.owner.target)?.size === 1n;
}

/** The statements in `region` that assign to `node`, or to something that it is written with. */
export function changesOf(info: Checker, node: Node, region: Node): Statement[] {
  const changes: Statement[] = [];
  walk(region, (each) => {
    if (assignedBy(each).some((target) => some(node, (part) => sameText(info, part, target))))
      changes.push(each as Statement);
  });
  return changes;
}

/** It can be passed as an int. An index may have any integer type. */
export function isInt(info: Checker, node: Expression): boolean {
  return defaultType(info.meaningOf(node).type) === basics.int;
}

export function isNil(info: Checker, node: Expression): boolean {
  return node.kind === 'name' && node.name === 'nil' && !info.variableOf(node);
}

export function isProgramArguments(info: Checker, node: Node | undefined): boolean {
  return node?.kind === 'selector' && info.home.file.textOf(node) === 'os.Args';
}

/** Which argument of a call gives the parameter its value; -1 for any other variable. */
export function positionOf({ routine }: Code, parameter: Variable): number {
  return routine.parameters.filter(({ role }) => role === 'parameter').indexOf(parameter);
}

/** `node` names a variable that is declared within `region`, as one of a loop is. */
export function isDeclaredIn(info: Checker, node: Node, region: Node): boolean {
  const declared = info.variableOf(node as Expression)?.declaredAt;
  return declared !== undefined && encloses(region, declared);
}
