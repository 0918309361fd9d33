// A decoder reuses the arrays of the slices that it finds in its target.
import type { Release } from '../../runtime/target';
import { isExported } from '../../types/entity';
import { findMember } from '../../types/members';
import { core, identical } from '../../types/relations';
import { basics, type Type } from '../../types/type';
import { peek } from '../memory/access';
import { madeField } from '../memory/create';
import type { State } from '../memory/state';
import type { Site, Value } from '../memory/value';
import { add } from '../numbers/term';
import type { Machine } from '../run/machine';
import { spoilKept } from './keeps';
import { allReferencesIn, referencesIn } from './reach';
import { locationsOf } from './refills';

/** The methods by which a type decodes itself, for each format. */
const UNMARSHALERS: Record<string, string[] | undefined> = {
  json: ['UnmarshalJSON', 'UnmarshalText'],
  gob: ['GobDecode', 'UnmarshalBinary'],
};

interface Decoder {
  format: string;
  release: Release;
}

export function noteDecoding(
  machine: Machine,
  state: State,
  site: Site,
  target: Value | undefined,
): void {
  machine.watch.spoilers++;
  const decoder = { format: machine.frame.info.home.owner.name, release: machine.target.release };
  const pointer =
    target?.kind === 'interface' && target.dynamic ? core(target.dynamic.type) : undefined;
  const type = pointer?.kind === 'pointer' ? pointer.element : undefined;
  for (const location of locationsOf(target)) {
    const contents = peek(state, location);
    const references = allReferencesIn(state, contents);
    const spared = sparedBy(decoder, type, contents).flatMap((value) => referencesIn(state, value));
    for (const slice of references) {
      if (slice.kind === 'slice' && slice.array && !spared.includes(slice))
        spoilKept(machine, state, {
          site,
          how: 'decode',
          array: slice.array,
          start: slice.offset,
          end: add(slice.offset, slice.cap),
        });
    }
  }
}

/** The parts of a value that the decoder of a format leaves alone, or may give new arrays. */
function sparedBy(decoder: Decoder, type: Type | undefined, value: Value | undefined): Value[] {
  if (value && type && mayBeMadeAnew(decoder, type)) return [value];
  if (value?.kind !== 'struct') return [];
  return value.type.fields.flatMap(({ name, embedded, tag, type }, at) => {
    const field = madeField(value, at);
    const isHidden =
      (!embedded && !isExported(name)) ||
      tag.replaceAll('\\', '').includes(`${decoder.format}:"-"`);
    return isHidden ? (field ?? []) : sparedBy(decoder, type, field);
  });
}

/** Before Go 1.27, JSON's base64 is decoded into a new array. A RawMessage always refills its own. */
function mayBeMadeAnew({ format, release }: Decoder, type: Type): boolean {
  if (type.kind === 'named' && type.declaration.name === 'RawMessage') return false;
  const shape = core(type);
  return (
    (format === 'json' &&
      release < 27 &&
      shape.kind === 'slice' &&
      identical(core(shape.element), basics.byte)) ||
    (UNMARSHALERS[format] ?? []).some((name) => findMember(type, name, '')?.kind === 'method')
  );
}
