// What the panel asks the server, and what it gets back. The server keeps nothing between requests.
import type { Diagram, Edit, Place, Position, Sentence } from '../views/diagram/model';

export const DIAGRAM_REQUEST = 'slicelens/diagram';

export const ANY_CALLER = 'for any caller';

export interface DiagramQuery {
  readonly file: string;
  /** Chooses the function, and the statement unless `step` does. */
  readonly position: Position;
  /** A call of that function: the diagram is then of the run that it starts. */
  readonly caller?: Place;
  /** From the controls of an earlier answer about the same text, caller and assumptions. */
  readonly step?: number;
  readonly path?: number;
  readonly whatIf?: WhatIf;
}

export type Spot = Pick<DiagramQuery, 'file' | 'position'>;

export interface WhatIf {
  /** As in an `assume` comment, whose place it takes. */
  readonly assume?: string;
  readonly go?: string;
  readonly arch?: string;
  readonly append?: { readonly name: string; readonly count: string };
}

/** `subject` names the function at the position, which a caller and assumptions belong to. */
export type DiagramAnswer = { readonly subject?: string } & (
  | { readonly kind: 'empty'; readonly message: string }
  | { readonly kind: 'diagram'; readonly diagram: Diagram; readonly controls: Controls }
);

/** Where the reader can go from a diagram. Steps are given by id. */
export interface Controls {
  readonly step: number;
  readonly previous?: number;
  readonly next?: number;
  readonly into?: { readonly step: number; readonly name: string };
  readonly out?: number;
  /** The paths that differ in their picture, if there are several, and which of them is shown. */
  readonly paths: readonly string[];
  readonly path: number;
  readonly loop?: LoopControl;
  readonly callers: readonly { readonly label: string; readonly place: Place }[];
  readonly whatIf: WhatIfControls;
}

/** The innermost loop around the statement. */
export interface LoopControl {
  /** The iterations in which the statement runs. */
  readonly stops: readonly {
    readonly step: number;
    readonly label: string;
    readonly reallocates: boolean;
  }[];
  readonly at: number;
}

export interface WhatIfControls {
  /** The slices that can be appended to, those that the statement touches first. */
  readonly slices: readonly string[];
  readonly appended: readonly Sentence[];
  /** What can be assumed, like `len(s)`, each with the value that it has been given. */
  readonly inputs: readonly { readonly name: string; readonly value: string }[];
  readonly refusals: readonly Sentence[];
  /** Makes the function's `assume` comment say what is assumed now, if it does not yet. */
  readonly save: readonly Edit[];
  readonly go: Choice;
  readonly arch: Choice;
}

export interface Choice {
  readonly current: string;
  readonly options: readonly string[];
}

/** What the panel's host tells its page. */
export interface PanelView {
  readonly answer: DiagramAnswer;
  readonly pinned: boolean;
  /** Where it is pinned. The page keeps this, and a host gets it back after a reload. */
  readonly anchor?: Spot;
  readonly caller: Place | undefined;
  readonly whatIf: WhatIf;
}

/** What the page asks of its host. Callers, findings and fixes are given by their index. */
export type PanelAction =
  | { readonly kind: 'ready' | 'pin' | 'copy' | 'export' | 'saveAssumptions' | 'reset' }
  | { readonly kind: 'move'; readonly to: 'previous' | 'next' | 'into' | 'out' }
  | { readonly kind: 'step'; readonly step: number }
  | { readonly kind: 'path'; readonly path: number }
  | { readonly kind: 'caller'; readonly caller: number }
  | { readonly kind: 'whatIf'; readonly change: WhatIf }
  | { readonly kind: 'fix'; readonly finding: number; readonly fix: number }
  | { readonly kind: 'reveal'; readonly place: Place }
  | { readonly kind: 'highlight'; readonly places: readonly Place[] };

/** What the page remembers, while it is hidden and across a reload. */
export interface PageState {
  /** Crowded pictures are shown in full. */
  readonly unfolded?: boolean;
  readonly anchor?: Spot;
}
