// Calls: evaluates the operands, then uses a model, follows the callee, or forgets.
import type { Call, Expression } from '../../syntax/ast';
import { unparen } from '../../syntax/walk';
import { parameterAt } from '../../types/check-call';
import { isAppend } from '../../types/reading';
import { core, elementOf } from '../../types/relations';
import { type Type, unknownType } from '../../types/type';
import { intrinsicFor } from '../library/intrinsics';
import { modelFor } from '../library/models';
import { hasContract } from '../library/packages/contracts';
import { allocateSlice } from '../memory/access';
import { listCells } from '../memory/cells';
import { nilSlice } from '../memory/create';
import { forget } from '../memory/escape';
import type { Outcome } from '../memory/join';
import { unknownOrigin } from '../memory/object';
import type { State } from '../memory/state';
import { opaque, type Site, type Value } from '../memory/value';
import { constant } from '../numbers/term';
import { noteUnlock } from '../watch/exits';
import { notePassed } from '../watch/keeps';
import { noteContract } from '../watch/refills';
import { callBuiltin } from './builtins';
import { convert } from './conversions';
import { box, callJoined, conform, evaluate } from './expressions';
import { follow } from './follow';
import type { Frame } from './frame';
import type { Machine } from './machine';
import { beforeEffect, isUnevaluated, runEffects } from './order';
import { callUnfollowed } from './unfollowed';

export interface Operands {
  readonly callee: Value;
  readonly args: readonly Value[];
}

export function call(machine: Machine, state: State, node: Call): Outcome[] {
  const { frame } = machine;
  const { mode, entity } = frame.info.meaningOf(node.callee);
  if (mode === 'builtin' && isUnevaluated(frame.info, node)) return [{ state, values: [opaque] }];
  const operands = evaluateOperands(machine, state, node);
  const { args } = operands;
  const site = frame.site(node);
  if (mode === 'type')
    return [
      {
        state,
        values: [
          conform(state, convert(machine, state, node, args[0] ?? opaque), frame.typeOf(node)),
        ],
      },
    ];
  const outcomes =
    mode === 'builtin'
      ? callBuiltin(machine, state, node, entity?.name ?? '', args)
      : invoke(machine, state, site, operands);
  if (outcomes.length > 0 && !frame.parent && mode === 'value') machine.watch.survived.add(node);
  const origin = { kind: 'result', site } as const;
  const types = resultTypes(frame.typeOf(node));
  return outcomes.map(({ state: reached, values }) => ({
    state: reached,
    values: types.map((type, at) => conform(reached, values[at] ?? opaque, type, origin)),
  }));
}

function resultTypes(type: Type): readonly Type[] {
  return type.kind === 'tuple' ? type.types : [type];
}

/** The function and its arguments, with those of a variadic parameter packed into a slice. */
export function evaluateOperands(machine: Machine, state: State, node: Call): Operands {
  const { frame } = machine;
  const { mode } = frame.info.meaningOf(node.callee);
  const isValue = (operand: Expression) => frame.info.meaningOf(operand).mode === 'value';
  const only = node.args[0];
  const tuple = only && frame.typeOf(only).kind === 'tuple' ? unparen(only) : undefined;
  runEffects(machine, state, tuple ? [node.callee] : [node.callee, ...node.args].filter(isValue));
  const spread = tuple?.kind === 'call' ? callJoined(machine, state, tuple) : undefined;
  const callee = mode === 'value' ? evaluate(machine, state, node.callee) : opaque;
  let args =
    spread ??
    node.args.map((operand) => (isValue(operand) ? evaluate(machine, state, operand) : opaque));

  const signature = core(frame.typeOf(node.callee));
  if (tuple) {
    const types = resultTypes(frame.typeOf(tuple));
    const isAppending = isAppend(frame.info, node);
    const parameter = (at: number, own: Type) =>
      signature.kind === 'signature'
        ? parameterAt(signature, at, false)
        : isAppending && at > 0
          ? elementOf(frame.typeOf(node))
          : own;
    args = types.map((type, at) => assigned(state, args[at] ?? opaque, type, parameter(at, type)));
  }
  if (mode !== 'value' || signature.kind !== 'signature') return { callee, args };
  if (!signature.variadic || node.spread) return { callee, args };
  if (hasUncountedResults(frame, node))
    return {
      callee,
      args: signature.parameters.map((type) => forget(state, args[0], type, unknownOrigin)),
    };
  const fixed = signature.parameters.length - 1;
  const [element, extra] = [
    elementOf(signature.parameters[fixed] ?? unknownType),
    args.slice(fixed),
  ];
  const count = constant(extra.length);
  const packed =
    extra.length === 0
      ? nilSlice(element)
      : allocateSlice(state, listCells(element, extra), count, count, {
          kind: 'made',
          how: 'arguments',
          site: frame.site(node),
        });
  return { callee, args: [...args.slice(0, fixed), packed] };
}

/** Its one argument calls a function that is not resolved, and so may stand for several. */
function hasUncountedResults(frame: Frame, { args }: Call): boolean {
  const only = args.length === 1 && args[0] ? unparen(args[0]) : undefined;
  if (only?.kind !== 'call') return false;
  const { mode, type } = frame.info.meaningOf(only.callee);
  return mode === 'value' && core(type).kind !== 'signature';
}

/** One of a call's several results, on its way to a place of type `to`. */
export function assigned(state: State, value: Value, from: Type, to: Type): Value {
  return conform(
    state,
    core(to).kind === 'interface' && value.kind !== 'interface' ? box(state, value, from) : value,
    to,
  );
}

export function invoke(machine: Machine, state: State, site: Site, operands: Operands): Outcome[] {
  beforeEffect(machine, state, site.node);
  const { callee, args } = operands;
  const callable = callee.kind === 'function' ? callee.callable : undefined;
  if (callable?.kind === 'declared') {
    const intrinsic = intrinsicFor(callable.declared);
    if (intrinsic)
      return [
        {
          state,
          values: [
            intrinsic({ machine, state, site, args, bindings: callable.bindings }) ?? opaque,
          ],
        },
      ];
  }
  if (!machine.frame.modelled) noteContract(machine, state, site, args);
  if (
    callable?.kind === 'declared' &&
    callable.declared.outline.name === 'Unlock' &&
    hasContract(callable.declared, 'unlocks')
  )
    noteUnlock(machine, state, site);
  const model =
    callable?.kind === 'declared' ? modelFor(callable, machine.frame.info.home.owner) : undefined;
  if (!model && !machine.frame.parent) notePassed(machine, state, site, args);
  const target = model ?? callable;
  const followed = target && follow(machine, state, site, target, args);
  if (!followed) machine.unfollowed++;
  return followed ?? [callUnfollowed(machine, state, site, operands)];
}
