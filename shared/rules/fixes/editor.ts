// Builds the edits of a fix in one function, in the style of its file.
import { type Site, visibleSite } from '../../simulator/memory/value';
import { ancestorsOf, type Code } from '../../simulator/watch/liveness';
import type { Node, Span, Statement } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';
import { some } from '../../syntax/walk';
import type { Lookup } from '../../types/entity';
import { printType } from '../../types/print';
import type { Type } from '../../types/type';
import { unitAt } from '../../types/units';
import { universe } from '../../types/universe';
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

export function lineEnd({ file }: Editor): string {
  return /\r?\n/.exec(file.text)?.[0] ?? '\n';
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
        lines.map((line) => line + lineEnd(editor) + indent).join(''),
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

export function scopeAt(editor: Editor, node: Node): Lookup {
  const statement = [...ancestorsOf(editor, node), node].findLast((each) =>
    editor.info.scopes.has(each as Statement),
  );
  return editor.info.scopes.get(statement as Statement)?.before ?? editor.info.home;
}

/** None of these predeclared names is shadowed at `node`. */
export function hasBuiltins(editor: Editor, node: Node, ...names: string[]): boolean {
  return names.every((name) => scopeAt(editor, node).lookup(name) === universe.get(name));
}

/** One of `wanted` that means nothing at `node` and is not used inside it. */
export function freeName(editor: Editor, node: Node, ...wanted: string[]): string | undefined {
  return wanted.find(
    (name) =>
      !scopeAt(editor, node).lookup(name) &&
      !some(node, (each) => each.kind === 'name' && each.name === name),
  );
}

/** A type as this file can write it at `node`. */
export function typeText(editor: Editor, node: Node, type: Type): string | undefined {
  const isNameable = (each: Type): boolean => {
    if (each.kind === 'map' && !isNameable(each.key)) return false;
    if ('element' in each) return each.kind !== 'channel' && isNameable(each.element);
    if (each.kind !== 'named') return true;
    const { name, packagePath, packageName } = each.declaration;
    const foreign = packageName !== '' && packagePath !== editor.info.home.owner.path;
    const found = scopeAt(editor, node).lookup(foreign ? packageName : name);
    const visible = foreign
      ? found?.kind === 'package' && found.path === packagePath && /^\p{Lu}/u.test(name)
      : found === each.declaration;
    return visible && each.typeArguments.every(isNameable);
  };
  const text = printType(type, editor.info.home.owner.path);
  const printable =
    !/[?…]/.test(text) && (editor.info.home.languageVersion >= 18 || !/\bany\b/.test(text));
  return printable && isNameable(type) ? text : undefined;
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
