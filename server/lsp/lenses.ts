// Code lenses above functions and loops.
import type { Connection } from 'vscode-languageserver';
import { SHOW_DIAGRAM } from '../../shared/protocol/messages';
import type { Traits } from './client-traits';
import { rangeOf } from './positions';
import type { Session } from './session';
import { digestsOf } from './turns';

export function provideLenses(connection: Connection, session: Session, traits: Traits): void {
  connection.onCodeLens(async ({ textDocument: { uri } }, token) => {
    if (!session.settings.enable || !session.settings.lenses) return [];
    const found = await digestsOf(session, uri, { urgency: 'background', token });
    if (!found) return [];
    const { file } = found.scope;
    return found.items
      .flatMap(({ lenses }) => lenses)
      .map(({ start, focus, text: title }) => ({
        range: rangeOf({ file, start, end: start }),
        command: traits.commands
          ? { title, command: SHOW_DIAGRAM, arguments: [uri, file.lines.positionOf(focus)] }
          : { title, command: '' },
      }));
  });
}
