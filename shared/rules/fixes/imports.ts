// Makes package slices available to a fix.
import type { ImportSpec, Node, Span } from '../../syntax/ast';
import { encloses } from '../../syntax/walk';
import type { Edit } from '../rule';
import { type Editor, indentOf, inserting, replacing } from './editor';
import { scopeAt } from './names';

/** The edits that import it, which may be none; undefined where it cannot be used. */
export function usingSlices(editor: Editor, node: Node, since = 21): Edit[] | undefined {
  const meaning = scopeAt(editor, node).lookup('slices');
  if (editor.info.home.languageVersion < since || editor.info.home.owner.path === 'slices')
    return undefined;
  if (meaning) return meaning.kind === 'package' && meaning.path === 'slices' ? [] : undefined;
  const edit = importing(editor, 'slices');
  return edit && [edit];
}

function importing(editor: Editor, path: string): Edit | undefined {
  const { file } = editor;
  const end = editor.file.lineBreak;
  const importsOf = (group: Span) => file.imports.filter((spec) => encloses(group, spec));
  const all = file.outline.groups;
  // A file that is being typed may have an import after other declarations, which is no place for more.
  const others = all.findIndex(({ keyword }) => keyword !== 'import');
  const imports = others < 0 ? all : all.slice(0, others);
  const groups = imports.filter((group) => importsOf(group).some((spec) => spec.path !== 'C'));
  const endOfLine = (offset: number) => file.lines.endOf(file.lines.lineOf(offset));
  const [group] = groups;
  if (!group) {
    return inserting(
      editor,
      endOfLine(imports.at(-1)?.end ?? file.outline.packageEnd),
      `${end}${end}import "${path}"`,
    );
  }
  const specs = importsOf(group);
  const [first] = specs;
  if (!first) return undefined;
  if (indentOf(editor, first) === undefined) {
    if (specs.length > 1 || endOfLine(group.end) !== group.end || groups.length > 1)
      return inserting(editor, endOfLine(group.end), `${end}import "${path}"`);
    const lines = [file.textOf(first), `"${path}"`];
    const ordered = !isStandard(first)
      ? [lines[1], '', lines[0]]
      : first.path < path
        ? lines
        : lines.toReversed();
    return replacing(
      editor,
      group,
      `import (${end}${ordered.map((line) => (line ? `\t${line}` : '') + end).join('')})`,
    );
  }
  // gofmt sorts each run of lines, so the path goes into the first run of standard packages.
  const start = specs.findIndex(isStandard);
  if (start < 0) return inserting(editor, endOfLine(group.start), `${end}\t"${path}"${end}`);
  const run = specs.slice(start);
  const gap = run.findIndex(
    (spec, at) =>
      at > 0 && file.lines.lineOf(spec.start) > file.lines.lineOf(run[at - 1]?.start ?? 0) + 1,
  );
  const before = run.slice(0, gap < 0 ? undefined : gap).findLast((spec) => spec.path < path);
  let line = file.lines.lineOf(before?.end ?? (run[0] ?? first).start);
  // The comments above an import stay with it.
  if (!before) while (/^\s*\/\//.test(file.lines.textOf(--line)));
  return inserting(editor, file.lines.endOf(line), `${end}\t"${path}"`);
}

function isStandard({ path }: ImportSpec): boolean {
  return !/^[^/]*\./.test(path);
}
