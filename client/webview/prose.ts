// Sentences and Go code, with each slice's name in the colour that it has in the picture.
import { sliceInk, TONE_SIGNS } from '../../shared/views/diagram/draw/shapes';
import type { Diagram, Sentence } from '../../shared/views/diagram/model';
import { type Child, element, type View } from './dom';

export type Colours = ReadonlyMap<string, number | undefined>;

export function coloursOf({ pictures }: Diagram): Colours {
  const rows = pictures.flatMap(({ arrays, bare }) => [
    ...arrays.flatMap((card) => card.rows),
    ...bare,
  ]);
  const own = rows.filter((row) => row.owner === undefined && !('fault' in row && row.fault));
  return new Map(own.map(({ name, colour }) => [name, colour]));
}

export function sentence({ tone, phrase }: Sentence, colours: Colours): View {
  const parts = phrase.map((part) =>
    typeof part === 'string'
      ? part
      : element('code', {}, tone === 'plain' ? coloured(part.code, colours) : part.code),
  );
  const sign =
    tone !== 'plain' &&
    element('span.sign', { role: 'img', 'aria-label': `${tone}:` }, TONE_SIGNS[tone]);
  return element(`p.${tone}`, {}, sign, parts);
}

export function coloured(code: string, colours: Colours): Child {
  const pieces = code.split(
    /("(?:[^"\\]|\\.)*"|[\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{N}_]*)*)/u,
  );
  return pieces.map((piece) => {
    const colour = colours.get(piece);
    return colour === undefined ? piece : element(`span.${sliceInk(colour)}`, {}, piece);
  });
}
