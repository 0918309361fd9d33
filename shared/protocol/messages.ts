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

/** A command of the server: publishes the findings of every Go file in the workspace's folders. */
export const CHECK_WORKSPACE = 'slicelens.checkWorkspace';

/** Takes `{ uri }`, and gives null for a document that cannot be read. */
export const TARGET_REQUEST = 'slicelens/target';

export interface TargetReply {
  /** 26 is Go 1.26. */
  readonly release: number;
  readonly os: string;
  readonly arch: string;
  /** The source of the standard library was found. */
  readonly hasLibrary: boolean;
}

/** The first and only message to the web worker itself. LSP then runs over `port`. */
export interface WorkerStart {
  readonly port: MessagePort;
}

/** From the web worker. Takes `{ uri }`, and gives the file's bytes, or null if it is missing. */
export const READ_REQUEST = 'slicelens/readFile';
/** From the web worker. Takes `{ uri }`, and gives the directory's entries. */
export const LIST_REQUEST = 'slicelens/listDirectory';

export interface FileEntry {
  readonly name: string;
  readonly kind: 'file' | 'directory' | 'linkedDirectory';
}
