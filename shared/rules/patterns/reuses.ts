// Tells the reuses of a buffer that do no harm, or may well do none, by how the code is written.
import { outermost, type Site, visibleSite } from '../../simulator/memory/value';
import type { Simulation } from '../../simulator/result';
import type { Reuse } from '../../simulator/watch/hazards';
import { ancestorsOf } from '../../simulator/watch/liveness';
import { loanOf } from '../../simulator/watch/refills';
import type { Expression, Node } from '../../syntax/ast';
import { assignedBy, encloses, some } from '../../syntax/walk';
import { builtinCalled, fieldSelected, isAppend, rootVariable } from '../../types/reading';
import { core } from '../../types/relations';
import { namesEnding } from '../conventions';
import { editorAt } from '../fixes/editor';
import {
  callsWith,
  changesOf,
  definitionOf,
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
    (reuse.kept === 'sent' && reuse.how === 'append' && isDoubleBuffer(simulation, reuse)) ||
    isReadBeforeRefill(simulation, reuse)
  );
}

/** What is sent then changes places with a spare, which is safe with one receiver and no queue. */
function isDoubleBuffer({ info, routine }: Simulation, { written }: Reuse): boolean {
  const sent = rootVariable(info, written);
  return some(routine.body, (node) => {
    if (node.kind !== 'assignment' || node.targets.length !== 2) return false;
    const [a, b, toA, toB] = [...node.targets, ...node.values].map((each) =>
      rootVariable(info, each),
    );
    return sent !== undefined && a !== b && a === toB && b === toA && (a === sent || b === sent);
  });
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
function mayBeTheOther({ info, routine }: Simulation, { site, use }: Reuse): boolean {
  const { node } = outermost(site);
  const isSwapped = (given: Expression) => {
    const isGiven = (each: Node) => sameText(info, each, given);
    const swaps = (each: Node) =>
      each.kind === 'assignment' &&
      each.targets.length === 2 &&
      each.targets.some(isGiven) &&
      each.targets.every((target, at) => sameText(info, target, each.values[1 - at]));
    return !some(outermost(use).node, isGiven) && some(routine.body, swaps);
  };
  return node.kind === 'call' && node.args.some(isSwapped);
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
  const varies = (node: Node) => {
    const declared = info.variableOf(node as Expression)?.declaredAt;
    return declared !== undefined && encloses(loop, declared);
  };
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
