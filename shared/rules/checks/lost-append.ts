import { hasContract } from '../../simulator/library/packages/contracts';
import { outermost, type Site } from '../../simulator/memory/value';
import type { Simulation } from '../../simulator/result';
import {
  type Dropped,
  hazardsOf,
  type HeaderStore,
  type StaleSlice,
} from '../../simulator/watch/hazards';
import {
  ancestorsOf,
  isMentionedAfter,
  isReadAfter,
  mentionsOf,
} from '../../simulator/watch/liveness';
import { areRelated, lineageOf } from '../../simulator/watch/marks';
import type { Call, Expression, Name, Node } from '../../syntax/ast';
import { encloses, isBlank, some, unparen } from '../../syntax/walk';
import type { Variable } from '../../types/entity';
import { calleeOf, fieldSelected, isOwnStorage, rootVariable } from '../../types/reading';
import { identical } from '../../types/relations';
import type { Type } from '../../types/type';
import { callsOf } from '../callers';
import { isBenchmark, isTestFile } from '../conventions';
import { editorAt, editorOf, fix, inserting, replacing } from '../fixes/editor';
import { indexing } from '../fixes/ranges';
import { pointerReceiver, returning } from '../fixes/signatures';
import type { Report, Rule } from '../rule';
import {
  callsWith,
  isAssignable,
  isNil,
  isRecursion,
  parentOf,
  positionOf,
  rangeLoopOf,
  sameText,
  selfAppendIn,
  statementOf,
  targetOf,
  valueOfTarget,
} from '../shapes';
import { actorAt, isOwn, ownPlace, placeOf, quote, quoteSite, siteIn, story } from '../story';

export const lostAppend: Rule = {
  id: 'lost-append',
  severity: 'warning',
  doc: {
    summary: 'A new slice header is put where nobody will see it.',
    why: '`append` and `slices.Delete` return a new header and leave the old one as it was. A parameter, a value receiver and a range variable are copies, so assigning to them changes nothing for the owner.',
    bad: `type cart struct{ items []string }

func (c cart) add(item string) {
	c.items = append(c.items, item)
}`,
    good: `type cart struct{ items []string }

func (c *cart) add(item string) {
	c.items = append(c.items, item)
}`,
    quiet: [
      'A result that is used afterwards.',
      'An append that fills an array which has room for it.',
      'A parameter that loses an element and gains one, and so ends with its old len.',
      'A parameter that is refilled from its start.',
    ],
  },
  check: (simulation) => [
    ...hazardsOf(simulation, 'headerStore').flatMap((hazard) => reportCopy(simulation, hazard)),
    ...hazardsOf(simulation, 'dropped').flatMap((hazard) => reportDropped(simulation, hazard)),
    ...hazardsOf(simulation, 'staleSlice').flatMap((hazard) => reportBlanked(simulation, hazard)),
  ],
};

const COPIES: Partial<Record<Variable['role'], string>> = {
  parameter: "a copy of the caller's",
  receiver: 'a value receiver',
  loop: "the loop's copy of an element",
};

/** Each append to a variable asks about all of its mentions. */
const onlyHandedDown = new WeakMap<Variable, boolean>();

function reportCopy(simulation: Simulation, { site, target, slice, old }: HeaderStore): Report[] {
  const { info, routine, unit } = simulation;
  const variable = site.caller ? undefined : rootVariable(info, target);
  const what = variable && (COPIES[variable.role] ?? copyInLocal(simulation, variable));
  const statement = parentOf(simulation, target);
  if (
    !variable ||
    !what ||
    !statement ||
    !isOwnStorage(info, target) ||
    variable.addressed ||
    routine.captures.has(variable)
  )
    return [];
  if (variable.role === 'loop' && !rangeLoopOf(simulation, variable)) return [];
  const value = valueOfTarget(simulation, target);
  const fromItself = value && some(value, (node) => sameText(info, node, target));
  // Stepping a plain parameter on past what was consumed is how parsers end.
  const changed = slice.appended !== undefined && slice.appended !== old?.appended;
  if (
    !fromItself ||
    !(
      changed ||
      callsWith(info, value, 'reshapes') ||
      target.kind === 'selector' ||
      (variable.role === 'receiver' && value.kind === 'slicing')
    )
  )
    return [];
  if (
    slice.appended?.outcome === 'fits' &&
    target.kind === 'name' &&
    variable.role === 'parameter' &&
    !slice.cut
  )
    return [];
  // Refilling from the start changes the shared elements, which is all that a test or a scratch buffer needs.
  // An empty slice is not cut by `s[:0]`, so it takes another path through this statement to tell.
  const refills =
    changed &&
    lineageOf(slice).some(({ base, knowledge }) => knowledge.constant(base.len) === 0n) &&
    hazardsOf(simulation, 'headerStore').some((each) => each.target === target && each.slice.cut);
  if (refills && (variable.role === 'parameter' || isTestFile(simulation))) return [];

  const isSeen = (counts: (name: Name) => boolean) =>
    isMentionedAfter(
      simulation,
      variable,
      statement,
      (name) => !feedsItself(simulation, name, target) && counts(name),
    );
  if (target.kind === 'name' && !onlyHandedDown.has(variable))
    onlyHandedDown.set(variable, isOnlyHandedDown(simulation, variable, target));
  const handedDown = target.kind === 'name' && onlyHandedDown.get(variable);
  if (!handedDown && isSeen((name) => !isPrinted(simulation, name))) return [];
  if (target.kind === 'name' && getsItsLenBack(simulation, variable, statement)) return [];
  const printed = !handedDown && isSeen(() => true);
  if (
    printed &&
    !(
      variable.role === 'parameter' &&
      routine.results.length === 0 &&
      isReadByCaller(simulation, variable)
    )
  )
    return [];
  const editor = editorOf(simulation);
  const declared = routine.literal ? undefined : unit.declared;
  return [
    {
      ...placeOf({ file: editor.file, node: statement }),
      severity: printed ? 'info' : 'warning',
      message: `${quoteSite(site)} gets a new header that ${printed ? 'the caller never sees' : 'nobody sees'}: ${variable.name} is ${what}`,
      related: story([
        variable.declaredAt && siteIn(simulation, variable.declaredAt),
        `${variable.name} is copied here`,
      ]),
      fixes: [
        ...fix(
          'Change the element itself',
          'mends',
          variable.role === 'loop' ? indexing(editor, variable) : undefined,
        ),
        ...fix(
          'Use a pointer receiver',
          'guess',
          declared && variable.role === 'receiver'
            ? pointerReceiver(editor, declared, variable)
            : undefined,
        ),
        ...fix(
          `Return ${variable.name}, and assign it in the callers`,
          'guess',
          declared && variable.role === 'parameter'
            ? returning(editor, declared, variable)
            : undefined,
        ),
      ],
    },
  ];
}

/** This statement or a later one of its block leaves the parameter on just the cells of the caller's slice. */
function getsItsLenBack(simulation: Simulation, parameter: Variable, statement: Node): boolean {
  const given = simulation.inputs[simulation.routine.parameters.indexOf(parameter)];
  const block = parentOf(simulation, statement);
  return (
    given?.kind === 'slice' &&
    hazardsOf(simulation, 'headerStore').some(
      ({ site, target, slice, knowledge }) =>
        !site.caller &&
        target.start >= statement.start &&
        simulation.info.variableOf(target) === parameter &&
        knowledge.equal(slice.len, given.len) &&
        knowledge.equal(slice.offset, given.offset) &&
        areRelated(slice.array, given.array) &&
        ancestorsOf(simulation, target).at(-2) === block,
    )
  );
}

/** `v := m[k]` or `v := p.items`. */
function copyInLocal(simulation: Simulation, { role, declaredAt }: Variable): string | undefined {
  const declaration = role === 'local' && declaredAt ? parentOf(simulation, declaredAt) : undefined;
  const source =
    declaration?.kind === 'assignment'
      ? declaration.values[
          Math.min(declaration.targets.indexOf(declaredAt as Name), declaration.values.length - 1)
        ]
      : undefined;
  return source?.kind === 'index' ||
    source?.kind === 'selector' ||
    (source?.kind === 'unary' && source.operator === '*')
    ? `a copy of ${quote(simulation.info.home.file, source)}`
    : undefined;
}

/** The mention reads another field, or only makes the next value of the same target. */
function feedsItself(simulation: Simulation, name: Name, target: Expression): boolean {
  const { info } = simulation;
  const parent = parentOf(simulation, name);
  const field = parent?.kind === 'selector' ? fieldSelected(info, parent) : undefined;
  if (
    field &&
    !field.embedded &&
    !some(target, (node) => fieldSelected(info, node as Expression) === field)
  )
    return true;
  const statement = statementOf(simulation, name);
  if (
    statement?.kind === 'assignment' &&
    statement.targets.some((each) => encloses(each, name) && sameText(info, each, target))
  )
    return true;
  const call = selfAppendIn(info, statement)?.call;
  return (
    call?.args[0] !== undefined &&
    encloses(call.args[0], name) &&
    sameText(info, call.args[0], target)
  );
}

/** Nothing reads the parameter at any depth: it is only appended to, and passed to this same function. */
function isOnlyHandedDown(
  simulation: Simulation,
  parameter: Variable,
  target: Expression,
): boolean {
  const { info } = simulation;
  const position = positionOf(simulation, parameter);
  return mentionsOf(info, parameter).every((name) => {
    if (feedsItself(simulation, name, target)) return true;
    const parent = parentOf(simulation, name);
    return (
      parent?.kind === 'call' && parent.args[position] === name && isRecursion(simulation, parent)
    );
  });
}

function isPrinted(simulation: Simulation, name: Name): boolean {
  return ancestorsOf(simulation, name).some((node) => callsWith(simulation.info, node, 'prints'));
}

function isReadByCaller({ unit, routine }: Simulation, parameter: Variable): boolean {
  const position =
    routine.parameters.indexOf(parameter) - Number(unit.declared?.receiver !== undefined);
  return (unit.declared && !routine.literal ? (callsOf(unit.declared) ?? []) : []).some(
    ({ editor, call }) => {
      const argument = call.args[position];
      const variable = argument && editor.info.variableOf(argument);
      return variable !== undefined && isReadAfter(editor, variable, call);
    },
  );
}

function reportDropped(simulation: Simulation, { site, slice }: Dropped): Report[] {
  const { info } = simulation;
  const call = unparen(site.node as Expression);
  const callee = call.kind === 'call' ? calleeOf(info, call) : undefined;
  if (call.kind !== 'call' || !callee) return [];
  const type = info.meaningOf(call).type;
  const operands = [
    ...(callee.receiver && call.callee.kind === 'selector' ? [call.callee.operand] : []),
    ...call.args,
  ];
  const alike = operands.filter((operand) => identical(info.meaningOf(operand).type, type));
  const first = lineageOf(slice).at(-1);
  const named =
    alike.length > 1 && first ? operands[positionAppendedAt(simulation, first.site)] : undefined;
  const base = alike.find((operand) => operand === named) ?? alike[0];
  const mayBeOther = base !== named && passesNilAs(simulation, call, type);
  const reshapes = hasContract(callee, 'reshapes');
  const lengthens =
    first?.site.caller !== undefined &&
    !first.base.cut &&
    !mayBeOther &&
    first.outcome !== 'fits' &&
    !isStoredByCallee(simulation, call);
  // A benchmark calls for the work, and not for the result.
  if (isBenchmark(simulation)) return [];
  if (!base || !(reshapes || (lengthens && isAssignable(info, base)))) return [];
  const editor = editorOf(simulation);
  const name = quote(editor.file, base);
  return [
    {
      ...ownPlace(site),
      message: `the result of ${actorAt(site)} is dropped, so ${name} keeps its old ${/Grow|Clip/.test(callee.name) ? 'cap' : 'len'}`,
      related: story([reshapes ? undefined : first?.site, 'the new header is made here']),
      fixes: fix(
        `Assign the result to ${name}`,
        reshapes || alike.length === 1 || base === named ? 'mends' : 'guess',
        isAssignable(info, base)
          ? [inserting(editor, site.node.start, `${editor.file.textOf(base)} = `)]
          : undefined,
      ),
    },
  ];
}

/** As in `Encode(src, nil)`, where the nil may be what is appended to. */
function passesNilAs({ info }: Simulation, { callee, args }: Call, type: Type): boolean {
  const signature = info.meaningOf(callee).type;
  return (
    signature.kind === 'signature' &&
    signature.parameters.some((parameter, at) => {
      const argument = args[at];
      return argument !== undefined && isNil(info, argument) && identical(parameter, type);
    })
  );
}

/** Which of its parameters, the receiver first, a direct callee appends to at `site`; else -1. */
function positionAppendedAt(simulation: Simulation, site: Site): number {
  const callee =
    site.caller && !site.caller.caller && !site.modelled ? editorAt(simulation, site) : undefined;
  const base = site.node.kind === 'call' ? site.node.args[0] : undefined;
  const variable = base && callee?.info.variableOf(base);
  return callee && variable ? callee.routine.parameters.indexOf(variable) : -1;
}

function isStoredByCallee(simulation: Simulation, call: Call): boolean {
  return hazardsOf(simulation, 'headerStore').some(
    ({ site, target }) => site.caller && outermost(site).node === call && target.kind !== 'name',
  );
}

/** `_ = slices.Delete(s, …)` silences vet, and leaves the old header in use. */
function reportBlanked(simulation: Simulation, { mark, home }: StaleSlice): Report[] {
  const editor = editorOf(simulation);
  const { node } = outermost(mark.site);
  const [target, base] = [
    targetOf(simulation, node),
    node.kind === 'call' ? node.args[0] : undefined,
  ];
  if (!isOwn(mark.site) || !target || !isBlank(target) || !base || home?.replaced) return [];
  const name = quote(editor.file, base);
  const statement = parentOf(simulation, node);
  // A declaration would make a new variable of that name.
  const assigns = statement?.kind === 'assignment' && !statement.declares;
  return [
    {
      ...ownPlace(mark.site),
      message: `the result of ${actorAt(mark.site)} is dropped, so ${name} keeps its old len`,
      related: [],
      fixes: fix(
        `Assign the result to ${name}`,
        'mends',
        assigns && isAssignable(editor.info, base)
          ? [replacing(editor, target, editor.file.textOf(base))]
          : undefined,
      ),
    },
  ];
}
