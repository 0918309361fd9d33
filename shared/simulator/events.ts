// What happens to slices during a simulation. Rules and views read these, and reason no further.
import type { Expression } from '../syntax/ast';
import type { Location } from './memory/object';
import type { ArrayValue, Site, SliceValue } from './memory/value';
import type { Knowledge } from './numbers/knowledge';
import type { Term } from './numbers/term';

interface Happening {
  readonly site: Site;
  /** What was known of the numbers at that moment. */
  readonly knowledge: Knowledge;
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
  readonly base: SliceValue;
  readonly result: SliceValue;
  readonly count: Term;
  readonly added: ArrayValue;
  /** What the cells after the base held. */
  readonly replaced: ArrayValue;
  readonly plainBuild: boolean;
  readonly debugBuild: boolean;
}

export interface WriteEvent extends Happening {
  readonly kind: 'write';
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
}

/** This path certainly panics here. */
export interface PanicEvent extends Happening {
  readonly kind: 'panic';
  /** The runtime's words; undefined where they depend on unknown numbers. */
  readonly message: string | undefined;
}

export type Event = AllocateEvent | AppendEvent | WriteEvent | OverwrittenReadEvent | PanicEvent;
