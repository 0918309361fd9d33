// Executes statements on a list of paths, and gives the paths that reach their end.
import type { Expression, If, Postponed, Statement } from '../../syntax/ast';
import { DEFERRED_CALLS } from '../budgets';
import { collectIfGrown } from '../memory/collect';
import { escape, forgetExposed } from '../memory/escape';
import { loseDeferred } from '../memory/join';
import type { State } from '../memory/state';
import { thinStates } from '../memory/thin';
import { opaque } from '../memory/value';
import { noteKept } from '../watch/keeps';
import { noteUse } from '../watch/reads';
import { evaluateApart, executeAssignment, executeUpdate, executeVariables } from './assignments';
import { branch } from './branches';
import { executeBrokenLine } from './broken-lines';
import { evaluateOperands } from './calls';
import { evaluate } from './expressions';
import type { PendingJump } from './frame';
import { executeGotoLoop, isJumpedBackTo, labelsOf } from './gotos';
import { executeFor } from './loops';
import type { Machine } from './machine';
import { runEffects } from './order';
import { executeRange } from './ranges';
import { executeReturn } from './returns';
import { plainStep, step } from './step';
import { executeSelect, executeSwitch, executeTypeSwitch } from './switches';
import { leaveScope } from './variables';

export function executeAll(
  machine: Machine,
  statements: readonly Statement[],
  entering: State[],
  from = 0,
  firstJump = machine.frame.jumps.length,
): State[] {
  let states = entering;
  for (let at = from; at < statements.length; at++) {
    const statement = statements[at] as Statement;
    if (machine.isPastTheGoal(statement)) return [];
    if (statement.kind === 'labeled') {
      const labels = labelsOf(statement);
      states = [
        ...states,
        ...claim(
          machine,
          firstJump,
          ({ keyword, label }) => keyword === 'goto' && labels.includes(label ?? ''),
        ),
      ];
      if (isJumpedBackTo(statements, statement))
        return executeGotoLoop(machine, statements, at, states, firstJump);
    }
    if (states.length === 0) continue;
    states = execute(machine, statement, states);
    for (const state of states) collectIfGrown(state, machine.floor);
    states = thinStates(states, machine.stateLimit, machine.floor);
  }
  return states;
}

/** Takes the matching jumps, among those since `first`, off the pending list. */
export function claim(
  { frame }: Machine,
  first: number,
  matches: (jump: PendingJump) => boolean,
): State[] {
  if (frame.jumps.length === first) return [];
  const recent = frame.jumps.splice(first);
  frame.jumps.push(...recent.filter((jump) => !matches(jump)));
  return recent.filter(matches).map(({ state }) => state);
}

export function execute(
  machine: Machine,
  node: Statement,
  states: State[],
  label?: string,
): State[] {
  const { frame } = machine;
  if (states.length === 0) return states;
  switch (node.kind) {
    case 'block':
      return leaveScope(machine, executeAll(machine, node.statements, states), node);
    case 'expression':
      return executeExpression(machine, node, node.expression, states);
    case 'send':
      return plainStep(machine, node, states, (state) => {
        runEffects(machine, state, [node.channel, node.value]);
        evaluate(machine, state, node.channel);
        const value = evaluate(machine, state, node.value);
        noteUse(machine, state, node.value, value);
        noteKept(machine, state, frame.site(node), value, 'sent');
        escape(state, value);
        forgetExposed(state, { kind: 'changed', site: frame.site(node) });
      });
    case 'assignment':
      return executeAssignment(machine, node, states);
    case 'update':
      return executeUpdate(machine, node, states);
    case 'declaration':
      return node.specs.reduce(
        (paths, spec) =>
          spec.kind === 'var' ? executeVariables(machine, node, spec, paths) : paths,
        states,
      );
    case 'return':
      executeReturn(machine, node, states);
      return [];
    case 'postponed':
      return plainStep(machine, node, states, (state) => postpone(machine, state, node));
    case 'if':
      return executeIf(machine, node, states);
    case 'for':
      return executeFor(machine, node, states, label);
    case 'range':
      return executeRange(machine, node, states, label);
    case 'switch':
      return executeSwitch(machine, node, states, label);
    case 'typeSwitch':
      return executeTypeSwitch(machine, node, states, label);
    case 'select':
      return executeSelect(machine, node, states, label);
    case 'labeled':
      return node.statement ? execute(machine, node.statement, states, node.label) : states;
    case 'jump':
      for (const state of states)
        frame.jumps.push({ keyword: node.keyword, label: node.label, state });
      return [];
    case 'badStatement':
      return executeBrokenLine(machine, node, states);
  }
}

export function executeInit(
  machine: Machine,
  init: Statement | undefined,
  states: State[],
): State[] {
  return init ? execute(machine, init, states) : states;
}

function executeExpression(
  machine: Machine,
  node: Statement,
  expression: Expression,
  states: State[],
): State[] {
  const { frame } = machine;
  const outcomes = step(machine, node, states, (state) => {
    const reached = evaluateApart(machine, state, [expression]);
    const values = reached.length === 1 ? reached[0]?.values : undefined;
    if (values?.length === 1) machine.noteOperand(expression, values[0] ?? opaque);
    return reached;
  });
  return outcomes.map(({ state, values }) => {
    const slice = values.length === 1 ? values[0] : undefined;
    if (slice?.kind === 'slice' && !frame.parent)
      machine.watch.report(
        { kind: 'dropped', site: frame.site(expression), slice },
        slice.appended?.site,
      );
    return state;
  });
}

function executeIf(machine: Machine, node: If, states: State[]): State[] {
  const { yes, no } = branch(machine, node.condition, executeInit(machine, node.init, states));
  return leaveScope(
    machine,
    [...execute(machine, node.then, yes), ...executeInit(machine, node.otherwise, no)],
    node,
  );
}

function postpone(machine: Machine, state: State, node: Postponed): void {
  const { call } = node;
  const site = machine.frame.site(call);
  const operands = evaluateOperands(machine, state, call);
  if (state.deferred !== 'unknown' && state.deferred.length >= DEFERRED_CALLS) loseDeferred(state);
  if (node.keyword === 'defer' && state.deferred !== 'unknown') {
    state.deferred = [...state.deferred, { site, callee: operands.callee, args: operands.args }];
    return;
  }
  for (const value of [operands.callee, ...operands.args]) {
    noteKept(machine, state, site, value, node.keyword === 'go' ? 'goroutine' : 'passed');
    escape(state, value);
  }
  if (node.keyword === 'go') forgetExposed(state, { kind: 'changed', site });
}
