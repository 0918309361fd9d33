// Tells the functions that are worth simulating from those that have nothing to do with slices.
import type { Call } from '../syntax/ast';
import type { Checker } from '../types/checker';
import type { Variable } from '../types/entity';
import { calleeOf } from '../types/reading';
import { core } from '../types/relations';
import type { Type } from '../types/type';

export function concernsSlices(info: Checker): boolean {
  if (info.variables.some(isChangedLoopVariable)) return true;
  for (const [node, { type, mode }] of info.meanings) {
    if (
      mode === 'value' &&
      (holdsSlice(type) || (node.kind === 'call' && givesElementAddress(info, node)))
    )
      return true;
  }
  return false;
}

function isChangedLoopVariable({ role, addressed, reassigned }: Variable): boolean {
  return (role === 'loop' && (addressed || reassigned)) || (role === 'counter' && addressed);
}

/** A slice or an array, or a struct that copies a header along with itself. */
function holdsSlice(type: Type): boolean {
  const shape = core(type);
  if (shape.kind !== 'struct') return shape.kind === 'slice' || shape.kind === 'array';
  return shape.fields.some((field) => core(field.type).kind === 'slice');
}

function givesElementAddress(info: Checker, call: Call): boolean {
  const callee =
    core(info.meaningOf(call).type).kind === 'pointer' ? calleeOf(info, call) : undefined;
  return callee?.home.owner === info.home.owner && /&[\w.]+\[/.test(callee.text);
}
