// The extension's entry in a Node host. Its server is the very program that `slicelens lsp` runs.
import type { ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { activateWith } from './activate';

export { deactivate } from './activate';

/** Where Go's installers put it. An editor started from the desktop often lacks them on its PATH. */
const USUAL_GO_DIRECTORIES = ['/usr/local/go/bin', '/opt/homebrew/bin', '/usr/local/bin'];

export function activate(context: ExtensionContext): Promise<void> {
  const module = context.asAbsolutePath('dist/cli.js');
  const server = {
    module,
    args: ['lsp'],
    transport: TransportKind.stdio,
    options: { env: withGoOnPath() },
  };
  return activateWith(
    context,
    (id, name, options) => new LanguageClient(id, name, server, options),
  );
}

function withGoOnPath(): NodeJS.ProcessEnv {
  if (process.platform === 'win32') return process.env;
  const directories = [process.env.PATH, ...USUAL_GO_DIRECTORIES].filter(Boolean);
  return { ...process.env, PATH: directories.join(':') };
}
