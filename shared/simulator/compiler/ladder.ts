// Whether the compiler may keep a slice variable in its stack buffer, one size class at a time,
// until the one statement where it leaves. This mirrors the conditions of its `slice` pass.
import type { Release } from '../../runtime/target';
import type { Call, Expression, Node } from '../../syntax/ast';
import { addTo } from '../../syntax/grouping';
import { unparen } from '../../syntax/walk';
import type { Checker } from '../../types/checker';
import type { Variable } from '../../types/entity';
import { builtinCalled } from '../../types/reading';
import { isCapturedByLoop, isIteratorLoop } from './inlining';
import { walkLive } from './live';

export interface Ladder {
  /** Nothing about it depends on inlining or on dead code. */
  readonly clear: boolean;
  /** The function certainly observes the variable's cap. */
  readonly readsCap: boolean;
  /** The uses at which it may leave. */
  readonly exits: ReadonlySet<Node>;
}

interface Use {
  readonly node: Node;
  /** Without parentheses, innermost last. */
  readonly parents: readonly Node[];
  readonly live: boolean;
}

interface Survey {
  readonly uses: Map<Variable, Use[]>;
  readonly selfAppends: Map<Call, Variable>;
  readonly laterAppends: Set<Call>;
  /** Wherever their results go. */
  readonly firstAppends: Map<Variable, Call>;
  readonly ladders: Map<Variable, Ladder | undefined>;
}

const surveys = new WeakMap<Checker, Survey>();

/** The variable `s` if `call` is the right-hand side of `s = append(s, …)`. */
export function selfAppended(info: Checker, call: Call): Variable | undefined {
  return surveyOf(info).selfAppends.get(call);
}

/** Only the first append to a variable that the compiler meets gets the whole buffer. */
export function isFirstAppend(info: Checker, call: Call): boolean {
  return !surveyOf(info).laterAppends.has(call);
}

/** An earlier append to the same variable has the buffer, unless its result escapes. */
export function hasRival(info: Checker, call: Call): boolean {
  const [base] = call.args;
  const variable = base && info.variableOf(unparen(base));
  return variable !== undefined && surveyOf(info).firstAppends.get(variable) !== call;
}

/** Undefined where the ladder is ruled out. */
export function ladderOf(info: Checker, variable: Variable, release: Release): Ladder | undefined {
  const { ladders, uses } = surveyOf(info);
  if (!ladders.has(variable))
    ladders.set(variable, judge(info, variable, uses.get(variable) ?? [], release));
  return ladders.get(variable);
}

function surveyOf(info: Checker): Survey {
  const known = surveys.get(info);
  if (known) return known;
  const survey: Survey = {
    uses: new Map(),
    selfAppends: new Map(),
    laterAppends: new Set(),
    firstAppends: new Map(),
    ladders: new Map(),
  };
  surveys.set(info, survey);
  const appended = new Set<Variable>();
  const [outermost] = info.routines.keys();
  if (!outermost) return survey;
  walkLive(info, outermost, (node, all, live) => {
    const note = (variable: Variable) => {
      const use = { node, parents: all.filter(({ kind }) => kind !== 'paren'), live };
      addTo(survey.uses, variable, use);
      return use;
    };
    if (node.kind === 'return' && node.values.length === 0)
      info.routines
        .get(all.findLast((each) => each.kind === 'function')?.body ?? outermost)
        ?.results.forEach(note);
    if (node.kind === 'call' && !node.spread && builtinCalled(info, node) === 'append') {
      const base = info.variableOf(unparen(node.args[0] ?? node));
      if (base && !survey.firstAppends.has(base)) survey.firstAppends.set(base, node);
    }
    const variable = node.kind === 'name' ? info.variableOf(node) : undefined;
    if (!variable || variable.role === 'global' || !mayBeAppended(info, variable)) return;
    const use = note(variable);
    const call = selfAppendAt(info, use, variable);
    if (!call) return;
    survey.selfAppends.set(call, variable);
    const inOrder =
      !variable.captured &&
      !use.parents.some(
        (each) =>
          (each.kind === 'for' &&
            each.post &&
            each.post.start <= node.start &&
            node.end <= each.post.end) ||
          each.kind === 'select' ||
          isIteratorLoop(info, each),
      );
    if (inOrder && appended.has(variable)) survey.laterAppends.add(call);
    if (inOrder && live && !call.spread && call.args.length > 1) appended.add(variable);
  });
  return survey;
}

function mayBeAppended(info: Checker, variable: Variable): boolean {
  return (
    variable.reassigned &&
    variable.type().kind !== 'basic' &&
    info.variables[variable.slot] === variable
  );
}

/** The value that the use is assigned, or the target that it is assigned to. */
function counterpart(
  parent: Node | undefined,
  node: Node,
): { value?: Expression; target?: Expression } | undefined {
  if (parent?.kind !== 'assignment' && parent?.kind !== 'var') return undefined;
  const targets: Expression[] = parent.kind === 'var' ? parent.names : parent.targets;
  const find = (list: Expression[]) => list.findIndex((each) => unparen(each) === node);
  const paired = targets.length === parent.values.length;
  const value = parent.values[paired ? find(targets) : find(targets) < 0 ? -1 : 0];
  return find(targets) >= 0
    ? { value: value && unparen(value) }
    : { target: targets[find(parent.values)] };
}

function assignedBackTo(info: Checker, { parents }: Use, variable: Variable): boolean {
  const [statement, value] = parents.slice(-2);
  const target = value && counterpart(statement, value)?.target;
  return target !== undefined && info.variableOf(unparen(target)) === variable;
}

function selfAppendAt(info: Checker, use: Use, variable: Variable): Call | undefined {
  const call = use.parents.at(-1);
  const isBase =
    call?.kind === 'call' &&
    builtinCalled(info, call) === 'append' &&
    unparen(call.args[0] ?? call) === use.node;
  return isBase && assignedBackTo(info, use, variable) ? call : undefined;
}

type Role = 'harmless' | 'readsCap' | 'append' | 'leaves' | 'mayLeave' | 'rulesOut';

function roleOf(info: Checker, use: Use, variable: Variable, release: Release): Role {
  const { node, parents } = use;
  const parent = parents.at(-1);
  if (node.kind === 'return') return 'leaves';
  if (parents.findLast((each) => each.kind === 'function') !== variable.owner)
    return selfAppendAt(info, use, variable) ? 'append' : 'mayLeave';
  if (info.meaningOf(node as Expression).boxedAs) return 'rulesOut';
  const other = counterpart(parent, node);
  if (other) return other.target ? 'mayLeave' : roleOfValue(info, other.value, variable);
  switch (parent?.kind) {
    case 'index':
      return 'harmless';
    case 'range':
      return parent.subject !== node && unparen(parent.subject) !== node
        ? 'rulesOut'
        : release >= 27
          ? 'mayLeave'
          : 'harmless';
    case 'return':
      return 'leaves';
    case 'slicing':
      return !parent.max && assignedBackTo(info, use, variable) ? 'readsCap' : 'rulesOut';
    case 'selector':
      return 'mayLeave';
    case 'call': {
      const builtin = builtinCalled(info, parent);
      if (builtin === undefined) return 'mayLeave';
      return builtin === 'len'
        ? 'harmless'
        : builtin === 'cap'
          ? 'readsCap'
          : selfAppendAt(info, use, variable)
            ? 'append'
            : 'rulesOut';
    }
    default:
      return 'rulesOut';
  }
}

function roleOfValue(info: Checker, value: Expression | undefined, variable: Variable): Role {
  if (!value || info.meaningOf(value).entity?.name === 'nil') return 'harmless';
  if (value.kind === 'composite') return 'readsCap';
  // The compiler leaves out a conversion that changes nothing.
  if (value.kind === 'call' && info.meaningOf(value.callee).mode === 'type')
    return roleOfValue(info, unparen(value.args[0] ?? value.callee), variable) === 'rulesOut'
      ? 'rulesOut'
      : 'harmless';
  const source =
    value.kind === 'slicing'
      ? value.operand
      : value.kind === 'call' && builtinCalled(info, value) === 'append'
        ? value.args[0]
        : undefined;
  return source && info.variableOf(unparen(source)) === variable ? 'harmless' : 'rulesOut';
}

function judge(
  info: Checker,
  variable: Variable,
  uses: readonly Use[],
  release: Release,
): Ladder | undefined {
  const roles = uses.map((use) => ({ ...use, role: roleOf(info, use, variable, release) }));
  const live = roles.filter((use) => use.live);
  const exits = roles.filter(({ role }) => role === 'leaves' || role === 'mayLeave');
  const inLoop = ({ parents }: Use) =>
    parents.some(
      (each) =>
        (each.kind === 'for' || each.kind === 'range') &&
        each.start > (variable.declaredAt?.start ?? 0),
    );
  const weight = roles.reduce(
    (sum, use) => sum + (use.role !== 'append' ? 0 : inLoop(use) || variable.captured ? 2 : 1),
    0,
  );
  const ruledOut =
    live.some(({ role }) => role === 'rulesOut') ||
    live.filter(({ role }) => role === 'leaves').length > 1;
  // A named result leaves at the function's end even with no return statement.
  if (ruledOut || weight < 2 || (exits.length === 0 && variable.role !== 'result'))
    return undefined;
  const [exit] = exits;
  return {
    clear:
      live.length === roles.length &&
      exits.length === 1 &&
      exit?.role === 'leaves' &&
      !inLoop(exit) &&
      !uses.some(({ parents }) => isCapturedByLoop(info, variable, parents)) &&
      variable.role === 'local',
    readsCap: live.some(({ role }) => role === 'readsCap'),
    exits: new Set(exits.map(({ node }) => node)),
  };
}
