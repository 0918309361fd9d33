import { outermost } from '../../simulator/memory/value';
import type { Simulation } from '../../simulator/result';
import { hazardsOf } from '../../simulator/watch/hazards';
import type { ResizeMark } from '../../simulator/watch/marks';
import { subjectOfLoop } from '../../simulator/watch/resizes';
import type { Expression, For, Node, Range, Statement } from '../../syntax/ast';
import { assignedBy, isBlank, some } from '../../syntax/walk';
import { builtinCalled, calleeOf, rootVariable } from '../../types/reading';
import { defaultType, elementOf } from '../../types/relations';
import { basics } from '../../types/type';
import { conditionsAt, isReversedIn } from '../conditions';
import { declaringFirst, type Editor, editorOf, fix, indentOf, replacing } from '../fixes/editor';
import { operandText } from '../fixes/format';
import { usingSlices } from '../fixes/imports';
import { hasBuiltins, typeText } from '../fixes/names';
import type { Fix, Report, Rule } from '../rule';
import {
  changesOf,
  definitionOf,
  isInt,
  isRepeatable,
  loopAround,
  parentOf,
  sameText,
  statementOf,
  valueOfTarget,
} from '../shapes';
import { placeOf, quote, siteIn, story } from '../story';

export const rangeMutation: Rule = {
  id: 'range-mutation',
  severity: 'warning',
  doc: {
    summary: 'A slice is shortened or shifted while a loop goes through it.',
    why: "Deleting moves the later elements down while the loop's index moves up, so one is skipped. A range loop also keeps the header that it started with, so it runs on past the new end, and never sees what is appended. Ranging over a second name for the slice does not help, since that shares the elements.",
    bad: `func withoutZeros(s []int) []int {
	for i, v := range s {
		if v == 0 {
			s = append(s[:i], s[i+1:]...)
		}
	}
	return s
}`,
    good: `func withoutZeros(s []int) []int {
	return slices.DeleteFunc(s, func(v int) bool { return v == 0 })
}`,
    quiet: [
      'A `break` or `return` that follows the change.',
      'A loop that runs backwards, or steps its index back.',
      'A deletion at the index of an inner loop.',
      'A deletion that copies, or after which the loop tests that place again or does nothing more.',
    ],
  },
  check: (simulation) =>
    hazardsOf(simulation, 'resized')
      .sort((a, b) => Number(a.mark.change === 'extended') - Number(b.mark.change === 'extended'))
      .flatMap(({ mark }) => report(simulation, mark)),
};

function report(simulation: Simulation, { loop, site, change }: ResizeMark): Report[] {
  const { info } = simulation;
  const subject = subjectOfLoop(info, loop);
  if (!subject || (change === 'extended' && loop.kind === 'for')) return [];
  const key =
    loop.kind === 'range' && loop.key && !isBlank(loop.key) ? info.variableOf(loop.key) : undefined;
  const indexed = some(
    loop.body,
    (node) =>
      node.kind === 'index' &&
      sameText(info, node.operand, subject) &&
      node.indices.some((index) => key && info.variableOf(index) === key),
  );
  if (change === 'shortened' && !indexed) return [];
  if (change === 'shifted' && loop.kind === 'range' && !key && !loop.value) return [];
  if (change === 'shifted' && !site.caller && deletesElsewhere(simulation, loop, site.node))
    return [];
  if (change === 'shifted' && skipsNothing(simulation, loop, outermost(site).node)) return [];
  const name = quote(info.home.file, subject);
  const messages = {
    shifted: `this moves the elements of ${name} down while the loop goes through them, so the next one is skipped`,
    shortened: `this shortens ${name}, but the loop goes on to its old len`,
    extended: `the loop over ${name} will not visit what is appended here`,
  };
  const place = outermost(site).node;
  // The loop may be over a copy of the struct that is changed, which a new loop would read stale.
  const isOtherField = place.kind === 'selector' && !sameText(info, place, subject);
  return [
    {
      ...placeOf({ file: info.home.file, node: statementOf(simulation, place) ?? place }),
      severity: change === 'extended' ? 'info' : 'warning',
      message: messages[change],
      related: story(
        [siteIn(simulation, loop), `the loop over ${name} starts here`],
        [site, `${name} is changed here, and the loop goes on`],
      ),
      fixes:
        change === 'shifted' && loop.kind === 'range' && !isOtherField
          ? fixesFor(editorOf(simulation), loop)
          : [],
    },
  ];
}

/** The loop takes no element from its own header, and works out for itself which one to delete. */
function deletesElsewhere(simulation: Simulation, loop: For | Range, target: Node): boolean {
  const index = deletedIndex(simulation, target);
  const counter =
    loop.kind === 'range' ? loop.key : loop.post?.kind === 'update' ? loop.post.target : undefined;
  return (
    index !== undefined &&
    !(loop.kind === 'range' && loop.value) &&
    !sameText(simulation.info, index, counter)
  );
}

/** An inner loop tests what has moved into the place, or a flag ends the whole search after one deletion. */
function skipsNothing(simulation: Simulation, loop: For | Range, change: Node): boolean {
  const { info } = simulation;
  const inner = loopAround(simulation, change);
  const isElement = (node: Node) =>
    node.kind === 'index' && sameText(info, node.operand, subjectOfLoop(info, loop));
  if (inner !== loop && inner?.kind === 'for' && inner.condition && !inner.post)
    return loop.kind === 'for' && some(inner.condition, isElement);
  return (
    loop.body.statements.length === 1 &&
    !some(loop.body, (node) => node.kind === 'if' && node.otherwise !== undefined) &&
    conditionsAt(simulation, change).some((decision) =>
      isReversedIn(simulation, decision, loop.body),
    )
  );
}

/** `i` in `append(s[:i], …)`, in `remove(s, i, …)`, and in a `copy(s[i:], …)` before the assignment to `s`. */
function deletedIndex(simulation: Simulation, target: Node): Expression | undefined {
  const { info } = simulation;
  const value = valueOfTarget(simulation, target);
  if (value?.kind === 'call') {
    const [first, second] = value.args;
    if (first?.kind === 'slicing') return first.high;
    // In a slice of ints, a helper may be given an element to look for.
    const isPlace =
      second &&
      isInt(info, second) &&
      (elementOf(info.meaningOf(value).type) !== basics.int ||
        info.variableOf(second)?.role === 'counter' ||
        calleeOf(info, value)?.fullName === 'slices.Delete');
    return isPlace ? second : undefined;
  }
  const statement = statementOf(simulation, target);
  const block = statement && parentOf(simulation, statement);
  const moves = (block && 'statements' in block ? block.statements : []).flatMap((each) => {
    const call =
      each.kind === 'expression' && each.end <= target.start ? each.expression : undefined;
    const to =
      call?.kind === 'call' && builtinCalled(info, call) === 'copy' ? call.args[0] : undefined;
    return to?.kind === 'slicing' && sameText(info, to.operand, target) ? (to.low ?? []) : [];
  });
  return moves.at(-1);
}

function fixesFor(editor: Editor, loop: Range): Fix[] {
  const { info, file } = editor;
  const { key, value, subject, body } = loop;
  const [first, second] = body.statements;
  const indent = indentOf(editor, loop);
  if (
    !first ||
    key?.kind !== 'name' ||
    isBlank(key) ||
    !loop.declares ||
    indent === undefined ||
    !isRepeatable(info, subject)
  )
    return [];
  const test =
    first.kind === 'if' &&
    !second &&
    !first.init &&
    !first.otherwise &&
    first.then.statements.length === 1
      ? first
      : undefined;
  const [name, end] = [file.textOf(subject), editor.file.lineBreak];
  const element = value && !isBlank(value) ? file.textOf(value) : undefined;

  const type = typeText(editor, loop, elementOf(info.meaningOf(subject).type));
  const independent =
    test &&
    !some(
      test.condition,
      (node) => (node.kind === 'name' && node.name === key.name) || sameText(info, node, subject),
    );
  const imports =
    independent &&
    element &&
    type &&
    defaultType(info.meaningOf(test.condition).type) === basics.bool &&
    isDeletion(editor, loop, test.then.statements[0])
      ? usingSlices(editor, loop)
      : undefined;
  const filter = test &&
    imports && [
      ...imports,
      replacing(
        editor,
        loop,
        `${name} = slices.DeleteFunc(${name}, func(${element} ${type}) bool {${end}${indent}\treturn ${file.textOf(test.condition)}${end}${indent}})`,
      ),
    ];
  const backwards = [
    replacing(
      editor,
      { start: key.start, end: subject.end },
      `${key.name} := len(${name}) - 1; ${key.name} >= 0; ${key.name}--`,
    ),
    ...(element
      ? [
          declaringFirst(
            editor,
            body,
            element,
            `${element} := ${operandText(editor, subject)}[${key.name}]`,
          ),
        ]
      : []),
  ];
  return [
    ...fix('Use slices.DeleteFunc', 'mends', filter),
    // With more in the body than the deletion, or a test that keeps state, the order may matter.
    ...fix(
      'Loop backwards',
      test && !keepsState(editor, test.condition) ? 'mends' : 'guess',
      // A range loop sets its index anew for each iteration, and this one would not.
      hasBuiltins(editor, loop, 'len') && changesOf(info, key, body).length === 0
        ? backwards
        : undefined,
    ),
  ];
}

/** It calls a literal of this function that changes something outside itself. */
function keepsState(editor: Editor, condition: Node): boolean {
  const { info } = editor;
  return some(condition, (node) => {
    const callee = node.kind === 'call' ? info.variableOf(node.callee) : undefined;
    const literal = callee && definitionOf(editor, callee);
    const isOutside = (target: Node) => {
      const variable = rootVariable(info, target);
      return variable !== undefined && variable.owner !== literal;
    };
    return (
      literal?.kind === 'function' && some(literal, (each) => assignedBy(each).some(isOutside))
    );
  });
}

function isDeletion(
  { file }: Editor,
  { key, subject }: Range,
  statement: Statement | undefined,
): boolean {
  const [s, i] = [file.textOf(subject), key ? file.textOf(key) : ''];
  const forms = [
    `${s} = append(${s}[:${i}], ${s}[${i}+1:]...)`,
    `${s} = slices.Delete(${s}, ${i}, ${i}+1)`,
  ];
  return statement !== undefined && forms.includes(file.textOf(statement));
}
