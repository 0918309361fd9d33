// Inlay hints: one at the end of each line that has something to tell.
import type { Connection, InlayHint } from 'vscode-languageserver';
import type { SourceFile } from '../../shared/syntax/source-file';
import type { Unit } from '../../shared/types/units';
import type { Hint } from '../../shared/views/hints';
import type { Session } from './session';

export function provideHints(connection: Connection, session: Session): void {
  connection.languages.inlayHint.on(async ({ textDocument, range }, token) => {
    const { enable, hints: level } = session.settings;
    if (!enable || level === 'off') return [];
    const isInRange = (first: number, last: number) =>
      first <= range.end.line + 1 && last >= range.start.line + 1;
    const wants = ({ home: { file }, start, end }: Unit) =>
      isInRange(file.lines.lineOf(start), file.lines.lineOf(end));
    const gathering = { urgency: 'visible', token, wants } as const;
    const found = await session.gather(textDocument.uri, 'hints', gathering);
    if (!found) return [];

    const { file } = found.scope;
    const byLine = new Map<number, Hint[]>();
    for (const hint of found.items) {
      const line = file.lines.lineOf(hint.start);
      if (isInRange(line, line) && (level === 'all' || !hint.obvious))
        byLine.set(line, [...(byLine.get(line) ?? []), hint]);
    }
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
