import type { Site, SliceValue } from '../../simulator/memory/value';
import { add } from '../../simulator/numbers/term';
import type { Simulation } from '../../simulator/result';
import { hazardsOf, type HeaderStore } from '../../simulator/watch/hazards';
import { homeOf } from '../../simulator/watch/homes';
import { areRelated } from '../../simulator/watch/marks';
import type { Node } from '../../syntax/ast';
import { isAppend } from '../../types/reading';
import { core } from '../../types/relations';
import type { Type } from '../../types/type';
import { type Editor, editorOf, fix, hasComment, linesBefore, replacing } from '../fixes/editor';
import { usingSlices } from '../fixes/imports';
import { hasBuiltins } from '../fixes/names';
import type { Fix, Report, Rule } from '../rule';
import { isInt, isRepeatable, parentOf, sameText, statementOf, valueOfTarget } from '../shapes';
import { ownPlace, quoteSite, story } from '../story';

export const retainedElements: Rule = {
  id: 'retained-elements',
  severity: 'hint',
  doc: {
    summary: 'A long-lived slice of pointers shrinks, and the cells after its end still hold them.',
    why: 'The garbage collector sees the whole array, not the len. What the dropped elements point to stays alive until those cells are overwritten.',
    bad: `type stack struct{ items []*string }

func (s *stack) pop() *string {
	top := s.items[len(s.items)-1]
	s.items = s.items[:len(s.items)-1]
	return top
}`,
    good: `type stack struct{ items []*string }

func (s *stack) pop() *string {
	top := s.items[len(s.items)-1]
	s.items[len(s.items)-1] = nil
	s.items = s.items[:len(s.items)-1]
	return top
}`,
    quiet: ['Elements that hold no pointers.', 'A local slice, or one whose tail is cleared.'],
  },
  check: (simulation) =>
    hazardsOf(simulation, 'headerStore').flatMap((hazard) => report(simulation, hazard)),
};

function report(
  simulation: Simulation,
  { site, slice, old, lasting, knowledge }: HeaderStore,
): Report[] {
  if (
    !lasting ||
    site.caller ||
    !old ||
    !slice.cut ||
    slice.cut.site.modelled ||
    !areRelated(old.array, slice.array)
  )
    return [];
  if (
    !refersToObjects(slice.element) ||
    knowledge.constant(slice.len) === 0n ||
    !(knowledge.below(slice.len, old.len) || isFiltered(slice))
  )
    return [];
  const end = add(slice.offset, slice.len);
  const cleared = simulation.events.some(
    (event) =>
      event.kind === 'write' &&
      areRelated(event.array, old.array) &&
      (event.how === 'clear' ||
        (event.how === 'index' &&
          !event.knowledge.below(event.start, end) &&
          storesZero(simulation, event.site))),
  );
  if (cleared) return [];
  return [
    {
      ...ownPlace(site),
      message: `the elements dropped from ${quoteSite(site)} stay in its array, and keep what they point to alive`,
      related: story([slice.cut.site, 'only the len changes here']),
      fixes: fixesFor(editorOf(simulation), site.node),
    },
  ];
}

function isFiltered({ appended }: SliceValue): boolean {
  return (
    appended?.site.node.kind === 'call' &&
    !appended.site.node.spread &&
    homeOf(appended.base)?.consulted === true
  );
}

/** Strings alone are left out: they are rarely large enough to matter. */
function refersToObjects(type: Type, depth = 0): boolean {
  const shape = core(type);
  if (shape.kind === 'struct')
    return depth < 3 && shape.fields.some((field) => refersToObjects(field.type, depth + 1));
  return /^(?:pointer|interface|map|slice|signature|channel)$/.test(shape.kind);
}

function storesZero(simulation: Simulation, { node, caller }: Site): boolean {
  const value = caller ? undefined : valueOfTarget(simulation, node);
  return (
    !value ||
    value.kind === 'name' ||
    value.kind === 'composite' ||
    value.kind === 'unary' ||
    value.kind === 'literal'
  );
}

function fixesFor(editor: Editor, target: Node): Fix[] {
  const { info, file } = editor;
  const [value, statement] = [valueOfTarget(editor, target), parentOf(editor, target)];
  if (
    !value ||
    !statement ||
    statement !== statementOf(editor, target) ||
    hasComment(editor, value)
  )
    return [];
  const [head, tail] = isAppend(info, value) && value.spread ? value.args : [];
  if (
    head?.kind === 'slicing' &&
    tail?.kind === 'slicing' &&
    head.high &&
    tail.low &&
    !head.low &&
    !tail.high &&
    sameText(info, head.operand, tail.operand)
  ) {
    const imports =
      isRepeatable(info, head) && isInt(info, head.high) && isInt(info, tail.low)
        ? usingSlices(editor, value, 22)
        : undefined;
    const call = `slices.Delete(${[head.operand, head.high, tail.low].map((part) => file.textOf(part)).join(', ')})`;
    return fix(
      'Use slices.Delete',
      'guess',
      imports && [...imports, replacing(editor, value, call)],
    );
  }
  if (
    value.kind !== 'slicing' ||
    !value.high ||
    !isRepeatable(info, value) ||
    info.home.languageVersion < 21 ||
    !hasBuiltins(editor, value, 'clear')
  )
    return [];
  // Another slice may still be reading those cells.
  return fix('Clear the tail', 'guess', [
    linesBefore(editor, statement, [
      `clear(${file.textOf(value.operand)}[${file.textOf(value.high)}:])`,
    ]),
  ]);
}
