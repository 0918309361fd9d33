// Starts the client and everything around it, in either kind of extension host.
import { type ExtensionContext, Uri, workspace } from 'vscode';
import type { BaseLanguageClient, LanguageClientOptions } from 'vscode-languageclient';
import type { InitializationOptions } from '../shared/protocol/messages';
import { SECTION } from '../shared/protocol/settings';
import { registerPanel } from './panel/register';
import { currentSettings, forwardSettings } from './settings';

type CreateClient = (
  id: string,
  name: string,
  options: LanguageClientOptions,
) => BaseLanguageClient;

let running: BaseLanguageClient | undefined;

export async function activateWith(context: ExtensionContext, create: CreateClient): Promise<void> {
  const client = create(SECTION, 'SliceLens', {
    documentSelector: [{ language: 'go' }],
    initializationOptions: (): InitializationOptions => ({
      slicelens: currentSettings(),
      trusted: workspace.isTrusted,
      commands: true,
      rulePages: Uri.joinPath(context.extensionUri, 'docs', 'rules').toString(),
    }),
  });
  running = client;
  context.subscriptions.push(forwardSettings(client));
  registerPanel(context, client);
  await client.start();
}

export async function deactivate(): Promise<void> {
  if (running?.isRunning()) await running.stop();
}
