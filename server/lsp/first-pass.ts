// Analyses a newly opened file even while the user types in it. Results outlast edits to other
// functions, so this work is not lost, and hovers find imports loaded and callees summarised.
import { unlessInterrupted } from '../../shared/simulator/interruption';
import { unitsOf } from '../../shared/types/units';
import type { Session } from './session';

export function analyseWhileTyping(session: Session, log: (message: string) => void): void {
  const passed = new Set<string>();
  session.onDidChange(({ kind, uris: [uri] }) => {
    if (kind !== 'buffer' || uri === undefined) return;
    if (session.versionOf(uri) === undefined) passed.delete(uri);
    else if (!passed.has(uri)) {
      passed.add(uri);
      firstPass(session, uri).catch((error: unknown) => log(String(error)));
    }
  });
}

/** It ends if another file is opened or edited, or if an edit outdates the whole package. */
async function firstPass(session: Session, uri: string): Promise<void> {
  const { analysis, scheduler } = session;
  const isWanted = () => {
    const { enable, diagnostics, lenses } = session.settings;
    return enable && (diagnostics || lenses) && session.openUris[0] === uri;
  };
  await scheduler.turn('spare');
  const scope = isWanted() ? session.scopeOf(uri) : undefined;
  if (!scope || session.policies.policyOf(scope.file).excluded) return;
  for (const unit of unitsOf(scope)) {
    if (scheduler.sliceIsOver) await scheduler.turn('spare');
    if (!isWanted() || session.scopeOf(uri) !== scope) return;
    unlessInterrupted(
      () => analysis.digestOf(unit),
      () => scheduler.isDisturbed,
    );
  }
}
