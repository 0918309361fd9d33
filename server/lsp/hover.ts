// The hover. It is answered at once, ahead of all work that waits for a turn.
import { type Connection, type Hover, MarkupKind, type Position } from 'vscode-languageserver';
import { SHOW_DIAGRAM } from '../../shared/protocol/messages';
import { unitAt } from '../../shared/types/units';
import { hoverAt, hoverMarkdown, hoverPlainText } from '../../shared/views/hover/hover';
import type { Traits } from './client-traits';
import { rangeOf } from './positions';
import type { Session } from './session';
import { atOnce } from './turns';

export function provideHover(connection: Connection, session: Session, traits: Traits): void {
  connection.onHover(({ textDocument: { uri }, position }, token) => {
    const { enable, hovers } = session.settings;
    if (!enable || !hovers || token.isCancellationRequested) return null;
    return atOnce(session, uri, token, () => hoverFor(uri, position));
  });

  function hoverFor(uri: string, position: Position): Hover | null {
    const { analysis } = session;
    const scope = session.scopeOf(uri);
    if (!scope) return null;
    const offset = scope.file.lines.offsetOf(position);
    const unit = unitAt(scope, offset);
    const hover =
      unit && analysis.guarded(unit, () => hoverAt(analysis.simulationsAt(unit, offset), offset));
    if (!hover) return null;

    const link = traits.commands ? `\n\n${diagramLink(uri, position)}` : '';
    return {
      range: rangeOf({ file: scope.file, start: hover.start, end: hover.end }),
      contents: traits.markdown
        ? { kind: MarkupKind.Markdown, value: hoverMarkdown(hover) + link }
        : { kind: MarkupKind.PlainText, value: hoverPlainText(hover) },
    };
  }
}

function diagramLink(uri: string, { line, character }: Position): string {
  const query = encodeURIComponent(JSON.stringify([uri, { line, character }]))
    .replaceAll('(', '%28')
    .replaceAll(')', '%29');
  return `[Show memory diagram](command:${SHOW_DIAGRAM}?${query})`;
}
