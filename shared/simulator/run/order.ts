// The order of evaluation inside a statement. Calls run from left to right; when the other
// operands are read is not specified, so one that a call changes has no known value.
import type { Expression, Node } from '../../syntax/ast';
import { childrenOf } from '../../syntax/walk';
import type { Checker } from '../../types/checker';
import { builtinCalled } from '../../types/reading';
import { contentsOf, peek } from '../memory/access';
import { sameValue } from '../memory/compare';
import { escape } from '../memory/escape';
import type { Location } from '../memory/object';
import type { State } from '../memory/state';
import { evaluateUnboxed } from './expressions';
import type { Machine } from './machine';

const WITHOUT_EFFECT = /^(?:len|cap|min|max|make|new|real|imag|complex|unsafe\..*)$/;
const UNEVALUATED = /^unsafe\.(?:Sizeof|Alignof|Offsetof)$/;

const none: readonly Expression[] = [];
const effectsByNode = new WeakMap<Checker, Map<Node, readonly Expression[]>>();

/** Its operand is looked at by the compiler only. */
export function isUnevaluated(info: Checker, node: Node): boolean {
  return UNEVALUATED.test(builtinCalled(info, node) ?? '');
}

/** The outermost parts of `node` that may change memory, from left to right. */
export function effectsIn(info: Checker, node: Node | undefined): readonly Expression[] {
  if (!node || node.kind === 'name' || node.kind === 'literal' || node.kind === 'function')
    return none;
  let byNode = effectsByNode.get(info);
  if (!byNode) effectsByNode.set(info, (byNode = new Map<Node, readonly Expression[]>()));
  let effects = byNode.get(node);
  if (!effects) byNode.set(node, (effects = findEffects(info, node)));
  return effects;
}

function findEffects(info: Checker, node: Node): readonly Expression[] {
  if (isUnevaluated(info, node)) return none;
  if (node.kind === 'unary' && node.operator === '<-') return [node];
  if (node.kind === 'call') {
    const { mode, entity } = info.meaningOf(node.callee);
    if (mode !== 'type' && !(mode === 'builtin' && WITHOUT_EFFECT.test(entity?.name ?? '')))
      return [node];
  }
  const inner: Expression[] = [];
  for (const child of childrenOf(node))
    for (const effect of effectsIn(info, child)) inner.push(effect);
  const conditional = node.kind === 'binary' && (node.operator === '&&' || node.operator === '||');
  return inner.length === 0 ? none : conditional ? [node] : inner;
}

/** Runs the calls among `operands`; evaluating an operand afterwards finds their results. */
export function runEffects(
  machine: Machine,
  state: State,
  operands: readonly (Expression | undefined)[],
): void {
  const { frame } = machine;
  let effects = none;
  for (const operand of operands) {
    const more = effectsIn(frame.info, operand);
    if (more.length > 0) effects = effects.length === 0 ? more : [...effects, ...more];
  }

  if (effects.length === 0) return;
  for (const operand of operands) if (operand) readAhead(machine, state, operand);
  for (const effect of effects) {
    if (frame.ready?.has(effect)) continue;
    const value = evaluateUnboxed(machine, state, effect);
    (frame.ready ??= new Map()).set(effect, value);
  }
}

/** Gives a field its unknown value before the calls run, so that it can be seen not to change. */
export function readAhead(machine: Machine, state: State, operand: Expression): void {
  if (operand.kind === 'name' && machine.frame.info.declared.has(operand)) return;
  if (operand.kind === 'slicing' || operand.kind === 'index')
    return readAhead(machine, state, operand.operand);
  const { member, entity } = machine.frame.info.meaningOf(operand);
  if (!isPath(operand) || (member ? member.kind !== 'field' : entity && entity.kind !== 'variable'))
    return;
  lookAhead(machine, state, operand);
}

function isPath(node: Expression): boolean {
  if (node.kind === 'name') return true;
  const isStep =
    node.kind === 'selector' ||
    node.kind === 'paren' ||
    (node.kind === 'unary' && node.operator === '*');
  return isStep && isPath(node.operand);
}

/** Gives `operand`, and what it points to, an unknown value now if it has none yet. */
export function lookAhead(machine: Machine, state: State, operand: Expression): void {
  const probe = state.clone();
  const value = machine.quietly(() => evaluateUnboxed(machine, probe, operand));
  if (value?.kind === 'pointer' && value.target) contentsOf(probe, value.target.object);
  state.heap = probe.heap;
  state.escaped = probe.escaped;
  state.locals = probe.locals;
}

/** Notes that a call is about to take effect. */
export function beforeEffect({ frame }: Machine, state: State, call: Node): void {
  frame.earlier.push({ call, state: state.clone() });
}

/**
 * Whether `node`, which reads `location`, might do so before a call that has changed it. What was
 * there then escapes, since the caller goes on with an unknown value.
 */
export function dependsOnOrder(
  { frame }: Machine,
  state: State,
  node: Expression,
  location: Location,
): boolean {
  if (frame.earlier.length === 0) return false;
  // It needs the results of its own calls, which come after those to their left.
  const settled = effectsIn(frame.info, node).length > 0 ? node.end : 0;
  let depends = false;
  for (const { call, state: before } of frame.earlier) {
    if (call.end <= settled || before.changes === state.changes) continue;
    const old = peek(before, location);
    if (sameValue(old, peek(state, location))) continue;
    escape(state, old);
    depends = true;
  }
  return depends;
}
