// The language server, wherever it runs: the handshake, and then one module for each feature.
import { CodeActionKind, type Connection, TextDocumentSyncKind } from 'vscode-languageserver';
import { version } from '../../package.json';
import { CHECK_WORKSPACE, type InitializationOptions } from '../../shared/protocol/messages';
import { readSettings } from '../../shared/protocol/settings';
import { FIX_ALL, provideActions } from './actions';
import { provideCheckWorkspace } from './check-workspace';
import { traitsOf } from './client-traits';
import { Diagnostics } from './diagnostics';
import { provideDiagram } from './diagram';
import { analyseWhileTyping } from './first-pass';
import { provideHints } from './hints';
import type { Host } from './host';
import { provideHover } from './hover';
import { provideLenses } from './lenses';
import { refreshOnChange } from './refresh';
import { Session } from './session';
import { applySettings, synchronise } from './synchronise';
import { provideTarget } from './target';

export function serve(connection: Connection, host: Host): void {
  connection.onInitialize((parameters) => {
    const options: InitializationOptions = parameters.initializationOptions ?? {};
    const toolchain = host.toolchain(options.trusted !== false);
    const log = (message: string) => connection.console.error(message);
    const session = new Session(host, toolchain, log);
    const traits = traitsOf(parameters, host);
    applySettings(connection, session, readSettings(options));
    synchronise(connection, session, parameters.capabilities);
    const diagnostics = new Diagnostics(connection, session, traits);
    provideActions(connection, session, traits, diagnostics);
    provideCheckWorkspace(connection, session, diagnostics, parameters);
    provideHints(connection, session);
    provideHover(connection, session, traits);
    provideLenses(connection, session, traits);
    provideDiagram(connection, session);
    provideTarget(connection, session);
    refreshOnChange(connection, session, traits);
    if (host.hasInput) analyseWhileTyping(session, log);
    return {
      serverInfo: { name: 'SliceLens', version },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        executeCommandProvider: { commands: [CHECK_WORKSPACE] },
        hoverProvider: true,
        inlayHintProvider: true,
        codeLensProvider: { resolveProvider: false },
        codeActionProvider: traits.actionLiterals && {
          codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL],
        },
      },
    };
  });
  connection.listen();
}
