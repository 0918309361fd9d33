// Tells the session what changes in the editor: buffers, files on disk and settings.
import {
  type ClientCapabilities,
  type Connection,
  DidChangeWatchedFilesNotification,
  MessageType,
  ShowMessageNotification,
  TextDocuments,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { readSettings, SECTION, type Settings } from '../../shared/protocol/settings';
import type { Session } from './session';

const WATCHED = '**/{*.go,go.mod,go.work,.slicelens.json}';

export function synchronise(
  connection: Connection,
  session: Session,
  { workspace }: ClientCapabilities,
): void {
  const isWatching = workspace?.didChangeWatchedFiles?.dynamicRegistration ?? false;
  const documents = new TextDocuments(TextDocument);
  if (!isWatching) {
    documents.onDidOpen(() => session.distrustDisk());
    documents.onDidSave(() => session.distrustDisk());
  }
  documents.onDidChangeContent(({ document }) =>
    session.setDocument(document.uri, document.version, document.getText()),
  );
  documents.onDidSave(({ document }) => session.savedDocument(document.uri));
  documents.onDidClose(({ document }) => session.closeDocument(document.uri));
  documents.listen(connection);

  connection.onDidChangeWatchedFiles(({ changes }) => session.changedOnDisk(changes));
  connection.onDidChangeConfiguration(async ({ settings }) => {
    const written: unknown =
      settings ??
      (workspace?.configuration ? await connection.workspace.getConfiguration(SECTION) : undefined);
    if (written) applySettings(connection, session, readSettings(written));
  });
  connection.onInitialized(() => {
    if (!isWatching) return;
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: WATCHED }] })
      .catch((error: unknown) => connection.console.warn(`cannot watch files: ${String(error)}`));
  });
}

export function applySettings(connection: Connection, session: Session, settings: Settings): void {
  for (const problem of session.configure(settings)) {
    const notice = {
      type: MessageType.Warning,
      message: `SliceLens settings: ${problem}.`,
    } as const;
    void connection.sendNotification(ShowMessageNotification.type, notice);
  }
}
