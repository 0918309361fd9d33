// `slicelens lsp`.
import type { Choices } from '../workspace/environment';

/** `choices` come from the command line; the editor's settings go over them. */
export function serveOnStdio(choices: Choices): void {
  throw new Error(`the language server is not available yet (${JSON.stringify(choices)})`);
}
