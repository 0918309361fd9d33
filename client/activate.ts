// Starts the client and everything around it, in either kind of extension host.
import { commands, type ExtensionContext, workspace } from 'vscode';
import type { BaseLanguageClient, LanguageClientOptions } from 'vscode-languageclient';
import { type InitializationOptions, SHOW_DIAGRAM } from '../shared/protocol/messages';
import { SECTION } from '../shared/protocol/settings';
import { registerPanel } from './panel/register';
import { registerRulePages, rulePagesOf } from './rule-pages';
import { currentSettings, forwardSettings } from './settings';
import { registerStatus } from './status';
import { registerToggle } from './toggle';
import { registerTour } from './tour';

type CreateClient = (
  id: string,
  name: string,
  options: LanguageClientOptions,
) => BaseLanguageClient;

let running: BaseLanguageClient | undefined;

export async function activateWith(context: ExtensionContext, create: CreateClient): Promise<void> {
  // Not every scheme: the old side of a diff must add nothing to the list of problems.
  const folders = workspace.workspaceFolders?.map(({ uri }) => uri.scheme) ?? [];
  const schemes = new Set(['file', 'untitled', 'vscode-remote', 'vscode-vfs', ...folders]);
  const documentSelector = [...schemes].map((scheme) => ({ language: 'go', scheme }));
  const client = create(SECTION, 'SliceLens', {
    documentSelector,
    initializationOptions: (): InitializationOptions => ({
      slicelens: currentSettings(),
      trusted: workspace.isTrusted,
      commands: true,
      rulePages: rulePagesOf(context).toString(),
    }),
    markdown: { isTrusted: { enabledCommands: [SHOW_DIAGRAM] } },
  });
  running = client;
  const restart = async () => {
    if (client.isRunning()) await client.stop();
    await client.start();
  };
  context.subscriptions.push(
    forwardSettings(client),
    registerToggle(),
    registerTour(context),
    registerRulePages(context),
    ...registerStatus(client, documentSelector),
    commands.registerCommand('slicelens.restart', restart),
    // Only now may the server ask Go where its sources are.
    workspace.onDidGrantWorkspaceTrust(restart),
  );
  registerPanel(context, client);
  await client.start();
}

export async function deactivate(): Promise<void> {
  if (running?.isRunning()) await running.stop();
}
