import type { AppendEvent } from '../../simulator/events';
import type { Expression, Node } from '../../syntax/ast';
import { some } from '../../syntax/walk';
import type { Checker } from '../../types/checker';
import { isAppend } from '../../types/reading';
import { identical } from '../../types/relations';
import { type Editor, editorOf, fix, replacing } from '../fixes/editor';
import { usingSlices } from '../fixes/imports';
import type { Report, Rule } from '../rule';
import {
  definitionOf,
  isRepeatable,
  parentOf,
  selfAppendIn,
  soleDeclarationOf,
  statementOf,
  targetOf,
} from '../shapes';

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

/** `append(append(base, a...), b...)` has the parts a and b. */
function chainOf(info: Checker, node: Expression): { base: Expression; parts: Expression[] } {
  const [inner, part] = isAppend(info, node) && node.spread ? node.args : [];
  if (!inner || !part || !identical(info.meaningOf(part).type, info.meaningOf(node).type))
    return { base: node, parts: [] };
  const { base, parts } = chainOf(info, inner);
  return { base, parts: [...parts, part] };
}

function report(editor: Editor, call: Node): Report[] {
  const { info, file } = editor;
  let chain = call;
  for (
    let outer = parentOf(editor, chain);
    isAppend(info, outer) && outer.args[0] === chain;
    outer = parentOf(editor, chain)
  )
    chain = outer;
  const first = statementOf(editor, call);
  const block = first && parentOf(editor, first);
  if (!first || !isAppend(info, chain) || (block?.kind !== 'block' && block?.kind !== 'clause'))
    return [];
  const target = targetOf(editor, chain);
  const variable = target && info.variableOf(target);
  const declaration = variable?.declaredAt && statementOf(editor, variable.declaredAt);
  const position = declaration ? block.statements.indexOf(declaration) : -1;
  const inRow =
    variable &&
    (declaration?.kind === 'assignment' || declaration?.kind === 'declaration') &&
    position >= 0 &&
    block.statements.indexOf(first) - position <= 1;
  const initial = inRow ? definitionOf(editor, variable) : chain;
  const { base, parts } = initial
    ? chainOf(info, initial)
    : { base: undefined, parts: [] as Expression[] };

  let last: Node = inRow ? declaration : chain;
  for (const statement of inRow ? block.statements.slice(position + 1) : []) {
    const next = selfAppendIn(info, statement);
    const [part] =
      next && info.variableOf(next.target) === variable ? chainOf(info, next.call).parts : [];
    if (!part || some(part, (node) => info.variableOf(node as Expression) === variable)) break;
    parts.push(part);
    last = statement;
  }
  if (parts.length < 2) return [];

  const span = { start: (inRow ? declaration : chain).start, end: last.end };
  const isEmpty =
    !base ||
    (base.kind === 'call' &&
      isRepeatable(info, base) &&
      base.args.every((arg) => file.textOf(arg) === 'nil')) ||
    (base.kind === 'composite' && base.elements.length === 0);
  const all = isEmpty ? parts : [base, ...parts];
  const simple =
    (isEmpty || base.kind === 'composite') &&
    (!inRow ||
      (soleDeclarationOf(editor, variable) &&
        identical(variable.type(), info.meaningOf(chain).type))) &&
    parts.every((part) => isRepeatable(info, part));
  const imports = simple ? usingSlices(editor, first, 22) : undefined;
  const concat = `${inRow ? `${variable.name} := ` : ''}slices.Concat(${all.map((part) => file.textOf(part)).join(', ')})`;
  return [
    {
      file,
      start: inRow ? first.start : chain.start,
      end: last.end,
      message: `these ${parts.length} appends may each allocate; slices.Concat builds ${inRow ? variable.name : 'the result'} with one allocation`,
      related: [],
      fixes: fix(
        'Use slices.Concat',
        'guess',
        imports && [...imports, replacing(editor, span, concat)],
      ),
    },
  ];
}
