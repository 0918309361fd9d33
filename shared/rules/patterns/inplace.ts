// Callees whose job is to change the elements of an argument.
import { outermost, type Site } from '../../simulator/memory/value';
import type { Simulation } from '../../simulator/result';
import { ancestorsOf, type Code } from '../../simulator/watch/liveness';
import type { Expression, Node } from '../../syntax/ast';
import { assignedBy, some } from '../../syntax/walk';
import { builtinCalled, calleeOf, isAppend } from '../../types/reading';
import { core, elementOf, familyOf, identical } from '../../types/relations';
import { unitAt } from '../../types/units';
import { editorAt } from '../fixes/editor';
import { callsWith, parentOf } from '../shapes';

/** A callee that cuts or deletes from its own parameter, `subject`, at `node`. */
interface Change extends Code {
  node: Node;
  subject: Expression;
}

function changeAt(simulation: Simulation, site: Site | undefined): Change | undefined {
  const callee = site?.caller && editorAt(simulation, site);
  if (!callee) return undefined;
  const { info, routine } = callee;
  const { node } = site;
  const subject =
    node.kind === 'call' ? node.args[0] : node.kind === 'slicing' ? node.operand : undefined;
  const parameter = subject && info.variableOf(subject);
  return parameter && routine.parameters.includes(parameter)
    ? { info, routine, node, subject }
    : undefined;
}

/** The callee makes no use of the slice that it builds at `site`, so the writes may be all that it is after. */
export function mayWorkInPlace(simulation: Simulation, site: Site | undefined): boolean {
  const change = changeAt(simulation, site);
  return (
    change !== undefined &&
    !some(change.routine.body, (node) => node.end >= change.node.end && usesResult(change, node))
  );
}

/** The read follows the call, and goes by the count that it gave; or the callee has no other effect to show. */
export function isLeftForCaller(
  simulation: Simulation,
  site: Site | undefined,
  read: Site,
  reader: Expression | undefined,
): boolean {
  const change = changeAt(simulation, site);
  if (!site || !change) return false;
  const [call, use] = [outermost(site).node, outermost(read).node];
  if (use === call) return false;
  return change.routine.results.length === 0
    ? mayWorkInPlace(simulation, site)
    : goesByCount(simulation, call, reader ?? use);
}

/** `s[:n]`, or a loop up to `n`, where `n` is a result of the call. */
function goesByCount(code: Code, call: Node, reader: Node): boolean {
  const { info } = code;
  const counts = assignedBy(parentOf(code, call)).flatMap((target) => {
    const variable = info.variableOf(target);
    return variable && familyOf(variable.type()) === 'int' ? variable : [];
  });
  const isCount = (node: Node) =>
    node === call || counts.some((count) => info.variableOf(node as Expression) === count);
  return [...ancestorsOf(code, reader), reader].some((node) => {
    const bound =
      node.kind === 'slicing'
        ? node.high
        : node.kind === 'for'
          ? node.condition
          : node.kind === 'range'
            ? node.subject
            : undefined;
    return bound !== undefined && some(bound, isCount);
  });
}

/** It prints; or it ranges over a slice like the result, stores something of one, or gives one to a call that does more than rearrange it. */
function usesResult({ info, subject }: Change, node: Node): boolean {
  const parameter = info.variableOf(subject);
  const element = elementOf(info.meaningOf(subject).type);
  const isAlike = (each: Expression) => {
    const type = core(info.meaningOf(each).type);
    const variable = info.variableOf(each);
    const isOther =
      each.kind === 'call'
        ? calleeOf(info, each)?.name === 'Clone'
        : variable?.role === 'parameter' && (variable !== parameter || !variable.reassigned);
    return !isOther && type.kind === 'slice' && identical(elementOf(type), element);
  };
  const isOutside = (target: Expression) =>
    target.kind === 'selector' ||
    target.kind === 'unary' ||
    info.variableOf(target)?.role === 'global';
  const drawsOnIt = (value: Expression | undefined) =>
    value !== undefined && some(value, (part) => part.kind === 'name' && isAlike(part));
  switch (node.kind) {
    case 'range':
      return node.subject.kind !== 'slicing' && isAlike(node.subject);
    case 'return':
      return node.values.some(isAlike);
    case 'send':
      return isAlike(node.value);
    case 'update':
      return isOutside(node.target) && drawsOnIt(node.value);
    case 'assignment':
      return (
        node.targets.some(
          (each) => isOutside(each) || (info.variableOf(each)?.role === 'result' && isAlike(each)),
        ) && node.values.some(drawsOnIt)
      );
    case 'call': {
      if (callsWith(info, node, 'prints')) return true;
      if (builtinCalled(info, node))
        return isAppend(info, node) && !node.spread && node.args.slice(1).some(isAlike);
      const callee = calleeOf(info, node);
      const isItself = callee !== undefined && callee === unitAt(info.home, node.start)?.declared;
      return (
        !isItself && !/^(?:slices|sort)\./.test(callee?.fullName ?? '') && node.args.some(isAlike)
      );
    }
    default:
      return false;
  }
}
