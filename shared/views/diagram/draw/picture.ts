// Lays out a picture: its arrays one below the other, under the condition for which it holds.
import type { Picture } from '../model';
import { layOutBare, layOutCard, layOutCopy } from './card';
import { type Block, fonts, framed, inset, type Lane, paragraph, remark, stack } from './shapes';

const GAP = 8;
const OUTCOME_PADDING = 6;
/** From this width the two outcomes of an append stand side by side. */
const SIDE_BY_SIDE = 720;

export function layOutPictures(pictures: readonly Picture[], lane: Lane): Block {
  const at = Math.max(
    pictures.findIndex(({ condition }) => condition !== undefined),
    0,
  );
  const [first, second, ...rest] = pictures.slice(at);
  const paired = first?.condition !== undefined && second?.condition !== undefined;
  if (!paired || lane.right - lane.left < SIDE_BY_SIDE)
    return stack(
      pictures.map((picture) => layOutPicture(picture, lane)),
      GAP,
    );
  const middle = (lane.left + lane.right) / 2;
  const halves = [
    layOutPicture(first, { ...lane, right: middle - GAP / 2 }),
    layOutPicture(second, { ...lane, left: middle + GAP / 2 }),
  ];
  const pair: Block = {
    height: Math.max(...halves.map(({ height }) => height)),
    shapes: halves.map(({ shapes }) => ({ kind: 'group', y: 0, shapes })),
  };
  const whole = (picture: Picture) => layOutPicture(picture, lane);
  return stack([...pictures.slice(0, at).map(whole), pair, ...rest.map(whole)], GAP);
}

function layOutPicture(picture: Picture, outer: Lane): Block {
  const { condition, arrays, bare, notes } = picture;
  const lane = condition === undefined ? outer : inset(outer, OUTCOME_PADDING);
  const unplaced = layOutBare(bare, lane);
  const bareFirst = bare.some(({ touched }) => touched) && !arrays.some(({ touched }) => touched);
  const content = stack(
    [
      paragraph(condition ?? '', inset(lane, 4), fonts.heading, 'text'),
      bareFirst ? unplaced : undefined,
      ...arrays.flatMap((card) => [
        card.copy === undefined ? undefined : layOutCopy(card.copy, lane),
        layOutCard(card, lane),
      ]),
      bareFirst ? undefined : unplaced,
      ...notes.map((note) => remark(note, inset(lane, 4))),
    ],
    GAP,
  );
  return condition === undefined
    ? content
    : framed(content, outer, OUTCOME_PADDING, { stroke: 'border', dashed: true });
}
