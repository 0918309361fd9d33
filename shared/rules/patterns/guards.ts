// Tells a check that was meant to protect an index from one that merely comes before it.
import { outermost, type SliceValue } from '../../simulator/memory/value';
import { plus, subtract, valueOf } from '../../simulator/numbers/term';
import type { Simulation } from '../../simulator/result';
import type { Guard } from '../../simulator/watch/bounds';
import type { Unguarded } from '../../simulator/watch/hazards';
import { treatmentOf } from '../../simulator/watch/holders';
import { homeOf } from '../../simulator/watch/homes';
import type { Code } from '../../simulator/watch/liveness';
import type { Binary, Expression, For, Node } from '../../syntax/ast';
import { assignedBy, some } from '../../syntax/walk';
import type { Checker } from '../../types/checker';
import { integerOf } from '../../types/constant';
import type { Variable } from '../../types/entity';
import { builtinCalled } from '../../types/reading';
import { familyOf } from '../../types/relations';
import { callsOf } from '../callers';
import { isExported, namesPairs } from '../conventions';
import {
  accessedBy,
  callsWith,
  countedBackFrom,
  definitionOf,
  loopAround,
  parentOf,
  positionOf,
  sameText,
  skippedBefore,
} from '../shapes';

export function isMeantToProtect(
  simulation: Simulation,
  { guard, site, slice, needed, least }: Unguarded,
): boolean {
  const { info } = simulation;
  const [condition, access] = [guard?.site.node, site.node];
  if (!guard || guard.site.caller || condition?.kind !== 'binary') return false;
  const operand = accessedBy(access);
  const index = access.kind === 'index' ? access.indices[0] : undefined;
  const sides = [condition.left, condition.right];
  const isLength = (node: Node | undefined): boolean => {
    const variable = node && info.variableOf(node as Expression);
    if (variable?.reassigned) return false;
    if (variable && variable === sizeOf(simulation, operand)) return true;
    if (variable) return isLength(definitionOf(simulation, variable));
    return (
      node?.kind === 'call' &&
      builtinCalled(info, node) === 'len' &&
      sameText(info, node.args[0], operand)
    );
  };
  const fromEnd = needed !== undefined && isLength(countedBackFrom(info, access));
  const fixed = !index || fromEnd || info.meaningOf(index).constant !== undefined;
  const skipped = skippedBefore(info, access);
  if (skipped === undefined) return false;

  if (sides.some((side) => sameText(info, side, operand)))
    return (
      fixed && needed === 1n && access.kind !== 'slicing' && mayBeEmptyButNotNil(simulation, slice)
    );
  if (!sides.some((side) => some(side, isLength))) return false;
  const isOrdering = /^[<>]=?$/.test(condition.operator);
  const parent = parentOf(simulation, condition);
  const loop = parent?.kind === 'for' ? parent : undefined;
  if (fixed) {
    const stated =
      sides.some((side) => info.meaningOf(side).constant) && leastLenAfter(guard, slice) === least;
    if (!stated || isMatch(simulation, slice) || isAskedAbout(simulation, condition, access))
      return false;
    if (least + skipped >= 2n) return isOrdering;
    // A test for emptiness is usually completed by a contract, such as that elements come in pairs.
    if (least !== 1n || loop) return false;
    const isText =
      familyOf(slice.element) === 'string' &&
      (homeOf(slice) !== undefined || slice.array?.object.notes.pieces !== undefined);
    if (!fromEnd && isOrdering && access.kind === 'index') return isText;
    return (fromEnd ? !loopAround(simulation, access) : isText) && mayBeSingle(simulation, slice);
  }
  if (!isOrdering) return false;
  const counter = sides
    .flatMap((side) => info.variableOf(side) ?? [])
    .find((variable) => some(index, (node) => info.variableOf(node as Expression) === variable));
  const offset =
    index.kind === 'name' ||
    (index.kind === 'binary' &&
      index.operator === '+' &&
      integerOf(info.meaningOf(index.right).constant) === 1n &&
      index.left.kind === 'name');
  if (!counter || !offset || (index.kind === 'name' && !sides.some(isLength))) return false;
  return index.kind === 'name'
    ? letsLengthThrough(guard, condition, sides.findIndex(isLength)) &&
        !isEqualityTested(simulation, condition, access)
    : loop !== undefined && stepsByOne(info, loop, counter);
}

/** `n`, for a variable that holds nothing but `make([]T, n)`. */
function sizeOf(code: Code, slice: Expression | undefined): Variable | undefined {
  const variable = slice && code.info.variableOf(slice);
  const made = variable && !variable.reassigned ? definitionOf(code, variable) : undefined;
  const size =
    made?.kind === 'call' && builtinCalled(code.info, made) === 'make' ? made.args[1] : undefined;
  return size && code.info.variableOf(size);
}

/** The first len above those that the guard turns away. */
function leastLenAfter({ condition }: Guard, { len }: SliceValue): bigint | undefined {
  if (typeof condition !== 'object' || !('term' in condition)) return undefined;
  return valueOf(plus(subtract(len, condition.term), BigInt(condition.kind === 'nonZero')));
}

/** Something shows that the slice can have just one element, and nothing that they come in pairs. */
function mayBeSingle({ info, routine }: Simulation, slice: SliceValue): boolean {
  const home = homeOf(slice);
  const isTwo = (node: Expression | undefined) =>
    node && integerOf(info.meaningOf(node).constant) === 2n;
  const countsPairs = (node: Node) =>
    (node.kind === 'binary' &&
      (/^[%/]$/.test(node.operator) ? isTwo(node.right) : node.operator === '&')) ||
    (node.kind === 'update' && isTwo(node.value));
  if (some(routine.body, (node) => countsPairs(node) === true)) return false;
  if (slice.array?.object.notes.pieces) return true;
  if (!home?.holder || namesPairs(home.holder.name)) return false;
  return (
    home.kind === 'parameter' || treatmentOf(home.holder, info.home.owner).pushed !== undefined
  );
}

/** Between the guard and the access, a function is given the slice and its answer is tested. */
function isAskedAbout({ info, routine }: Simulation, guard: Node, access: Node): boolean {
  const operand = accessedBy(access);
  const asks = (node: Node) =>
    node.kind === 'call' &&
    guard.end <= node.start &&
    node.end <= access.start &&
    info.meaningOf(node.callee).mode === 'value' &&
    node.args.some((arg) => sameText(info, arg, operand));
  return some(
    routine.body,
    (node) =>
      node.kind === 'if' && [node.init, node.condition].some((part) => part && some(part, asks)),
  );
}

/** A regular expression gives all of its groups or none. */
function isMatch(simulation: Simulation, slice: SliceValue): boolean {
  const { unit, routine } = simulation;
  const givesGroups = (code: Code, node: Node | undefined) =>
    callsWith(code.info, node, 'givesAllGroups');
  const parameter = routine.parameters.find((each) => each === homeOf(slice)?.holder);
  if (!parameter || !unit.declared || routine.literal)
    return (slice.array?.object.roots ?? []).some(
      ({ origin }) => 'site' in origin && givesGroups(simulation, outermost(origin.site).node),
    );
  return (callsOf(unit.declared) ?? []).some(({ editor, call }) => {
    const argument = call.args[positionOf(simulation, parameter)];
    const variable = argument && editor.info.variableOf(argument);
    return givesGroups(editor, variable ? definitionOf(editor, variable) : argument);
  });
}

/** What holds after the check is `i <= len(s)`, and not `i < len(s)` or its opposite. */
function letsLengthThrough({ holds }: Guard, { operator }: Binary, lengthSide: number): boolean {
  const [inclusive, exclusive] = lengthSide === 1 ? ['<=', '>'] : ['>=', '<'];
  return operator === (holds ? inclusive : exclusive);
}

/** The one value that the check lets through has a test of its own before the access. */
function isEqualityTested({ info, routine }: Simulation, check: Binary, access: Node): boolean {
  return some(
    routine.body,
    (node) =>
      node.kind === 'binary' &&
      /^[=!]=$/.test(node.operator) &&
      node.end <= access.start &&
      [check.left, check.right].every(
        (side) => sameText(info, side, node.left) || sameText(info, side, node.right),
      ),
  );
}

function stepsByOne(info: Checker, { post, body }: For, counter: Variable): boolean {
  const changes = (node: Node) =>
    assignedBy(node).some((target) => info.variableOf(target) === counter);
  // An index behind a further condition may depend on what the element before it is.
  const conditional = some(
    body,
    (node) => node.kind === 'switch' || (node.kind === 'binary' && node.operator === '&&'),
  );
  return post?.kind === 'update' && !post.value && !some(body, changes) && !conditional;
}

/** It was built here, or any caller of an exported function can supply it. */
function mayBeEmptyButNotNil({ unit }: Simulation, slice: SliceValue): boolean {
  return slice.cut !== undefined || (isExported(unit.name) && homeOf(slice)?.kind === 'parameter');
}
