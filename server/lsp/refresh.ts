// An editor asks again for the document that it edits. For all else it has to be told.
import type { Connection } from 'vscode-languageserver';
import type { Traits } from './client-traits';
import type { Session } from './session';

export function refreshOnChange(connection: Connection, session: Session, traits: Traits): void {
  let isDue = false;
  session.onDidChange(async ({ kind, uris }) => {
    const isAsked = (uri: string) => kind === 'buffer' && uris.includes(uri);
    if (isDue || session.openUris.every(isAsked)) return;
    isDue = true;
    await session.scheduler.turn('background');
    isDue = false;
    // A client that fails to refresh only shows its old hints a little longer.
    await Promise.allSettled([
      traits.refreshesHints && connection.languages.inlayHint.refresh(),
      traits.refreshesLenses && connection.sendRequest('workspace/codeLens/refresh'),
    ]);
  });
}
