// Applies the fixes that `check --format json` prints.
import { applyEdits } from '../../shared/rules/apply.ts';

/** Columns count bytes. */
function offsetOf(text, line, column) {
  const lines = text.split(/(?<=\n)/);
  const before = Buffer.from(lines[line - 1] ?? '').subarray(0, column - 1);
  return lines.slice(0, line - 1).join('').length + before.toString().length;
}

/** An edit that several fixes share, such as an import, is made once. */
export function edited(text, edits) {
  const distinct = new Map(edits.map((edit) => [JSON.stringify(edit), edit]));
  return applyEdits(
    text,
    [...distinct.values()].map((edit) => ({
      start: offsetOf(text, edit.line, edit.column),
      end: offsetOf(text, edit.endLine, edit.endColumn),
      text: edit.text,
    })),
  );
}

/** The function that a line belongs to, counted from the top of the file; -1 above the first. */
export function functionAt(text, line) {
  return text.split('\n', line).filter((each) => each.startsWith('func ')).length - 1;
}
