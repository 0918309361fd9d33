import { outermost, type Site } from '../../simulator/memory/value';
import type { Simulation } from '../../simulator/result';
import { variablesIn } from '../../simulator/run/variables';
import { type CopyWrite, hazardsOf } from '../../simulator/watch/hazards';
import { isMentionedAfter, mentionsOf } from '../../simulator/watch/liveness';
import type { Expression, Name, Node, Range } from '../../syntax/ast';
import { assignedBy, some } from '../../syntax/walk';
import type { Checker } from '../../types/checker';
import type { Variable } from '../../types/entity';
import { builtinCalled, fieldSelected, isOwnStorage, rootVariable } from '../../types/reading';
import { core } from '../../types/relations';
import { editorOf, fix } from '../fixes/editor';
import { indexing } from '../fixes/ranges';
import type { Report, Rule } from '../rule';
import { isNil, parentOf, rangeLoopOf, statementOf, valueOfTarget } from '../shapes';
import { ownPlace, quote, siteIn, story } from '../story';

export const lostWrite: Rule = {
  id: 'lost-write',
  severity: 'warning',
  doc: {
    summary: "A write to a range loop's copy of an element is never read.",
    why: 'The value variable of a range loop is a copy. Changing it, or one of its fields, leaves the element in the slice as it was. It is info where a method such as `Close` does other work, and then only clears the copy.',
    bad: `type lamp struct{ on bool }

func switchOn(lamps []lamp) {
	for _, l := range lamps {
		l.on = true
	}
}`,
    good: `type lamp struct{ on bool }

func switchOn(lamps []lamp) {
	for i := range lamps {
		lamps[i].on = true
	}
}`,
    quiet: [
      'A copy that is read, stored or passed on afterwards.',
      'Elements that are pointers or maps.',
      'A copy that serves as a cursor, and a write that the loop also makes to the element itself.',
    ],
  },
  check: (simulation) => [
    ...directWrites(simulation).map(({ variable, site }) => report(simulation, variable, site)),
    ...hazardsOf(simulation, 'copyWrite')
      .filter(
        ({ seen, variable, site }) =>
          !seen &&
          !variable.captured &&
          rangeLoopOf(simulation, variable) &&
          !isHeader(simulation, site) &&
          isCalledForEffect(simulation, site),
      )
      .map((write): Report => ({
        ...report(simulation, write.variable, write.site),
        severity: tidiesUp(write) ? 'info' : 'warning',
      })),
  ],
};

/** A callee whose result is used may write through its argument only in passing. */
function isCalledForEffect(simulation: Simulation, site: Site): boolean {
  return !site.caller || parentOf(simulation, outermost(site).node)?.kind === 'expression';
}

/** A callee such as `Close` does its work through other calls, and then drops its references. */
function tidiesUp({ site, writer }: CopyWrite): boolean {
  const value = site.caller && valueOfTarget(writer, site.node);
  if (!value) return false;
  const { info, routine } = writer;
  const works = (node: Node) =>
    node.kind === 'call' &&
    node.end <= site.node.start &&
    !builtinCalled(info, node) &&
    info.meaningOf(node.callee).mode !== 'type';
  return (
    (isNil(info, value) || (value.kind === 'composite' && value.elements.length === 0)) &&
    some(routine.body, works)
  );
}

/** A slice header is `lost-append`'s. */
function isHeader({ info }: Simulation, { node, caller }: Site): boolean {
  return (
    !caller &&
    core(info.meaningOf(node as Expression).type).kind === 'slice' &&
    !rootVariable(info, node)?.addressed
  );
}

/** A copy whose address is never taken can be read only where it is named. */
function directWrites(simulation: Simulation): { variable: Variable; site: Site }[] {
  const { info, routine } = simulation;
  const reported = new Set(
    hazardsOf(simulation, 'headerStore').flatMap(({ slice, target }) =>
      slice.appended || slice.cut ? target : [],
    ),
  );
  return variablesIn(info, routine.body).flatMap((variable) => {
    const loop =
      variable.owner === routine.literal && !variable.addressed
        ? rangeLoopOf(simulation, variable)
        : undefined;
    if (!loop || !/^(?:slice|array|map)$/.test(core(info.meaningOf(loop.subject).type).kind))
      return [];
    const writeAt = (name: Name) =>
      assignedBy(statementOf(simulation, name)).find(
        (target) => target.start === name.start && isOwnStorage(info, target),
      );
    // As in `v >>= 8` after each byte: it is a cursor, whose last step leads nowhere.
    const isSteppedOn = (name: Name) =>
      writeAt(name) === name &&
      isMentionedAfter(
        simulation,
        variable,
        statementOf(simulation, name) ?? name,
        (read) => !writeAt(read),
      );
    const isCursor = mentionsOf(info, variable).some(isSteppedOn);
    return mentionsOf(info, variable).flatMap((name) => {
      const [target, statement] = [writeAt(name), statementOf(simulation, name)];
      if (!target || !statement || reported.has(target)) return [];
      if ((isCursor && target === name) || isMirrored(simulation, loop, name, target)) return [];
      const isSeen = isMentionedAfter(
        simulation,
        variable,
        statement,
        (read) => !writeAt(read) && !readsOtherField(simulation, read, target),
      );
      return isSeen || isLetGo(info, valueOfTarget(simulation, target))
        ? []
        : { variable, site: siteIn(simulation, target) };
    });
  });
}

/** The loop makes the same write to the element itself. */
function isMirrored({ info }: Simulation, loop: Range, copy: Name, target: Expression): boolean {
  const { file } = info.home;
  const element = loop.key && `${file.textOf(loop.subject)}[${file.textOf(loop.key)}]`;
  const mirror = element && element + file.text.slice(copy.end, target.end);
  return some(loop.body, (node) => assignedBy(node).some((each) => file.textOf(each) === mirror));
}

function readsOtherField(simulation: Simulation, read: Name, target: Expression): boolean {
  const parent = parentOf(simulation, read);
  const field = parent?.kind === 'selector' ? fieldSelected(simulation.info, parent) : undefined;
  return (
    field !== undefined &&
    !field.embedded &&
    target.kind !== 'name' &&
    !some(target, (node) => {
      const own = fieldSelected(simulation.info, node as Expression);
      return own === field || own?.embedded === true;
    })
  );
}

/** One of several results, which the statement is not there for. */
function isLetGo(info: Checker, value: Expression | undefined): boolean {
  return value !== undefined && info.meaningOf(value).type.kind === 'tuple';
}

function report(simulation: Simulation, variable: Variable, site: Site): Report {
  const subject = rangeLoopOf(simulation, variable)?.subject;
  return {
    ...ownPlace(site),
    message: `this changes only ${variable.name}, the loop's copy; ${subject ? quote(simulation.info.home.file, subject) : 'the slice'} stays as it was`,
    related: story(
      [
        variable.declaredAt && siteIn(simulation, variable.declaredAt),
        'each element is copied here',
      ],
      [site, 'the copy is written here, and never read'],
    ),
    fixes: fix('Change the element itself', 'mends', indexing(editorOf(simulation), variable)),
  };
}
