// Says in a sentence or two what a statement did to memory.
import { decide } from '../../../simulator/numbers/condition';
import { plus, subtract } from '../../../simulator/numbers/term';
import type { Expression } from '../../../syntax/ast';
import { counted } from '../../words';
import type { Sentence } from '../model';
import { isRefilledNow } from './braces';
import { tellCopies } from './copies';
import { explainFailedMake } from './fault';
import type { Memory } from './regions';
import { doubtOfSize, riskOf } from './risk';
import { isOwn, isUnchanged, nilOf, noveltyOf, type Scene, slicesAmong } from './scene';
import { alarm, code, lineOfSite, listed, quoted, say, warn } from './source';
import { appending } from './story-append';
import { assigning, copyingArray } from './story-assignment';
import { sideEffects } from './story-effects';
import { cellsOf, onlookersOf } from './viewers';

export function storyOf(scene: Scene, memory: Memory): Sentence[] {
  const { visit } = scene;
  if (visit.node === visit.activation.routine.body) return [entering(scene)];
  if (visit.ended) return [ending(scene), ...explainFailedMake(scene)];
  const risk = riskOf(scene);
  const told = [...doings(scene, memory), ...tellCopies(scene, memory.copies)];
  if (risk) return [warn`${code(risk.name)} panics if ${risk.condition}.`, ...told];
  const doubt = doubtOfSize(scene);
  if (doubt) return [warn`make panics if ${doubt}.`, ...told];
  return [
    ...(told.length > 0 ? told : [branching(scene) ?? leaving(scene, memory)]),
    ...deferring(scene),
  ];
}

function doings(scene: Scene, memory: Memory): Sentence[] {
  for (const tell of [handing, appending, copying, writing, pointing, assigning, copyingArray]) {
    const sentences = tell(scene, memory);
    if (sentences.length === 0) continue;
    if (tell === appending) return [...sentences, ...writingToo(scene, memory)];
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
    ? [say`From this call on, new data may go over the old.`]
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

/** A callee that appends may also set elements. */
function writingToo(scene: Scene, memory: Memory): Sentence[] {
  if (!scene.events.some(({ kind, site }) => kind === 'write' && !site.modelled)) return [];
  const regions = memory.regions.map((region) => ({
    ...region,
    writes: region.writes.filter(({ kind }) => kind === 'assigned'),
  }));
  return writing(scene, { ...memory, regions });
}

function writing(scene: Scene, { regions }: Memory): Sentence[] {
  const written = regions.filter(
    ({ writes, grownBy, location }) =>
      writes.length > 0 && !grownBy && noveltyOf(scene, location?.object) === 'old',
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

function leaving(scene: Scene, memory: Memory): Sentence {
  return (
    sideEffects(scene, memory) ??
    nilArguments(scene)[0] ??
    (scene.visit.node.kind === 'return'
      ? say`The function returns.`
      : say`No slice header changes here.`)
  );
}

/** The picture of a `return` is from before the deferred calls. */
function deferring({ visit: { node, after } }: Scene): Sentence[] {
  return node.kind === 'return' && (after.deferred === 'unknown' || after.deferred.length > 0)
    ? [say`The deferred calls run after this.`]
    : [];
}

function nilArguments(scene: Scene): Sentence[] {
  const names = slicesAmong(scene.touched)
    .filter((holder) => nilOf(scene, holder.value) === 'yes' && isUnchanged(holder, scene.earlier))
    .map(({ name }) => name);
  return names.length === 0
    ? []
    : [say`${listed(names)} ${names.length > 1 ? 'are' : 'is'} nil here.`];
}
