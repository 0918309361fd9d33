// What happens to slices during a simulation. Rules and views read these, and reason no further.
import type { Expression } from '../syntax/ast';
import type { Variable } from '../types/entity';
import type { Location } from './memory/object';
import type { ArrayValue, Site, SliceValue } from './memory/value';
import type { Knowledge } from './numbers/knowledge';
import type { Term } from './numbers/term';
import type { Keeping, Mark } from './watch/marks';

interface Happening {
  readonly site: Site;
  /** What was known of the numbers at that moment. */
  readonly knowledge: Knowledge;
  /** In `State.recent`: it happened on only some of the paths that were joined. */
  readonly possible?: true;
}

/** By `make`, a literal or a conversion. */
export interface AllocateEvent extends Happening {
  readonly kind: 'allocate';
  readonly slice: SliceValue;
}

/** Where a grown slice lives: on the heap, or in the compiler's buffer, whole or step by step. */
export type Storage = 'heap' | 'buffer' | 'ladder';

export interface AppendEvent extends Happening {
  readonly kind: 'append';
  readonly outcome: 'fits' | 'grows' | 'either';
  readonly storage: Storage;
  /** Its storage is given as the heap, but a plain build may get the same cap on the stack. */
  readonly mayBeOnStack?: boolean;
  readonly base: SliceValue;
  readonly result: SliceValue;
  readonly count: Term;
  readonly added: ArrayValue;
  /** What the cells after the base held. */
  readonly replaced: ArrayValue;
  readonly plainBuild: boolean;
  readonly debugBuild: boolean;
  /** The added elements are already in the cells that they land on. */
  idle: boolean;
  /** The marks of its path. After a join, only these are known to have come before it. */
  after: readonly Mark[];
}

export interface WriteEvent extends Happening {
  readonly kind: 'write';
  id: number;
  /** `fill`: with the next data of a reader. */
  how: 'index' | 'copy' | 'clear' | 'sort' | 'fill' | 'other';
  /** The simulated function's variable that it goes through. */
  through: Variable | undefined;
  /** The id of the fill of this array before it. */
  previous: number | undefined;
  /** How the slice that it goes through was cut. */
  viewCut: SliceValue['cut'];
  readonly array: Location;
  readonly start: Term;
  readonly count: Term;
}

/** Cells that an append wrote in place are read through a slice or array that had them before. */
export interface OverwrittenReadEvent extends Happening {
  readonly kind: 'overwrittenRead';
  readonly append: AppendEvent;
  /** The expression for the victim in the simulated function, if there is one. */
  readonly victim: Expression | undefined;
  /** The first overwritten element, as an index into the victim. */
  readonly index: Term;
  /** On this path the two ranges overlap for certain. */
  readonly certain: boolean;
  /** How the victim outlives the function, if that is how it comes to be read. */
  kept: Keeping | undefined;
  /** The victim is an earlier filling of a buffer that the append starts afresh. */
  refilled: boolean;
}

/** This path certainly panics here. */
export interface PanicEvent extends Happening {
  readonly kind: 'panic';
  /** The runtime's words; undefined where they depend on unknown numbers. */
  readonly message: string | undefined;
  /** Every branch on the way here was decided. */
  exact: boolean;
}

export type Event = AllocateEvent | AppendEvent | WriteEvent | OverwrittenReadEvent | PanicEvent;
