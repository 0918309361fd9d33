// Sorts a scene's holders and writes by the array that they lie on.
import type { AppendEvent } from '../../../simulator/events';
import { peek } from '../../../simulator/memory/access';
import { listCells } from '../../../simulator/memory/cells';
import { type Location, sameLocation } from '../../../simulator/memory/object';
import type { State } from '../../../simulator/memory/state';
import type { ArrayValue } from '../../../simulator/memory/value';
import { add, constant, ONE, sameTerm, type Term, ZERO } from '../../../simulator/numbers/term';
import { areRelated } from '../../../simulator/watch/marks';
import type { Call } from '../../../syntax/ast';
import { core } from '../../../types/relations';
import { type Type, unknownType } from '../../../types/type';
import { type Copy, copiesOf } from './copies';
import { areKin, isReported } from './evidence';
import { type Fault, faultOf } from './fault';
import { type ArrayHolder, LOOP_COPY, type PointerHolder, type SliceHolder } from './holders';
import { CALLERS_COPY, type Outsider, outsidersOf } from './outsiders';
import { formerSelf, isOwn, nameOfBase, nilOf, type Scene } from './scene';
import { assignedIn, warn } from './source';

export interface Write {
  readonly start: Term;
  readonly end: Term;
  readonly kind: 'assigned' | 'appended' | 'copied';
  /** The append, if it is one that wrote into an array that was there before. */
  readonly inPlace?: AppendEvent;
  /** The append, if it is written in the statement itself. */
  readonly call?: Call;
}

/** One array, or one variable that pointers lead to. */
export interface Region {
  readonly location: Location | undefined;
  readonly element: Type;
  /** The index of the first cell. It is not 0 where the simulator counts as in an older array. */
  origin: Term;
  size: Term | undefined;
  /** Where to look for a cell's value, in this order. */
  readonly cells: ArrayValue[];
  former: ArrayValue | undefined;
  /** What its copied cells were copied from, if that is indexed alike. */
  source?: ArrayValue;
  /** It is a variable of the type `element`, not an array. */
  readonly single: boolean;
  variable?: ArrayHolder;
  readonly slices: SliceHolder[];
  /** Slices that lie here in some runs only. */
  readonly guests: SliceHolder[];
  readonly pointers: PointerHolder[];
  readonly outsiders: Outsider[];
  /** The variables that are copies of its elements. */
  readonly copies: Copy[];
  readonly writes: Write[];
  /** Cells that may have been written. */
  readonly doubts: Pick<Write, 'start' | 'end'>[];
  fault?: Fault;
  /** The append of this statement that made it, and the one that left it. */
  grownBy?: AppendEvent;
  leftBy?: AppendEvent;
  /** The header that the append started from, if no variable has it any more. */
  departed?: SliceHolder;
}

export interface Memory {
  readonly regions: readonly Region[];
  /** The slices that lead to no cell. */
  readonly bare: readonly SliceHolder[];
  readonly copies: readonly Copy[];
  /** Another picture shows what matters in the statement. */
  readonly aside?: boolean;
}

export function memoryOf(scene: Scene): Memory {
  const { state, outcome } = scene;
  const regions: Region[] = [];
  const bare: SliceHolder[] = [];
  const settled = (location: Location) =>
    (outcome?.fits &&
      sameLocation(location, outcome.append.result.array) &&
      outcome.append.base.array) ||
    location;
  const find = (location: Location | undefined) =>
    location && regions.find((region) => sameLocation(region.location, settled(location)));
  const regionAt = (location: Location, element: Type, single = false) => {
    let region = find(location);
    if (!region) regions.push((region = newRegion(scene, settled(location), element, single)));
    return region;
  };

  for (const holder of scene.holders) {
    if (holder.kind === 'slice') {
      const { array, element, cap } = holder.value;
      const empty = state.knowledge.constant(cap) === 0n;
      if (!array || empty || nilOf(scene, holder.value) === 'yes') bare.push(holder);
      else regionAt(array, element).slices.push(holder);
    } else if (holder.kind === 'array') {
      const { location, value, length } = holder;
      const region = location ? regionAt(location, value.element) : copiedArray(scene, holder);
      if (!location) regions.push(region);
      if (!region.variable || region.variable.name.startsWith('*')) region.variable = holder;
      if (length !== undefined && location?.object.cells === undefined)
        region.size ??= constant(length);
    } else if (holder.kind === 'pointer') {
      const { target, index } = holder;
      const cells = peek(state, target);
      const shape = core(target.object.type);
      const element = !index
        ? target.object.type
        : cells?.kind === 'array'
          ? cells.element
          : shape.kind === 'array' && target.path.length === 0
            ? shape.element
            : unknownType;
      const region = regionAt(target, element, !index);
      region.pointers.push(holder);
      if (index && isWrittenThrough(scene, holder))
        region.writes.push({ start: index, end: add(index, ONE), kind: 'assigned' });
    }
  }

  for (const event of scene.events) {
    if (event.kind === 'write') {
      const { array, start, count } = event;
      find(array)?.writes.push({ start, end: add(start, count), kind: 'assigned' });
    }
    if (event.kind !== 'append') continue;
    const { base, result } = event;
    const region = find(result.array);
    const decided = outcome?.append === event ? outcome : undefined;
    if (!region) continue;
    const [start, end] = [add(result.offset, base.len), add(result.offset, result.len)];
    const fits = event.outcome === 'fits' || decided?.fits === true;
    const { node } = event.site;
    const call = node.kind === 'call' && isOwn(scene, event.site) ? node : undefined;
    region.writes.push({ start, end, call, kind: 'appended', inPlace: fits ? event : undefined });
    if (decided?.fits) region.cells.unshift(...cellsAt(state, result.array));
    if (event.outcome !== 'grows' && decided?.fits !== false) continue;
    Object.assign(region, {
      grownBy: event,
      origin: result.offset,
      size: result.cap,
      former: undefined,
    });
    region.writes.unshift({ start: result.offset, end: start, kind: 'copied' });
    const name = nameOfBase(scene, event);
    if (!base.array || state.knowledge.constant(base.cap) === 0n) continue;
    if (name === undefined && !find(base.array)) continue;
    const old = regionAt(base.array, base.element);
    const alone = scene.visit.after.recent.every(
      (other) => other === event || (other.kind !== 'append' && other.kind !== 'write'),
    );
    if (alone && sameTerm(base.offset, result.offset)) region.source = old.former;
    old.leftBy = event;
    if (old.slices.length === 0 && name !== undefined)
      old.departed = { kind: 'slice', name, owner: 'before', value: base, fleeting: true };
    // The two are drawn together, where the first of them stood.
    const at = Math.min(regions.indexOf(old), regions.indexOf(region));
    const others = regions.filter((each) => each !== old && each !== region);
    if (old !== region) regions.splice(0, regions.length, ...others.toSpliced(at, 0, old, region));
  }

  for (const event of scene.doubtful) {
    if (event.kind === 'write')
      find(event.array)?.doubts.push({ start: event.start, end: add(event.start, event.count) });
    if (event.kind !== 'append' || event.outcome === 'grows') continue;
    const start = add(event.base.offset, event.base.len);
    find(event.base.array)?.doubts.push({ start, end: add(start, event.count) });
  }

  const fault = faultOf(scene);
  const faulty = find(fault?.slice.array);
  if (faulty) faulty.fault = fault;
  const drawn = withLoopCopies(scene, withGuests(scene, regions)).filter((region) =>
    isWorthDrawing(scene, region),
  );
  for (const outsider of outsidersOf(scene)) admit(scene, drawn, outsider);
  const copies = copiesOf(scene).filter(({ holder }) => !find(holder.location)?.single);
  for (const copy of copies)
    drawn
      .find(({ location }) => sameLocation(location, copy.source?.slice.array))
      ?.copies.push(copy);
  return { regions: drawn, bare, copies };
}

/** The statement assigns to `*p` or `p.field` alone, for which the simulator has no event. */
function isWrittenThrough({ visit, file }: Scene, { name, owner }: PointerHolder): boolean {
  const [target, ...others] = assignedIn(visit.node);
  if (visit.ended || owner || others.length > 0) return false;
  if (target?.kind !== 'unary' && target?.kind !== 'selector') return false;
  const { member } = visit.activation.info.meaningOf(target);
  const direct = target.kind === 'unary' || (member?.kind === 'field' && member.path.length === 1);
  return direct && file.textOf(target.operand) === name;
}

/** An outsider is drawn on an array that is there anyway, unless the statement is about it. */
function admit(scene: Scene, regions: Region[], outsider: Outsider): void {
  const { array, element, cap } = outsider.value;
  if (!array || scene.state.knowledge.constant(cap) === 0n) return;
  const vague = outsider.standing === 'vague';
  const related = vague ? areKin : areRelated;
  let host =
    regions.find(({ location, grownBy }) => sameLocation(location, array) && !(vague && grownBy)) ??
    regions.find(({ location, grownBy }) => !grownBy && related(location, array));
  if (!host && outsider.touched) regions.push((host = newRegion(scene, array, element, false)));
  host?.outsiders.push(outsider);
  if (host?.departed && outsider.owner === CALLERS_COPY) host.departed = undefined;
}

/** Its numbers say where on the region it lies. */
export function isPlaced({ location }: Region, { standing, value }: Outsider): boolean {
  return standing !== 'vague' && sameLocation(location, value.array);
}

function newRegion(scene: Scene, location: Location, element: Type, single: boolean): Region {
  const contents = (state: State) => {
    const value = peek(state, location);
    return single && value ? [listCells(element, [value])] : cellsAt(state, location);
  };
  return {
    ...emptyRegion(element),
    location,
    single,
    size: single ? ONE : location.path.length === 0 ? location.object.cells : undefined,
    cells: contents(scene.state),
    former: contents(scene.visit.before)[0],
  };
}

function copiedArray({ earlier }: Scene, holder: ArrayHolder): Region {
  const former = formerSelf(holder, earlier);
  return {
    ...emptyRegion(holder.value.element),
    cells: [holder.value],
    former: former?.kind === 'array' ? former.value : undefined,
  };
}

function emptyRegion(element: Type): Region {
  const unknown = { location: undefined, size: undefined, former: undefined };
  return {
    ...unknown,
    element,
    origin: ZERO,
    single: false,
    cells: [],
    slices: [],
    guests: [],
    pointers: [],
    outsiders: [],
    copies: [],
    writes: [],
    doubts: [],
  };
}

function cellsAt(state: State, location: Location | undefined): ArrayValue[] {
  const value = location && peek(state, location);
  return value?.kind === 'array' ? [value] : [];
}

/** A slice that may still be on an array that is written is drawn there, where it matters. */
function withGuests(scene: Scene, regions: readonly Region[]): Region[] {
  const rootsOf = ({ location }: Region) =>
    location?.path.length === 0 ? location.object.roots : [];
  const hosts = regions.filter(
    ({ writes, grownBy, pointers }) =>
      (writes.length > 0 && !grownBy) || pointers.some((each) => scene.touched.has(each)),
  );
  return regions.filter((region) => {
    const { slices, pointers, leftBy, grownBy, variable, cells } = region;
    if (
      hosts.includes(region) ||
      leftBy ||
      grownBy ||
      slices.some((each) => scene.touched.has(each))
    )
      return true;
    const host = hosts.find((other) =>
      rootsOf(other).some((root) => rootsOf(region).includes(root)),
    );
    host?.guests.push(...slices);
    const plain =
      region.location?.object.kind !== 'merged' && cells.some(({ runs }) => runs.length > 0);
    return !host || pointers.length > 0 || variable !== undefined || plain;
  });
}

/** A loop's own header is drawn on the array that changes under it, even if the link is only derived. */
function withLoopCopies(scene: Scene, regions: readonly Region[]): readonly Region[] {
  if (!isReported(scene, 'range-mutation')) return regions;
  return regions.filter(({ location, slices: [holder, ...others], writes }) => {
    if (holder?.owner !== LOOP_COPY || others.length + writes.length > 0) return true;
    const host = regions.find(
      (each) => each.writes.length > 0 && areRelated(each.location, location),
    );
    const note = warn`It keeps the len that it started with, while its cells may change under it.`;
    host?.outsiders.push({ ...holder, standing: 'possible', touched: true, note });
    return !host;
  });
}

/** An array inside something else is left out until a slice or the statement has to do with it. */
function isWorthDrawing(
  { touched }: Scene,
  { variable, slices, pointers, leftBy }: Region,
): boolean {
  if (slices.length + pointers.length > 0 || leftBy || !variable) return true;
  return (
    variable.length !== 0n &&
    (touched.has(variable) ||
      (!variable.owner && variable.name === variable.root?.name && variable.root.role !== 'global'))
  );
}
