// Why a statement panics: the index or bound that is out of range, or the sizes that make refuses.
import { bytesText } from '../../../runtime/bytes';
import { maxCapacity } from '../../../runtime/target';
import type { SliceValue } from '../../../simulator/memory/value';
import { constant, plus, type Term } from '../../../simulator/numbers/term';
import type { Visit } from '../../../simulator/result';
import type { Expression, Node } from '../../../syntax/ast';
import { printType } from '../../../types/print';
import { core, elementOf } from '../../../types/relations';
import { layoutOf } from '../../../types/sizes';
import type { Type } from '../../../types/type';
import { grouped } from '../../words';
import type { ArrayCard, Sentence } from '../model';
import type { Scene } from './scene';
import { alarm, quoted, say } from './source';

export interface Fault {
  readonly slice: SliceValue;
  /** The first element that is asked for and is not there, counted from the slice's start. */
  readonly index: Term;
  readonly name: string;
  readonly limit: 'len' | 'cap';
}

/** An index, a slicing or a conversion to an array, and how long its slice has to be. */
export interface Access {
  readonly node: Node;
  readonly operand: Expression;
  readonly slice: SliceValue;
  readonly needed: Term;
  readonly limit: 'len' | 'cap';
}

/** The sizes that make refuses: it can give only `most` of the `wanted` cells. */
interface Refusal {
  readonly sentence: Sentence;
  readonly cells?: { element: Type; most: bigint; wanted: bigint; note: Sentence };
}

export function faultOf(scene: Scene): Fault | undefined {
  const culprit = culpritOf(scene);
  const access = scene.failing ?? (culprit && accessAt(scene, culprit.visit, culprit.node));
  if (!access || !scene.state.knowledge.below(access.slice[access.limit], access.needed))
    return undefined;
  const { node, slice, needed, limit } = access;
  const { file } = (culprit?.visit ?? scene.visit).activation.info.home;
  const index = node.kind === 'index' ? plus(needed, -1n) : slice[limit];
  return { slice, index, name: quoted(file, node, 40), limit };
}

export function accessAt(scene: Scene, visit: Visit, node: Node): Access | undefined {
  if (node.kind !== 'index' && node.kind !== 'slicing' && node.kind !== 'call') return undefined;
  const { info } = visit.activation;
  const operand = node.kind === 'call' ? node.args[0] : node.operand;
  if (!operand) return undefined;
  const held = [...scene.earlier, ...scene.holders].find(
    ({ name, owner }) => visit === scene.visit && !owner && name === scene.file.textOf(operand),
  );
  const slice = visit.operands.get(operand) ?? (held?.kind === 'slice' ? held.value : undefined);
  let needed: Term | undefined;
  if (node.kind === 'call') {
    const shape = core(info.meaningOf(node).type);
    const array = shape.kind === 'pointer' ? core(shape.element) : shape;
    const converts = info.meaningOf(node.callee).mode === 'type';
    if (converts && array.kind === 'array' && array.length !== undefined)
      needed = constant(array.length);
  } else if (node.kind === 'index') {
    const index = termOf(visit, node.indices[0]);
    needed = index && plus(index, 1n);
  } else {
    needed = termOf(visit, node.max ?? node.high ?? node.low);
  }
  const limit = node.kind === 'slicing' && node.high ? 'cap' : 'len';
  return slice?.kind === 'slice' && needed ? { node, operand, slice, needed, limit } : undefined;
}

export function explainFailedMake(scene: Scene): Sentence[] {
  const refusal = refusalOf(scene);
  return refusal ? [refusal.sentence] : [];
}

/** The array that make was asked for, with the cells that it cannot have. */
export function refusedArray(scene: Scene): ArrayCard[] {
  const { element, most, wanted, note } = refusalOf(scene)?.cells ?? {};
  if (!element || !note || most === undefined || wanted === undefined) return [];
  const spans = [
    { index: '0', count: String(most), spare: false },
    { index: String(most), count: String(wanted - most), spare: false, missing: true },
  ].filter(({ count }) => count !== '0');
  return [
    {
      key: 'refused',
      title: `[]${printType(element, scene.visit.activation.info.home.owner.path)}`,
      caption: 'asked for, and never made',
      mentions: [],
      standing: 'abandoned',
      touched: true,
      spans,
      end: String(wanted),
      brace: { from: spans.length - 1, to: spans.length, note },
      rows: [],
      notes: [],
    },
  ];
}

function refusalOf(scene: Scene): Refusal | undefined {
  const { node, visit } = culpritOf(scene) ?? {};
  const callee =
    node?.kind === 'call' ? visit?.activation.info.meaningOf(node.callee).entity : undefined;
  if (!visit || node?.kind !== 'call' || callee?.kind !== 'builtin' || callee.name !== 'make')
    return undefined;
  const { knowledge, target } = scene.state;
  const sizes = node.args.slice(1).map((arg) => {
    const term = termOf(visit, arg);
    return term && knowledge.constant(term);
  });
  const [len, cap] = [sizes[0], sizes.at(-1)];
  if (len === undefined || cap === undefined) return undefined;
  if (len < 0n || cap < 0n)
    return {
      sentence: say`make is asked for ${len < 0n ? `len ${len}` : `cap ${cap}`}, which is negative.`,
    };
  const element = elementOf(visit.activation.info.meaningOf(node).type);
  const size = layoutOf(element, target)?.size;
  const wanted = len > cap ? len : cap;
  const most = size && maxCapacity(target, size);
  if (size && most && wanted > most)
    return {
      sentence: say`make is asked for ${grouped(wanted)} elements of ${bytesText(size)}, which is ${bytesText(wanted * size)}. On ${target.arch} the most is ${bytesText(most * size)}.`,
      cells: { element, most, wanted, note: alarm`Beyond what ${target.arch} can allocate.` },
    };
  if (len <= cap) return undefined;
  return {
    sentence: say`make takes the len first and then the cap: len ${grouped(len)} does not fit in cap ${grouped(cap)}.`,
    cells: {
      element,
      most: cap,
      wanted,
      note: alarm`Within len ${grouped(len)}, but beyond cap ${grouped(cap)}.`,
    },
  };
}

/** The expression that panics, and the visit that evaluates it, which may be one of a callee. */
function culpritOf({
  events,
  simulation,
  visit: shown,
}: Scene): { node: Node; visit: Visit } | undefined {
  const panic = events.find(({ kind }) => kind === 'panic');
  const visit =
    panic &&
    (simulation.trace.find(({ ended, after }) => ended && after.recent.includes(panic)) ?? shown);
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
