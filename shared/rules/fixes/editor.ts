// Builds the edits of a fix in one function, in the style of its file.
import { type Site, visibleSite } from '../../simulator/memory/value';
import type { Code } from '../../simulator/watch/liveness';
import type { Span } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';
import { unitAt } from '../../types/units';
import type { Edit, Fix } from '../rule';
import { realigning } from './comments';

export interface Editor extends Code {
  file: SourceFile;
}

/** Undefined for a site outside the simulated package, which is not the user's to change here. */
export function editorAt({ info }: Code, site: Site | undefined): Editor | undefined {
  const at = site && visibleSite(site);
  const home = info.home.owner.files.find(({ file }) => file === at?.file);
  const checked = at && home && unitAt(home, at.node.start)?.check();
  const [routine] = checked?.routines.values() ?? [];
  return checked && routine && { info: checked, routine, file: checked.home.file };
}

export function editorOf({ info, routine }: Code): Editor {
  return { info, routine, file: info.home.file };
}

export function replacing({ file }: Editor, { start, end }: Span, text: string): Edit {
  return { file, start, end, text };
}

export function inserting({ file }: Editor, at: number, text: string): Edit {
  return { file, start: at, end: at, text };
}

/** The white space before a statement that starts its line; undefined if it does not. */
export function indentOf({ file }: Editor, { start }: Span): string | undefined {
  const before = file.text.slice(file.lines.startOf(file.lines.lineOf(start)), start);
  return /^[ \t]*$/.test(before) ? before : undefined;
}

export function linesBefore(editor: Editor, statement: Span, lines: string[]): Edit | undefined {
  const indent = indentOf(editor, statement);
  return indent === undefined
    ? undefined
    : inserting(
        editor,
        statement.start,
        lines.map((line) => line + editor.file.lineBreak + indent).join(''),
      );
}

/** Removes a statement that has its lines to itself. */
export function removing(editor: Editor, statement: Span): Edit | undefined {
  const { lines, text } = editor.file;
  const rest = /^[ \t]*\r?\n/.exec(text.slice(statement.end, statement.end + 200));
  if (indentOf(editor, statement) === undefined || !rest) return undefined;
  return replacing(
    editor,
    { start: lines.startOf(lines.lineOf(statement.start)), end: statement.end + rest[0].length },
    '',
  );
}

export function hasComment({ file }: Editor, span: Span): boolean {
  return /\/[/*]/.test(file.textOf(span).replace(/"(?:[^"\\]|\\.)*"|`[^`]*`/g, ''));
}

/** A fix, if all of its edits could be made. */
export function fix(
  title: string,
  nature: Fix['nature'],
  edits: readonly (Edit | undefined)[] | undefined,
): Fix[] {
  return edits?.length && edits.every((edit) => edit !== undefined)
    ? [{ title, nature, edits: [...edits, ...realigning(edits)] }]
    : [];
}
