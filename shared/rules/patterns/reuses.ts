// Tells the reuses of a buffer that do no harm, or may well do none, by how the code is written.
import { outermost, type Site, visibleSite } from '../../simulator/memory/value';
import type { Simulation } from '../../simulator/result';
import type { Overwrite, Reuse } from '../../simulator/watch/hazards';
import { ancestorsOf } from '../../simulator/watch/liveness';
import type { KeepMark } from '../../simulator/watch/marks';
import { loanOf } from '../../simulator/watch/refills';
import type { Expression, Node } from '../../syntax/ast';
import { assignedBy, encloses, some } from '../../syntax/walk';
import { integerOf } from '../../types/constant';
import { builtinCalled, fieldSelected, isAppend, rootVariable } from '../../types/reading';
import { core } from '../../types/relations';
import { namesEnding } from '../conventions';
import { editorAt } from '../fixes/editor';
import {
  callsWith,
  changesOf,
  definitionOf,
  isDeclaredIn,
  isRepeatable,
  loopAround,
  parentOf,
  sameText,
  statementOf,
  targetOf,
  valueOfTarget,
} from '../shapes';
import { isOwn, liesInOneCallee } from '../story';
import { isReplacedUnread } from './renewals';
import { swapsIn } from './swaps';

/** Nothing is spoilt, or a callee's own finding says so. */
export function isHarmless(simulation: Simulation, reuse: Reuse): boolean {
  const { site, use, kept, how, slice, cut } = reuse;
  const loan = loanOf(slice);
  if ((cut && liesInOneCallee(cut, use)) || isReplacedUnread(simulation, reuse)) return true;
  if (
    liesInOneCallee(site, use) &&
    (how === 'emptied' || !loopAround(simulation, outermost(site).node))
  )
    return true;
  switch (how) {
    case 'recycle':
      return liesInOneCallee(site, loan ?? slice.cut?.site);
    case 'advance':
      return (loan && isSpoiltByItsLender(loan, site)) || isLastReset(simulation, site);
    case 'append':
    case 'copy':
      return isStoredAgain(simulation, reuse) || replacesItsEntry(simulation, reuse);
    case 'drained':
      return !isOwn(site) || emptiesItsKeeper(simulation, reuse);
    case 'emptied':
      return emptiesItsKeeper(simulation, reuse);
    case 'fill':
      return (
        isHandedOutToFill(simulation, reuse) ||
        (!kept && (!(isOwn(site) && isOwn(use)) || mayBeTheOther(simulation, reuse)))
      );
    default:
      return false;
  }
}

export function isDoubtful(simulation: Simulation, reuse: Reuse): boolean {
  return (
    dependsOnContract(reuse) ||
    (reuse.how === 'recycle' && mayBeTheOther(simulation, reuse)) ||
    (reuse.how === 'drained' && namesEnding(simulation.unit.name)) ||
    (reuse.kept === 'sent' &&
      (reuse.how === 'append' || reuse.how === 'fill') &&
      isDoubleBuffer(simulation, reuse)) ||
    isReadBeforeRefill(simulation, reuse)
  );
}

/** What is sent then changes places with a spare, which is safe with one receiver and no queue. */
function isDoubleBuffer(simulation: Simulation, { written }: Reuse): boolean {
  const { info } = simulation;
  const sent = rootVariable(info, written);
  return swapsIn(simulation).some(
    ([one, other]) => rootVariable(info, one) === sent && rootVariable(info, other) !== sent,
  );
}

/**
 * Some functions document that they lend a buffer until the next call. One that works in the
 * background has its own settings for that, and its own way to be waited for.
 */
function dependsOnContract({ kept, how, use, site }: Reuse): boolean {
  return kept === 'returned'
    ? how !== 'recycle' && how !== 'drained'
    : kept === 'goroutine' && !isOwn(use) && !liesInOneCallee(use, site);
}

/** Once two variables are swapped on some path and then forgotten, each seems to be either buffer. */
function mayBeTheOther(simulation: Simulation, { site, use }: Reuse): boolean {
  const { info } = simulation;
  const { node } = outermost(site);
  return (
    node.kind === 'call' &&
    swapsIn(simulation).some(([one]) => {
      const isOne = (each: Node) => sameText(info, each, one);
      return node.args.some(isOne) && !some(outermost(use).node, isOne);
    })
  );
}

/** Two rows take turns: one is refilled while the other is read. */
export function readsTheOtherRow(simulation: Simulation, { append, victim }: Overwrite): boolean {
  const { info } = simulation;
  const { node } = outermost(append.site);
  const refilled = targetOf(simulation, node);
  return swapsIn(simulation).some(
    ([one, other]) => sameText(info, one, victim) && sameText(info, other, refilled),
  );
}

/** `Reset` writes nothing itself, and the bytes are used up before any call that could. */
function isReadBeforeRefill(simulation: Simulation, reuse: Reuse): boolean {
  const { how, kept, site, use, slice } = reuse;
  const [reset, read, loan] = [outermost(site).node, outermost(use).node, loanOf(slice)];
  const isBetween = (node: Node) =>
    node.kind === 'call' && reset.end <= node.start && node.end <= read.start;
  const loop = loopAround(simulation, read);
  return (
    how === 'advance' &&
    !kept &&
    isOwn(site) &&
    reset.kind === 'call' &&
    reset.callee.kind === 'selector' &&
    reset.callee.member.name === 'Reset' &&
    reset.end <= read.start &&
    isUsedUp(simulation, read) &&
    (!loop || (loan !== undefined && encloses(loop, outermost(loan).node))) &&
    !some(simulation.routine.body, isBetween)
  );
}

/** It goes into a call, of which at most an error or a count is left. */
function isUsedUp(simulation: Simulation, read: Node): boolean {
  if (statementOf(simulation, read)?.kind === 'expression') return true;
  const call = [...ancestorsOf(simulation, read), read].findLast((each) => each.kind === 'call');
  const type = call && simulation.info.meaningOf(call).type;
  const results = type?.kind === 'tuple' ? type.types : [type];
  return results.every((each) => each && /^(?:basic|interface|unknown)$/.test(core(each).kind));
}

/** `Reset` writes nothing itself, and here it is the last thing in the life of a new buffer. */
function isLastReset(simulation: Simulation, site: Site): boolean {
  const { info } = simulation;
  const { node } = outermost(site);
  const method = node.kind === 'call' && node.callee.kind === 'selector' ? node.callee : undefined;
  const buffer = method?.member.name === 'Reset' ? info.variableOf(method.operand) : undefined;
  if (!isOwn(site) || buffer?.role !== 'local' || !buffer.declaredAt) return false;
  const value = definitionOf(simulation, buffer);
  const isNew =
    !value ||
    builtinCalled(info, value) === 'new' ||
    callsWith(info, value, 'makesBuffer') ||
    (value.kind === 'unary' ? value.operand : value).kind === 'composite';
  const scope = ancestorsOf(simulation, buffer.declaredAt).findLast(({ kind }) => kind === 'block');
  const statement = statementOf(simulation, node);
  return (
    isNew &&
    !buffer.reassigned &&
    !buffer.captured &&
    scope?.kind === 'block' &&
    statement?.kind === 'expression' &&
    scope.statements.at(-1) === statement
  );
}

/** The callee that keeps the array also returns it, and that result is what is filled next. */
function isHandedOutToFill(simulation: Simulation, { site, use, kept }: Reuse): boolean {
  const { info } = simulation;
  const [source, fill] = [outermost(use).node, outermost(site).node];
  if (!kept || isOwn(use) || source.kind !== 'call' || fill.kind !== 'call') return false;
  const result = rootVariable(info, targetOf(simulation, source));
  const isResult = (arg: Node) => result !== undefined && rootVariable(info, arg) === result;
  return source.end <= fill.start && fill.args.some(isResult) && !source.args.some(isResult);
}

/** One callee takes the loan and then ends it, so the callee is told about it by itself. */
function isSpoiltByItsLender(loan: Site, refill: Site): boolean {
  const [taken, ended] = [visibleSite(loan), visibleSite(refill)];
  return (
    liesInOneCallee(loan, refill) &&
    taken.caller?.node === ended.caller?.node &&
    taken.node.end <= ended.node.start
  );
}

/** The loop that changes the slice then stores it under the same key, in place of the old header. */
function isStoredAgain(simulation: Simulation, { site, cut, use }: Reuse): boolean {
  const { info } = simulation;
  const [change, entry] = [outermost(cut ?? site).node, use.node];
  const loop = use.caller ? undefined : loopAround(simulation, change);
  if (!loop || entry.kind !== 'index' || !encloses(loop, entry) || entry.start < change.end)
    return false;
  const varies = (node: Node) => isDeclaredIn(info, node, loop);
  return (
    isRepeatable(info, entry) &&
    !some(entry, varies) &&
    entry.indices.every((key) => changesOf(info, key, loop).length === 0)
  );
}

/** The result of the change goes straight into the entry that had the old header. */
function replacesItsEntry(simulation: Simulation, { site, use }: Reuse): boolean {
  const { info, routine } = simulation;
  const [change, entry] = [outermost(site).node, use.node];
  return (
    !use.caller &&
    entry.kind === 'index' &&
    entry.end <= change.start &&
    entry !== targetOf(simulation, change) &&
    sameText(info, entry, targetOf(simulation, change)) &&
    isRepeatable(info, entry) &&
    entry.indices
      .flatMap((key) => changesOf(info, key, routine.body))
      .every(({ start, end }) => end <= entry.start || start >= change.end)
  );
}

/** One function, such as `reset`, empties both the buffer and the field that collects its pieces. */
function emptiesItsKeeper(simulation: Simulation, { site, use }: Reuse): boolean {
  const [keeper, emptier] = [editorAt(simulation, use), editorAt(simulation, site)];
  const [collection] = use.node.kind === 'call' ? use.node.args : [];
  const field = keeper && collection && fieldSelected(keeper.info, collection);
  if (!field || !emptier) return false;
  const drops = (target: Expression) =>
    fieldSelected(emptier.info, target) === field &&
    !isAppend(emptier.info, valueOfTarget(emptier, target));
  return (
    parentOf(emptier, site.node) !== undefined &&
    some(
      emptier.routine.body,
      (node) => node.start > site.node.start && assignedBy(node).some(drops),
    )
  );
}

/** After the keep, a loop runs until the collection is empty, or a call that can empty it gets its address. */
export function laterUseOfHolder(
  { info, routine }: Simulation,
  { site, holder, how }: KeepMark,
): 'drained' | 'passed' | undefined {
  if (how !== 'collected' || site.caller) return undefined;
  const isHolder = (node: Node | undefined) =>
    sameText(info, node?.kind === 'unary' ? node.operand : node, holder);
  const follows = (test: (node: Node) => boolean) =>
    some(routine.body, (node) => node.start >= site.node.end && test(node));
  const drains = (node: Node) => {
    const test = node.kind === 'for' && !node.post ? node.condition : undefined;
    return (
      test?.kind === 'binary' &&
      /^(?:>|!=)$/.test(test.operator) &&
      integerOf(info.meaningOf(test.right).constant) === 0n &&
      test.left.kind === 'call' &&
      builtinCalled(info, test.left) === 'len' &&
      isHolder(test.left.args[0])
    );
  };
  const passes = (node: Node) =>
    node.kind === 'call' &&
    !builtinCalled(info, node) &&
    (node.args.some((arg) => arg.kind === 'unary' && isHolder(arg)) ||
      (node.callee.kind === 'selector' && isHolder(node.callee.operand)));
  return follows(drains) ? 'drained' : follows(passes) ? 'passed' : undefined;
}
