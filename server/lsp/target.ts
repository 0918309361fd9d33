// Tells the status item which Go is modelled for a document.
import type { Connection } from 'vscode-languageserver';
import { TARGET_REQUEST, type TargetReply } from '../../shared/protocol/messages';
import type { Session } from './session';

export function provideTarget(connection: Connection, session: Session): void {
  connection.onRequest(
    TARGET_REQUEST,
    async ({ uri }: { uri: string }): Promise<TargetReply | null> => {
      const scope = await session.settled(() => session.scopeOf(uri));
      if (!scope) return null;
      const { release, os, arch } = scope.owner.target;
      return { release, os, arch, hasLibrary: session.toolchain.root !== undefined };
    },
  );
}
