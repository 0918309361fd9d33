// The extension's entry in a Node host. Its server is the very program that `slicelens lsp` runs.
import type { ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { activateWith } from './activate';

export { deactivate } from './activate';

export function activate(context: ExtensionContext): Promise<void> {
  const module = context.asAbsolutePath('dist/cli.js');
  const server = { module, args: ['lsp'], transport: TransportKind.stdio };
  return activateWith(
    context,
    (id, name, options) => new LanguageClient(id, name, server, options),
  );
}
