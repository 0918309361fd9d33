// Tells when a loop gives a holder new contents after each refill, before anything reads the old ones.
import { outermost } from '../../simulator/memory/value';
import type { Simulation } from '../../simulator/result';
import type { Reuse } from '../../simulator/watch/hazards';
import { ancestorsOf, mentionsOf } from '../../simulator/watch/liveness';
import type { Expression, For, Node, Range } from '../../syntax/ast';
import { assignedBy, encloses, some } from '../../syntax/walk';
import type { Checker } from '../../types/checker';
import { integerOf } from '../../types/constant';
import { builtinCalled, isAppend } from '../../types/reading';
import { jumpsAway } from '../conditions';
import { isNil, loopAround, parentOf, sameText } from '../shapes';

export function isReplacedUnread(simulation: Simulation, reuse: Reuse): boolean {
  return (
    isSetUnread(simulation, reuse) ||
    isTakenAgain(simulation, reuse) ||
    isResetFirst(simulation, reuse)
  );
}

/** A variable takes the next loan straight after the refill: no jump leads past that to its readers. */
function isTakenAgain(simulation: Simulation, { site, use, kept }: Reuse): boolean {
  const [target, refill] = [use.node, outermost(site).node];
  const loop = !use.caller && kept && target.kind === 'name' && loopAround(simulation, target);
  const assignment = parentOf(simulation, target);
  if (!loop || assignment?.kind !== 'assignment' || !encloses(loop.body, refill)) return false;
  if (encloses(assignment, refill)) return true;
  const block = parentOf(simulation, assignment);
  const skips = (node: Node) =>
    node.kind === 'jump' && refill.end <= node.start && node.end <= assignment.start;
  return (
    refill.end <= assignment.start &&
    block?.kind === 'block' &&
    encloses(block, refill) &&
    !some(block, skips)
  );
}

/** A local collection serves one record: the first thing that an iteration does with it is to reset it. */
function isResetFirst(simulation: Simulation, { site, use, kept }: Reuse): boolean {
  const { info } = simulation;
  const refill = outermost(site).node;
  const collection =
    use.node.kind === 'index'
      ? use.node.operand
      : isAppend(info, use.node)
        ? use.node.args[0]
        : undefined;
  const holder = !use.caller && kept && collection && info.variableOf(collection);
  const loop = ancestorsOf(simulation, refill).findLast(
    (each): each is For | Range => each.kind === 'for' || each.kind === 'range',
  );
  if (!holder || !loop || holder.role !== 'local' || holder.captured || holder.addressed)
    return false;
  const later = mentionsOf(info, holder).filter(({ start }) => start >= loop.start);
  const [first] = later;
  const reset = first && loop.body.statements.find((each) => encloses(each, first));
  if (!reset || reset.start < refill.end || !later.every((name) => encloses(loop, name)))
    return false;
  if (reset.kind === 'expression') return builtinCalled(info, reset.expression) === 'clear';
  if (reset.kind === 'assignment')
    return reset.targets[0] === first && isEmptied(info, reset.values[0]);
  // `for i := range fields { fields[i] = … }`
  const setsElement = (target: Expression) =>
    target.kind === 'index' &&
    info.variableOf(target.operand) === holder &&
    reset.kind === 'range' &&
    sameText(info, target.indices[0], reset.key);
  return (
    reset.kind === 'range' &&
    reset.subject === first &&
    reset.body.statements.some((each) => assignedBy(each).some(setsElement)) &&
    !some(reset.body, ({ kind }) => kind === 'jump')
  );
}

/** `s[:0]` or `nil`. */
function isEmptied(info: Checker, value: Expression | undefined): boolean {
  return value?.kind === 'slicing'
    ? value.high !== undefined && integerOf(info.meaningOf(value.high).constant) === 0n
    : value !== undefined && isNil(info, value);
}

/** Each iteration stores it in the same slot of a local collection, and only then looks at that. */
function isSetUnread(simulation: Simulation, { site, use }: Reuse): boolean {
  const { info } = simulation;
  const slot = use.node;
  const loop = use.caller ? undefined : loopAround(simulation, slot);
  if (!loop || slot.kind !== 'index' || !slot.indices.every((key) => info.meaningOf(key).constant))
    return false;
  const [holder, refill] = [info.variableOf(slot.operand), outermost(site).node];
  return (
    holder?.role === 'local' &&
    !holder.captured &&
    !holder.addressed &&
    encloses(loop, refill) &&
    refill.end <= slot.start &&
    isAlwaysReached(simulation, slot, loop) &&
    mentionsOf(info, holder).every(
      (name) => name.end <= loop.start || (slot.start <= name.start && name.end <= loop.end),
    )
  );
}

/** Whatever in the loop's body comes after `node` runs only after it: each other branch on its way jumps. */
function isAlwaysReached(simulation: Simulation, node: Node, loop: For | Range): boolean {
  return ancestorsOf(simulation, node)
    .filter((each) => each !== loop.body && encloses(loop.body, each))
    .every((each) =>
      each.kind === 'if'
        ? jumpsAway(encloses(each.then, node) ? each.otherwise : each.then)
        : each.kind === 'block' || each.kind === 'assignment',
    );
}
