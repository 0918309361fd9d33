import type { AppendEvent } from '../../simulator/events';
import type { Expression, Node } from '../../syntax/ast';
import { some } from '../../syntax/walk';
import { identical } from '../../types/relations';
import { type Editor, editorOf, fix, hasComment, replacing } from '../fixes/editor';
import { usingSlices } from '../fixes/imports';
import type { Report, Rule } from '../rule';
import { definitionOf, isRepeatable, parentOf, selfAppendIn, statementOf } from '../shapes';

export const useConcat: Rule = {
  id: 'use-concat',
  severity: 'hint',
  doc: {
    summary: 'Several whole slices are appended in a row onto a fresh one.',
    why: 'Each append may allocate and copy again. `slices.Concat` adds up the lengths first, and allocates once. It gives nil where all parts are empty.',
    bad: `func command(flags, files []string) []string {
	words := []string{"tar"}
	words = append(words, flags...)
	words = append(words, files...)
	return words
}`,
    good: `func command(flags, files []string) []string {
	return slices.Concat([]string{"tar"}, flags, files)
}`,
    quiet: ['A slice that was made with room for all parts.', 'Language versions below 1.22.'],
  },
  check: (simulation) =>
    simulation.events.flatMap((event) =>
      event.kind === 'append' &&
      !event.site.caller &&
      isFresh(event) &&
      simulation.info.home.languageVersion >= 22
        ? report(editorOf(simulation), event.site.node)
        : [],
    ),
};

function isFresh({ base, knowledge }: AppendEvent): boolean {
  return (
    !base.appended &&
    knowledge.equal(base.len, base.cap) &&
    (!base.array || base.array.object.kind === 'fresh')
  );
}

function report(editor: Editor, call: Node): Report[] {
  const { info, file } = editor;
  const first = statementOf(editor, call);
  const block = first && parentOf(editor, first);
  const target = selfAppendIn(info, first)?.target;
  const variable = target && info.variableOf(target);
  if (!first || !variable?.declaredAt || (block?.kind !== 'block' && block?.kind !== 'clause'))
    return [];
  const start = block.statements.indexOf(first);
  const declaration = block.statements[start - 1];
  if (!declaration || declaration !== statementOf(editor, variable.declaredAt)) return [];

  const parts: Expression[] = [];
  for (const statement of block.statements.slice(start)) {
    const next = selfAppendIn(info, statement);
    const part =
      next?.call.spread && info.variableOf(next.target) === variable
        ? next.call.args[1]
        : undefined;
    if (
      !part ||
      !identical(info.meaningOf(part).type, variable.type()) ||
      some(part, (node) => info.variableOf(node as Expression) === variable)
    )
      break;
    parts.push(part);
  }
  const last = block.statements[start + parts.length - 1];
  if (parts.length < 2 || !last) return [];
  const initial = definitionOf(editor, variable);
  const all =
    initial?.kind === 'composite' && initial.elements.length > 0 ? [initial, ...parts] : parts;
  const span = { start: declaration.start, end: last.end };
  const simple =
    (!initial || initial.kind === 'composite') &&
    !/^[^=]*,/.test(file.textOf(declaration)) &&
    !hasComment(editor, span) &&
    parts.every((part) => isRepeatable(info, part));
  const imports = simple ? usingSlices(editor, first, 22) : undefined;
  return [
    {
      file,
      start: first.start,
      end: last.end,
      message: `these ${parts.length} appends may each allocate; slices.Concat builds ${variable.name} with one allocation`,
      related: [],
      fixes: fix(
        'Use slices.Concat',
        'guess',
        imports && [
          ...imports,
          replacing(
            editor,
            span,
            `${variable.name} := slices.Concat(${all.map((part) => file.textOf(part)).join(', ')})`,
          ),
        ],
      ),
    },
  ];
}
