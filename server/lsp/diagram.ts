// The requests of the memory diagram.
import type { Connection } from 'vscode-languageserver';
import type { Session } from './session';

export function provideDiagram(connection: Connection, session: Session): void {
  void [connection, session];
}
