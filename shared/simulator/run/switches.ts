// switch, type switch and select.
import type { Clause, Expression, Select, Statement, Switch, TypeSwitch } from '../../syntax/ast';
import { unparen } from '../../syntax/walk';
import { untyped } from '../../types/type';
import { isNil } from '../memory/compare';
import { escape, forgetExposed } from '../memory/escape';
import type { State } from '../memory/state';
import { thinStates } from '../memory/thin';
import { opaque, type Value } from '../memory/value';
import { type Condition, unknownCondition } from '../numbers/condition';
import { noteKept } from '../watch/keeps';
import { noteUse } from '../watch/reads';
import { noteReceiving } from '../watch/waits';
import { assignValues, evaluateApart } from './assignments';
import { branch, type Branches, split } from './branches';
import { assertType, conform, evaluate } from './expressions';
import type { Machine } from './machine';
import { compareValues } from './operators';
import { runEffects } from './order';
import { claim, executeAll, executeInit } from './statements';
import { plainStep, step } from './step';
import { declareVariable, leaveScope } from './variables';

export function executeSwitch(
  machine: Machine,
  node: Switch,
  states: State[],
  label?: string,
): State[] {
  const { frame } = machine;
  const { tag } = node;
  const slot = frame.hiddenSlot(node);
  const entering = executeInit(machine, node.init, states);
  const matches = (test: Expression, paths: State[]): Branches => {
    if (!tag) return branch(machine, test, paths);
    const result: Branches = { yes: [], no: [] };
    for (const { state, values } of step(machine, test, paths, (path) =>
      evaluateApart(machine, path, [test]),
    )) {
      split(
        machine,
        state,
        compareValues(
          state,
          '==',
          state.locals[slot] ?? opaque,
          values[0] ?? opaque,
          frame.typeOf(tag),
        ),
        result,
        test,
      );
    }
    return result;
  };
  return executeClauses(
    machine,
    node,
    distribute(machine, node.clauses, tag ? hold(machine, tag, slot, entering) : entering, matches),
    label,
  );
}

export function executeTypeSwitch(
  machine: Machine,
  node: TypeSwitch,
  states: State[],
  label?: string,
): State[] {
  const { frame } = machine;
  const slot = frame.hiddenSlot(node);
  const holds = (state: State, test: Expression): Condition => {
    const subject = state.locals[slot] ?? opaque;
    if (frame.info.meaningOf(test).type === untyped.nil) return isNil(subject);
    return assertType(state, subject, frame.typeOf(test)).holds ?? unknownCondition();
  };
  const entering = hold(machine, node.subject, slot, executeInit(machine, node.init, states));
  const distributed = distribute(machine, node.clauses, entering, (test, paths) => {
    const result: Branches = { yes: [], no: [] };
    for (const state of paths) split(machine, state, holds(state, test), result);
    return result;
  });
  for (const [clause, paths] of distributed.byClause) {
    const variable = frame.info.clauseVariables.get(clause);
    for (const state of paths) {
      if (!variable) break;
      const [subject, type] = [state.locals[slot] ?? opaque, frame.typeOfVariable(variable)];
      const narrowed =
        clause.tests.length === 1 && variable.type() !== frame.info.meaningOf(node.subject).type;
      declareVariable(
        machine,
        state,
        variable,
        narrowed ? assertType(state, subject, type).value : conform(state, subject, type),
      );
    }
  }
  return executeClauses(machine, node, distributed, label);
}

export function executeSelect(
  machine: Machine,
  node: Select,
  states: State[],
  label?: string,
): State[] {
  const operands = node.clauses.flatMap(({ communication }) => operandsOf(communication));
  const sent = new Map<Expression, Value>();
  const waiting = plainStep(machine, node, states, (state) => {
    runEffects(machine, state, operands);
    for (const operand of operands) {
      const value = evaluate(machine, state, operand);
      noteUse(machine, state, operand, value);
      sent.set(operand, value);
      escape(state, value);
    }
    forgetExposed(state, { kind: 'changed', site: machine.frame.site(node) });
  });
  machine.guess();
  const byClause = new Map(
    node.clauses.map((clause) => {
      const { communication } = clause;
      const paths = waiting.map((state) => state.clone());
      for (const state of paths) {
        if (communication?.kind === 'send')
          noteKept(
            machine,
            state,
            machine.frame.site(communication),
            sent.get(communication.value),
            'sent',
          );
        else if (communication) noteReceiving(machine, state, communication);
      }
      if (communication?.kind !== 'assignment') return [clause, paths];
      const received = step(machine, communication, paths, (state) => {
        runEffects(machine, state, communication.targets);
        return [assignValues(machine, { state, values: [] }, communication.targets, [])];
      });
      return [clause, received.map(({ state }) => state)];
    }),
  );
  return executeClauses(machine, node, { byClause, unmatched: [] }, label);
}

function operandsOf(communication: Statement | undefined): Expression[] {
  if (communication?.kind === 'send') return [communication.channel, communication.value];
  const written =
    communication?.kind === 'assignment'
      ? communication.values[0]
      : communication?.kind === 'expression'
        ? communication.expression
        : undefined;
  const receive = written && unparen(written);
  return receive?.kind === 'unary' ? [receive.operand] : [];
}

/** Evaluates `node` once, into a hidden slot. */
function hold(machine: Machine, node: Expression, slot: number, states: State[]): State[] {
  return step(machine, node, states, (state) => evaluateApart(machine, state, [node])).map(
    ({ state, values }) => {
      state.setLocal(slot, values[0] ?? opaque);
      return state;
    },
  );
}

interface Distributed {
  byClause: Map<Clause, State[]>;
  unmatched: State[];
}

function distribute(
  machine: Machine,
  clauses: Clause[],
  states: State[],
  matches: (test: Expression, paths: State[]) => Branches,
): Distributed {
  const byClause = new Map<Clause, State[]>();
  let unmatched = states;
  for (const clause of clauses) {
    const matched: State[] = [];
    for (const test of clause.tests) {
      const { yes, no } = matches(test, unmatched);
      unmatched = no;
      matched.push(...yes);
    }
    byClause.set(clause, thinStates(matched, machine.stateLimit));
  }
  const otherwise = clauses.find(({ tests }) => tests.length === 0);
  if (otherwise) byClause.set(otherwise, unmatched);
  return { byClause, unmatched: otherwise ? [] : unmatched };
}

function executeClauses(
  machine: Machine,
  node: Switch | TypeSwitch | Select,
  { byClause, unmatched }: Distributed,
  label?: string,
): State[] {
  const { frame } = machine;
  const first = frame.jumps.length;
  const slot = frame.hiddenSlot(node);
  const done = [...unmatched];
  let falling: State[] = [];
  for (const clause of node.clauses) {
    done.push(
      ...executeAll(machine, clause.statements, [...falling, ...(byClause.get(clause) ?? [])]),
    );
    falling = leaveScope(
      machine,
      claim(machine, first, ({ keyword }) => keyword === 'fallthrough'),
      clause,
    );
  }
  const broken = claim(
    machine,
    first,
    (jump) => jump.keyword === 'break' && (jump.label === undefined || jump.label === label),
  );
  return leaveScope(machine, [...done, ...broken], node, slot);
}
