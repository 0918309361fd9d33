// A nil slice on its way into JSON, beside the empty one that it is mistaken for.
import { shortened } from '../../../rules/story';
import type { NilEncoded } from '../../../simulator/watch/hazards';
import { printType } from '../../../types/print';
import { core } from '../../../types/relations';

import type { Header, Picture } from '../model';
import { evidenceFor } from './evidence';
import type { SliceHolder } from './holders';
import { colourOf } from './names';
import { nilOf, type Scene, slicesAmong } from './scene';
import { code, placeOfSite, quoted, say, warn } from './source';

export interface Encoding {
  readonly picture: Picture;
  /** The slice, if it is nil in every run. */
  readonly holder: SliceHolder | undefined;
}

export function encodingsOf(scene: Scene): Encoding[] {
  return evidenceFor(scene, 'nil-json', 'nilEncoded', ({ site }) => [site]).flatMap((hazard) =>
    encodingOf(scene, hazard),
  );
}

function encodingOf(scene: Scene, { declared, member }: NilEncoded): Encoding | [] {
  const { activation } = scene.visit;
  const candidates = slicesAmong(scene.holders).filter(
    ({ value, owner }) => !owner && value.nilFrom?.node === declared.node,
  );
  // The slices in one struct are all declared in the same place.
  const fitting = candidates.filter(({ name }) =>
    name.toLowerCase().endsWith(`.${member?.toLowerCase()}`),
  );
  const [holder] = candidates.length === 1 ? candidates : fitting;
  const filled = (each: SliceHolder) =>
    (each === holder ||
      (each.root?.declaredAt === declared.node && each.name === each.root.name)) &&
    nilOf(scene, each.value) === 'no';
  if (slicesAmong(scene.holders).some(filled)) return [];
  const key = member === undefined ? undefined : JSON.stringify(shortened(member));
  const name = holder?.name ?? (key === undefined ? quoted(declared.file, declared.node, 40) : key);
  const json = (text: string) => code(key === undefined ? text : `${key}: ${text}`);
  const element = holder && printType(holder.value.element, activation.info.home.owner.path);
  const shape = holder && core(holder.value.element);
  const bytes = shape?.kind === 'basic' && ['byte', 'uint8'].includes(shape.name);
  const none = { len: '0', cap: '0', touched: true };
  const bare: Header[] = [
    {
      ...none,
      name,
      colour: holder && colourOf(activation, holder),
      place: holder?.place ?? placeOfSite(declared),
      nil: 'yes',
      note: warn`nil, with no array at all: JSON gets ${json('null')}`,
    },
    {
      ...none,
      name: `[]${element ?? 'T'}{}`,
      owner: 'for comparison',
      nil: 'no',
      note: say`empty, but not nil: JSON would get ${json(bytes ? '""' : '[]')}`,
    },
  ];
  const certain = holder !== undefined && nilOf(scene, holder.value) === 'yes';
  const subject = holder || key === undefined ? name : `the slice for ${key}`;
  return {
    picture: {
      condition: certain ? undefined : `If ${subject} is nil`,
      arrays: [],
      bare,
      notes: [],
    },
    holder: certain ? holder : undefined,
  };
}
