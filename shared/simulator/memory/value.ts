// The abstract values. All are immutable, so states share them freely.
// Make them with the functions here: each spread gives objects a layout of its own, and code that
// meets many layouts runs several times slower.
import type { Node } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';
import type { Checker, Routine } from '../../types/checker';
import type { Variable } from '../../types/entity';
import type { GoFunction } from '../../types/function';
import type { Bindings } from '../../types/generics';
import type { StructType, Type } from '../../types/type';
import type { AppendEvent } from '../events';
import { nextId } from '../identity';
import type { Condition } from '../numbers/condition';
import { type Term, ZERO } from '../numbers/term';
import type { Taking } from '../watch/pointers';
import type { HeapObject, Location, Origin } from './object';

/** A place in the source, with the calls that led there from the simulated function. */
export interface Site {
  readonly node: Node;
  readonly file: SourceFile;
  readonly caller: Site | undefined;
  /** It lies in a library model, which the user cannot open. */
  readonly modelled: boolean;
}

/** Evidence for the rules: values that may be somewhere inside one that is otherwise unknown. */
interface Holding {
  readonly holds?: readonly Value[];
}

export interface IntValue {
  readonly kind: 'int';
  readonly term: Term;
}

export interface StringValue {
  readonly kind: 'string';
  readonly len: Term;
  /** One character a byte. */
  readonly bytes: string | undefined;
}

/** Every `nil` term is 1 for nil and 0 otherwise. */
export interface SliceValue extends Holding {
  readonly kind: 'slice';
  readonly element: Type;
  /** Undefined for a slice that is certainly nil. */
  readonly array: Location | undefined;
  readonly offset: Term;
  readonly len: Term;
  readonly cap: Term;
  readonly nil: Term;
  /** When this header came to cover its cells. Appends after that overwrite them behind its back. */
  readonly since: number;
  /** The slice expression that ended it early, and the array index where its parent ends. */
  readonly cut: { readonly site: Site; readonly parentEnd: Term; readonly id: number } | undefined;
  /** The append that gave this header. */
  readonly appended?: AppendEvent;
  /** Its cap is what an append chose, and not what the code asked for. */
  readonly rounded?: boolean;
  /** The declaration that left it nil, on some path. */
  readonly nilFrom?: Site;
  /** After a join with a path on which it is empty, the array of the path on which it is not. */
  readonly filled?: Location;
}

/** Cells `from` up to `to` all hold `value`. */
export interface Run {
  readonly from: number;
  readonly to: number;
  readonly value: Value;
}

/** An array value, or the contents of a backing array. Cells that are not listed are unknown. */
export interface ArrayValue {
  readonly kind: 'array';
  readonly element: Type;
  readonly runs: readonly Run[];
  readonly symbolic: readonly { readonly index: Term; readonly value: Value }[];
}

/** The fields of an unknown struct. Each is made on first use, and is then the same for all copies. */
export interface UnknownFields {
  readonly origin: Origin;
  readonly born: number;
  readonly made: (Value | undefined)[];
  /** What each field held before it was forgotten. */
  readonly previous: readonly (Value | undefined)[] | undefined;
}

export interface StructValue extends Holding {
  readonly kind: 'struct';
  readonly type: StructType;
  readonly fields: readonly (Value | undefined)[];
  readonly rest: UnknownFields | undefined;
}

export interface PointerValue extends Holding {
  readonly kind: 'pointer';
  readonly target: Location | undefined;
  /** Set if it points into a slice. */
  readonly taken?: Taking;
  readonly nil: Term;
}

export interface MapValue {
  readonly kind: 'map';
  readonly object: HeapObject | undefined;
  readonly nil: Term;
}

/** The contents of a map. An entry's value is what reading its key gives. */
export interface EntriesValue {
  readonly kind: 'entries';
  readonly entries: readonly {
    readonly key: Value;
    readonly value: Value;
    readonly present: Condition;
  }[];
  /** The map has exactly these entries, and their keys differ. */
  readonly complete: boolean;
  readonly len: Term | undefined;
}

export interface InterfaceValue extends Holding {
  readonly kind: 'interface';
  readonly nil: Term;
  readonly dynamic: { readonly type: Type; readonly value: Value } | undefined;
}

export type Callable =
  | {
      readonly kind: 'declared';
      readonly declared: GoFunction;
      readonly bindings: Bindings;
      readonly receiver: Value | undefined;
    }
  | {
      readonly kind: 'literal';
      readonly routine: Routine;
      readonly info: Checker;
      readonly bindings: Bindings;
      /** Each variable's slot as it was: a pointer for one that lives in memory. */
      readonly captured: ReadonlyMap<Variable, Value>;
    };

export interface FunctionValue {
  readonly kind: 'function';
  readonly nil: Term;
  readonly callable: Callable | undefined;
}

export type Value =
  | IntValue
  | { readonly kind: 'bool'; readonly condition: Condition }
  | { readonly kind: 'float'; readonly value: number }
  | StringValue
  | SliceValue
  | ArrayValue
  | StructValue
  | PointerValue
  | MapValue
  | EntriesValue
  | InterfaceValue
  | FunctionValue
  /** Of a type that is not modelled or not resolved. It refers to exposed memory only. */
  | { readonly kind: 'opaque' };

export type Measure = 'len' | 'cap' | 'value';

export const opaque: Value = { kind: 'opaque' };
const noCells: readonly never[] = [];

export function intValue(term: Term): IntValue {
  return { kind: 'int', term };
}

export function boolValue(condition: Condition): Value {
  return { kind: 'bool', condition };
}

export function arrayValue(
  element: Type,
  runs: readonly Run[],
  symbolic: ArrayValue['symbolic'] = noCells,
): ArrayValue {
  return { kind: 'array', element, runs, symbolic };
}

export function structValue(
  type: StructType,
  fields: StructValue['fields'],
  rest: UnknownFields | undefined,
  holds?: readonly Value[],
): StructValue {
  return { kind: 'struct', type, fields, rest, holds };
}

export function pointerValue(
  target: Location | undefined,
  nil: Term,
  taken?: Taking,
  holds?: readonly Value[],
): PointerValue {
  return { kind: 'pointer', target, nil, taken, holds };
}

export function interfaceValue(
  nil: Term,
  dynamic?: InterfaceValue['dynamic'],
  holds?: readonly Value[],
): InterfaceValue {
  return { kind: 'interface', nil, dynamic, holds };
}

export function entriesValue(
  entries: EntriesValue['entries'],
  complete: boolean,
  len?: Term,
): EntriesValue {
  return { kind: 'entries', entries, complete, len };
}

/** A header that its maker may still change, since no state has it yet. */
export type SliceDraft = { -readonly [Key in keyof SliceValue]: SliceValue[Key] };

export function sliceValue(
  element: Type,
  array: Location | undefined,
  len: Term,
  cap: Term,
  nil: Term,
  since: number,
): SliceDraft {
  return {
    kind: 'slice',
    element,
    array,
    offset: ZERO,
    len,
    cap,
    nil,
    since,
    cut: undefined,
    appended: undefined,
    rounded: false,
    nilFrom: undefined,
    filled: undefined,
    holds: undefined,
  };
}

export function draftOf(slice: SliceValue): SliceDraft {
  const draft = sliceValue(
    slice.element,
    slice.array,
    slice.len,
    slice.cap,
    slice.nil,
    slice.since,
  );
  draft.offset = slice.offset;
  draft.cut = slice.cut;
  draft.appended = slice.appended;
  draft.rounded = slice.rounded;
  draft.nilFrom = slice.nilFrom;
  draft.holds = slice.holds;
  return draft;
}

/** The same header, as if it had only now come to cover its cells. */
export function renewed(slice: SliceValue): SliceDraft {
  const draft = draftOf(slice);
  draft.since = nextId();
  return draft;
}

/** The value with `holds` as its evidence, if it is of a kind that carries any. */
export function holding(value: Value, holds: readonly Value[]): Value {
  if (value.kind === 'struct') return structValue(value.type, value.fields, value.rest, holds);
  if (value.kind === 'pointer') return pointerValue(value.target, value.nil, value.taken, holds);
  if (value.kind === 'interface') return interfaceValue(value.nil, value.dynamic, holds);
  if (value.kind !== 'slice') return value;
  const draft = draftOf(value);
  draft.holds = holds;
  return draft;
}

/** The values directly inside `value`, without following references or making unknown fields. */
export function partsOf(value: Value): readonly (Value | undefined)[] {
  switch (value.kind) {
    case 'struct':
      return value.fields;
    case 'array':
      return [...value.runs, ...value.symbolic].map((cell) => cell.value);
    case 'entries':
      return [
        ...value.entries.map((entry) => entry.key),
        ...value.entries.map((entry) => entry.value),
      ];
    case 'interface':
      return [value.dynamic?.value];
    case 'function':
      return value.callable?.kind === 'literal'
        ? [...value.callable.captured.values()]
        : [value.callable?.receiver];
    default:
      return noCells;
  }
}

/** None of its cells is known, so there is nothing in it to forget. */
export function isUnknownArray(value: Value): boolean {
  return value.kind === 'array' && value.runs.length === 0 && value.symbolic.length === 0;
}

/** The term of an integer, or the len or cap of a slice or string. */
export function measured(value: Value | undefined, measure: Measure): Term | undefined {
  if (measure === 'value') return value?.kind === 'int' ? value.term : undefined;
  if (value?.kind === 'slice') return value[measure];
  return value?.kind === 'string' && measure === 'len' ? value.len : undefined;
}

/** The object that `value` itself refers to. */
export function referentOf(value: Value | undefined): HeapObject | undefined {
  if (value?.kind === 'slice') return value.array?.object;
  if (value?.kind === 'pointer') return value.target?.object;
  return value?.kind === 'map' ? value.object : undefined;
}

/** The site in the simulated function itself: the outermost call that led to `site`. */
export function outermost(site: Site): Site {
  return site.caller ? outermost(site.caller) : site;
}

/** The innermost site that the user can open. */
export function visibleSite(site: Site): Site {
  return site.modelled && site.caller ? visibleSite(site.caller) : site;
}
