// What the extension and the server say to each other beyond standard LSP.
import type { Settings } from './settings';

export interface InitializationOptions {
  readonly slicelens?: Settings;
  /** False in an untrusted workspace, where the server must run no program. */
  readonly trusted?: boolean;
  /** The client has the commands of this extension, so lenses and hovers may name them. */
  readonly commands?: boolean;
  /** The URI of the directory that holds a page for each rule. */
  readonly rulePages?: string;
}

/** A command of the client. Its optional arguments are a URI and a position. */
export const SHOW_DIAGRAM = 'slicelens.showDiagram';
