// Indexes that may fail, as the simulator saw, for a reason that stands in the text around them.
import { comparison } from '../../simulator/numbers/condition';
import { constant } from '../../simulator/numbers/term';
import type { Simulation } from '../../simulator/result';
import { ancestorsOf, type Code } from '../../simulator/watch/liveness';
import type { Expression, If, Index, Node, Range, Statement } from '../../syntax/ast';
import { itemsBetween } from '../../syntax/search';
import { assignedBy, encloses, some } from '../../syntax/walk';
import type { Checker } from '../../types/checker';
import { integerOf } from '../../types/constant';
import { builtinCalled } from '../../types/reading';
import { core } from '../../types/relations';
import { conditionsAt, jumpsAway } from '../conditions';
import { callsWith, changesOf, isDeclaredIn, parentOf, sameText, statementOf } from '../shapes';

export type Oversight =
  /** `s[i+1]` in a loop over all of `s`. */
  | { kind: 'neighbour'; access: Index; loop: Range; conditional: boolean }
  /** A check finds the slice too short, says so, and does not stop. */
  | { kind: 'fallThrough'; access: Index; check: If };

export function oversightsOf(simulation: Simulation): Oversight[] {
  const found: Oversight[] = [];
  /** The loops and the checks that an earlier index was judged by. */
  const judged = new Set<Node>();
  for (const access of simulation.demands.keys()) {
    if (access.kind !== 'index') continue;
    if (core(simulation.info.meaningOf(access.operand).type).kind !== 'slice') continue;
    const oversight =
      neighbourAt(simulation, access, judged) ?? fallThroughAt(simulation, access, judged);
    if (oversight) found.push(oversight);
  }
  return found;
}

function neighbourAt(
  simulation: Simulation,
  access: Index,
  judged: Set<Node>,
): Oversight | undefined {
  const { info } = simulation;
  const [index] = access.indices;
  if (index?.kind !== 'binary' || index.operator !== '+') return undefined;
  const key = info.variableOf(index.left);
  const loop = key?.role === 'loop' && key.declaredAt && parentOf(simulation, key.declaredAt);
  if (!loop || loop.kind !== 'range' || loop.key !== key.declaredAt || key.reassigned)
    return undefined;
  if (
    (integerOf(info.meaningOf(index.right).constant) ?? 0n) <= 0n ||
    !sameText(info, loop.subject, access.operand) ||
    judged.has(loop)
  )
    return undefined;
  judged.add(loop);
  if (changesOf(info, access.operand, loop.body).length > 0) return undefined;
  // Any other use of the key, or of a len, before the index may be what keeps it in range.
  const weighs = (node: Node) =>
    node.end <= access.start &&
    (builtinCalled(info, node) === 'len' ||
      (info.variableOf(node as Expression) === key &&
        parentOf(simulation, node)?.kind !== 'index'));
  if (some(loop.body, weighs)) return undefined;
  const isBranch = (node: Node) =>
    node.kind === 'clause' ||
    (node.kind === 'binary' && /^(?:&&|\|\|)$/.test(node.operator) && encloses(node.right, access));
  const conditional =
    endsSearch(simulation, access, loop) ||
    conditionsAt(simulation, access).some(({ condition }) => encloses(loop, condition)) ||
    ancestorsOf(simulation, access).some((node) => encloses(loop, node) && isBranch(node));
  return { kind: 'neighbour', access, loop, conditional };
}

function fallThroughAt(
  simulation: Simulation,
  access: Index,
  judged: Set<Node>,
): Oversight | undefined {
  const { info } = simulation;
  const index = access.indices[0] && integerOf(info.meaningOf(access.indices[0]).constant);
  const statement = index === undefined ? undefined : statementOf(simulation, access);
  const block = statement && parentOf(simulation, statement);
  if (index === undefined || block?.kind !== 'block') return undefined;
  const complains = (each: Statement) =>
    each.kind === 'expression' && callsWith(info, each.expression, 'complains');
  const check = block.statements.findLast(
    (each): each is If =>
      each.kind === 'if' &&
      each.end <= access.start &&
      !each.otherwise &&
      each.then.statements.length > 0 &&
      each.then.statements.every(complains) &&
      isMadeFor(info, each.condition, access.operand, index),
  );
  if (!check || judged.has(check)) return undefined;
  judged.add(check);
  const intervenes = (node: Node) =>
    node.end <= access.start &&
    (builtinCalled(info, node) === 'len' ||
      assignedBy(node).some((target) => sameText(info, target, access.operand)));
  const between = itemsBetween(block.statements, check.end, access.end, ({ start }) => start);
  return between.some((each) => some(each, intervenes))
    ? undefined
    : { kind: 'fallThrough', access, check };
}

/**
 * The condition compares the slice's len with a constant, and holds up to just the len at which `index`
 * fails. Any other is a notice, as "several matches" is before `s[0]`.
 */
function isMadeFor(
  info: Checker,
  condition: Expression,
  slice: Expression,
  index: bigint,
): boolean {
  if (condition.kind !== 'binary' || !/^(?:<=?|[=!]=)$/.test(condition.operator)) return false;
  const { left, right, operator } = condition;
  const bound = integerOf(info.meaningOf(right).constant);
  if (bound === undefined || (operator === '!=' && index === 0n)) return false;
  const holdsFor = (len: bigint) => comparison(operator, constant(len), constant(bound)) === true;
  return (
    left.kind === 'call' &&
    builtinCalled(info, left) === 'len' &&
    sameText(info, left.args[0], slice) &&
    holdsFor(0n) &&
    holdsFor(index) &&
    !holdsFor(index + 1n)
  );
}

/** As in `if x < bounds[i+1] { return i }`: a search, which a sentinel or an earlier check may end in time. */
function endsSearch(code: Code, access: Index, loop: Range): boolean {
  const varies = (node: Node) => isDeclaredIn(code.info, node, loop);
  const isSought = (branch: Node) =>
    branch.kind === 'if' &&
    branch.start <= access.start &&
    jumpsAway(branch.then) &&
    some(
      branch.condition,
      (node) =>
        node.kind === 'binary' &&
        [node.left, node.right].some((side) => sameText(code.info, side, access)) &&
        [node.left, node.right].some((side) => !some(side, varies)),
    );
  return some(loop.body, isSought);
}
