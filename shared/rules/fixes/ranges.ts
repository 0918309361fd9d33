// Makes a range loop work on the elements themselves, and not on its copy of each.
import { mentionsOf } from '../../simulator/watch/liveness';
import type { Node, Range } from '../../syntax/ast';
import { assignedBy, isBlank, some, walk } from '../../syntax/walk';
import type { Variable } from '../../types/entity';
import { rootVariable } from '../../types/reading';
import { core } from '../../types/relations';
import type { Edit } from '../rule';
import { isAssignable, isRepeatable, rangeLoopOf, sameText, statementOf } from '../shapes';
import { type Editor, replacing } from './editor';
import { operandText } from './format';
import { freeName } from './names';

/** The loop's index variable, with the edits that give it one. */
function indexOfLoop(
  editor: Editor,
  loop: Range,
  dropValue: boolean,
): { name: string; edits: Edit[] } | undefined {
  const { key, value, subject } = loop;
  const { info } = editor;
  const { kind } = core(info.meaningOf(subject).type);
  const root = rootVariable(info, subject);
  const moves = some(loop.body, (node) =>
    assignedBy(node).some(
      (target) =>
        sameText(info, target, subject) ||
        (target.kind === 'name' &&
          (target.name === root?.name ||
            (key?.kind === 'name' && target.name === key.name && !isBlank(key)))),
    ),
  );
  const shadowed = [key, value].some((each) => each?.kind === 'name' && each.name === root?.name);
  if (
    (kind !== 'slice' && (kind !== 'array' || !isAssignable(info, subject))) ||
    key?.kind !== 'name' ||
    !value ||
    !root ||
    moves ||
    shadowed ||
    !isRepeatable(info, subject)
  )
    return undefined;
  const name = isBlank(key) ? freeName(editor, loop, 'i', 'j', 'k', 'index') : key.name;
  if (name === undefined) return undefined;
  return {
    name,
    edits: [replacing(editor, { start: key.start, end: dropValue ? value.end : key.end }, name)],
  };
}

/** Nothing in the loop's body hides or changes a variable that `s[i]` is written with. */
function meansOneElement({ info }: Editor, { key, subject, body }: Range): boolean {
  const parts = new Map<string, Variable>();
  for (const part of [key, subject]) {
    walk(part ?? subject, (node) => {
      const variable = node.kind === 'name' && !isBlank(node) ? info.variableOf(node) : undefined;
      if (variable) parts.set(variable.name, variable);
    });
  }
  return !some(body, (node) => {
    if (node.kind === 'name') {
      const [outer, meant] = [parts.get(node.name), info.variableOf(node)];
      return outer !== undefined && meant !== undefined && meant !== outer;
    }
    return assignedBy(node).some((target) => target.kind === 'name' && parts.has(target.name));
  });
}

/** The copy is read after the body has set an element, so the two may differ. */
function readsOldElement(
  editor: Editor,
  { subject, body }: Range,
  mentions: readonly Node[],
): boolean {
  const isWithin = (target: Node) =>
    some(target, (node) => node.kind === 'index' && sameText(editor.info, node.operand, subject));
  const reads = mentions.filter(
    (mention) =>
      !assignedBy(statementOf(editor, mention)).some(({ start }) => start === mention.start),
  );
  return some(
    body,
    (node) => assignedBy(node).some(isWithin) && reads.some(({ start }) => start >= node.end),
  );
}

/** Puts `s[i]` in the place of these mentions of the loop's copy; by default, of all. */
export function indexing(
  editor: Editor,
  variable: Variable,
  chosen?: readonly Node[],
): Edit[] | undefined {
  const loop = rangeLoopOf(editor, variable);
  const all = mentionsOf(editor.info, variable);
  const mentions = chosen ?? all;
  const index = loop && indexOfLoop(editor, loop, mentions.length === all.length);
  if (!index || !meansOneElement(editor, loop) || readsOldElement(editor, loop, mentions))
    return undefined;
  const element = `${operandText(editor, loop.subject)}[${index.name}]`;
  return [...index.edits, ...mentions.map((mention) => replacing(editor, mention, element))];
}
