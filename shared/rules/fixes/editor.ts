// Builds the edits of a fix in one function, in the style of its file.
import { type Site, visibleSite } from '../../simulator/memory/value';
import { effectsIn } from '../../simulator/run/order';
import { type Code, mentionsOf } from '../../simulator/watch/liveness';
import type { Block, Name, Node, Span } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';
import { assignedBy, encloses, some } from '../../syntax/walk';
import { unitAt } from '../../types/units';
import type { Edit, Fix } from '../rule';
import { parentOf } from '../shapes';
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

/** `replacing`, unless that loses an effect of `node`, or the last use of a variable or an import. */
export function discarding(editor: Editor, node: Node, text: string): Edit | undefined {
  const { info, file } = editor;
  const isReadElsewhere = (name: Name) =>
    !encloses(node, name) && !assignedBy(parentOf(editor, name)).includes(name);
  const isLastUse = (each: Node) => {
    if (each.kind !== 'name') return false;
    const { entity } = info.meaningOf(each);
    if (entity?.kind === 'package')
      return ![text, file.text.slice(0, node.start), file.text.slice(node.end)].some((rest) =>
        rest.includes(`${each.name}.`),
      );
    return (
      entity?.kind === 'variable' &&
      /^(?:local|loop|counter)$/.test(entity.role) &&
      !mentionsOf(info, entity).some(isReadElsewhere)
    );
  };
  return effectsIn(info, node).length === 0 && !some(node, isLastUse)
    ? replacing(editor, node, text)
    : undefined;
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

/** Starts a block with the declaration of `name`, unless the block has one of its own. */
export function declaringFirst(
  editor: Editor,
  block: Block,
  name: string,
  line: string,
): Edit | undefined {
  const [first, last] = [block.statements[0], block.statements.at(-1)];
  const meaning = last && editor.info.scopes.get(last)?.after.lookup(name);
  const isTaken =
    meaning?.kind === 'variable' && meaning.declaredAt && encloses(block, meaning.declaredAt);
  return first && !isTaken ? linesBefore(editor, first, [line]) : undefined;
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

export function hasComment({ file }: Pick<Editor, 'file'>, span: Span): boolean {
  return /\/[/*]/.test(file.textOf(span).replace(/"(?:[^"\\]|\\.)*"|`[^`]*`/g, ''));
}

/** A fix, if all of its edits could be made and none writes over a comment. */
export function fix(
  title: string,
  nature: Fix['nature'],
  edits: readonly (Edit | undefined)[] | undefined,
): Fix[] {
  return edits?.length &&
    edits.every((edit) => edit !== undefined) &&
    !edits.some((edit) => hasComment(edit, edit))
    ? [{ title, nature, edits: [...edits, ...realigning(edits)] }]
    : [];
}
