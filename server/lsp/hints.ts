// Inlay hints: one at the end of each line that has something to tell.
import type { Connection, InlayHint } from 'vscode-languageserver';
import { addTo } from '../../shared/syntax/grouping';
import type { SourceFile } from '../../shared/syntax/source-file';
import type { Unit } from '../../shared/types/units';
import type { Hint } from '../../shared/views/hints';
import type { Session } from './session';
import { gather } from './turns';

export function provideHints(connection: Connection, session: Session): void {
  connection.languages.inlayHint.on(async ({ textDocument, range }, token) => {
    const { enable, hints: level } = session.settings;
    if (!enable || level === 'off') return [];
    const spanIn = ({ home: { file } }: Unit) => ({
      start: file.lines.startOf(range.start.line + 1),
      end: file.lines.endOf(range.end.line + 1),
    });
    const isOutside = (unit: Unit) =>
      unit.end < spanIn(unit).start || unit.start > spanIn(unit).end;
    const found = await gather(session, textDocument.uri, {
      urgency: 'visible',
      token,
      work: (unit) => (isOutside(unit) ? [] : session.analysis.hintsIn(unit, spanIn(unit))),
      isReady: isOutside,
    });
    if (!found) return [];

    const { file } = found.scope;
    const byLine = new Map<number, Hint[]>();
    for (const hint of found.items.filter(({ obvious }) => level === 'all' || !obvious))
      addTo(byLine, file.lines.lineOf(hint.start), hint);
    return [...byLine]
      .sort(([a], [b]) => a - b)
      .map(([line, hints]) => inlayHintOf(file, line, hints, level === 'all'));
  });
}

function inlayHintOf({ lines }: SourceFile, line: number, hints: Hint[], all: boolean): InlayHint {
  const full = hints.map(({ fullText }) => fullText).join('; ');
  const label = all ? full : hints.map(({ text }) => text).join('; ');
  return {
    position: lines.positionOf(lines.endOf(line)),
    label,
    tooltip: full === label ? undefined : full,
    paddingLeft: true,
  };
}
