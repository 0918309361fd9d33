// Tells the status item which Go is modelled for a document.
import type { Connection } from 'vscode-languageserver';
import { TARGET_REQUEST, type TargetReply } from '../../shared/protocol/messages';
import type { Session } from './session';

export function provideTarget(connection: Connection, session: Session): void {
  connection.onRequest(TARGET_REQUEST, ({ uri }: { uri: string }): TargetReply | null => {
    const scope = session.scopeOf(uri);
    if (!scope) return null;
    const { release, os, arch } = scope.owner.target;
    return { release, os, arch, hasLibrary: session.toolchain.root !== undefined };
  });
}
