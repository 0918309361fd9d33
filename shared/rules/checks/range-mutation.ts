import { outermost } from '../../simulator/memory/value';
import type { Simulation } from '../../simulator/result';
import { hazardsOf } from '../../simulator/watch/hazards';
import type { ResizeMark } from '../../simulator/watch/marks';
import { counterOf, subjectOfLoop } from '../../simulator/watch/resizes';
import type { Node, Range, Statement } from '../../syntax/ast';
import { assignedBy, isBlank, some, unparen } from '../../syntax/walk';
import { rootVariable } from '../../types/reading';
import { defaultType, elementOf } from '../../types/relations';
import { basics } from '../../types/type';
import { declaringFirst, type Editor, editorOf, fix, indentOf, replacing } from '../fixes/editor';
import { operandText } from '../fixes/format';
import { usingSlices } from '../fixes/imports';
import { hasBuiltins, typeText } from '../fixes/names';
import {
  deletesElsewhere,
  knowsTheNext,
  onlyCounts,
  seeksOne,
  skipsNothing,
  takesLastElement,
} from '../patterns/deletions';
import type { Fix, Report, Rule } from '../rule';
import { changesOf, definitionOf, isRepeatable, sameText, statementOf } from '../shapes';
import { placeOf, quote, siteIn, story } from '../story';

export const rangeMutation: Rule = {
  id: 'range-mutation',
  severity: 'warning',
  doc: {
    summary: 'A slice is shortened or shifted while a loop goes through it.',
    why: "Deleting moves the later elements down while the loop's index moves up, so one is skipped. A range loop also keeps the header that it started with, so it runs on past the new end, and never sees what is appended. Ranging over a second name for the slice does not help, since that shares the elements. It is info for an append, and where the last element takes the place of one that equals a variable: that harms only if the value is there twice.",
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
      'A deletion at the index of an inner loop, and a loop whose index only counts rounds.',
      'A deletion after a test of what the next element is, as of a CR before an LF.',
      'A deletion that an insertion makes up for.',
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
  const subject = subjectOfLoop(simulation, loop);
  if (!subject) return [];
  const takesHeader = loop.kind === 'range' && unparen(loop.subject) === subject;
  if ((change === 'extended' || change === 'inserted') && !takesHeader) return [];
  const counter = counterOf(info, loop);
  const key = counter && !isBlank(counter) ? info.variableOf(counter) : undefined;
  const isElement = (node: Node) =>
    node.kind === 'index' &&
    sameText(info, node.operand, subject) &&
    node.indices.some((index) => key && info.variableOf(index) === key);
  const measuresAnew =
    loop.kind === 'for' &&
    loop.condition !== undefined &&
    some(loop.condition, (node) => node === subject);
  const place = outermost(site).node;
  const isSwapped = measuresAnew && takesLastElement(simulation, place, isElement);
  if (change === 'shortened' && (measuresAnew ? !isSwapped : !some(loop.body, isElement)))
    return [];
  if (
    change === 'shifted' &&
    (onlyCounts(simulation, loop) || knowsTheNext(simulation, loop, place))
  )
    return [];
  if (change === 'shifted' && !site.caller && deletesElsewhere(simulation, loop, site.node))
    return [];
  if (change !== 'extended' && skipsNothing(simulation, loop, place)) return [];
  const name = quote(info.home.file, subject);
  const messages = {
    shifted: `this moves the elements of ${name} down while the loop goes through them, so the next one is skipped`,
    inserted: `this moves the elements of ${name} up while the loop goes through them, so one may be visited again`,
    shortened: isSwapped
      ? `the last element of ${name} takes the place of this one, and the loop steps past it`
      : `this shortens ${name}, but the loop goes on to its old len`,
    extended: `the loop over ${name} will not visit what is appended here`,
  };
  // The loop may be over a copy of the struct that is changed, which a new loop would read stale.
  const isOtherField = place.kind === 'selector' && !sameText(info, place, subject);
  return [
    {
      ...placeOf({ file: info.home.file, node: statementOf(simulation, place) ?? place }),
      severity:
        change === 'extended' || (isSwapped && seeksOne(simulation, place)) ? 'info' : 'warning',
      message: messages[change],
      related: story(
        [siteIn(simulation, loop), `the loop over ${name} starts here`],
        [site, `${name} is changed here, and the loop goes on`],
      ),
      fixes:
        change === 'shifted' && loop.kind === 'range' && takesHeader && !isOtherField
          ? fixesFor(editorOf(simulation), loop)
          : [],
    },
  ];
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
