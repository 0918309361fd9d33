// Callees whose whole job is to change the elements of an argument.
import { outermost, type Site } from '../../simulator/memory/value';
import type { Simulation } from '../../simulator/result';
import type { Code } from '../../simulator/watch/liveness';
import type { Expression, Node } from '../../syntax/ast';
import { some } from '../../syntax/walk';
import { builtinCalled, calleeOf, isAppend } from '../../types/reading';
import { core, elementOf, identical } from '../../types/relations';
import { editorAt } from '../fixes/editor';
import { unitAt } from '../../types/units';

/**
 * At `change` a callee cuts or deletes from its own parameter, and `read` comes after that call. The
 * callee answers with the new len, or makes no use of what it builds: so the caller is meant to look.
 */
export function isLeftForCaller(
  simulation: Simulation,
  change: Site | undefined,
  read: Site,
): boolean {
  const callee = change?.caller && editorAt(simulation, change);
  if (!callee || outermost(read).node === outermost(change).node) return false;
  const { info, routine } = callee;
  const { node } = change;
  const subject =
    node.kind === 'call' ? node.args[0] : node.kind === 'slicing' ? node.operand : undefined;
  const parameter = subject && info.variableOf(subject);
  if (!parameter || !routine.parameters.includes(parameter)) return false;
  return routine.results.length === 0
    ? !some(routine.body, (each) => showsItsLike(callee, each, subject))
    : returnsLen(callee);
}

function returnsLen({ info, routine }: Code): boolean {
  const isLen = (node: Node) => node.kind === 'call' && builtinCalled(info, node) === 'len';
  return (
    routine.results.length === 1 &&
    some(routine.body, (node) => node.kind === 'return' && node.values.some(isLen))
  );
}

/** A slice of the type of `subject` goes to a call that does more than rearrange it, or is stored. */
function showsItsLike({ info }: Code, node: Node, subject: Expression): boolean {
  const element = elementOf(info.meaningOf(subject).type);
  const isAlike = (each: Expression) => {
    const type = core(info.meaningOf(each).type);
    const isMadeAnew = each.kind === 'call' && calleeOf(info, each)?.name === 'Clone';
    return !isMadeAnew && type.kind === 'slice' && identical(elementOf(type), element);
  };
  if (node.kind === 'send') return isAlike(node.value);
  if (node.kind === 'assignment')
    return node.targets.some(
      (each) => isAlike(each) && (each.kind !== 'name' || info.variableOf(each)?.role === 'global'),
    );
  if (node.kind !== 'call') return false;
  if (builtinCalled(info, node))
    return isAppend(info, node) && !node.spread && node.args.slice(1).some(isAlike);
  const callee = calleeOf(info, node);
  const isItself = callee !== undefined && callee === unitAt(info.home, node.start)?.declared;
  return !isItself && !/^(?:slices|sort)\./.test(callee?.fullName ?? '') && node.args.some(isAlike);
}
