// Why a statement panics: the index or bound that is out of range, or the sizes that make refuses.
import { bytesText } from '../../../runtime/bytes';
import { maxCapacity } from '../../../runtime/target';
import type { SliceValue } from '../../../simulator/memory/value';
import { constant, type Term } from '../../../simulator/numbers/term';
import type { Visit } from '../../../simulator/result';
import type { Expression, Node } from '../../../syntax/ast';
import { elementOf } from '../../../types/relations';
import { layoutOf } from '../../../types/sizes';
import { grouped } from '../../words';
import type { Sentence } from '../model';
import type { Scene } from './scene';
import { quoted, say } from './source';

export interface Fault {
  readonly slice: SliceValue;
  /** The first element that is asked for and is not there, counted from the slice's start. */
  readonly index: Term;
  readonly name: string;
  readonly limit: 'len' | 'cap';
}

export function faultOf(scene: Scene): Fault | undefined {
  const { node, visit } = culpritOf(scene) ?? {};
  if (!visit || (node?.kind !== 'index' && node?.kind !== 'slicing')) return undefined;
  const { knowledge } = scene.state;
  const { file } = visit.activation.info.home;
  const held =
    visit === scene.visit
      ? scene.holders.find(({ name, owner }) => !owner && name === file.textOf(node.operand))
      : undefined;
  const slice =
    visit.operands.get(node.operand) ?? (held?.kind === 'slice' ? held.value : undefined);
  const index = termOf(visit, node.kind === 'index' ? node.indices[0] : (node.max ?? node.high));
  if (slice?.kind !== 'slice' || !index) return undefined;
  const name = quoted(file, node, 40);
  if (node.kind === 'index')
    return knowledge.atMost(slice.len, index) ? { slice, index, name, limit: 'len' } : undefined;
  return knowledge.below(slice.cap, index)
    ? { slice, index: slice.cap, name, limit: 'cap' }
    : undefined;
}

export function explainMake(scene: Scene): Sentence[] {
  const { node, visit } = culpritOf(scene) ?? {};
  const callee =
    node?.kind === 'call' ? visit?.activation.info.meaningOf(node.callee).entity : undefined;
  if (!visit || node?.kind !== 'call' || callee?.kind !== 'builtin' || callee.name !== 'make')
    return [];
  const { knowledge, target } = scene.state;
  const sizes = node.args.slice(1).map((arg) => {
    const term = termOf(visit, arg);
    return term && knowledge.constant(term);
  });
  const [len, cap] = [sizes[0], sizes.at(-1)];
  if (len === undefined || cap === undefined) return [];
  if (len < 0n || cap < 0n)
    return [say`make is asked for ${len < 0n ? `len ${len}` : `cap ${cap}`}, which is negative.`];
  const size = layoutOf(elementOf(visit.activation.info.meaningOf(node).type), target)?.size;
  const largest = len > cap ? len : cap;
  if (size && largest > maxCapacity(target, size))
    return [
      say`make is asked for ${grouped(largest)} elements of ${bytesText(size)}, which is ${bytesText(largest * size)}. On ${target.arch} the most is ${bytesText(maxCapacity(target, size) * size)}.`,
    ];
  return len > cap
    ? [
        say`make takes the len first and then the cap: len ${grouped(len)} does not fit in cap ${grouped(cap)}.`,
      ]
    : [];
}

/** The expression that panics, and the visit that evaluates it, which may be one of a callee. */
function culpritOf({ events, simulation }: Scene): { node: Node; visit: Visit } | undefined {
  const panic = events.find(({ kind }) => kind === 'panic');
  const visit =
    panic && simulation.trace.find(({ ended, after }) => ended && after.recent.includes(panic));
  return visit && visit.activation.call === panic.site.caller
    ? { node: panic.site.node, visit }
    : undefined;
}

function termOf({ operands, activation }: Visit, node: Expression | undefined): Term | undefined {
  const value = node && operands.get(node);
  const fixed = node && activation.info.meaningOf(node).constant;
  return value?.kind === 'int'
    ? value.term
    : fixed?.kind === 'number' && fixed.denominator === 1n
      ? constant(fixed.numerator)
      : undefined;
}
