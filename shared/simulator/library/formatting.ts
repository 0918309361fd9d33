// Whether package fmt may call back into the user's code.
import { findMember } from '../../types/members';
import { underlying } from '../../types/relations';
import type { Type } from '../../types/type';

/** Types nested deeper than this are assumed to have such methods somewhere. */
const FORMAT_DEPTH = 6;

/** Printing a value of this type may run a method of the user's. */
export function mayFormatItself(type: Type, depth = 0): boolean {
  if (type.kind === 'basic') return false;
  if (
    depth > FORMAT_DEPTH ||
    ['String', 'Error', 'Format', 'GoString'].some((name) => findMember(type, name, ''))
  )
    return true;
  const shape = underlying(type);
  switch (shape.kind) {
    case 'slice':
    case 'array':
      return mayFormatItself(shape.element, depth + 1);
    case 'pointer':
      return depth === 0 && mayFormatItself(shape.element, depth + 1);
    case 'map':
      return mayFormatItself(shape.key, depth + 1) || mayFormatItself(shape.element, depth + 1);
    case 'struct':
      return shape.fields.some((field) => mayFormatItself(field.type, depth + 1));
    default:
      return shape.kind === 'interface' || shape.kind === 'unknown' || shape.kind === 'parameter';
  }
}
