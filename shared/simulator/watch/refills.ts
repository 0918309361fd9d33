// Memory that a library lends, or takes back.
import { layoutOf } from '../../types/sizes';
import { basics } from '../../types/type';
import { ALIASES } from '../budgets';
import { nextId } from '../identity';
import { ancestry, type HeapObject, type Location, type Notes } from '../memory/object';
import type { State } from '../memory/state';
import { referentOf, type Site, type SliceValue, type Value } from '../memory/value';
import { ZERO } from '../numbers/term';
import type { Machine } from '../run/machine';
import { endsWithTheFunction } from './exits';
import { goesThroughHolder, isHeldForLater, reportSpoilt } from './keeps';
import { addMark, areRelated, type RefillMark } from './marks';
import { locationOf, referencesIn } from './reach';
import type { View } from './reads';
import { noteWrite } from './writes';

/** `owner` puts new data into what it lent, or gives up `objects` for others to do so. */
export function noteRefill(
  machine: Machine,
  state: State,
  site: Site,
  how: RefillMark['how'],
  owner: Value | undefined,
): void {
  const objects = how === 'recycle' ? recycled(state, owner) : locationsOf(owner);
  if (!machine.quiet && objects.length > 0) markRefill(machine, state, site, how, objects);
}

export function markRefill(
  machine: Machine,
  state: State,
  site: Site,
  how: RefillMark['how'],
  objects: readonly Location[],
  emptied?: SliceValue['cut'],
): void {
  const mark: RefillMark = { kind: 'refill', id: nextId(), site, how, objects, emptied };
  machine.watch.spoilers++;
  for (const keep of state.marks) {
    if (
      keep.kind === 'keep' &&
      keep.value.kind === 'slice' &&
      isRefilledBy(keep.value, mark) &&
      isHeldForLater(machine, keep, site) &&
      !(how === 'recycle' && goesThroughHolder(keep, site)) &&
      !endsWithTheFunction(machine, state, keep, site)
    )
      reportSpoilt(machine, keep, keep.value, mark);
  }
  addMark(state, mark);
}

/** A pooled object may still point at a caller's data, which its next user will not write. */
function recycled(state: State, value: Value | undefined): Location[] {
  const locations = referencesIn(state, value, true).flatMap((each) => locationOf(each) ?? []);
  return locations.filter(
    (location, at) =>
      at === 0 ||
      !ancestry(location.object).some(
        ({ origin }) => origin.kind === 'input' && origin.variable.role === 'parameter',
      ),
  );
}

/** The call that lent the slice's memory. */
export function loanOf({ array }: Pick<SliceValue, 'array'>): Site | undefined {
  return loanAt(array)?.site;
}

function loanAt(array: Location | undefined): Notes['loan'] {
  return array && ancestry(array.object).find(({ notes }) => notes.loan)?.notes.loan;
}

export function isLentBy({ array }: SliceValue, lender: Location | undefined): boolean {
  return areRelated(loanAt(array)?.owner, lender);
}

/** An element of a list of pieces lies on the array that was split. */
export function notePiece({ array }: View, piece: Value): void {
  const [object, text] = [referentOf(piece), array?.object.notes.piecesOf];
  if (object?.kind === 'foreign' && object.links.length === 0 && text)
    object.links = ancestry(text).slice(0, ALIASES);
}

export function locationsOf(value: Value | undefined): Location[] {
  const inner = value?.kind === 'interface' ? value.dynamic?.value : value;
  return inner?.kind === 'pointer' && inner.target ? [inner.target] : [];
}

export function isRefilledBy(view: View, { id, how, objects, emptied }: RefillMark): boolean {
  const { since, filled: array = view.array } = view;
  if (!array || (emptied && view.cut === emptied)) return false;
  // A list of pieces leads to the text that was split, until copies may have taken their places.
  const sources = ancestry(array.object).flatMap((object) =>
    object.notes.piecesOf && object.notes.assigned === undefined
      ? ancestry(object.notes.piecesOf)
      : object,
  );
  return sources.some((object) => {
    const loan = object.notes.loan;
    if (loan)
      return (
        (how === 'recycle' || since < id) && objects.some((owner) => areRelated(owner, loan.owner))
      );
    return (
      how !== 'advance' &&
      since < id &&
      objects.some(
        (each) => ancestry(each.object).includes(object) && !areSwapped(each.object, array.object),
      )
    );
  });
}

/** A join lists its choices by path, so with the same two in opposite order they differ on each. */
function areSwapped(recycled: HeapObject, { roots }: HeapObject): boolean {
  const [first, second] = ancestry(recycled).filter((each) => roots.includes(each));
  return roots.length === 2 && first === roots[1] && second === roots[0];
}

/** `Read([]byte) (int, error)` of any type fills its argument, by the contract of io.Reader. */
export function noteContract(
  machine: Machine,
  state: State,
  site: Site,
  [buffer]: readonly Value[],
): void {
  const { node } = site;
  const method =
    node.kind === 'call' && node.callee.kind === 'selector' ? node.callee.member.name : '';
  if (
    buffer?.kind !== 'slice' ||
    !/^Read(?:At|From(?:UDP|IP|Unix)?)?$/.test(method) ||
    node.kind !== 'call'
  )
    return;
  const { member } = machine.frame.info.meaningOf(node.callee);
  const results = member?.type.kind === 'signature' ? member.type.results : [];
  if (results[0] === basics.int && layoutOf(buffer.element, machine.target)?.size === 1n)
    noteWrite(machine, state, site, buffer, ZERO, buffer.len, 'fill');
}
