// Fixes that let a function's caller see a new header.
import { mentionsOf } from '../../simulator/watch/liveness';
import type { Call, Expression } from '../../syntax/ast';
import { Scanner } from '../../syntax/scanner';
import { walk } from '../../syntax/walk';
import type { Checker } from '../../types/checker';
import type { Variable } from '../../types/entity';
import type { GoFunction } from '../../types/function';
import { calleeOf } from '../../types/reading';
import { core } from '../../types/relations';
import { unitsOf } from '../../types/units';
import type { Edit } from '../rule';
import { isRepeatable, parentOf } from '../shapes';
import { type Editor, indentOf, inserting, lineEnd, replacing } from './editor';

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
): Edit[] | undefined {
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
  const edits = [inserting(editor, outline.bodyStart, `${editor.file.textOf(written)} `)];
  walk(body, (node) => {
    if (node.kind === 'return') edits.push(inserting(editor, node.end, ` ${parameter.name}`));
    return node.kind !== 'function';
  });
  const { lines } = editor.file;
  if (last.kind !== 'return')
    edits.push(
      inserting(
        editor,
        lines.endOf(lines.lineOf(last.end)),
        `${lineEnd(editor)}${indent}return ${parameter.name}`,
      ),
    );
  return assignments.every((edit) => edit !== undefined) ? [...edits, ...assignments] : undefined;
}

export function isAssignable(info: Checker, node: Expression): boolean {
  if (info.variableOf(node)) return true;
  if (!isRepeatable(info, node)) return false;
  if (node.kind === 'unary') return node.operator === '*';
  if (node.kind !== 'selector' && node.kind !== 'index')
    return node.kind === 'paren' && isAssignable(info, node.operand);
  const { kind } = core(info.meaningOf(node.operand).type);
  return (
    kind === 'pointer' || kind === 'slice' || (kind !== 'map' && isAssignable(info, node.operand))
  );
}

export interface Caller {
  editor: Editor;
  call: Call;
}

/** Undefined unless every use is a call that can be seen: it is not exported, or is in a program's own package. */
export function callsOf(declared: GoFunction): Caller[] | undefined {
  const { owner } = declared.home;
  const { name } = declared.outline;
  if (/^\p{Lu}/u.test(name) && owner.name !== 'main') return undefined;
  const calls: Caller[] = [];
  let mentions = 0;
  for (const home of owner.files) {
    const { file } = home;
    mentions += tokensNamed(file.text, name);
    for (const unit of unitsOf(home).filter((each) => file.textOf(each).includes(name))) {
      const info = unit.check();
      const [routine] = info?.routines.values() ?? [];
      if (info && routine)
        walk(
          routine.body,
          (call) =>
            void (
              call.kind === 'call' &&
              calleeOf(info, call) === declared &&
              calls.push({ editor: { info, routine, file }, call })
            ),
        );
    }
  }
  // Any other mention may be a function value, or an interface that it has to fit.
  return mentions === calls.length + 1 ? calls : undefined;
}

function tokensNamed(text: string, name: string): number {
  const scanner = new Scanner(text, text.includes(name) ? 0 : text.length);
  let count = 0;
  while (scanner.next() !== 'eof')
    count += Number(scanner.kind === 'word' && scanner.token === name);
  return count;
}
