// Finds the results of searches that are used as an index though they may mean "not found".
import { outermost } from '../../simulator/memory/value';
import type { Simulation } from '../../simulator/result';
import { mentionsOf } from '../../simulator/watch/liveness';
import type { Call, Expression, Node } from '../../syntax/ast';
import { assignedBy, isBlank, some, walk } from '../../syntax/walk';
import { builtinCalled, calleeOf, rootVariable } from '../../types/reading';
import { core } from '../../types/relations';
import { isTestFile, namesEntryPoint, namesSeparatorCheck } from '../conventions';
import { callsWith, changesOf, parentOf, sameText, targetOf } from '../shapes';

export interface Search {
  call: Call;
  /** The first index or slicing that panics on a miss. */
  access: Node;
  /** What a miss gives, in words. */
  miss: string;
  /** The code shows that a miss can happen, or any caller can cause one. */
  expected: boolean;
}

export function uncheckedSearches(simulation: Simulation): Search[] {
  const { info, routine } = simulation;
  const found: Search[] = [];
  if (!/Index|Search/.test(info.home.file.textOf(routine.body)) || isTestFile(simulation))
    return found;
  walk(routine.body, (call) => {
    if (call.kind !== 'call') return;
    const below = callsWith(info, call, 'missesBelow');
    if (!below && !callsWith(info, call, 'missesAbove')) return;
    const uses = usesOf(simulation, call);
    const access = uses
      .map((use) => accessAt(simulation, call, use, below))
      .find((each) => each !== undefined);
    if (!access || !mayFail(simulation, access)) return;
    if (uses.some((use) => isLookedAt(simulation, use)) || isKnownToHit(simulation, call)) return;
    if (below ? !seeksOutsider(simulation, call) : isChangedBetween(simulation, call, access))
      return;
    // A binary search whose element is taken on trust has a last element that always matches.
    const parent = parentOf(simulation, access);
    if (!below && !(parent?.kind === 'binary' && /^[=!]=$/.test(parent.operator))) return;
    const expected =
      !below || (isOpenToCallers(simulation, call) && !seeksAnother(simulation, call));
    found.push({ call, access, miss: below ? '-1' : 'the len', expected });
  });
  return found;
}

/** The call itself, or the mentions of the variable that holds nothing but its result. */
function usesOf(simulation: Simulation, call: Call): readonly Expression[] {
  const { info } = simulation;
  const target = targetOf(simulation, call);
  if (!target) return [call];
  const variable = info.variableOf(target);
  // A second result tells whether it was found.
  const others = assignedBy(parentOf(simulation, call)).filter((each) => each !== target);
  return variable?.declaredAt === target && !variable.reassigned && others.every(isBlank)
    ? mentionsOf(info, variable)
    : [];
}

function accessAt(
  simulation: Simulation,
  call: Call,
  use: Expression,
  below: boolean,
): Node | undefined {
  const { info } = simulation;
  const parent = parentOf(simulation, use);
  if (below && callsWith(info, parent, 'takesRange')) return parent;
  if (parent?.kind !== 'index' && (parent?.kind !== 'slicing' || !below)) return undefined;
  const { operand } = parent;
  if (core(info.meaningOf(operand).type).kind !== 'slice') return undefined;
  // Another slice may have one element more, for a miss.
  return below || sameText(info, operand, searchedBy(call)) ? parent : undefined;
}

function mayFail({ demands, events, survived, routine }: Simulation, access: Node): boolean {
  // A model's own checks leave no demand, but only an input can be what it does not know.
  if (access.kind === 'call' && routine.parameters.length > 0) return survived.has(access);
  return (
    survived.has(access) &&
    (demands.has(access) ||
      events.some((event) => event.kind === 'panic' && outermost(event.site).node === access))
  );
}

/** It goes anywhere but into an index or a bound, and so may be tested. */
function isLookedAt(simulation: Simulation, use: Node): boolean {
  const parent = parentOf(simulation, use);
  return parent?.kind === 'binary' && /^[-+]$/.test(parent.operator)
    ? isLookedAt(simulation, parent)
    : parent?.kind !== 'index' &&
        parent?.kind !== 'slicing' &&
        !callsWith(simulation.info, parent, 'takesRange');
}

/** What is searched was looked into before, had an element compared, or was added to. */
function isKnownToHit({ info, routine }: Simulation, call: Call): boolean {
  const root = rootVariable(info, searchedBy(call));
  const isSearched = (node: Node) => root !== undefined && rootVariable(info, node) === root;
  const shows = (node: Node) =>
    node.kind === 'binary'
      ? [node.left, node.right].some((side) => side.kind === 'index' && isSearched(side))
      : node.kind === 'call' &&
        node.args.some(isSearched) &&
        (builtinCalled(info, node) === 'append' ||
          namesSeparatorCheck(calleeOf(info, node)?.name ?? ''));
  return some(routine.body, (node) => node.end <= call.start && shows(node));
}

/** `s` in `Index(s, x)` and in `Search(len(s), f)`. */
function searchedBy({ args: [first] }: Call): Expression | undefined {
  return first?.kind === 'call' ? first.args[0] : first;
}

/** What is sought is a constant, a test or a parameter. Any other value may come from the slice itself. */
function seeksOutsider({ info }: Simulation, { args: [, sought] }: Call): boolean {
  const value =
    sought?.kind === 'call' && info.meaningOf(sought.callee).mode === 'type'
      ? sought.args[0]
      : sought;
  return (
    value !== undefined &&
    (value.kind === 'function' ||
      info.meaningOf(value).constant !== undefined ||
      info.variableOf(value)?.role === 'parameter')
  );
}

/** Any element but a given one will do, and the len was checked: among distinct ones, that is a hit. */
function seeksAnother({ info, routine }: Simulation, call: Call): boolean {
  const test = call.args[1];
  const differs = (node: Node) =>
    node.kind === 'binary' &&
    node.operator === '!=' &&
    [node.left, node.right].every((side) => !info.meaningOf(side).constant);
  const counts = (node: Node) =>
    node.kind === 'call' &&
    node.end <= call.start &&
    builtinCalled(info, node) === 'len' &&
    sameText(info, node.args[0], searchedBy(call));
  return test?.kind === 'function' && some(test.body, differs) && some(routine.body, counts);
}

function isChangedBetween({ info, routine }: Simulation, call: Call, access: Node): boolean {
  return changesOf(info, searchedBy(call) ?? call, routine.body).some(
    ({ start, end }) => call.end <= start && end <= access.start,
  );
}

/** Whoever calls the function chooses what is searched, or what is sought. */
function isOpenToCallers({ info, routine, unit }: Simulation, call: Call): boolean {
  const isGiven = (node: Node) => {
    const variable = info.variableOf(node as Expression);
    return variable?.role === 'parameter' && routine.parameters.includes(variable);
  };
  return !routine.literal && namesEntryPoint(unit.name) && some(call, isGiven);
}
