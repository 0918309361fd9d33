import { outermost, type Site } from '../../simulator/memory/value';
import type { Simulation } from '../../simulator/result';
import { variablesIn } from '../../simulator/run/variables';
import { type CopyWrite, hazardsOf } from '../../simulator/watch/hazards';
import { isMentionedAfter, mentionsOf, targetsWritten } from '../../simulator/watch/liveness';
import type { Expression, Name, Node } from '../../syntax/ast';
import { assignedBy, encloses, some } from '../../syntax/walk';
import type { Checker } from '../../types/checker';
import type { Variable } from '../../types/entity';
import { builtinCalled, fieldSelected, isOwnStorage, rootVariable } from '../../types/reading';
import { core, isError } from '../../types/relations';
import { editorOf, fix } from '../fixes/editor';
import { indexing } from '../fixes/ranges';
import type { Report, Rule } from '../rule';
import { definitionOf, isNil, parentOf, rangeLoopOf, statementOf, valueOfTarget } from '../shapes';
import { ownPlace, quote, siteIn, story } from '../story';

export const lostWrite: Rule = {
  id: 'lost-write',
  severity: 'warning',
  doc: {
    summary: "A write to a range loop's copy of an element is never read.",
    why: 'The value variable of a range loop is a copy, and so is `item := items[i]`. Changing it, or one of its fields, leaves the element in the slice as it was. It is info where a method such as `Close` does other work, and then only clears the copy; and where the method that writes returns an error, since it may be called only for that.',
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
      'A copy that serves as a cursor or as working state, and a write that is also made to the element itself.',
    ],
  },
  check: (simulation) => [
    ...directWrites(simulation).map(({ variable, site }) => report(simulation, variable, site)),
    ...writesToTakenElements(simulation),
    ...hazardsOf(simulation, 'copyWrite')
      .filter(
        ({ seen, variable, site }) =>
          !seen &&
          !variable.captured &&
          rangeLoopOf(simulation, variable) &&
          !isHeader(simulation, site) &&
          (isCalledForEffect(simulation, site) || givesOnlyError(simulation, site)),
      )
      .map((write): Report => ({
        ...report(simulation, write.variable, write.site),
        severity:
          tidiesUp(write) || !isCalledForEffect(simulation, write.site) ? 'info' : 'warning',
      })),
  ],
};

/** A callee whose result is used may write through its argument only in passing. */
function isCalledForEffect(simulation: Simulation, site: Site): boolean {
  return !site.caller || parentOf(simulation, outermost(site).node)?.kind === 'expression';
}

function givesOnlyError({ info }: Simulation, site: Site): boolean {
  return isError(info.meaningOf(outermost(site).node as Expression).type);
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
  return variablesIn(info, routine.body).flatMap((variable) => {
    const loop =
      variable.owner === routine.literal && !variable.addressed
        ? rangeLoopOf(simulation, variable)
        : undefined;
    if (!loop || !/^(?:slice|array|map)$/.test(core(info.meaningOf(loop.subject).type).kind))
      return [];
    const { file } = info.home;
    const element = loop.key && `${file.textOf(loop.subject)}[${file.textOf(loop.key)}]`;
    return unreadOf(simulation, writesTo(simulation, variable))
      .filter((write) => !element || !isMirrored(simulation, loop.body, element, write))
      .map(({ target }) => ({ variable, site: siteIn(simulation, target) }));
  });
}

/** An assignment to `target`, which is the variable `name` or a part of it. */
interface Write {
  name: Name;
  target: Expression;
  isSeen: boolean;
}

function writesTo(simulation: Simulation, variable: Variable): Write[] {
  const { info } = simulation;
  const writeAt = (name: Name) =>
    assignedBy(statementOf(simulation, name)).find(
      (target) => target.start === name.start && isOwnStorage(info, target),
    );
  return mentionsOf(info, variable).flatMap((name) => {
    const [target, statement] = [writeAt(name), statementOf(simulation, name)];
    if (!target || !statement) return [];
    const reads = (read: Name) => !writeAt(read) && !readsOtherField(simulation, read, target);
    return { name, target, isSeen: isMentionedAfter(simulation, variable, statement, reads) };
  });
}

/** New headers are left out, since they are `lost-append`'s. */
function unreadOf(simulation: Simulation, writes: readonly Write[]): Write[] {
  const { info } = simulation;
  // As in `v >>= 8` after each byte: it is a cursor, whose last step leads nowhere.
  const isCursor = writes.some(({ name, target, isSeen }) => isSeen && target === name);
  const getsHeader = (target: Expression) =>
    hazardsOf(simulation, 'headerStore').some(
      (store) => store.target === target && (store.slice.appended ?? store.slice.cut),
    );
  return writes.filter(
    ({ name, target, isSeen }) =>
      !isSeen &&
      !(isCursor && target === name) &&
      !getsHeader(target) &&
      !isLetGo(info, valueOfTarget(simulation, target)),
  );
}

/** `region` makes the same write to the element itself, which is written as `element`. */
function isMirrored(
  simulation: Simulation,
  region: Node,
  element: string,
  { name, target }: Write,
): boolean {
  const mirror = element + simulation.info.home.file.text.slice(name.end, target.end);
  return targetsWritten(simulation, mirror).some((each) => encloses(region, each));
}

/** `item := items[i]`, and then a write to a field of `item` that nothing reads. */
function writesToTakenElements(simulation: Simulation): Report[] {
  const { info, routine } = simulation;
  return variablesIn(info, routine.body).flatMap((variable) => {
    const isPlainStruct =
      variable.role === 'local' &&
      variable.owner === routine.literal &&
      !variable.addressed &&
      core(variable.type()).kind === 'struct';
    const element = isPlainStruct ? definitionOf(simulation, variable) : undefined;
    if (element?.kind !== 'index' || core(info.meaningOf(element.operand).type).kind !== 'slice')
      return [];
    const writes = writesTo(simulation, variable);
    // With a write that is read, the copy is working state.
    return unreadOf(simulation, writes.some(({ isSeen }) => isSeen) ? [] : writes)
      .filter(
        (write) =>
          write.target !== write.name &&
          !isMirrored(simulation, routine.body, info.home.file.textOf(element), write),
      )
      .slice(0, 1)
      .map(({ target }) => ({
        ...ownPlace(siteIn(simulation, target)),
        message: `this changes only ${variable.name}, a copy; ${quote(info.home.file, element)} stays as it was`,
        related: story([siteIn(simulation, element), 'the element is copied here']),
        fixes: [],
      }));
  });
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
