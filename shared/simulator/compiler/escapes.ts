// Whether the compiler puts an allocation on the heap. Like its own analysis this ignores order and
// branches; unlike it, this may answer "unknown". Only a "yes" rules outcomes out, so it must be right.
import type { Call, Expression, Node } from '../../syntax/ast';
import { isBlank, unparen } from '../../syntax/walk';
import type { Checker, Routine } from '../../types/checker';
import { SourcedCache } from '../../types/consulted';
import type { Variable } from '../../types/entity';
import type { GoFunction } from '../../types/function';
import { type Answer, core } from '../../types/relations';
import { layoutOf } from '../../types/sizes';
import { isCapturedByLoop, refusesInlining } from './inlining';
import { walkLive } from './live';

export interface Fate {
  readonly answer: Answer;
  /** It also flows to the routine's result, which the caller decides about. */
  readonly returned: boolean;
}

const HEAP = 'heap';
const DOUBT = 'doubt';
type Holder = Node | Variable | typeof HEAP | typeof DOUBT;
type Flows = Map<Holder, Holder[]>;

/** Functions whose arguments all escape. */
const LEAKING =
  /^(?:fmt\.(?:[FS]?[Pp]rint(?:f|ln)?|Errorf|Append(?:f|ln)?)|log\.(?:Print|Fatal|Panic)(?:f|ln)?|encoding\/json\.Marshal(?:Indent)?)$/;
/** Functions whose result is built on their first argument. */
const EXTENDING = /^slices\.(?:Clip|Compact(?:Func)?|Delete(?:Func)?|Grow|Insert|Replace)$/;
/** Callees are looked into this deep. */
const MAX_DEPTH = 3;

const cache = new SourcedCache<Checker, Flows>();

export function escapesOf(info: Checker, routine: Routine, allocation: Node): Fate {
  const reached = reachableFrom(flowsOf(info, MAX_DEPTH), allocation);
  const returned = routine.results.some((result) => reached.has(result));
  const elsewhere = [...info.routines.values()].some(
    (other) => other !== routine && other.results.some((result) => reached.has(result)),
  );
  return {
    answer: reached.has(HEAP) ? 'yes' : reached.has(DOUBT) || elsewhere ? 'unknown' : 'no',
    returned,
  };
}

function reachableFrom(flows: Flows, start: Holder): Set<Holder> {
  const reached = new Set([start]);
  for (const holder of reached) for (const next of flows.get(holder) ?? []) reached.add(next);
  return reached;
}

function flowsOf(info: Checker, depth: number): Flows {
  return cache.get(info, () => buildFlows(info, depth), depth);
}

function buildFlows(info: Checker, depth: number): Flows {
  const flows: Flows = new Map();
  const [outermost] = info.routines.values();
  if (!outermost) return flows;
  const closures = new Map<Variable | undefined, Routine | undefined>();
  const link = (from: Holder, ...to: Holder[]) =>
    flows.get(from)?.push(...to) ?? flows.set(from, to);
  if (refusesInlining(info, outermost)) for (const result of outermost.results) link(result, HEAP);

  walkLive(info, outermost.body, (node, parents, live) => {
    const parent = parents.at(-1);
    if (!parent || !info.meanings.has(node as Expression)) return;
    const expression = node as Expression;
    const variable = node.kind === 'name' ? info.variableOf(node) : undefined;
    if (node.kind === 'function' && parent.kind === 'assignment') {
      const named = info.variableOf(parent.targets[parent.values.indexOf(node)] ?? node);
      if (named && !named.reassigned && !named.addressed)
        closures.set(named, info.routines.get(node.body));
    }
    if (variable) link(variable, node);
    if (variable && (variable.captured || isCapturedByLoop(info, variable, parents)))
      link(variable, DOUBT);
    if (!mayHoldPointers(info, expression)) return;
    const routine =
      info.routines.get(
        parents.findLast((each) => each.kind === 'function')?.body ?? outermost.body,
      ) ?? outermost;
    const targets = destinationsOf(expression, parent, { info, routine, closures, depth });
    link(node, ...(live ? targets : targets.length > 0 ? ([DOUBT] as const) : []));
  });
  return flows;
}

function mayHoldPointers(info: Checker, node: Expression): boolean {
  const { type } = info.meaningOf(node);
  const { kind } = core(type);
  return (
    kind === 'slice' ||
    kind === 'pointer' ||
    layoutOf(type, info.home.owner.target)?.pointers === true
  );
}

interface Context {
  info: Checker;
  routine: Routine;
  closures: ReadonlyMap<Variable | undefined, Routine | undefined>;
  depth: number;
}

/** Where the value of `node` goes, given the construct around it. */
function destinationsOf(node: Expression, parent: Node, context: Context): Holder[] {
  const { info, routine } = context;
  const { kind } = core(info.meaningOf(node).type);
  switch (parent.kind) {
    case 'paren':
      return [parent];
    case 'slicing':
      return kind === 'slice' || kind === 'array' ? [parent] : [DOUBT];
    case 'selector':
      return kind === 'struct' && info.meaningOf(parent).member?.kind === 'field'
        ? [DOUBT, parent]
        : [DOUBT, ...receiverFlow(node, parent, context)];
    case 'index':
      return kind === 'slice' && !mayHoldPointers(info, parent) && !isAddressed(info, node)
        ? []
        : [DOUBT];
    case 'unary':
      return parent.operator === '&' && (node.kind === 'name' || node.kind === 'composite')
        ? [DOUBT, parent]
        : [DOUBT];
    case 'composite':
      return [DOUBT, parent];
    case 'binary':
    case 'expression':
      return [];
    case 'range':
      return kind === 'slice' ? [] : [DOUBT];
    case 'send':
      return [HEAP];
    case 'assignment':
    case 'var': {
      const targets = parent.kind === 'var' ? parent.names : parent.targets;
      const target =
        targets.length === parent.values.length ? targets[parent.values.indexOf(node)] : undefined;
      return targets.includes(node as never) ? [] : target ? holderOf(info, target) : [DOUBT];
    }
    case 'return':
      return [
        (routine.results.length === parent.values.length &&
          routine.results[parent.values.indexOf(node)]) ||
          DOUBT,
      ];
    case 'call':
      return node === parent.callee
        ? [DOUBT]
        : argumentFlow(parent, parent.args.indexOf(node), context);
    default:
      return [DOUBT];
  }
}

/** `&s[i]` or a pointer method on an element may let the array out. */
function isAddressed(info: Checker, slice: Expression): boolean {
  const element = core(info.meaningOf(slice).type);
  const text = info.home.file.text;
  return (
    text[slice.start - 1] === '&' || (element.kind === 'slice' && element.element.kind !== 'basic')
  );
}

/** The compiler treats every store through a pointer, a slice or a map as a store to the heap. */
function holderOf(info: Checker, written: Expression): Holder[] {
  const target = unparen(written);
  if (isBlank(target)) return [];
  const variable = info.variableOf(target);
  if (variable) return [variable.role === 'global' ? HEAP : variable];
  if (target.kind === 'unary') return [HEAP];
  if (target.kind !== 'selector' && target.kind !== 'index') return [DOUBT];
  const { kind } = core(info.meaningOf(target.operand).type);
  if (kind === 'pointer' || kind === 'slice' || kind === 'map') return [HEAP];
  return kind === 'struct' || kind === 'array' ? holderOf(info, target.operand) : [DOUBT];
}

function argumentFlow(call: Call, index: number, context: Context): Holder[] {
  const { info, closures } = context;
  const { mode, entity, member } = info.meaningOf(call.callee);
  if (mode === 'type') {
    const [from, to] = [call.args[0] ?? call, call].map(
      (node) => core(info.meaningOf(node).type).kind,
    );
    return from === to || to === 'interface'
      ? [call]
      : to === 'basic' || from === 'basic'
        ? []
        : [DOUBT];
  }
  if (mode === 'builtin') {
    if (entity?.name === 'append') return index === 0 ? [call] : call.spread ? [] : [HEAP];
    return entity?.name === 'panic'
      ? [HEAP]
      : /^(?:len|cap|copy|clear|print|println)$/.test(entity?.name ?? '')
        ? []
        : [DOUBT];
  }
  const closure = closures.get(info.variableOf(call.callee));
  if (closure) return [DOUBT, (!closure.signature.variadic && closure.parameters[index]) || DOUBT];
  if (member?.kind === 'method') return parameterFlow(member.method, index + 1, call, context);
  if (entity?.kind !== 'function') return [DOUBT];
  if (LEAKING.test(entity.fullName))
    return entity.name.startsWith('Append') && index === 0 ? [DOUBT] : [HEAP];
  return EXTENDING.test(entity.fullName) && index === 0
    ? [DOUBT, call]
    : parameterFlow(entity, index, call, context);
}

/** The result of the method call is not at hand here, so only an escape inside the method counts. */
function receiverFlow(node: Expression, selector: Expression, context: Context): Holder[] {
  const { member } = context.info.meaningOf(selector);
  const direct =
    member?.kind === 'method' &&
    member.path.length === 0 &&
    core(context.info.meaningOf(node).type).kind !== 'pointer';
  return direct && member.method.receiver?.kind !== 'pointer'
    ? parameterFlow(member.method, 0, undefined, context)
    : [];
}

function parameterFlow(
  callee: GoFunction,
  index: number,
  call: Call | undefined,
  { info, depth }: Context,
): Holder[] {
  const checked = depth > 0 && callee.home.owner === info.home.owner ? callee.check() : undefined;
  const parameters = checked?.routine.parameters ?? [];
  const parameter = parameters[Math.min(index, parameters.length - 1)];
  if (!checked || !parameter) return [DOUBT];
  const reached = reachableFrom(flowsOf(checked.info, depth - 1), parameter);
  const { results, signature } = checked.routine;
  const packed = signature.variadic && index >= parameters.length - 1 && !call?.spread;
  const returned = results.some((result) => reached.has(result));
  // A result of a function that is never inlined escapes there only if it was allocated there.
  const leaks =
    reached.has(HEAP) &&
    !results.some((result) =>
      flowsOf(checked.info, depth - 1)
        .get(result)
        ?.includes(HEAP),
    );
  return [
    ...(leaks ? ([HEAP] as const) : []),
    ...(returned && call && results.length === 1 ? [call] : []),
    ...(packed ||
    reached.has(DOUBT) ||
    (returned && (!call || results.length > 1)) ||
    reached.has(HEAP)
      ? ([DOUBT] as const)
      : []),
  ];
}
