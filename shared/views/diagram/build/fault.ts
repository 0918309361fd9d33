// The index or bound at which a statement panics.
import type { SliceValue, Value } from '../../../simulator/memory/value';
import { constant, type Term } from '../../../simulator/numbers/term';
import type { Expression } from '../../../syntax/ast';
import { isOwn, type Scene } from './scene';
import { quoted } from './source';

export interface Fault {
  readonly slice: SliceValue;
  /** The first element that is asked for and is not there, counted from the slice's start. */
  readonly index: Term;
  readonly name: string;
  readonly limit: 'len' | 'cap';
}

export function faultOf(scene: Scene): Fault | undefined {
  const { visit, state, file } = scene;
  const site = scene.events.find(({ kind }) => kind === 'panic')?.site;
  const node = site && isOwn(scene, site) ? site.node : undefined;
  if (node?.kind !== 'index' && node?.kind !== 'slicing') return undefined;
  const valueOf = (part: Expression): Value | undefined => {
    const held = scene.holders.find(({ name, owner }) => !owner && name === file.textOf(part));
    if (part.kind === 'literal' && /^\d+$/.test(part.text) && !/^0./.test(part.text))
      return { kind: 'int', term: constant(BigInt(part.text)) };
    return visit.operands.get(part) ?? (held && 'value' in held ? held.value : undefined);
  };
  const bound = node.kind === 'index' ? node.indices[0] : (node.max ?? node.high);
  const [slice, index] = [valueOf(node.operand), bound && valueOf(bound)];
  if (slice?.kind !== 'slice' || index?.kind !== 'int') return undefined;
  const name = quoted(file, node, 40);
  if (node.kind === 'index')
    return state.knowledge.atMost(slice.len, index.term)
      ? { slice, index: index.term, name, limit: 'len' }
      : undefined;
  return state.knowledge.below(slice.cap, index.term)
    ? { slice, index: slice.cap, name, limit: 'cap' }
    : undefined;
}
