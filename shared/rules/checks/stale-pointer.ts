import { meansTheSame } from '../../simulator/facts/operands';
import { outermost, type Site, visibleSite } from '../../simulator/memory/value';
import type { Simulation } from '../../simulator/result';
import { hazardsOf, type StalePointer } from '../../simulator/watch/hazards';
import { mentionsOf } from '../../simulator/watch/liveness';
import type { Node } from '../../syntax/ast';
import { encloses } from '../../syntax/walk';
import { rootVariable } from '../../types/reading';
import { familyOf } from '../../types/relations';
import { type Editor, editorOf, fix, replacing } from '../fixes/editor';
import { looseText } from '../fixes/format';
import { freeName, scopeAt } from '../fixes/names';
import { isReserved } from '../patterns/reserves';
import type { Edit, Report, Rule } from '../rule';
import {
  changesOf,
  isRepeatable,
  loopAround,
  parentOf,
  sameText,
  selfAppendIn,
  targetOf,
} from '../shapes';
import { baseAt, KEPT, liesInOneCallee, lineOf, ownPlace, quoteSite, story } from '../story';

export const stalePointer: Rule = {
  id: 'stale-pointer',
  severity: 'warning',
  doc: {
    summary: 'A pointer to an element is used after its slice may have moved.',
    why: 'When `append` outgrows the array, it copies the elements to a new one. A pointer taken before that still leads to the old array, so what is written through it is lost. Where the append is in a callee that is not followed, such as a recursive one, it is a warning only if that call gets the owner of the slice and the pointer is then written through. Otherwise it is info, and so is a pointer that only the next call can leave behind.',
    bad: `func totals(rows []int, extra int) []int {
	first := &rows[0]
	rows = append(rows, extra)
	*first += extra
	return rows
}`,
    good: `func totals(rows []int, extra int) []int {
	rows = append(rows, extra)
	rows[0] += extra
	return rows
}`,
    quiet: [
      'A capacity that is known to suffice, or that was made with the len of what the loop goes through.',
      'A pointer that is only read, when the element is not changed in between.',
      'A pointer that is only read, after a call that appends to the same field of another value.',
    ],
  },
  check: (simulation) =>
    hazardsOf(simulation, 'stalePointer').flatMap((hazard) => report(simulation, hazard)),
};

function report(simulation: Simulation, hazard: StalePointer): Report[] {
  const { site, taken, growth, use, presumed, nextCall } = hazard;
  const doubtful = presumed && !isGivenOwner(simulation, hazard);
  if (
    liesInOneCallee(site, taken, growth) ||
    isReserved(simulation, growth) ||
    (use === 'read' && (doubtful || !isWrittenAfter(simulation, growth, site)))
  )
    return [];
  const { node } = visibleSite(growth);
  const append = node.kind === 'assignment' ? node.values[0] : node;
  const name = append ? baseAt({ ...visibleSite(growth), node: append }) : 'the slice';
  const kept = use !== 'read' && use !== 'written';
  if (kept && !isUsedElsewhere(simulation, growth)) return [];
  return [
    {
      ...ownPlace(site),
      // The slice may be only a place to allocate from, which this function does not show.
      severity: doubtful || nextCall || (presumed && use === 'read') ? 'info' : 'warning',
      message: kept
        ? `${quoteSite(taken)} is ${KEPT[use]} here, but ${name} may move to a new array on ${lineOf(growth)}${nextCall ? ' in the next call,' : ''} and leave it behind`
        : `this may ${use === 'read' ? 'read' : 'write to'} an abandoned array: ${name} can move on ${lineOf(growth)}, after ${quoteSite(taken)} was taken`,
      related: story(
        [taken, 'the pointer is taken here'],
        [growth, `${name} may move to a new array here`],
        [kept ? undefined : site, 'the old pointer is used here'],
      ),
      fixes: fix(
        'Keep the index, not the pointer',
        'mends',
        kept || taken.caller ? undefined : keepingIndex(editorOf(simulation), taken.node),
      ),
    },
  ];
}

/** The call that may append gets the very value from which the pointer was taken. */
function isGivenOwner({ info }: Simulation, { taken, growth }: StalePointer): boolean {
  const rootsOf = ({ node }: Site) =>
    (node.kind === 'call' ? [node.callee, ...node.args] : [node]).flatMap(
      (part) => rootVariable(info, part) ?? [],
    );
  const given = rootsOf(outermost(growth));
  return rootsOf(outermost(taken)).some(
    (owner) => !owner.reassigned && familyOf(owner.type()) === undefined && given.includes(owner),
  );
}

function isWrittenAfter(simulation: Simulation, growth: Site, use: Site): boolean {
  const [from, to] = [outermost(growth).node.end, outermost(use).node.start];
  return simulation.events.some(
    (event) =>
      event.kind === 'write' &&
      from <= outermost(event.site).node.start &&
      outermost(event.site).node.end <= to,
  );
}

/** A slice that is only a place to allocate from loses nothing when it moves. */
function isUsedElsewhere(simulation: Simulation, growth: Site): boolean {
  const target = growth.caller ? undefined : targetOf(simulation, growth.node);
  const variable = target && simulation.info.variableOf(target);
  const loop = loopAround(simulation, outermost(growth).node) ?? outermost(growth).node;
  return (
    !variable ||
    variable.role !== 'local' ||
    mentionsOf(simulation.info, variable).some((name) => name.start > loop.end)
  );
}

/** `p := &s[e]` becomes `p := e`, and each use of `p` an index. */
function keepingIndex(editor: Editor, address: Node): (Edit | undefined)[] | undefined {
  const { info } = editor;
  const element = address.kind === 'unary' ? address.operand : undefined;
  const target = targetOf(editor, address);
  const variable = target?.kind === 'name' ? info.declared.get(target) : undefined;
  const index = element?.kind === 'index' ? element.indices[0] : undefined;
  if (
    element?.kind !== 'index' ||
    !index ||
    !variable ||
    !target ||
    variable.reassigned ||
    variable.addressed ||
    !isRepeatable(info, element) ||
    parentOf(editor, address)?.kind !== 'assignment' ||
    !onlyGrowsAfter(editor, element.operand, address)
  )
    return undefined;
  const name = freeName(editor, editor.routine.body, `${variable.name}At`, `${variable.name}Index`);
  const text = `${editor.file.textOf(element.operand)}[${name}]`;
  const uses = mentionsOf(info, variable).map((mention) => {
    const parent = parentOf(editor, mention);
    if (!meansTheSame(info, element.operand, scopeAt(editor, mention))) return undefined;
    if (parent?.kind === 'unary' && parent.operator === '*') return replacing(editor, parent, text);
    const isDereferenced = parent && 'operand' in parent && encloses(parent.operand, mention);
    return replacing(editor, mention, isDereferenced ? text : `&${text}`);
  });
  return name === undefined
    ? undefined
    : [
        replacing(editor, target, name),
        replacing(editor, address, looseText(editor, index)),
        ...uses,
      ];
}

/** After any other change to the slice, the index would stand for another element. */
function onlyGrowsAfter(editor: Editor, slice: Node, address: Node): boolean {
  const { info, routine } = editor;
  return changesOf(info, slice, routine.body).every(
    (change) =>
      change.start < address.end || sameText(info, selfAppendIn(info, change)?.target, slice),
  );
}
