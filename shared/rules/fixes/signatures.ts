// Fixes that let a function's caller see a new header.
import { mentionsOf } from '../../simulator/watch/liveness';
import { walk } from '../../syntax/walk';
import type { Variable } from '../../types/entity';
import type { GoFunction } from '../../types/function';
import { core } from '../../types/relations';
import { type Caller, callsOf } from '../callers';
import type { Edit } from '../rule';
import { isAssignable, parentOf } from '../shapes';
import { type Editor, indentOf, inserting, replacing } from './editor';
import { scopeAt } from './names';

/** A value receiver becomes a pointer, if every call in the package can take its address. */
export function pointerReceiver(
  editor: Editor,
  declared: GoFunction,
  receiver: Variable,
): Edit[] | undefined {
  const written = declared.header?.receiver?.type;
  const calls = callsOf(declared);
  const isAddressable = ({ editor: { info }, call: { callee } }: Caller) =>
    callee.kind === 'selector' &&
    (core(info.meaningOf(callee.operand).type).kind === 'pointer' ||
      isAssignable(info, callee.operand));
  if (!written || !calls?.every(isAddressable)) return undefined;
  const isStruct = core(receiver.type()).kind === 'struct';
  const uses = mentionsOf(editor.info, receiver).flatMap((name) => {
    const parent = parentOf(editor, name);
    if (parent?.kind === 'selector' && isStruct) return [];
    return replacing(
      editor,
      name,
      parent && 'operand' in parent && parent.operand === name && parent.kind !== 'unary'
        ? `(*${name.name})`
        : `*${name.name}`,
    );
  });
  return [inserting(editor, written.start, '*'), ...uses];
}

/** A function with no results returns the parameter, and each call assigns it. */
export function returning(
  editor: Editor,
  declared: GoFunction,
  parameter: Variable,
): (Edit | undefined)[] | undefined {
  const { header, outline } = declared;
  const { body, parameters, results } = editor.routine;
  const position = parameters.indexOf(parameter) - Number(header?.receiver !== undefined);
  const written = header?.type.parameters[position]?.type;
  const calls = callsOf(declared);
  const last = body.statements.at(-1);
  const indent = last && indentOf(editor, last);
  if (
    !written ||
    !calls ||
    results.length > 0 ||
    header.type.variadic ||
    outline.bodyStart === undefined ||
    !last ||
    indent === undefined
  )
    return undefined;
  const assignments = calls.map(({ editor: caller, call }) => {
    const argument = call.args[position];
    const alone = parentOf(caller, call)?.kind === 'expression';
    return argument && alone && isAssignable(caller.info, argument)
      ? inserting(caller, call.start, `${caller.file.textOf(argument)} = `)
      : undefined;
  });
  const edits: (Edit | undefined)[] = [
    inserting(editor, outline.bodyStart, `${editor.file.textOf(written)} `),
  ];
  walk(body, (node) => {
    if (node.kind === 'return') {
      const isVisible = scopeAt(editor, node).lookup(parameter.name) === parameter;
      edits.push(isVisible ? inserting(editor, node.end, ` ${parameter.name}`) : undefined);
    }
    return node.kind !== 'function';
  });
  const { lines } = editor.file;
  if (last.kind !== 'return')
    edits.push(
      inserting(
        editor,
        lines.endOf(lines.lineOf(last.end)),
        `${editor.file.lineBreak}${indent}return ${parameter.name}`,
      ),
    );
  return [...edits, ...assignments];
}
