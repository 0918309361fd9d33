// A temporary home for one run of code-server, so that it neither reads nor changes the user's.
import { mkdir, mkdtemp, writeFile } from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';

const OFFLINE_SETTINGS = {
  'chat.disableAIFeatures': true,
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': 'off',
  'extensions.ignoreRecommendations': true,
  'git.enabled': false,
  'json.schemaDownload.enable': false,
  'npm.fetchOnlinePackageInfo': false,
  'remote.autoForwardPorts': false,
  'telemetry.telemetryLevel': 'off',
  'typescript.disableAutomaticTypeAcquisition': true,
  'update.mode': 'none',
  'workbench.enableExperiments': false,
  'workbench.settings.enableNaturalLanguageSearch': false,
};

const QUIET_SETTINGS = {
  'editor.minimap.enabled': false,
  // In a browser the default is to save as you type, which would rewrite examples and fixtures.
  'files.autoSave': 'off',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.startupEditor': 'none',
};

/** Gives the profile's folder, and the flags and environment that make code-server use it. */
export async function createProfile(settings) {
  // Unix sockets go in here, and their paths are limited to about 100 bytes.
  const folder = await mkdtemp(path.join(os.tmpdir(), 'sl-'));
  const data = path.join(folder, 'data');
  await mkdir(path.join(data, 'User'), { recursive: true });
  await writeFile(
    path.join(data, 'User', 'settings.json'),
    JSON.stringify({ ...OFFLINE_SETTINGS, ...QUIET_SETTINGS, ...settings }, null, 2),
  );
  return {
    folder,
    flags: ['--user-data-dir', data, '--extensions-dir', path.join(folder, 'extensions')],
    // Nothing else is inherited: PORT, CODE_SERVER_* and VSCODE_* would override the flags.
    // VSCODE_CLI keeps a login shell from replacing the PATH that leads to Go.
    env: {
      VSCODE_CLI: '1',
      PATH: process.env.PATH,
      HOME: folder,
      TMPDIR: folder,
      EXTENSIONS_GALLERY: '{}',
    },
  };
}
