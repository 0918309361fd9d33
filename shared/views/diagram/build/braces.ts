// What is said under a stretch of cells: who refills them, and what they keep alive.
import { ancestry, sameLocation } from '../../../simulator/memory/object';
import type { Site } from '../../../simulator/memory/value';
import type { Reuse } from '../../../simulator/watch/hazards';
import { isRefilledBy } from '../../../simulator/watch/refills';
import { layoutOf } from '../../../types/sizes';
import type { Brace, Sentence } from '../model';
import { bytesOf } from './caption';
import { areKin, evidenceFor, isReported } from './evidence';
import type { Region } from './regions';
import { formerSelf, type Scene } from './scene';
import { actorOf, code, liesIn, lineOfSite, quoted, say, warn } from './source';
import { endsOf, type Spans } from './spans';

export type Refill = Pick<Reuse, 'site' | 'how'>;

export function braceOf(scene: Scene, region: Region, spans: Spans): Brace | undefined {
  const note = refilling(scene, region) ?? lending(scene, region) ?? retaining(scene, region);
  return note ? { from: 0, to: spans.spans.length, note } : dropping(scene, region, spans);
}

/** What gives the region's cells other contents while a slice still leads to them. */
export function refillOf(scene: Scene, { location, slices }: Region): Refill | undefined {
  const marked = scene.visit.after.marks.findLast(
    (mark) => mark.kind === 'refill' && slices.some(({ value }) => isRefilledBy(value, mark)),
  );
  return marked?.kind === 'refill'
    ? marked
    : evidenceFor(scene, 'buffer-reused', 'reuse', ({ site, use }) => [site, use]).find(
        ({ slice }) => areKin(slice.array, location),
      );
}

/** The statement itself lets a library write all of the region. */
export function isRefilledNow(scene: Scene, region: Region): boolean {
  const { how, site } = refillOf(scene, region) ?? {};
  return (how === 'advance' || how === 'decode') && liesIn(scene.visit, site);
}

function refilling(scene: Scene, region: Region): Sentence | undefined {
  const refill = refillOf(scene, region);
  if (!refill) return undefined;
  // What the statement itself does to the cells is drawn in them.
  if (liesIn(scene.visit, refill.site) && (region.leftBy || region.writes.length > 0))
    return undefined;
  const tell = isReported(scene, 'buffer-reused') ? warn : say;
  const actor = actorOf(refill.site, scene.file);
  switch (refill.how) {
    case 'advance':
    case 'fill':
      return tell`${actor} may put the next data in these same cells.`;
    case 'recycle':
      return tell`${actor} gives these cells back, for the next user to write.`;
    case 'decode':
      return tell`${actor} may decode into these same cells.`;
    case 'emptied':
      return tell`Once ${lineOfSite(refill.site, scene.file)} has emptied the slice, the next append may write over these same cells.`;
    default:
      return tell`These same cells may be written again, by ${actor}.`;
  }
}

/** A parameter is kept, although its caller is free to reuse it. */
function lending(scene: Scene, { location }: Region): Sentence | undefined {
  const kept = evidenceFor(scene, 'buffer-reused', 'retention', ({ site }) => [site]);
  const given =
    location &&
    ancestry(location.object).some(
      ({ origin }) => origin.kind === 'input' && origin.variable.role === 'parameter',
    );
  return given && kept.some(({ slice }) => areKin(slice.array, location))
    ? warn`The caller may write these same cells again, once the call has returned.`
    : undefined;
}

/** Where the size is a number, the small slice's own row gives it. */
function retaining(scene: Scene, region: Region): Sentence | undefined {
  const sites = ({ site, slice }: { site: Site; slice: Reuse['slice'] }) => [site, slice.cut?.site];
  const { keep } =
    evidenceFor(scene, 'retained-array', 'retention', sites).find(
      ({ slice }) => slice.cut && areKin(slice.array, region.location),
    ) ?? {};
  if (!keep || bytesOf(scene, region) !== undefined) return undefined;
  const whole = region.slices.find(({ value, fleeting }) => !value.cut && !fleeting);
  const len = whole && scene.words.exact(whole.value.len);
  const unit = layoutOf(region.element, scene.state.target)?.size === 1n ? 'bytes' : 'elements';
  const amount = len === undefined ? 'All of this stays' : ['All ', code(len), ` ${unit} stay`];
  const keeper = keep.holder
    ? [code(quoted(keep.site.file, keep.holder, 40))]
    : keep.how === 'returned'
      ? 'the caller'
      : 'anything';
  return warn`${amount} alive for as long as ${keeper} keeps a piece, however small.`;
}

function dropping(scene: Scene, { slices }: Region, { edgeOf }: Spans): Brace | undefined {
  if (!isReported(scene, 'retained-elements')) return undefined;
  for (const holder of slices) {
    const former = formerSelf(holder, scene.earlier);
    if (former?.kind !== 'slice' || !sameLocation(former.value.array, holder.value.array)) continue;
    const [[start, end], [oldStart, oldEnd]] = [endsOf(holder.value), endsOf(former.value)];
    const [from, to] = scene.state.knowledge.below(oldStart, start)
      ? [edgeOf(oldStart)[1], edgeOf(start)[0]]
      : [edgeOf(end)[1], edgeOf(oldEnd)[0]];
    const note = warn`Dropped from ${code(holder.name)}, but still in the array: what it points to stays alive.`;
    if (from < to) return { from, to, note };
  }
  return undefined;
}
