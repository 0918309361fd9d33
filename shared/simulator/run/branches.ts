// Splits paths by a condition.
import type { Expression, Node } from '../../syntax/ast';
import type { State } from '../memory/state';
import { thinStates } from '../memory/thin';
import { assume, type Condition, not } from '../numbers/condition';
import type { Knowledge } from '../numbers/knowledge';
import { noteGuard } from '../watch/bounds';
import { dropExcludedMarks } from '../watch/provisos';
import { evaluateApart } from './assignments';
import { conditionOf } from './expressions';
import type { Machine } from './machine';
import { step } from './step';

export interface Branches {
  yes: State[];
  no: State[];
}

export function branch(machine: Machine, node: Expression, states: State[]): Branches {
  if (node.kind === 'paren') return branch(machine, node.operand, states);
  if (node.kind === 'unary' && node.operator === '!') {
    const { yes, no } = branch(machine, node.operand, states);
    return { yes: no, no: yes };
  }

  if (node.kind === 'binary' && (node.operator === '&&' || node.operator === '||')) {
    const left = branch(machine, node.left, states);
    if (!machine.frame.parent && (node.operator === '&&' ? left.no : left.yes).length > 0)
      machine.watch.survived.add(node);
    const right = branch(machine, node.right, node.operator === '&&' ? left.yes : left.no);
    return node.operator === '&&'
      ? { yes: right.yes, no: thinStates([...left.no, ...right.no], machine.stateLimit) }
      : { yes: thinStates([...left.yes, ...right.yes], machine.stateLimit), no: right.no };
  }
  const result: Branches = { yes: [], no: [] };
  for (const { state, values } of step(machine, node, states, (path) =>
    evaluateApart(machine, path, [node]),
  )) {
    split(machine, state, conditionOf(values[0]), result, node);
  }
  return result;
}

/** Adds `state` to the side or sides that it can take. */
export function split(
  machine: Machine,
  state: State,
  condition: Condition,
  into: Branches,
  written?: Node,
): void {
  const opposite = not(condition);
  const yes = assume(state.knowledge, condition);
  const no = assume(state.knowledge, opposite);
  if (yes && no) machine.guess();
  const take = (path: State, knowledge: Knowledge, holds: boolean) => {
    path.knowledge = knowledge;
    if (!yes || !no) return path;
    const side = holds ? condition : opposite;
    const guard = written && noteGuard(path, machine.frame.site(written), side, holds);
    dropExcludedMarks(machine, path, side, guard);
    return path;
  };
  if (yes) into.yes.push(take(no ? state.clone() : state, yes, true));
  if (no) into.no.push(take(state, no, false));
}
