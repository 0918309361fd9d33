// What a hover is about: an expression, the statement that evaluates it, and that one's visits.
import { factOfOperand, factsAfter, type SliceFact, targetsOf } from '../../simulator/facts/fact';
import { pathOfVariable } from '../../simulator/facts/paths';
import type { State } from '../../simulator/memory/state';
import type { Simulation, Visit } from '../../simulator/result';
import type { Block, Expression, Node } from '../../syntax/ast';
import { pathTo } from '../../syntax/walk';
import { builtinCalled } from '../../types/reading';
import { core } from '../../types/relations';
import { sourceOf } from '../hints';

export interface Subject {
  readonly simulation: Simulation;
  readonly expression: Expression;
  /** The node that it is a direct part of. */
  readonly parent: Node | undefined;
  /** The simple statement or condition around it. */
  readonly statement: Node;
  readonly visits: readonly Visit[];
}

export function subjectAt(all: readonly Simulation[], offset: number): Subject | undefined {
  const parameter = all.map((each) => parameterAt(each, offset)).find(Boolean);
  if (parameter) return parameter;
  const simulation = all
    .filter(({ routine: { body } }) => body.start <= offset && offset < body.end)
    .sort((a, b) => b.routine.body.start - a.routine.body.start)[0];
  if (!simulation) return undefined;

  const path = pathTo(simulation.routine.body, offset);
  // The pointer may be on a callee, or between brackets, and mean the expression around it.
  const at = path.findLastIndex((node) => isWorthExplaining(simulation, node, offset));
  if (at < 0) return undefined;
  const around = path.slice(0, at + 1);
  const statement =
    around.findLast((node) => simulation.visits.has(node)) ??
    around.findLast((node) => node.kind === 'assignment' || node.kind === 'declaration');
  if (!statement) return undefined;
  const visits = simulation.visits.get(statement) ?? [];
  const expression = path[at] as Expression;
  if (statement.kind === 'range' && expression === statement.value)
    return atStartOf(
      statement.body,
      simulation,
      expression,
      visits.map(({ after }) => after),
    );
  return { simulation, expression, parent: path[at - 1], statement, visits };
}

function isWorthExplaining({ info }: Simulation, node: Node, offset: number): boolean {
  const meaning = info.meanings.get(node as Expression);
  if (meaning?.mode !== 'value') return false;
  const holdsCells = /^(?:slice|array)$/.test(core(meaning.type).kind);
  switch (node.kind) {
    case 'call':
      return isOnName(node.callee, offset) && (holdsCells || builtinCalled(info, node) === 'copy');
    case 'index':
    case 'slicing':
      return offset >= node.operand.end;
    case 'composite':
      return holdsCells && offset < (node.type?.end ?? node.start);
    case 'name':
      return holdsCells && node.name !== 'nil' && node.name !== '_';
    case 'selector':
      return holdsCells && offset >= node.operand.end;
    case 'unary':
      return holdsCells;
    default:
      return false;
  }
}

function isOnName(callee: Expression, offset: number): boolean {
  const name = callee.kind === 'selector' ? callee.member : callee;
  return name.kind !== 'function' && name.start <= offset && offset < name.end;
}

function parameterAt(simulation: Simulation, offset: number): Subject | undefined {
  const { routine, entry } = simulation;
  const name = routine.parameters
    .map(({ declaredAt }) => declaredAt)
    .find((each) => each && each.start <= offset && offset < each.end);
  return name && atStartOf(routine.body, simulation, name, [entry]);
}

/** No statement sets a parameter or a loop's variable, so it is shown as the body's first reads it. */
function atStartOf(
  body: Block,
  simulation: Simulation,
  name: Expression,
  states: readonly State[],
): Subject | undefined {
  const { info, routine } = simulation;
  const [variable, statement = body] = [info.variableOf(name), body.statements[0]];
  const visits: Visit[] = [];
  for (const state of states) {
    const value = variable && pathOfVariable(simulation, variable).read(state)?.value;
    if (!value) return undefined;
    visits.push({
      node: statement,
      activation: { info, routine },
      before: state,
      after: state,
      ended: false,
      operands: new Map([[name, value]]),
      targets: new Map(),
    });
  }
  const reading = { ...simulation, visits: new Map([[statement, visits]]) };
  return { simulation: reading, expression: name, parent: undefined, statement, visits };
}

/** For a target, or a call whose result goes to one, it is the fact after the statement. */
export function factOf({ simulation, statement, expression }: Subject): SliceFact | undefined {
  const makes = expression.kind === 'call' || expression.kind === 'composite';
  const target = targetsOf(statement).find(
    (each) => each === expression || (makes && sourceOf(statement, each) === expression),
  );
  const after = target && factsAfter(simulation, statement).find((fact) => fact.subject === target);
  return after ?? factOfOperand(simulation, statement, expression);
}
