// Where a function writes each of its slices' names, and the colour that each keeps throughout.
import type { Activation } from '../../../simulator/result';
import type { Expression } from '../../../syntax/ast';
import { walk } from '../../../syntax/walk';
import type { Checker, Routine } from '../../../types/checker';
import { core } from '../../../types/relations';
import type { Place } from '../model';
import type { Holder } from './holders';
import { placeOf } from './source';

const indexes = new WeakMap<Routine, Map<string, Expression[]>>();

/** Neighbours in the source get different colours. A caller's come after its callee's. */
export function colourOf(activation: Activation, { name, owner }: Holder): number | undefined {
  if (owner === 'temporary') return undefined;
  const own = [...indexOf(activation).keys()];
  const { parent } = activation;
  const theirs = parent && owner?.startsWith('in ') ? [...indexOf(parent).keys()] : undefined;
  const at = (theirs ?? own).indexOf(name);
  const index = /\[(\d+)\][^[]*$/.exec(name)?.[1];
  if (at >= 0 && index === undefined) return theirs ? own.length + at : at;
  // An element takes the colour after that of the element before it.
  const root = own.findIndex((each) => name.startsWith(each));
  return index === undefined
    ? own.length + (owner === 'returned' ? 0 : name.length % 2)
    : root + 1 + Number(index);
}

export function mentionsOf(activation: Activation, { name, root, owner, place }: Holder): Place[] {
  const { info } = activation;
  const written = owner === undefined ? (indexOf(activation).get(name) ?? []) : [];
  const same = written.filter((node) => node.kind !== 'name' || info.variableOf(node) === root);
  return same.length > 0 ? same.map((node) => placeOf(info.home.file, node)) : place ? [place] : [];
}

function indexOf({ info, routine }: Activation): Map<string, Expression[]> {
  let index = indexes.get(routine);
  if (!index) indexes.set(routine, (index = findNames(info, routine)));
  return index;
}

function findNames(
  info: Checker,
  { parameters, results, body }: Routine,
): Map<string, Expression[]> {
  const index = new Map<string, Expression[]>();
  const note = (node: Expression) => {
    const { mode, type } = info.meaningOf(node);
    if (mode !== 'value' || !['slice', 'array'].includes(core(type).kind)) return;
    const text = info.home.file.textOf(node);
    const others = index.get(text);
    if (others) others.push(node);
    else index.set(text, [node]);
  };
  for (const { declaredAt } of [...parameters, ...results]) if (declaredAt) note(declaredAt);
  walk(body, (node) => {
    if (
      node.kind === 'name' ||
      node.kind === 'selector' ||
      node.kind === 'index' ||
      node.kind === 'unary'
    )
      note(node);
  });
  return index;
}
