// The commands of the memory diagram.
import { commands, type ExtensionContext } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { SHOW_DIAGRAM } from '../../shared/protocol/messages';

/** It also runs in the web extension host, and is called before the client has started. */
export function registerPanel(context: ExtensionContext, client: BaseLanguageClient): void {
  context.subscriptions.push(commands.registerCommand(SHOW_DIAGRAM, () => client.name));
}
