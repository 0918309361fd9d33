// The headers that no variable here leads to: a receiver's, a goroutine's, the caller's, and those
// that an earlier iteration kept.
import { madeField } from '../../../simulator/memory/create';
import {
  outermost,
  type Site,
  type SliceValue,
  type Value,
  visibleSite,
} from '../../../simulator/memory/value';
import { decide } from '../../../simulator/numbers/condition';
import type { Keeping, KeepMark } from '../../../simulator/watch/marks';
import type { Expression } from '../../../syntax/ast';
import { encloses, pathTo, some } from '../../../syntax/walk';
import type { Sentence } from '../model';
import { evidenceFor, isReported } from './evidence';
import type { SliceHolder } from './holders';
import { isExact, lapsAround } from './laps';
import { isOwn, sameHeader, type Scene, slicesAmong } from './scene';
import { lineOfSite, placeOf, placeOfSite, quoted, warn } from './source';
import { timelineOf } from './timeline';

export type Outsider = SliceHolder & {
  /** `possible`: it exists in some runs. `vague`: nor are its numbers those of this moment. */
  readonly standing: 'certain' | 'possible' | 'vague';
  readonly touched: boolean;
  /** Where it was let go of, if that was before this statement. */
  readonly keptAt?: Site;
  readonly note?: Sentence;
};

export const CALLERS_COPY = "the caller's header";

export function outsidersOf(scene: Scene): Outsider[] {
  const all = [
    ...keptOnThisPath(scene),
    ...keptEarlier(scene),
    ...callers(scene),
    ...rivals(scene),
    ...owners(scene),
    ...discarded(scene),
  ];
  const same = (a: Outsider, b: Outsider) =>
    a.name === b.name &&
    a.owner === b.owner &&
    (a.standing === 'vague' || sameHeader(a.value, b.value));
  return all.filter((each, at) => !all.slice(0, at).some((other) => same(each, other)));
}

function keptOnThisPath(scene: Scene): Outsider[] {
  const { visit, holders } = scene;
  const reuses = evidenceFor(scene, 'buffer-reused', 'reuse', ({ site, use }) => [site, use]);
  return visit.after.marks.flatMap((mark): Outsider[] => {
    if (mark.kind !== 'keep' || mark.value.kind !== 'slice') return [];
    const { how, site, value } = mark;
    const blamed = reuses.some(({ use }) => use.node === site.node);
    // A container may have let go of it since; a channel or a goroutine cannot be looked into.
    const away = how === 'sent' || how === 'goroutine';
    const seen = slicesAmong(holders).some((each) => each.value === value && /\[/.test(each.name));
    if (!away && (how !== 'collected' || !blamed || seen)) return [];
    const now = !visit.before.marks.includes(mark);
    const certain = away && (how === 'sent' || mark.written) && isCertainlyKept(scene, mark);
    return [
      {
        ...keeperAt(scene, site, how, mark.written),
        value,
        standing: certain ? 'certain' : 'possible',
        touched: now || blamed,
        keptAt: now ? undefined : site,
      },
    ];
  });
}

/** One picture stands for all iterations of a loop, and its path starts without their marks. */
function keptEarlier(scene: Scene): Outsider[] {
  const { marks } = scene.visit.after;
  return evidenceFor(scene, 'buffer-reused', 'reuse', ({ site }) => [site]).flatMap(
    ({ use, kept, slice, written }): Outsider[] => {
      const onPath = marks.some(({ kind, site }) => kind === 'keep' && site.node === use.node);
      const repeated = lapsAround(scene.visit).some(
        ({ loop, number, summary }) =>
          (summary || number > 1) && encloses(loop, outermost(use).node),
      );
      if (!kept || kept === 'returned' || onPath || !repeated) return [];
      const { owner, ...keeper } = keeperAt(scene, use, kept, written);
      const from = `${owner}, in an earlier iteration`;
      return [
        { ...keeper, owner: from, value: slice, standing: 'vague', touched: true, keptAt: use },
      ];
    },
  );
}

function keeperAt(scene: Scene, site: Site, how: Keeping, written: Expression | undefined) {
  const { file, node } = visibleSite(site);
  const line = lineOfSite(site, scene.file);
  const named = (name: string, verb: string) => ({
    kind: 'slice' as const,
    name,
    owner: `${verb} on ${line}`,
    place: placeOfSite(site),
  });
  if (node.kind === 'send') return named(`<-${quoted(file, node.channel, 40)}`, 'sent');
  const given = written && quoted(scene.simulation.info.home.file, written, 40);
  if (how === 'goroutine') return named(given ?? 'go func', 'given to a goroutine');
  const container =
    node.kind === 'index' ? node.operand : node.kind === 'call' ? node.args[0] : undefined;
  return container && how === 'collected'
    ? named(`${quoted(file, container, 40)}[…]`, 'kept')
    : named(given ?? quoted(file, node, 40), 'kept');
}

/** No run gets here without passing the statement that left the mark. */
function isCertainlyKept({ simulation, visit }: Scene, mark: KeepMark): boolean {
  const { activation, node } = visit;
  if (mark.site.caller !== activation.call) return false;
  const steps = timelineOf(simulation).steps.filter(({ run }) => run.activation === activation);
  const until = steps.slice(0, steps.findIndex(({ visits }) => visits.includes(visit)) + 1);
  const from = until.findLastIndex(({ visits }) =>
    visits.some(({ before, after }) => after.marks.includes(mark) && !before.marks.includes(mark)),
  );
  const [maker, ...others] = until[from]?.visits ?? [];
  if (!maker || !encloses(maker.node, mark.site.node)) return false;
  if (until.length - 1 === from) return true;
  if (others.length > 0) return false;

  const block = pathTo(activation.routine.body, maker.node.start).findLast(
    (each) => each !== maker.node && encloses(each, maker.node) && 'statements' in each,
  );
  const laps = [undefined, ...lapsAround(visit)];
  const jumps = some(
    activation.routine.body,
    (each) => 'keyword' in each && each.keyword === 'goto',
  );
  if (block && !jumps && encloses(block, node) && laps.includes(maker.lap)) return true;
  return until.every(
    (step) =>
      isExact(step) &&
      step.visits.length === 1 &&
      step.visits.every(({ node: each, operands, after }) => {
        const value = operands.get(each as Expression);
        const around = pathTo(activation.routine.body, each.start);
        return (
          !around.some(({ kind }) => kind === 'clause') &&
          (value?.kind !== 'bool' || decide(after.knowledge, value.condition) !== undefined)
        );
      }),
  );
}

/** The caller's own copy of a parameter, where an append to that is what a finding is about. */
function callers(scene: Scene): Outsider[] {
  const { simulation, visit, file, events } = scene;
  if (visit.activation.parent || !isReported(scene, 'lost-append', 'append-fork')) return [];
  const bases = events.flatMap((event) => (event.kind === 'append' ? event.base : []));
  const note = isReported(scene, 'lost-append')
    ? warn`It keeps its len, so the caller does not see the new elements.`
    : undefined;
  return simulation.routine.parameters.flatMap(({ name, declaredAt }, at) =>
    copiedSlices(name, simulation.inputs[at])
      .filter(({ value }) => bases.some((base) => sameHeader(base, value)))
      .map((slice) => ({
        ...slice,
        kind: 'slice' as const,
        owner: CALLERS_COPY,
        place: declaredAt && placeOf(file, declaredAt),
        standing: 'certain' as const,
        touched: true,
        note,
      })),
  );
}

/** The headers that a call copies along with `value`. */
function copiedSlices(
  name: string,
  value: Value | undefined,
): { name: string; value: SliceValue }[] {
  if (value?.kind === 'slice') return [{ name, value }];
  return value?.kind === 'struct'
    ? value.type.fields.flatMap((field, at) =>
        copiedSlices(`${name}.${field.name}`, madeField(value, at)),
      )
    : [];
}

/** What another append to the same base would give, if this one fits. */
function rivals(scene: Scene): Outsider[] {
  const { append, fits } = scene.outcome ?? {};
  if (!append || !fits || !isOwn(scene, append.site)) return [];
  const again = [
    ...evidenceFor(scene, 'append-fork', 'letOut', ({ site }) => [site]),
    ...evidenceFor(scene, 'append-fork', 'fork', ({ site }) => [site]).filter(
      ({ first, second }) => first.site.node === second.site.node,
    ),
  ];
  if (again.length === 0) return [];
  return [
    {
      kind: 'slice',
      name: 'append(…)',
      owner: 'another time, to the same slice',
      value: { ...append.base, len: append.result.len },
      standing: 'possible',
      touched: true,
      note: warn`Both write the same cell, so the later one changes the other's result.`,
    },
  ];
}

/** Where a slice that is rewritten in place was taken from, if no variable here leads there. */
function owners(scene: Scene): Outsider[] {
  if (scene.outcome?.fits === false) return [];
  const slices = slicesAmong(scene.holders);
  return evidenceFor(scene, 'append-overwrites', 'homeOverwrite', ({ site }) => [site])
    .filter(
      ({ home }) => !home.replaced && !slices.some(({ value }) => sameHeader(value, home.slice)),
    )
    .map(({ home: { site, slice } }) => ({
      kind: 'slice',
      name: quoted(site.file, site.node, 40),
      owner: `read on ${lineOfSite(site, scene.file)}`,
      place: placeOfSite(site),
      value: slice,
      standing: 'vague',
      touched: true,
      note: warn`It keeps its len, while its elements may be rewritten.`,
    }));
}

/** The result of a call that stands alone as a statement. */
function discarded(scene: Scene): Outsider[] {
  const { simulation, visit } = scene;
  // A hazard has the numbers of the first visit that met it, which are exact if there is no other.
  const only = !visit.lap && simulation.visits.get(visit.node)?.length === 1;
  return evidenceFor(scene, 'lost-append', 'dropped', ({ site }) => [site]).map(
    ({ site, slice }) => {
      const own = visit.operands.get(site.node as Expression);
      return {
        kind: 'slice',
        name: 'result',
        owner: 'thrown away',
        value: own?.kind === 'slice' ? own : slice,
        standing: own?.kind === 'slice' || only ? 'certain' : 'vague',
        touched: true,
        note: warn`Only this header has the new len, and nothing keeps it.`,
      };
    },
  );
}
