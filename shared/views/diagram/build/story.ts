// Says in a sentence or two what a statement did to memory.
import type { AppendEvent } from '../../../simulator/events';
import { areLinked, type HeapObject, sameLocation } from '../../../simulator/memory/object';
import { decide } from '../../../simulator/numbers/condition';
import { plus, subtract } from '../../../simulator/numbers/term';
import type { Expression } from '../../../syntax/ast';
import { some } from '../../../syntax/walk';
import { rootVariable } from '../../../types/reading';
import { counted, grouped } from '../../words';
import type { Sentence } from '../model';
import { isRefilledNow } from './braces';
import { tellCopies } from './copies';
import { explainFailedMake } from './fault';
import { explainGrowth } from './growth';
import { LOOP_COPY, type SliceHolder } from './holders';
import type { Memory, Region } from './regions';
import { doubtOfSize, riskOf } from './risk';
import {
  formerSelf,
  isOwn,
  isUnchanged,
  nameOfBase,
  nilOf,
  sameHeader,
  type Scene,
  slicesAmong,
  undecidedAppend,
} from './scene';
import { actorOf, alarm, code, lineOfSite, listed, quoted, say, warn } from './source';
import { onlookersOf, type Viewer } from './viewers';

export function storyOf(scene: Scene, memory: Memory): Sentence[] {
  const { visit } = scene;
  if (visit.node === visit.activation.routine.body) return [entering(scene)];
  if (visit.ended) return [ending(scene), ...explainFailedMake(scene)];
  const risk = riskOf(scene);
  const told = [...doings(scene, memory), ...tellCopies(scene, memory.copies)];
  if (risk) return [warn`${code(risk.name)} panics if ${risk.condition}.`, ...told];
  const doubt = doubtOfSize(scene);
  if (doubt) return [warn`make panics if ${doubt}.`, ...told];
  return told.length > 0 ? told : [branching(scene) ?? leaving(scene, memory)];
}

function doings(scene: Scene, memory: Memory): Sentence[] {
  for (const tell of [handing, appending, copying, writing, pointing, assigning]) {
    const sentences = tell(scene, memory);
    if (sentences.length === 0) continue;
    if (tell === writing) return [...sentences, ...assigning(scene, memory)];
    return tell === assigning ? [...nilArguments(scene), ...sentences] : sentences;
  }
  return [];
}

/** A send or a `go` statement, or a call that refills a buffer. */
function handing(scene: Scene, { regions }: Memory): Sentence[] {
  const { node } = scene.visit;
  const given = regions.some(({ outsiders }) =>
    outsiders.some(({ touched, keptAt }) => touched && !keptAt),
  );
  if (given && node.kind === 'send')
    return [
      say`The receiver gets a copy of the header, over the same cells; no element is copied.`,
    ];
  if (given && node.kind === 'postponed')
    return [say`The goroutine shares these cells from now on; no element is copied.`];
  return regions.some((region) => isRefilledNow(scene, region)) && scene.visit.targets.size === 0
    ? [say`The call may write new data over the old.`]
    : [];
}

function entering({ visit, holders }: Scene): Sentence {
  const { parent, routine } = visit.activation;
  const given = slicesAmong(holders).filter(
    ({ root, owner }) => !owner && root && routine.parameters.includes(root),
  );
  const direct = given.filter(({ name, root }) => name === root?.name).map(({ name }) => name);
  if (direct.length === 0) return say`The function starts.`;
  const [is, header] = direct.length === 1 ? ['is a copy', 'header'] : ['are copies', 'headers'];
  return say`${listed(direct)} ${is} of the caller's ${header}${parent ? '; no element is copied' : ', over memory that the caller has too'}.`;
}

function ending(scene: Scene): Sentence {
  const panic = scene.events.find((event) => event.kind === 'panic');
  const { node, activation } = scene.visit;
  const call =
    node.kind === 'expression' && node.expression.kind === 'call' ? node.expression : undefined;
  const callee = call && activation.info.meaningOf(call.callee).entity;
  if (callee?.kind === 'builtin' && callee.name === 'panic') return alarm`It panics, on purpose.`;
  const one = scene.doubtful.find((event) => event.kind === 'panic');
  if (!panic && one)
    return warn`The call does not return. In some runs it panics on ${lineOfSite(one.site, scene.file)}${one.message === undefined ? '' : [': ', code(one.message)]}.`;
  if (!panic) return say`This path does not get past this statement.`;
  const where = isOwn(scene, panic.site) ? '' : ` (${lineOfSite(panic.site, scene.file)})`;
  return panic.message === undefined
    ? alarm`This panics${where}.`
    : alarm`${code(`panic: runtime error: ${panic.message}`)}${where}`;
}

function appending(scene: Scene, { regions }: Memory): Sentence[] {
  const appends = scene.events.filter((event) => event.kind === 'append');
  const shown = (event: AppendEvent) =>
    regions.some(({ location }) => sameLocation(location, event.result.array));
  const event =
    undecidedAppend(scene) ??
    appends.findLast(
      (each) =>
        isOwn(scene, each.site) ||
        (shown(each) && (each.outcome === 'fits' || nameOfBase(scene, each) !== undefined)),
    );
  if (!event) return [];
  const name = nameOfBase(scene, event);
  const own = isOwn(scene, event.site);
  if (!own && appends.length > 1)
    return [say`The call appends more than once.`, ...overwriting(scene, regions)];
  const subject = name === undefined ? 'The slice' : code(name);
  const verb = own ? 'append' : `the append on ${lineOfSite(event.site, scene.file)}`;
  const { knowledge, target } = scene.state;
  const [len, oldCap, newLen, cap] = [
    event.base.len,
    event.base.cap,
    event.result.len,
    event.result.cap,
  ].map((term) => knowledge.constant(term));
  if (event.outcome === 'either' && len !== undefined && oldCap !== undefined)
    return [
      len === oldCap
        ? say`${subject} is full, so ${verb} copies it to a new array unless it adds nothing.`
        : say`${subject} has room for ${String(oldCap - len)} more; with more than that, ${verb} copies it to a new array.`,
    ];
  if (event.outcome === 'either') return [ say`Whether ${verb} writes in place depends on the capacity of ${name === undefined ? 'the slice' : subject}.`,
    ];
  if (event.outcome === 'fits') {
    const kept = slicesAmong(scene.holders).some(({ value }) => sameHeader(value, event.result));
    const lost =
      !own &&
      !kept &&
      name !== undefined &&
      slicesAmong(scene.holders).some(({ value }) => sameHeader(value, event.base));
    return [
      say`${subject} had room, so ${verb} wrote in place.`,
      ...overwriting(scene, regions),
      ...(lost
        ? [say`Only the callee's copy of the header got longer: ${subject} keeps its len.`]
        : []),
    ];
  }
  const spare = len !== undefined && oldCap !== undefined ? oldCap - len : undefined;
  const moved =
    oldCap === 0n
      ? say`${subject} had no cells, so ${verb} made an array.`
      : say`${subject} ${knowledge.equal(event.base.len, event.base.cap) ? `was full${len === undefined ? '' : ` at ${grouped(len)}`}` : spare ? `had room for only ${grouped(spare)} more` : 'had too little room'}, so ${verb} copied it to a new array.`;
  if (oldCap === undefined || newLen === undefined || cap === undefined) return [moved];
  return [
    moved,
    ...(event.storage === 'heap'
      ? explainGrowth(event.base.element, target, oldCap, newLen, cap)
      : [say`The compiler's buffer on the stack gives it cap ${grouped(cap)}.`]),
  ];
}

function overwriting(scene: Scene, regions: readonly Region[]): Sentence[] {
  const viewers = regions.flatMap((region) =>
    region.writes.flatMap((write) => (write.inPlace ? onlookersOf(scene, region, write) : [])),
  );
  const victims = viewers.filter(
    ({ bystander, holder }) => bystander && holder.owner !== LOOP_COPY,
  );
  const loop = viewers.find(({ holder }) => holder.owner === LOOP_COPY);
  return [
    ...[false, true].flatMap((guests) => {
      const hit = victims.filter(({ guest }) => guest === guests);
      return hit.length === 0
        ? []
        : warn`That ${guests ? 'may have overwritten' : 'overwrote'} ${cellsOf(hit)}.`;
    }),
    ...(loop
      ? [
          warn`${code(loop.holder.name)} keeps the len that it started with, and its cells have changed under it.`,
        ]
      : []),
  ];
}

function cellsOf(viewers: readonly Viewer[]) {
  return listed(viewers.map(({ cells }) => cells));
}

function copying(scene: Scene, memory: Memory): Sentence[] {
  const { visit, file, words } = scene;
  const { info } = visit.activation;
  for (const event of scene.events) {
    const { node } = event.site;
    if (event.kind !== 'write' || node.kind !== 'call' || !isOwn(scene, event.site)) continue;
    const [to, from] = node.args.map((arg) => code(quoted(file, arg, 40)));
    if (!to || !from || info.meaningOf(node.callee).entity?.name !== 'copy') continue;
    const count = words.exact(event.count);
    if (count === '0')
      return [say`copy copies nothing: it stops at the shorter len, whatever the caps.`];
    const amount =
      count === undefined
        ? 'as many elements as both have'
        : /^\d+$/.test(count)
          ? counted(BigInt(count), 'element')
          : [code(count), ' elements'];
    return [
      say`copy writes ${amount} into ${to}, from ${from}.`,
      ...writing(scene, memory).slice(1),
    ];
  }
  return [];
}

/** A statement that takes or uses a pointer to an element. */
function pointing(scene: Scene, { regions }: Memory): Sentence[] {
  const region = regions.find(({ pointers }) =>
    pointers.some((each) => each.index && scene.touched.has(each)),
  );
  const pointer = region?.pointers.find((each) => scene.touched.has(each));
  if (!region || !pointer?.index) return [];
  const viewers = onlookersOf(scene, region, {
    kind: 'assigned',
    start: pointer.index,
    end: plus(pointer.index, 1n),
  });
  const name = code(pointer.name);
  if (viewers.length > 0) return [say`${name} points at ${cellsOf(viewers)}.`];
  const lead = region.writes.length > 0 ? ['It writes through ', name, ','] : [name, ' points'];
  return region.slices.length > 0
    ? []
    : [say`${lead} into an array that no slice here is known to be on.`];
}

function writing(scene: Scene, { regions }: Memory): Sentence[] {
  const written = regions.filter(
    ({ writes, grownBy, location }) =>
      writes.length > 0 && !grownBy && !isNew(scene, location?.object),
  );
  const [region] = written;
  const [write, ...more] = written.flatMap(({ writes }) => writes);
  if (!region || !write) return [];
  const viewers = onlookersOf(scene, region, write).filter(({ guest }) => !guest);
  const direct =
    viewers.find(({ holder }) => scene.touched.has(holder) && !holder.fleeting) ?? viewers[0];
  if (more.length > 0 || !direct) {
    const names = written.flatMap(({ variable, slices }) => (variable ?? slices[0])?.name ?? []);
    const count = scene.state.knowledge.constant(subtract(write.end, write.start));
    if (count === 0n && more.length === 0) return [say`It writes no element at all.`];
    return names.length === 0 ? [] : [say`It writes into the array of ${listed(names)}.`];
  }
  const others = viewers.filter(
    (viewer) => viewer !== direct && !viewer.holder.fleeting && viewer.cells !== direct.cells,
  );
  return [
    say`It writes ${code(direct.cells)}.`,
    ...(others.length > 0 ? [warn`That is also ${cellsOf(others)}: they share the array.`] : []),
  ];
}

function assigning(scene: Scene, { regions }: Memory): Sentence[] {
  const changed = slicesAmong(scene.holders).filter(
    (holder) =>
      (!holder.owner || holder.owner === 'returned') && !isUnchanged(holder, scene.earlier),
  );
  const targets = [...scene.visit.targets.values()];
  const { info } = scene.visit.activation;
  const roots = [...scene.visit.targets.keys()].map((target) => rootVariable(info, target));
  // An element that is read for the first time only looks new.
  const set = changed.filter(
    ({ owner, value, root, name }) =>
      owner ||
      (targets.includes(value) &&
        (!name.includes('[') || roots.includes(root)) &&
        (scene.visit.node.kind !== 'return' || root?.role === 'result')),
  );
  const fresh = changed.filter(
    (holder) =>
      !formerSelf(holder, scene.earlier) &&
      holder.root &&
      !scene.visit.before.locals[holder.root.slot] &&
      holder.root.role !== 'global',
  );
  return (set.length > 0 ? set : fresh.slice(0, 1))
    .slice(0, 2)
    .map((holder) => assignment(scene, regions, holder));
}

function assignment(scene: Scene, regions: readonly Region[], holder: SliceHolder): Sentence {
  const { value } = holder;
  const name = holder.owner ? 'The result' : code(holder.name);
  if (nilOf(scene, value) === 'yes') return say`${name} is nil: it has no array.`;
  if (scene.state.knowledge.constant(value.cap) === 0n)
    return say`${name} has cap 0, so any append to it makes a new array.`;
  const region = regions.find(({ slices }) => slices.includes(holder));
  const before = slicesAmong(scene.earlier).filter(
    (each) => !each.owner && sameLocation(each.value.array, value.array),
  );
  const named = (each: SliceHolder) => scene.touched.has(formerSelf(each, scene.holders) ?? each);
  const twins = before.filter(
    (each) =>
      each.name !== holder.name &&
      sameHeader(each.value, value) &&
      isUnchanged(each, scene.holders),
  );
  const element = slicesAmong(scene.touched).find(
    (each) => each !== holder && each.value === value && !each.owner && each.name.includes('['),
  );
  const twin = twins.find(named) ?? twins[0] ?? element;
  if (twin)
    return say`${name} is a copy of the header of ${code(twin.name)}: both lead to the same cells.`;
  if (before.some((each) => each.name === holder.name))
    return say`${name} is resliced on the same array; no element changes.`;
  const parent = region?.variable ?? before.find(named) ?? before[0];
  if (parent)
    return say`${name} is a window on the array of ${code(parent.name)}; nothing is copied.`;
  const object = value.array?.object;
  if (isNew(scene, object)) {
    const spare = scene.state.knowledge.constant(subtract(value.cap, value.len));
    return say`${name} gets a new array${spare === 0n ? ', with no room to spare' : spare ? `, with room for ${grouped(spare)} more` : ''}.`;
  }
  const loan = object?.notes.loan?.site;
  if (loan)
    return say`${name} is a window on a buffer that ${actorOf(loan, scene.file)} only lends.`;
  const linked = slicesAmong(scene.holders).find(
    (each) =>
      each.name !== holder.name &&
      !each.owner &&
      object &&
      each.value.array &&
      areLinked(each.value.array.object, object),
  );
  return linked
    ? say`${name} may be on the array of ${code(linked.name)}.`
    : say`${name} gets a slice that was made elsewhere.`;
}

function branching({ visit, state, file }: Scene): Sentence | undefined {
  const { node, operands, activation } = visit;
  if (node.kind === 'range')
    return say`The loop over ${code(quoted(file, node.subject))} begins an iteration.`;
  const value = activation.info.meanings.has(node as Expression)
    ? operands.get(node as Expression)
    : undefined;
  if (value?.kind === 'slice') return say`The loop copies the header once, and keeps to that copy.`;
  if (value?.kind !== 'bool') return undefined;
  const answer = decide(state.knowledge, value.condition);
  return answer === undefined
    ? say`The condition may be true or false.`
    : say`The condition is ${String(answer)}.`;
}

function leaving(scene: Scene, { regions }: Memory): Sentence {
  const { visit, holders, earlier } = scene;
  const forgotten = slicesAmong(earlier).filter(
    (holder) => !holder.owner && formerSelf(holder, holders) && !isUnchanged(holder, holders),
  );
  const altered = regions.flatMap(
    ({ cells, former, variable, slices, doubts }) =>
      ((doubts.length > 0 || (former && cells[0] !== former)) && (variable ?? slices[0])?.name) ||
      [],
  );
  if (forgotten.length > 0) return say`It may change ${listed(forgotten.map(({ name }) => name))}.`;
  const calls = some(
    visit.node,
    (node) => node.kind === 'call' && visit.activation.info.meaningOf(node.callee).mode === 'value',
  );
  if (altered.length > 0 && calls)
    return say`The call may write to the elements of ${listed(altered)}.`;
  if (regions.some(({ doubts }) => doubts.length > 0) && altered.length > 0)
    return say`It may write to the elements of ${listed(altered)}.`;
  return (
    nilArguments(scene)[0] ??
    (visit.node.kind === 'return' ? say`The function returns.` : say`No slice header changes here.`)
  );
}

function nilArguments(scene: Scene): Sentence[] {
  const names = slicesAmong(scene.touched)
    .filter((holder) => nilOf(scene, holder.value) === 'yes' && isUnchanged(holder, scene.earlier))
    .map(({ name }) => name);
  return names.length === 0
    ? []
    : [say`${listed(names)} ${names.length > 1 ? 'are' : 'is'} nil here.`];
}

function isNew({ visit }: Scene, object: HeapObject | undefined): boolean {
  return object?.kind === 'fresh' && !visit.before.heap.get(object);
}
