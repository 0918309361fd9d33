// One visit made ready for drawing: who holds what around it, and the ways in which it can turn out.
import type { Finding } from '../../../rules/rule';
import type { AppendEvent, Event } from '../../../simulator/events';
import { targetsOf } from '../../../simulator/facts/fact';
import { type HeapObject, sameLocation } from '../../../simulator/memory/object';
import type { State } from '../../../simulator/memory/state';
import type { Site, SliceValue, Value } from '../../../simulator/memory/value';
import { sameTerm, ZERO } from '../../../simulator/numbers/term';
import type { Simulation, Visit } from '../../../simulator/result';
import type { Expression, Node } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';
import { encloses, some, unparen, walk } from '../../../syntax/walk';
import { isCertain, unlistedPanic } from './certainty';
import type { Access } from './fault';
import { type Holder, holdersAt, holdersIn, type SliceHolder } from './holders';
import { placeOf, quoted } from './source';
import { Words } from './words';

export interface Scene {
  readonly simulation: Simulation;
  readonly visit: Visit;
  readonly file: SourceFile;
  /** The state after the visit. */
  readonly state: State;
  readonly holders: readonly Holder[];
  readonly earlier: readonly Holder[];
  /** What the statement certainly did, and what it may have done. */
  readonly events: readonly Event[];
  readonly doubtful: readonly Event[];
  readonly words: Words;
  /** The holders that the statement sets or names. */
  readonly touched: ReadonlySet<Holder>;
  /** Those that concern the statement. */
  readonly findings: readonly Finding[];
  /** Set where the scene is one outcome of an append that may go either way. */
  readonly outcome?: Outcome;
  /** Set where the scene is of the runs in which this is out of range. */
  readonly failing?: Access;
}

export interface Outcome {
  readonly append: AppendEvent;
  readonly fits: boolean;
  /** The outcome is narrowed to the runs in which the append lands on this slice's elements. */
  readonly victim?: SliceHolder;
}

export function sceneOf(
  simulation: Simulation,
  visit: Visit,
  findings: readonly Finding[] = [],
  failing?: Access,
): Scene {
  const state = visit.after.clone();
  const { file } = visit.activation.info.home;
  const named = holdersAt(simulation, visit, 'after');
  const earlier = holdersAt(simulation, visit, 'before');
  const holders = [...named, ...fleetingHolders(visit, named)];
  if (failing && !slicesAmong(holders).some(({ value }) => sameHeader(value, failing.slice))) {
    const name = quoted(file, failing.operand, 40);
    holders.push({ kind: 'slice', name, value: failing.slice, fleeting: true });
  }
  const mentioned = new Set<string>();
  for (const part of partsOf(visit)) {
    walk(part, (node) => {
      if (
        node.kind === 'name' ||
        node.kind === 'selector' ||
        node.kind === 'index' ||
        node.kind === 'unary'
      )
        mentioned.add(file.textOf(node));
      return node.kind !== 'function';
    });
  }
  const touched = holders.filter(
    (holder) =>
      holder.fleeting ||
      (!holder.owner && mentioned.has(holder.name)) ||
      (holder.kind === 'slice' && !isUnchanged(holder, earlier)),
  );
  const words = new Words(visit, state, holders, earlier);
  const held = slicesAmong(holders).map(({ value }) => value);
  const events = visit.after.recent.filter((event) => isCertain(simulation, visit, event, held));
  const doubtful = visit.after.recent.filter((event) => !events.includes(event));
  return {
    simulation,
    visit,
    file,
    state,
    holders,
    earlier,
    events: failing ? events : [...events, ...unlistedPanic(simulation, visit)],
    doubtful,
    findings,
    failing,
    words,
    touched: new Set(touched),
  };
}

/** The first append that may go either way, of those whose base and result can both be shown. */
export function undecidedAppend(scene: Scene): AppendEvent | undefined {
  const slices = slicesAmong(scene.holders);
  return scene.events
    .filter((event) => event.kind === 'append')
    .find(
      (event) =>
        event.outcome === 'either' &&
        nameOfBase(scene, event) !== undefined &&
        slices.some(({ value }) => sameLocation(value.array, event.result.array)),
    );
}

/** What the shown function calls the slice that was appended to. */
export function nameOfBase(scene: Scene, { site, base }: AppendEvent): string | undefined {
  const [first] = site.node.kind === 'call' ? site.node.args : [];
  if (first && isOwn(scene, site)) return quoted(scene.file, first, 40);
  return scene.earlier.find(
    (each) =>
      each.kind === 'slice' &&
      !each.owner &&
      (base.array ? sameHeader(each.value, base) : each.value === base),
  )?.name;
}

/** The site lies in the statement itself, and not in something that it calls. */
export function isOwn({ visit, file }: Scene, site: Event['site']): boolean {
  return (
    site.file === file && site.caller === visit.activation.call && encloses(visit.node, site.node)
  );
}

export function sameHeader(a: SliceValue, b: SliceValue): boolean {
  return (
    a === b ||
    (sameLocation(a.array, b.array) &&
      sameTerm(a.offset, b.offset) &&
      sameTerm(a.len, b.len) &&
      sameTerm(a.cap, b.cap))
  );
}

export function slicesAmong(holders: Iterable<Holder>): SliceHolder[] {
  return [...holders].filter((holder) => holder.kind === 'slice');
}

export function formerSelf(
  { name, owner, root }: Holder,
  earlier: readonly Holder[],
): Holder | undefined {
  return earlier.find(
    (each) =>
      each.name === name && each.owner === owner && each.root === root && each.kind !== 'plain',
  );
}

export function isUnchanged(holder: SliceHolder, earlier: readonly Holder[]): boolean {
  const former = formerSelf(holder, earlier);
  return former?.kind === 'slice' && sameHeader(former.value, holder.value);
}

export function nilOf({ state: { knowledge } }: Scene, slice: SliceValue): 'yes' | 'no' | 'maybe' {
  const flag = knowledge.constant(slice.nil);
  return flag === 1n || !slice.array
    ? 'yes'
    : flag === 0n || knowledge.below(ZERO, slice.cap)
      ? 'no'
      : 'maybe';
}

/** The parts of the visit's node that it runs: not the body of a loop or a function. */
function partsOf({ node }: Visit): Node[] {
  return node.kind === 'block'
    ? []
    : node.kind === 'range'
      ? [...targetsOf(node), node.subject]
      : [node];
}

/** Results, and the slices that are made on the way and that no variable keeps. */
function fleetingHolders(visit: Visit, named: readonly Holder[]): Holder[] {
  const { node, operands, targets, after, activation } = visit;
  const { info } = activation;
  const { file } = info.home;
  const found: Holder[] = [];
  const add = (
    expression: Expression,
    value: Value,
    owner: string,
    name = quoted(file, expression, 40),
  ) => {
    const source = { name, owner, place: placeOf(file, expression), expression };
    const known = slicesAmong([...named, ...found]).filter((each) => !each.owner || each.fleeting);
    found.push(
      ...holdersIn(after, source, info.meaningOf(expression).type, value).filter(
        (holder) =>
          holder.kind === 'slice' &&
          ((owner === 'returned' &&
            unparen(expression).kind === 'slicing' &&
            !known.some(({ root }) => root?.role === 'result')) ||
            !known.some((each) => sameHeader(each.value, holder.value))),
      ),
    );
  };
  for (const [expression, value] of targets) {
    const short = unparen(expression).kind === 'slicing';
    if (node.kind === 'return') add(expression, value, 'returned', short ? undefined : 'result');
    else if (value.kind === 'slice') add(expression, value, '');
  }
  const appends = after.recent.filter((event) => event.kind === 'append');
  for (const [expression, value] of operands)
    if (expression.kind === 'slicing' && value.kind === 'slice')
      add(expression, value, 'temporary');
  for (const { site, result, outcome, possible } of appends)
    if (
      !possible &&
      site.node.kind === 'call' &&
      site.caller === activation.call &&
      (outcome === 'either' || appends.at(-1)?.result === result) &&
      !visit.ended
    )
      add(site.node, result, 'temporary', 'append(…)');
  return found.map((holder) => (holder.owner === '' ? { ...holder, owner: undefined } : holder));
}

/** Highest for a slice that the statement sets, and then for one that it names. */
export function prominenceOf({ visit, touched }: Scene, holder: SliceHolder): number {
  return (
    2 * Number([...visit.targets.values()].includes(holder.value)) + Number(touched.has(holder))
  );
}

/** The statement made it. */
function isNew({ visit }: Scene, object: HeapObject | undefined): boolean {
  return object?.kind === 'fresh' && !visit.before.heap.get(object);
}

/** Whether the array is one that the statement or its callees made: in every run, in some, or in none. */
export function noveltyOf(scene: Scene, object: HeapObject | undefined): 'new' | 'maybe' | 'old' {
  const isHere = (site: Site | undefined): boolean =>
    site !== undefined && (isOwn(scene, site) || isHere(site.caller));
  if (isNew(scene, object)) return 'new';
  // An earlier iteration of the same statement may have made it.
  const held = slicesAmong(scene.earlier).flatMap(({ value }) => value.array?.object.roots ?? []);
  const made = (object?.roots ?? []).map(
    (root) =>
      root.origin.kind === 'made' &&
      isHere(root.origin.site) &&
      !held.includes(root) &&
      !scene.visit.before.heap.get(root),
  );
  return !made.includes(true) ? 'old' : made.includes(false) ? 'maybe' : 'new';
}

/** The statement calls a function, and not just a builtin. */
export function hasCall({ visit }: Scene): boolean {
  const { info } = visit.activation;
  return partsOf(visit).some((part) =>
    some(part, (node) => node.kind === 'call' && info.meaningOf(node.callee).mode === 'value'),
  );
}
