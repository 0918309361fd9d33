// What a function and its callees may write, read off their text. It is far cheaper than following
// them, and lets a caller keep what it knows of all other memory.
import type { Assignment, Call, Expression } from '../../syntax/ast';
import { isBlank, unparen, walk } from '../../syntax/walk';
import type { Checker } from '../../types/checker';
import { SourcedCache } from '../../types/consulted';
import type { Variable } from '../../types/entity';
import type { CheckedFunction, GoFunction } from '../../types/function';
import { calleeOf, fieldSelected, isAppend, isOwnStorage } from '../../types/reading';
import { core, familyOf } from '../../types/relations';
import type { StructField } from '../../types/type';
import { CONDUCT_FUNCTIONS, EXACT_CALL_SIZE } from '../budgets';
import { mayFormatItself } from '../library/formatting';
import { HARMLESS_INTRINSICS, intrinsicFor, WRITING_INTRINSICS } from '../library/intrinsics';
import { modelOf } from '../library/models';
import { hasContract } from '../library/packages/contracts';
import { ANYWHERE, ELEMENT, type Leaf, leavesOf, VARIABLE } from '../memory/overlap';
import { isReadable, mayRecover } from '../run/worth';

export interface Conduct {
  readonly writes: readonly Leaf[];
  readonly writesMaps: boolean;
}

/** What one body does itself. */
export interface Deeds {
  writes: Leaf[];
  writesMaps: boolean;
  /** It synchronises, or does something that its text does not show. */
  unbounded: boolean;
  callees: Set<GoFunction>;
  /** The fields and globals that it assigns to, with the statement if that appends to them. */
  assigns: Map<StructField | Variable, Assignment | undefined>;
}

const conducts = new SourcedCache<GoFunction, Conduct | undefined>();

/** Undefined where it may write anything. */
export function conductOf(declared: GoFunction): Conduct | undefined {
  return conducts.get(declared, () => gather(declared));
}

function gather(root: GoFunction): Conduct | undefined {
  const writes: Leaf[] = [];
  let writesMaps = false;
  const reached = new Set([root]);
  for (const declared of reached) {
    const deeds = deedsOf(declared);
    if (!deeds || deeds.unbounded) return undefined;
    for (const leaf of deeds.writes) {
      if (!writes.some(({ position, type }) => position === leaf.position && type === leaf.type))
        writes.push(leaf);
    }
    writesMaps ||= deeds.writesMaps;
    for (const callee of deeds.callees) {
      if (!isReadable(callee.home.owner, declared.home.owner)) return undefined;
      reached.add(callee);
    }
    if (reached.size > CONDUCT_FUNCTIONS) return undefined;
  }
  return { writes, writesMaps };
}

/** The deeds of a function and of those in its package that it calls, the nearest first. */
export function* deedsBehind(root: GoFunction): Generator<[GoFunction, Deeds]> {
  const reached = new Set([root]);
  for (const declared of reached) {
    const deeds = deedsOf(declared);
    if (!deeds) continue;
    yield [declared, deeds];
    for (const callee of deeds.callees) {
      if (callee.home.owner === root.home.owner && reached.size < CONDUCT_FUNCTIONS)
        reached.add(callee);
    }
  }
}

const deedsByFunction = new SourcedCache<GoFunction, Deeds | undefined>();

function deedsOf(declared: GoFunction): Deeds | undefined {
  return deedsByFunction.get(declared, () => {
    const body = declared.size <= EXACT_CALL_SIZE ? declared.check() : undefined;
    return body && readDeeds(body);
  });
}

function readDeeds({ info, routine }: CheckedFunction): Deeds {
  const deeds: Deeds = {
    writes: [],
    writesMaps: false,
    unbounded: mayRecover(info, routine),
    callees: new Set(),
    assigns: new Map(),
  };
  walk(routine.body, (node) => {
    switch (node.kind) {
      case 'assignment':
        node.targets.forEach((target, at) =>
          noteTarget(deeds, info, target, isAppend(info, node.values[at]) ? node : undefined),
        );
        break;
      case 'update':
        noteTarget(deeds, info, node.target);
        break;
      case 'range':
        for (const target of [node.key, node.value]) if (target) noteTarget(deeds, info, target);
        deeds.unbounded ||= !/^(?:slice|array|pointer|map|basic)$/.test(
          core(info.meaningOf(node.subject).type).kind,
        );
        break;
      case 'call':
        return noteCall(deeds, info, node);
      case 'unary':
        deeds.unbounded ||= node.operator === '<-';
        break;
      case 'postponed':
        deeds.unbounded ||= node.keyword === 'go';
        break;
      case 'send':
      case 'select':
      case 'badStatement':
        deeds.unbounded = true;
        break;
      default:
    }
    return true;
  });
  return deeds;
}

function noteTarget(
  deeds: Deeds,
  info: Checker,
  written: Expression,
  appending?: Assignment,
): void {
  const target = unparen(written);
  if (isBlank(target) || isOwnStorage(info, target)) return;
  const { type } = info.meaningOf(target);
  const holder = fieldSelected(info, target) ?? info.variableOf(target);
  if (holder) deeds.assigns.set(holder, deeds.assigns.get(holder) ?? appending);
  if (holder) deeds.writes.push(...leavesOf(type, 'role' in holder ? VARIABLE : holder.name));
  else if (target.kind === 'unary') deeds.writes.push(...leavesOf(type, ANYWHERE));
  else if (target.kind === 'index') noteElements(deeds, info, target.operand);
  else deeds.unbounded = true;
}

function noteElements(deeds: Deeds, info: Checker, container: Expression): void {
  const shape = core(info.meaningOf(container).type);
  if (shape.kind === 'map') deeds.writesMaps = true;
  else if (shape.kind === 'pointer') deeds.writes.push(...leavesOf(shape.element, ANYWHERE));
  else if (shape.kind === 'slice' || shape.kind === 'array')
    deeds.writes.push(...leavesOf(shape.element, ELEMENT));
  else deeds.unbounded = true;
}

/** Returns whether the arguments matter: those of a panic do not, since nothing runs after it. */
function noteCall(deeds: Deeds, info: Checker, node: Call): boolean {
  const { mode, entity } = info.meaningOf(node.callee);
  const [first] = node.args;
  if (mode === 'type') {
    const from = first && info.meaningOf(first).type;
    deeds.unbounded ||=
      !from || core(from).kind === 'unknown' || familyOf(from) === 'unsafePointer';
    return true;
  }
  if (mode === 'builtin') {
    const name = entity?.name ?? '';
    if (first && /^(?:append|copy|clear|delete)$/.test(name)) noteElements(deeds, info, first);
    deeds.unbounded ||= /^(?:close|unsafe\.(?:Slice|String|Add).*)$/.test(name);
    return name !== 'panic';
  }
  const named = calleeOf(info, node);
  const callee = named && (modelOf(named, info.home.owner) ?? named);
  if (!callee) deeds.unbounded ||= unparen(node.callee).kind !== 'function';
  else if (isPlainFormatting(info, callee, node)) return true;
  else if (!intrinsicFor(callee)) deeds.callees.add(callee);
  else if (first && WRITING_INTRINSICS.has(callee.name)) noteElements(deeds, info, first);
  else deeds.unbounded ||= !HARMLESS_INTRINSICS.has(callee.name);
  return true;
}

function isPlainFormatting(info: Checker, callee: GoFunction, { args }: Call): boolean {
  return (
    hasContract(callee, 'onlyFormats') &&
    args.every((arg) => !mayFormatItself(info.meaningOf(arg).type))
  );
}
