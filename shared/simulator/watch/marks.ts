// Marks: things that happened on a path, and that a later statement may turn into harm.
import type { Expression, For, Range } from '../../syntax/ast';
import type { Variable } from '../../types/entity';
import type { StructField } from '../../types/type';
import { LINEAGE, MARKS, MARKS_OF_A_STATEMENT } from '../budgets';
import type { AppendEvent, WriteEvent } from '../events';
import { areLinked, type Location, sameLocation, sameStep } from '../memory/object';
import type { State } from '../memory/state';
import { outermost, type PointerValue, type Site, type SliceValue } from '../memory/value';
import { sameTerm, type Term } from '../numbers/term';
import type { Frame } from '../run/frame';
import type { Capture } from './sharers';

/** How a value came to outlive the statement. `passed`: to code that may or may not keep it. */
export type Keeping = 'returned' | 'stored' | 'collected' | 'sent' | 'goroutine' | 'passed';

export interface KeepMark {
  kind: 'keep';
  id: number;
  site: Site;
  how: Keeping;
  value: SliceValue | PointerValue;
  /** What it is stored or collected in, as the function at `site` writes it. */
  holder: Expression | undefined;
  /** That place, if it is a single one in memory. */
  location?: Location;
  /** The holder's variable, if that is the simulated function's own. */
  variable?: Variable;
  /** The callee whose own variable is the holder, or has it as a part. */
  callee?: Frame;
  /** The simulated function's expression for the value, where it has one. */
  written?: Expression;
  /** Set if it is there only as a variable of a closure. */
  capture?: Capture;
}

/** A library takes memory back, or puts the next data into it. */
export interface RefillMark {
  kind: 'refill';
  id: number;
  site: Site;
  /** `drained`: a field was emptied under a lock that is now given up. */
  how: 'advance' | 'recycle' | 'drained';
  /** The reader or buffer that lent it, or the arrays themselves. */
  objects: readonly Location[];
  /** The slicing that drained it. Its own result has nothing to lose. */
  emptied?: SliceValue['cut'];
}

/** Two appends to one base. */
export interface ForkMark {
  kind: 'fork';
  site: Site;
  first: AppendEvent;
  second: AppendEvent;
}

/** A library call rearranged the elements, and only its result describes them now. */
export interface SupersedeMark {
  kind: 'supersede';
  id: number;
  site: Site;
  old: SliceValue;
  result: SliceValue;
}

/** The subject of a running loop was given a new header. */
export interface ResizeMark {
  kind: 'resize';
  site: Site;
  loop: For | Range;
  lenBefore: Term;
  change: 'shifted' | 'shortened' | 'extended' | 'inserted';
}

/** A callee that was not followed appends to this field or global. */
export interface GrowthMark {
  kind: 'growth';
  id: number;
  site: Site;
  holder: StructField | Variable;
}

export type Mark =
  | AppendEvent
  | WriteEvent
  | KeepMark
  | RefillMark
  | ForkMark
  | SupersedeMark
  | ResizeMark
  | GrowthMark;

/** Of one statement's marks, the first tells the story and the latest is the next to matter. */
export function addMark(state: State, mark: Mark): void {
  const { node } = outermost(mark.site);
  const alike = state.marks.filter(
    (other) =>
      other.site.node === mark.site.node &&
      other.kind === mark.kind &&
      outermost(other.site).node === node,
  );
  const dropped = alike.length >= MARKS_OF_A_STATEMENT ? alike[1] : undefined;
  const kept = dropped ? state.marks.filter((other) => other !== dropped) : state.marks;
  state.marks = limitMarks([...kept, mark]);
}

/** Plain writes are the first to go, and then the oldest. */
export function limitMarks(marks: readonly Mark[]): readonly Mark[] {
  if (marks.length <= MARKS) return marks;
  const write = marks.findIndex(({ kind }) => kind === 'write');
  return limitMarks(marks.toSpliced(Math.max(write, 0), 1));
}

export function dropMarks(state: State, isOver: (mark: Mark) => boolean): void {
  if (state.marks.some(isOver)) state.marks = state.marks.filter((mark) => !isOver(mark));
}

/** The appends that made the slice, the latest first. */
export function lineageOf({ appended }: { appended?: AppendEvent }): AppendEvent[] {
  const lineage: AppendEvent[] = [];
  for (let link = appended; link && lineage.length < LINEAGE; link = link.base.appended)
    lineage.push(link);
  return lineage;
}

/** A merged array is indexed like each of its roots; a forgotten one is not. */
export function sameCoordinates(a: Location | undefined, b: Location | undefined): boolean {
  if (!a || !b) return false;
  if (sameLocation(a, b)) return true;
  const merged = a.object.kind === 'merged' || b.object.kind === 'merged';
  return (
    merged &&
    a.path.length + b.path.length === 0 &&
    a.object.roots.some((root) => b.object.roots.includes(root))
  );
}

/** On some path the two are the same memory, or were before one of them was forgotten. */
export function areRelated(a: Location | undefined, b: Location | undefined): boolean {
  if (!a || !b || !areLinked(a.object, b.object)) return false;
  return a.path.length !== b.path.length || a.path.every((step, at) => sameStep(step, b.path[at]));
}

export function mayWriteInPlace({ outcome, idle, base, knowledge }: AppendEvent): boolean {
  return (
    outcome !== 'grows' &&
    !idle &&
    !sameTerm(knowledge.resolve(base.len), knowledge.resolve(base.cap))
  );
}
