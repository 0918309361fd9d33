// What the server needs from the place where it runs: a Node process or a web worker.
import type { Choices, Toolchain } from '../workspace/environment';
import type { FileSystem } from '../workspace/files';
import type { Mirror } from '../workspace/mirror';

export interface Host {
  readonly files: FileSystem;
  /** The same as `files`, where they arrive later than they are asked for. */
  readonly mirror?: Mirror;
  /** From the command line; the editor's settings go over them. */
  readonly choices: Choices;
  /** The URI of the rule pages, for a client that brings none. */
  readonly rulePages?: string;
  /** Whether a message has come that is not yet handled, or its reply not sent. Absent where only the event loop can tell. */
  readonly hasInput?: () => boolean;
  /** Looks for Go. With `mayRun` off, no program is executed. */
  toolchain(mayRun: boolean): Toolchain;
}
