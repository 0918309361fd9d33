import { outermost } from '../../simulator/memory/value';
import type { Simulation } from '../../simulator/result';
import { hazardsOf, type LoopAddress } from '../../simulator/watch/hazards';
import { ancestorsOf, mentionsOf } from '../../simulator/watch/liveness';
import type { For, Range } from '../../syntax/ast';
import { assignedBy, some } from '../../syntax/walk';
import { rootVariable } from '../../types/reading';
import { declaringFirst, editorOf, fix } from '../fixes/editor';
import { indexing } from '../fixes/ranges';
import type { Report, Rule } from '../rule';
import { statementOf } from '../shapes';
import { KEPT, ownPlace, placeOf, siteIn, story } from '../story';

export const loopVarAddress: Rule = {
  id: 'loop-var-address',
  severity: 'warning',
  doc: {
    summary: 'The address of a loop variable outlives its iteration.',
    why: 'Below language version 1.22 a loop has one variable for all iterations. Every pointer to it, or slice of it, ends up showing the last value.',
    bad: `func pointers(all []int) (out []*int) {
	for _, v := range all {
		out = append(out, &v)
	}
	return out
}`,
    good: `func pointers(all []int) (out []*int) {
	for i := range all {
		out = append(out, &all[i])
	}
	return out
}`,
    quiet: [
      'Modules and files at language version 1.22 or later.',
      'An address that is taken just before the loop ends.',
      'One entry of a map, which every iteration sets anew.',
    ],
    language: 21,
  },
  check: (simulation) =>
    hazardsOf(simulation, 'loopAddress').flatMap((hazard) => report(simulation, hazard)),
};

function report(simulation: Simulation, { variable, keep }: LoopAddress): Report[] {
  const { declaredAt, name } = variable;
  const loop =
    declaredAt &&
    ancestorsOf(simulation, declaredAt).findLast(
      (each): each is For | Range => each.kind === 'for' || each.kind === 'range',
    );
  if (!loop) return [];
  const { node } = outermost(keep.site);
  // One place that every iteration sets anew always shows the current value, as it should.
  const unconditional = loop.body.statements.some(
    (statement) => statement === statementOf(simulation, node),
  );
  const readLater =
    !keep.variable ||
    keep.variable.role === 'result' ||
    mentionsOf(simulation.info, keep.variable).some(({ start }) => start > loop.end);
  const isOneSlot =
    node.kind === 'index' && node.indices.every((key) => simulation.info.meaningOf(key).constant);
  if (keep.how === 'stored' && !keep.site.caller && (unconditional || !readLater)) return [];
  if (isOneSlot && unconditional) return [];
  const editor = editorOf(simulation);

  const changed = some(loop.body, (each) =>
    assignedBy(each).some((target) => rootVariable(editor.info, target) === variable),
  );
  return [
    {
      ...(keep.written ? placeOf({ file: editor.file, node: keep.written }) : ownPlace(keep.site)),
      message: `this refers to ${name}, which all iterations share below Go 1.22, so it will show the last value`,
      related: story(
        [siteIn(simulation, declaredAt), `the one ${name} is declared here`],
        [keep.site, `the reference is ${KEPT[keep.how]} here`],
      ),
      fixes: [
        ...fix(
          `Give each iteration its own ${name}`,
          changed && loop.kind === 'for' ? 'guess' : 'mends',
          [declaringFirst(editor, loop.body, name, `${name} := ${name}`)],
        ),
        ...fix('Refer to the element itself', 'guess', indexing(editor, variable)),
      ],
    },
  ];
}
