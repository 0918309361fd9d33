// Where a function writes each of its slices' names, and the colour that each keeps throughout.
import type { Activation } from '../../../simulator/result';
import type { Expression } from '../../../syntax/ast';
import { addTo } from '../../../syntax/grouping';
import { walk } from '../../../syntax/walk';
import type { Checker, Routine } from '../../../types/checker';
import { core } from '../../../types/relations';
import type { Place } from '../model';
import type { Holder } from './holders';
import { placeOf } from './source';

const indexes = new WeakMap<Routine, Map<string, Expression[]>>();

/** Neighbours in the source get different colours, and a callee's come after its caller's. */
export function colourOf(shown: Activation, { name, owner }: Holder): number | undefined {
  if (owner === 'temporary') return undefined;
  const activation = (owner?.startsWith('in ') && shown.parent) || shown;
  let first = 0;
  for (let above = activation.parent; above; above = above.parent) first += indexOf(above).size;
  const names = [...indexOf(activation).keys()];
  // An element takes the colour after that of the element before it.
  const element = /\[(\d+)\][^[]*$/.exec(name)?.[1];
  if (element !== undefined)
    return first + names.findIndex((each) => name.startsWith(each)) + 1 + Number(element);
  return first + (names.includes(name) ? names.indexOf(name) : names.length + (name.length % 2));
}

export function placesNaming(
  activation: Activation,
  { name, root, owner, place }: Holder,
): Place[] {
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
    addTo(index, info.home.file.textOf(node), node);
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
