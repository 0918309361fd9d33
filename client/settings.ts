// The settings that the server gets: ours, with the Go extension's where ours are empty.
import { ConfigurationTarget, type Disposable, workspace } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { readSettings, SECTION, type Settings } from '../shared/protocol/settings';
import { withGoDefaults } from './go-defaults';

export function currentSettings(): Settings {
  const all = workspace.getConfiguration();
  return withGoDefaults(readSettings(all.get(SECTION)), (key) => all.get(key));
}

export function forwardSettings(client: BaseLanguageClient): Disposable {
  return workspace.onDidChangeConfiguration(async (change) => {
    const matters = [SECTION, 'go', 'gopls'].some((each) => change.affectsConfiguration(each));
    if (!matters || !client.isRunning()) return;
    await client.sendNotification('workspace/didChangeConfiguration', {
      settings: { [SECTION]: currentSettings() },
    });
  });
}

/** Writes where the setting takes effect: in the workspace if it is set there, else for the user. */
export async function updateSetting<Key extends keyof Settings>(
  key: Key,
  value: Settings[Key],
): Promise<void> {
  const section = workspace.getConfiguration(SECTION);
  const { workspaceValue, defaultValue } = section.inspect(key) ?? {};
  if (workspaceValue !== undefined) await section.update(key, value, ConfigurationTarget.Workspace);
  else
    await section.update(
      key,
      value === defaultValue ? undefined : value,
      ConfigurationTarget.Global,
    );
}
