// What a memory diagram says, as plain data with no geometry. Everything in `draw` starts from it.

export interface Position {
  readonly line: number;
  readonly character: number;
}

/** A stretch of source, counted as in LSP. `file` is a path for the CLI and a URI for an editor. */
export interface Place {
  readonly file: string;
  readonly start: Position;
  readonly end: Position;
}

export type Tone = 'plain' | 'warning' | 'panic';

/** Prose, with the pieces of Go in it kept apart. */
export type Phrase = readonly (string | { readonly code: string })[];

export interface Sentence {
  readonly tone: Tone;
  readonly phrase: Phrase;
}

export interface Diagram {
  readonly function: string;
  /** Like `after line 8`. */
  readonly moment: string;
  /** Which executions it shows: the caller, the iteration, the build and what is assumed. */
  readonly scope: readonly string[];
  readonly statement: string;
  readonly place: Place;
  readonly story: readonly Sentence[];
  /** One, or one for each way in which the statement can turn out. */
  readonly pictures: readonly Picture[];
  readonly findings: readonly Finding[];
  readonly plot?: GrowthPlot;
}

export interface Picture {
  /** When this outcome happens. */
  readonly condition?: string;
  readonly arrays: readonly ArrayCard[];
  /** The slices that lead to no cell, or to an array of which nothing more is known. */
  readonly bare: readonly Header[];
  readonly notes: readonly Sentence[];
}

/** One array, one variable that pointers lead to, or a copy of an element. */
export interface ArrayCard {
  readonly key: string;
  /** Its type, after its name if it has one. */
  readonly title: string;
  /** Its size and where it comes from. */
  readonly caption: string;
  readonly place?: Place;
  /** The expressions in the function whose value lies on it. */
  readonly mentions: readonly Place[];
  /** `uncertain`: it is one of several. `abandoned`: no variable leads to it any more. */
  readonly standing: 'certain' | 'uncertain' | 'abandoned';
  readonly touched: boolean;
  /** What was copied into it from the card before it. */
  readonly copy?: string;
  readonly spans: readonly Span[];
  /** The index after its last span. */
  readonly end?: string;
  /** It is a struct, and each span is a field whose index is its name. */
  readonly struct?: boolean;
  readonly brace?: Brace;
  readonly rows: readonly Row[];
  readonly notes: readonly Sentence[];
}

/** What is said about the cells from one boundary to another. */
export interface Brace {
  readonly from: number;
  readonly to: number;
  readonly note: Sentence;
}

/** `overwritten`: another slice sees it, or a value was lost. `perhaps`: only on some paths. */
export type Change = 'written' | 'overwritten' | 'perhaps' | 'copied';

/** One cell, or neighbouring cells that no slice tells apart. */
export interface Span {
  /** The index of its first cell. */
  readonly index?: string;
  /** In decimal. Left out where it is not known, and may then be 0. */
  readonly count?: string;
  /** What each of its cells holds. */
  readonly value?: string;
  readonly change?: Change;
  /** What each held before the statement. */
  readonly lost?: string;
  /** It lies beyond the len of every slice in the picture. */
  readonly spare: boolean;
  /** The statement asks for it, and the array has no such cell. */
  readonly missing?: boolean;
}

/**
 * Somewhere from one boundary to another; boundary n is where span n starts. The two differ when
 * the order of two unknown indices is not known, so that no order is drawn that might be false.
 */
export type Edge = readonly [earliest: number, latest: number];

export type Row = SliceRow | PointerRow;

interface Named {
  readonly name: string;
  /** Whose it is, if it is not a variable of the function that is shown. */
  readonly owner?: string;
  /** The same from step to step. A temporary has none. */
  readonly colour?: number;
  readonly place?: Place;
  readonly touched: boolean;
  readonly note?: Sentence;
}

export interface Header extends Named {
  /** A number, a Go expression, a few words, or `?`. */
  readonly len: string;
  readonly cap: string;
  readonly nil: 'yes' | 'no' | 'maybe';
  /** Where its array comes from, if that is not drawn. */
  readonly array?: string;
}

export interface SliceRow extends Header {
  readonly kind: 'slice';
  /** It lay here before the statement, or lies here in some runs only. */
  readonly ghost?: boolean;
  readonly bar: { readonly start: Edge; readonly lenEnd: Edge; readonly capEnd: Edge };
}

export interface PointerRow extends Named {
  readonly kind: 'pointer';
  /** The cell lies between these boundaries. If both are the last one, it is past the end. */
  readonly cell: Edge;
  /** It is an index or a bound that is out of range. */
  readonly fault: boolean;
}

export interface Edit extends Place {
  readonly text: string;
}

export interface Finding {
  readonly rule: string;
  readonly severity: 'error' | 'warning' | 'info' | 'hint';
  readonly message: string;
  readonly place: Place;
  readonly story: readonly { readonly message: string; readonly place: Place }[];
  readonly fixes: readonly { readonly title: string; readonly edits: readonly Edit[] }[];
}

/** After this many iterations. */
export interface PlotPoint {
  readonly iteration: number;
  readonly len: number;
  readonly cap: number;
}

export interface GrowthPlot {
  readonly title: string;
  /** From iteration 0. Between two points len moves evenly, and cap stays as at the first. */
  readonly points: readonly PlotPoint[];
  readonly current?: PlotPoint;
  readonly summary: readonly Sentence[];
}

export function textOf(phrase: Phrase): string {
  return phrase.map((part) => (typeof part === 'string' ? part : part.code)).join('');
}

export function touchedFirst<T extends { readonly touched: boolean }>(all: readonly T[]): T[] {
  return all.toSorted((a, b) => Number(b.touched) - Number(a.touched));
}
