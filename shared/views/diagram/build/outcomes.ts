// The pictures of a scene: one, or one for each way in which its statement can turn out.
import type { AppendEvent } from '../../../simulator/events';
import { sameLocation } from '../../../simulator/memory/object';
import { assume, combine, comparison } from '../../../simulator/numbers/condition';
import type { Knowledge } from '../../../simulator/numbers/knowledge';
import { add, subtract } from '../../../simulator/numbers/term';
import type { Picture, Sentence } from '../model';
import { encodingsOf } from './encoding';
import { isReported } from './evidence';
import { isUrgent, pictureOf } from './picture';
import { type Memory, memoryOf, type Region } from './regions';
import { doubtOfSize, riskOf } from './risk';
import { nameOfBase, type Outcome, type Scene, slicesAmong, undecidedAppend } from './scene';
import { alarm, listed, say, warn } from './source';
import { endsOf } from './spans';
import { isBystander, onlookersOf } from './viewers';
import { Words } from './words';

/** What goes wrong comes first. */
export function picturesOf(scene: Scene, memory: Memory): Picture[] {
  const [panic, encodings] = [panicPicture(scene), encodingsOf(scene)];
  const bare = memory.bare.filter((each) => !encodings.some(({ holder }) => holder === each));
  const pictures = byAppend(scene, { ...memory, bare, aside: encodings.length > 0 });
  const rest = encodings.length > 0 ? pictures.filter(isFilled) : pictures;
  const [first, ...others] = [...encodings.map(({ picture }) => picture), ...rest];
  if (!first) return [];
  return panic
    ? [panic, { ...first, condition: first.condition ?? 'Otherwise' }, ...others]
    : [first, ...others];
}

function panicPicture(scene: Scene): Picture | undefined {
  const risk = riskOf(scene);
  if (!risk) {
    const doubt = doubtOfSize(scene);
    const notes = [alarm`make panics, and there is no array.`];
    return doubt === undefined
      ? undefined
      : { condition: `If ${doubt}`, arrays: [], bare: [], notes };
  }
  const { regions } = memoryOf(risk.scene);
  const faulty = regions.filter(({ fault }) => fault);
  const { failing, holders } = risk.scene;
  const cellless = slicesAmong(holders).filter(({ value }) => value === failing?.slice);
  const shown = { regions: faulty, bare: faulty.length > 0 ? [] : cellless, copies: [] };
  return { ...pictureOf(risk.scene, shown, regions), condition: `If ${risk.condition}` };
}

function isFilled({ arrays, bare }: Picture): boolean {
  return arrays.length + bare.length > 0;
}

/** One for each outcome of an append, and one for what is the same in both. */
function byAppend(scene: Scene, memory: Memory): Picture[] {
  const append = undecidedAppend(scene);
  const outcomes = append ? outcomesOf(scene, append) : [];
  if (!append || outcomes.length === 0) return [pictureOf(scene, memory, memory.regions)];
  const { base, result } = append;
  const involved = ({ location }: Region) =>
    sameLocation(location, base.array) || sameLocation(location, result.array);
  const apart = outcomes.map((each) => {
    const { regions } = memoryOf(each);
    const shown = { regions: regions.filter(involved), bare: [], copies: [] };
    return {
      condition: conditionOf(scene, each.outcome),
      ...pictureOf(each, shown, regions),
      notes: notesOf(each, shown.regions),
    };
  });
  const others = memory.regions.filter((region) => !involved(region));
  const rest = pictureOf(scene, { ...memory, regions: others }, memory.regions);
  if (!isFilled(rest)) return apart;
  return rest.arrays.some(isUrgent) ? [rest, ...apart] : [...apart, rest];
}

function outcomesOf(scene: Scene, append: AppendEvent): (Scene & { outcome: Outcome })[] {
  const { visit, holders, earlier } = scene;
  const { base, result } = append;
  const given = (knowledge: Knowledge | undefined, outcome: Outcome) => {
    if (!knowledge) return [];
    const state = scene.state.clone();
    state.knowledge = knowledge;
    return [{ ...scene, state, words: new Words(visit, state, holders, earlier), outcome }];
  };
  const room = assume(
    scene.state.knowledge,
    combine('and', comparison('<=', result.len, base.cap), comparison('==', result.cap, base.cap)),
  );
  const { knowledge = room, victim } = (room && harmIn(scene, append, room)) ?? {};
  const full = assume(scene.state.knowledge, comparison('>', result.len, base.cap));
  return [
    ...given(knowledge, { append, fits: true, victim }),
    ...given(full, { append, fits: false }),
  ];
}

/** The runs in which a reported append lands on another slice, if there are others in which it fits. */
function harmIn(scene: Scene, append: AppendEvent, room: Knowledge) {
  if (!isReported(scene, 'append-overwrites')) return undefined;
  const first = add(append.base.offset, append.base.len);
  for (const victim of slicesAmong(scene.holders)) {
    const [start, end] = endsOf(victim.value);
    const possible =
      sameLocation(victim.value.array, append.base.array) &&
      isBystander(scene, victim, append) &&
      room.atMost(start, first) &&
      !room.below(first, end);
    const knowledge = possible ? assume(room, comparison('<', first, end)) : undefined;
    if (knowledge) return { knowledge, victim };
  }
  return undefined;
}

function conditionOf(scene: Scene, { append, fits, victim }: Outcome): string {
  const { knowledge } = scene.state;
  const { base } = append;
  const name = nameOfBase(scene, append);
  const count = scene.words.exact(append.count);
  const room = `${name} has ${fits ? '' : 'no '}room for ${count === undefined ? 'them' : `${count} more`}`;
  if (victim) {
    const behind = knowledge.equal(victim.value.offset, add(base.offset, base.len));
    const meets = behind ? `${victim.name} is not empty` : `${victim.name} ends after ${name}`;
    return `If ${meets}${count === '1' ? '' : `, and ${room}`}`;
  }
  if (count === '1') return fits ? `If ${name} has spare capacity` : `If ${name} is full`;
  if (knowledge.constant(subtract(base.cap, base.len)) !== 0n) return `If ${room}`;
  return `If ${count === undefined ? `there is ${fits ? 'nothing' : 'something'} to append` : `${count} is ${fits ? '' : 'not '}0`}`;
}

function notesOf(scene: Scene & { outcome: Outcome }, regions: readonly Region[]): Sentence[] {
  const viewers = regions.flatMap((region) =>
    region.writes.flatMap((write) => (write.inPlace ? onlookersOf(scene, region, write) : [])),
  );
  const { append, fits, victim } = scene.outcome;
  const harmless =
    !viewers.some(({ bystander }) => bystander) &&
    regions.every(({ outsiders }) => outsiders.length === 0);
  if (fits && append.base.array?.object.origin.kind === 'input' && harmless)
    return [
      isReported(scene, 'append-overwrites')
        ? warn`This array came from outside: whatever the caller keeps in that cell is overwritten.`
        : say`This array came from outside: whoever else uses that cell shares it.`,
    ];
  return [
    ...[false, true].flatMap((guests) => {
      const hit = viewers.filter(({ bystander, guest }) => bystander && guest === guests);
      return hit.length === 0
        ? []
        : warn`That ${guests ? 'may overwrite' : 'overwrites'} ${listed(hit.map(({ cells }) => cells))}.`;
    }),
    ...(victim
      ? [say`In the other runs with room, it writes in place beyond that slice's end.`]
      : []),
  ];
}
