// Function values for declared functions and methods, with their receivers and type arguments.
import type { Expression } from '../../syntax/ast';
import { type Bindings, noBindings, substitute } from '../../types/generics';
import { findMember, type Member } from '../../types/members';
import { core, isInterface } from '../../types/relations';
import type { Type } from '../../types/type';
import { escape } from '../memory/escape';
import type { State } from '../memory/state';
import { opaque, type Value } from '../memory/value';
import { ZERO } from '../numbers/term';
import type { Machine } from './machine';
import {
  addressOf,
  followFields,
  operandPlace,
  read,
  readImplied,
  temporary,
  throughPointer,
  type TypedPlace,
  unknownPlace,
} from './places';

/** Interfaces that hold structs that embed interfaces are followed this far. */
const MAX_DISPATCHES = 4;

/** `node` names a function or a method, perhaps with type arguments. */
export function functionValue(
  machine: Machine,
  state: State,
  node: Expression,
  written = node,
): Value {
  const { frame } = machine;
  const { entity, member } = frame.info.meaningOf(node);
  if (node.kind === 'index' || node.kind === 'paren')
    return functionValue(machine, state, node.operand, written);
  const bindings = resolved(frame.info.meaningOf(written).bindings, frame.bindings);
  if (entity?.kind === 'function')
    return {
      kind: 'function',
      nil: ZERO,
      callable: { kind: 'declared', declared: entity, bindings, receiver: undefined },
    };
  if (node.kind !== 'selector' || !member) return opaque;
  const type = frame.typeOf(node.operand);
  return bindMethod(
    machine,
    state,
    { place: operandPlace(machine, state, node.operand, type), type, node },
    member,
    bindings,
    node,
  );
}

function resolved(bindings: Bindings | undefined, outer: Bindings): Bindings {
  if (!bindings || outer.size === 0) return bindings ?? noBindings;
  return new Map([...bindings].map(([parameter, type]) => [parameter, substitute(type, outer)]));
}

function bindMethod(
  machine: Machine,
  state: State,
  operand: TypedPlace,
  member: Member,
  own: Bindings,
  node: Expression & { kind: 'selector' },
  dispatches = 0,
): Value {
  const { frame } = machine;
  const holder = followFields(machine, state, operand, member.path);
  const source =
    member.path.length === 0 && holder.place.kind === 'memory' ? node.operand : undefined;
  if (member.kind === 'method') {
    const { method } = member;
    const receiver = receiverFor(
      machine,
      state,
      holder,
      method.receiver?.kind === 'pointer',
      source,
    );
    const inherited =
      dispatches === 0 ? resolved(member.bindings, frame.bindings) : member.bindings;
    const bindings = own.size === 0 ? inherited : new Map([...inherited, ...own]);
    return {
      kind: 'function',
      nil: ZERO,
      callable: { kind: 'declared', declared: method, bindings, receiver },
    };
  }
  if (member.kind === 'field' || dispatches > MAX_DISPATCHES) {
    unknownPlace(state, holder.place);
    return opaque;
  }
  // An interface with a known dynamic type, or a type parameter that has its argument by now.
  const value = readOperand(machine, state, holder, source);
  const concrete = isInterface(holder.type)
    ? value.kind === 'interface' && value.dynamic
    : { type: holder.type, value };
  const found =
    concrete &&
    concrete.type.kind !== 'parameter' &&
    findMember(concrete.type, member.name, frame.info.home.owner.path);
  if (found && (frame.info.meaningOf(node).calledAtOnce || isOwnMethod(concrete.type, found)))
    return bindMethod(
      machine,
      state,
      { place: temporary(concrete.value), type: concrete.type },
      found,
      own,
      node,
      dispatches + 1,
    );
  escape(state, value);
  return opaque;
}

/** It takes the value as it is. Any other receiver is fetched only when the method value is called. */
function isOwnMethod(type: Type, member: Member): boolean {
  return (
    member.kind === 'method' &&
    member.path.length === 0 &&
    (member.method.receiver?.kind === 'pointer') === (type.kind === 'pointer')
  );
}

function receiverFor(
  machine: Machine,
  state: State,
  holder: TypedPlace,
  wantsPointer: boolean,
  source: Expression | undefined,
): Value {
  if (wantsPointer && core(holder.type).kind !== 'pointer')
    return addressOf(machine, state, holder.place, holder.type);
  const receiver = wantsPointer ? holder : throughPointer(machine, state, holder);
  return readOperand(machine, state, receiver, source);
}

function readOperand(
  machine: Machine,
  state: State,
  at: TypedPlace,
  source: Expression | undefined,
): Value {
  return source ? read(machine, state, at.place, at.type, source) : readImplied(machine, state, at);
}
