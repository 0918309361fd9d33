// What a hover is about: an expression, the statement that evaluates it, and that one's visits.
import { factOfOperand, factsAfter, type SliceFact, targetsOf } from '../../simulator/facts/fact';
import { pathOfVariable } from '../../simulator/facts/paths';
import type { Simulation, Visit } from '../../simulator/result';
import type { Expression, Node } from '../../syntax/ast';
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
  return {
    simulation,
    expression: path[at] as Expression,
    parent: path[at - 1],
    statement,
    visits,
  };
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
      return holdsCells;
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

/** A parameter is shown as if a statement at the function's entry had read it. */
function parameterAt(simulation: Simulation, offset: number): Subject | undefined {
  const { info, routine, entry } = simulation;
  const variable = routine.parameters.find(
    ({ declaredAt: name }) => name && name.start <= offset && offset < name.end,
  );
  const [expression, statement] = [variable?.declaredAt, routine.body.statements[0]];
  const value = variable && pathOfVariable(simulation, variable).read(entry)?.value;
  if (!expression || !value) return undefined;
  const visit: Visit = {
    node: statement ?? routine.body,
    activation: { info, routine },
    before: entry,
    after: entry,
    ended: false,
    operands: new Map([[expression, value]]),
    targets: new Map(),
  };
  return {
    simulation: { ...simulation, visits: new Map([[visit.node, [visit]]]) },
    expression,
    parent: undefined,
    statement: visit.node,
    visits: [visit],
  };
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
