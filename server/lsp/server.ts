// The language server, wherever it runs: the handshake, and then one module for each feature.
import { type Connection, TextDocumentSyncKind } from 'vscode-languageserver';
import { version } from '../../package.json';
import type { InitializationOptions } from '../../shared/protocol/messages';
import { readSettings } from '../../shared/protocol/settings';
import { provideDiagram } from './diagram';
import type { Host } from './host';
import { Session } from './session';
import { synchronise } from './synchronise';

export function serve(connection: Connection, host: Host): void {
  connection.onInitialize(async ({ capabilities, initializationOptions }) => {
    const options: InitializationOptions = initializationOptions ?? {};
    const toolchain = await host.prepare(options.trusted !== false);
    const session = new Session(host, toolchain, (message) => connection.console.error(message));
    session.configure(readSettings(options));
    synchronise(connection, session, capabilities);
    provideDiagram(connection, session);
    return {
      serverInfo: { name: 'SliceLens', version },
      capabilities: { textDocumentSync: TextDocumentSyncKind.Incremental },
    };
  });
  connection.listen();
}
