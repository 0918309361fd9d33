// The hover on a slice: its numbers, its cells, whose array it is on, and what comes next.
import { shortened } from '../../rules/story';
import { bytesText } from '../../runtime/bytes';
import type { SliceFact } from '../../simulator/facts/fact';
import { printType } from '../../types/print';
import { core, elementOf } from '../../types/relations';
import { layoutOf } from '../../types/sizes';
import { measureOf } from '../measures';
import { type Prose, prose } from '../prose';

import { whyThisCap } from './capacity';
import { cellTable } from './cells';
import type { Explanation } from './hover';
import { nextAppend } from './next-append';
import { whoseArray, whyUnknown } from './origin';
import { factOf, type Subject } from './subject';

export function explainSlice(subject: Subject): Explanation | undefined {
  const { simulation, expression } = subject;
  const isSlice = core(simulation.info.meaningOf(expression).type).kind === 'slice';
  const fact = isSlice ? factOf(subject) : undefined;
  if (!fact) return undefined;
  const sentences = [
    ...nilness(fact),
    ...whoseArray(fact),
    ...whyUnknown(fact),
    ...whyThisCap(fact),
    ...nextAppend(fact),
  ];
  return { figure: sliceFigure(fact), sentences };
}

export function sliceFigure(fact: SliceFact): string[] {
  const { simulation } = fact.scene;
  const { path, target } = simulation.info.home.owner;
  const { type } = simulation.info.meaningOf(fact.subject);
  const size = layoutOf(elementOf(type), target)?.size;
  const parts = [
    ...(['len', 'cap'] as const).map((name) => measureOf(fact, name)?.text ?? `${name} unknown`),
    ...(size === undefined ? [] : [`${bytesText(size)} an element`]),
  ];
  const heading = `${shortened(fact.name)} ${shortened(printType(type, path))}   ${parts.join(' · ')}`;
  const cells = showsMemory(fact) ? cellTable(fact.scene, fact.name, fact.sliceIn) : [];
  return [heading, ...cells];
}

/** What a call or a literal makes is not yet in the memory from before its statement. */
function showsMemory({ scene, subject }: SliceFact): boolean {
  return scene.moment === 'after' || (subject.kind !== 'call' && subject.kind !== 'composite');
}

function nilness({ nil, len }: SliceFact): Prose[] {
  if (nil === 'yes') return [prose`Nil: it has no array.`];
  const isEmpty = len.values?.every((value) => value === 0n);
  return isEmpty && nil === 'no' ? [prose`Empty, but not nil.`] : [];
}
