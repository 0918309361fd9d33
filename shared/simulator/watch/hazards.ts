// Hazards: evidence for the rules. Each was seen on some path; unlike a fact, it need not hold on all.
import type { Expression } from '../../syntax/ast';
import type { Variable } from '../../types/entity';
import type { AppendEvent, OverwrittenReadEvent, WriteEvent } from '../events';
import type { HeapObject, Location } from '../memory/object';
import type { Site, SliceValue } from '../memory/value';
import type { Knowledge } from '../numbers/knowledge';
import type { Guard } from './bounds';
import type { Home } from './homes';
import type { Code } from './liveness';
import type { Keeping, KeepMark, RefillMark, ResizeMark, SupersedeMark } from './marks';

/** Cells that an append wrote in place are read through a header that had them before. */
export interface Overwrite extends OverwrittenReadEvent {
  /** What is read is a later window, and nothing relates its start to where append writes. */
  apart: boolean;
}

/** An append in place lands on elements that were there before the call, and have been read. */
export interface HomeOverwrite {
  kind: 'homeOverwrite';
  site: Site;
  append: AppendEvent;
  home: Home;
}

/** The first of two appends to one base is still in use after the second. */
export interface Fork {
  kind: 'fork';
  site: Site;
  first: AppendEvent;
  second: AppendEvent;
  /** Where the first result is read, or was kept. */
  use: Site;
  kept: Keeping | undefined;
}

/** The result of appending to something that was there before the call outlives the statement. */
export interface LetOut {
  kind: 'letOut';
  site: Site;
  append: AppendEvent;
  home: Home;
  keep: KeepMark;
}

/** A slice is kept or read, and its array gets other contents. `site` is where it gets them. */
export interface Reuse {
  kind: 'reuse';
  site: Site;
  how: RefillMark['how'] | WriteEvent['how'] | 'append' | 'decode' | 'emptied';
  slice: SliceValue;
  use: Site;
  kept: Keeping | undefined;
  written?: Expression;
  /** The variable by which a closure keeps it. */
  captured?: Variable;
  /** The slicing that emptied the buffer for an append. */
  cut?: Site;
}

/** At the function's end, a slice from outside it is held somewhere else too. */
export interface Retention {
  kind: 'retention';
  site: Site;
  keep: KeepMark;
  slice: SliceValue;
  knowledge: Knowledge;
}

/** A write through one variable is seen through another. */
export interface SharedWrite {
  kind: 'sharedWrite';
  site: Site;
  write: WriteEvent;
  reader: Expression;
}

/** Elements that were there before the call are written. */
export interface HomeWrite {
  kind: 'homeWrite';
  site: Site;
  write: WriteEvent;
  home: Home;
}

/** A slice is assigned: to a local variable or a part of one, or to memory that outlives the call. */
export interface HeaderStore {
  kind: 'headerStore';
  site: Site;
  target: Expression;
  slice: SliceValue;
  old: SliceValue | undefined;
  lasting: boolean;
  knowledge: Knowledge;
}

/** A callee's only result, a new header for one of its arguments, is thrown away. */
export interface Dropped {
  kind: 'dropped';
  site: Site;
  slice: SliceValue;
}

/** A part of a range loop's copy is written through a pointer. */
export interface CopyWrite {
  kind: 'copyWrite';
  site: Site;
  variable: Variable;
  location: Location;
  /** The function that `site` lies in, which may be another package's. */
  writer: Code;
  /** Some path reads it afterwards, or lets others do so. */
  seen: boolean;
}

/** A loop goes round again after this. */
export interface Resized {
  kind: 'resized';
  site: Site;
  mark: ResizeMark;
}

/** A pointer to an element is used, or is being kept, after its slice may have moved. */
export interface StalePointer {
  kind: 'stalePointer';
  site: Site;
  taken: Site;
  growth: Site;
  use: 'written' | 'read' | Keeping;
  /** The callee was not followed: it appends to that field, but perhaps of another value. */
  presumed?: boolean;
  /** It is the next call that appends. */
  nextCall?: boolean;
}

export interface StaleSlice {
  kind: 'staleSlice';
  site: Site;
  mark: SupersedeMark;
  reader: Expression | undefined;
  /** Set if it is a field or a global that still holds the old header. */
  home?: Home;
}

/** A reference into a variable that all iterations share outlives one of them. */
export interface LoopAddress {
  kind: 'loopAddress';
  site: Site;
  variable: Variable;
  keep: KeepMark;
}

/** An index or a conversion panics for a length that nothing before it rules out. */
export interface Unguarded {
  kind: 'unguarded';
  site: Site;
  /** The condition on this length that lets the fault through. */
  guard: Guard | undefined;
  slice: SliceValue;
  /** The least len that is needed, and the least that is possible, where they are numbers. */
  needed: bigint | undefined;
  least: bigint;
}

/** A size of `make` that nothing keeps from being negative, or from passing the cap. */
export interface DoubtfulSize {
  kind: 'doubtfulSize';
  site: Site;
  size: Expression;
  doubt: 'negative' | 'aboveCap';
}

/** A slice that still has the len that `make` gave it is appended to. */
export interface MadeThenAppended {
  kind: 'madeThenAppended';
  site: Site;
  append: AppendEvent;
  array: HeapObject;
}

/** `intoEmpty`: the target has len 0. `fromBlank`: the source was made and never filled. */
export interface Copy {
  kind: 'copy';
  site: Site;
  verdict: 'intoEmpty' | 'fromBlank' | 'useful';
  made: Site | undefined;
}

export interface NilEncoded {
  kind: 'nilEncoded';
  site: Site;
  declared: Site;
  /** The JSON member, if it is one. */
  member: string | undefined;
  certain: boolean;
}

/** One of the ways in which a loop of the simulated function is entered. */
export interface LoopEntry {
  kind: 'loopEntry';
  site: Site;
  /** The slots of the local slices that have no capacity. */
  bare: readonly number[];
  iterations: bigint | undefined;
}

export type Hazard =
  | Overwrite
  | HomeOverwrite
  | Fork
  | LetOut
  | Reuse
  | Retention
  | SharedWrite
  | HomeWrite
  | HeaderStore
  | Dropped
  | CopyWrite
  | Resized
  | StalePointer
  | StaleSlice
  | LoopAddress
  | Unguarded
  | DoubtfulSize
  | MadeThenAppended
  | Copy
  | NilEncoded
  | LoopEntry;

export function hazardsOf<Kind extends Hazard['kind']>(
  { hazards }: { hazards: readonly Hazard[] },
  kind: Kind,
): Extract<Hazard, { kind: Kind }>[] {
  return hazards.filter(
    (hazard): hazard is Extract<Hazard, { kind: Kind }> => hazard.kind === kind,
  );
}
