// From the engine's offsets to the protocol's ranges.
import type { Range } from 'vscode-languageserver';
import type { Place } from '../../shared/rules/rule';

export function rangeOf({ file: { lines }, start, end }: Place): Range {
  return { start: lines.positionOf(start), end: lines.positionOf(end) };
}
