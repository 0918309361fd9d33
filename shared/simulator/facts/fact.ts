// Facts: what holds for a slice every time that its statement runs, for every caller.
import type { Expression, Node, Statement } from '../../syntax/ast';
import { isBlank, walk } from '../../syntax/walk';
import type { Variable } from '../../types/entity';
import { core } from '../../types/relations';
import { ABANDONED_FACTS } from '../budgets';
import type { Value } from '../memory/value';
import { ZERO } from '../numbers/term';
import type { Simulation, Visit } from '../result';
import { simulateAlone } from '../simulate';
import { elementsOf } from './elements';
import { operandsOf } from './operands';
import { type Quantity, quantityOf, type Scenes } from './quantity';
import { type Moment, Scene } from './scene';
import { type Sharing, sharingOf, type SliceIn } from './sharing';

export interface SliceFact extends Sharing {
  /** The statement or condition, and the slice in it. */
  readonly node: Node;
  readonly subject: Expression;
  readonly name: string;
  readonly len: Quantity;
  readonly cap: Quantity;
  readonly nil: 'yes' | 'no' | 'maybe';
  readonly values: readonly (string | undefined)[];
  /** What the fact was drawn from. */
  readonly scene: Scene;
  readonly sliceIn: SliceIn;
}

/** One fact for each slice that an assignment or a declaration sets, in source order. */
export function factsOf(simulation: Simulation): SliceFact[] {
  const facts: SliceFact[] = [];
  const most = simulation.detail === 'abandoned' ? ABANDONED_FACTS : Infinity;
  walk(simulation.routine.body, (node) => {
    if (node.kind === 'declaration' && node.specs.length > 1) return true;
    if (node.kind !== 'assignment' && node.kind !== 'declaration' && node.kind !== 'var')
      return node.kind !== 'function';
    if (facts.length < most) facts.push(...factsAfter(simulation, node));
    return false;
  });
  return facts;
}

export function targetsOf(node: Node): readonly Expression[] {
  if (node.kind === 'declaration') return node.specs.flatMap(targetsOf);
  if (node.kind === 'range') return [node.key, node.value].flatMap((target) => target ?? []);
  return node.kind === 'assignment' ? node.targets : node.kind === 'var' ? node.names : [];
}

export function factsAfter(simulation: Simulation, node: Node): SliceFact[] {
  const targets = targetsOf(node).filter(
    (target) => !isBlank(target) && core(simulation.info.meaningOf(target).type).kind === 'slice',
  );
  const scenes = targets.length > 0 ? scenesOf(simulation, node, 'after') : undefined;
  return targets.flatMap(
    (target) => (scenes && describe(scenes, target, (visit) => visit.targets.get(target))) ?? [],
  );
}

/** The slice that `operand`, a part of `node`, evaluates to, in the words of just before `node`. */
export function factOfOperand(
  simulation: Simulation,
  node: Node,
  operand: Expression,
): SliceFact | undefined {
  const visits = simulation.visits.get(node)?.filter((visit) => visit.operands.has(operand)) ?? [];
  return describe(
    { context: new Scene(simulation, node, visits, 'before'), alone: () => undefined },
    operand,
    (visit) => visit.operands.get(operand),
  );
}

/** Undefined for a statement that never gets to its end. */
function scenesOf(simulation: Simulation, node: Node, moment: Moment): Scenes | undefined {
  const all = simulation.visits.get(node) ?? [];
  const visits = all.filter(({ ended }) => !ended);
  if (all.length > 0 && visits.length === 0) return undefined;
  let alone: Scene | undefined;
  const runAlone = () => {
    const statement = (
      node.kind === 'var' ? { ...node, kind: 'declaration', specs: [node] } : node
    ) as Statement;
    const operands = operandsOf(simulation.info, node);
    const result = simulateAlone(
      simulation,
      statement,
      operands,
      fixedFunctions(simulation, operands, visits),
    );
    return new Scene(
      result,
      node,
      result.visits.get(statement)?.filter(({ ended }) => !ended) ?? [],
      moment,
    );
  };
  return {
    context: new Scene(simulation, node, visits, moment),
    alone: () => (node.kind === 'range' ? undefined : (alone ??= runAlone())),
  };
}

/** The variables among `operands` that always hold the same function, which captures nothing. */
function fixedFunctions(
  { info }: Simulation,
  operands: readonly Expression[],
  visits: readonly Visit[],
): Map<Variable, Value> {
  const fixed = new Map<Variable, Value>();
  for (const variable of operands.flatMap((operand) => info.variableOf(operand) ?? [])) {
    const value = variable.role === 'global' ? undefined : visits[0]?.before.locals[variable.slot];
    const callable = value?.kind === 'function' ? value.callable : undefined;
    const closed =
      callable?.kind === 'literal' ? callable.captured.size === 0 : callable && !callable.receiver;
    if (value && closed && visits.every(({ before }) => before.locals[variable.slot] === value))
      fixed.set(variable, value);
  }
  return fixed;
}

function describe(
  scenes: Scenes,
  subject: Expression,
  valueIn: (visit: Visit) => Value | undefined,
): SliceFact | undefined {
  const scene = scenes.context.visits.length > 0 ? scenes.context : scenes.alone();
  if (!scene || scene.visits.length === 0) return undefined;
  const sliceIn: SliceIn = (visit) => {
    const value = valueIn(visit);
    return value?.kind === 'slice' ? value : undefined;
  };
  const name = scene.simulation.info.home.file.textOf(subject);
  const [ownLen, ownCap] = [`len(${name})`, `cap(${name})`];
  const capIn = (visit: Visit) => sliceIn(visit)?.cap;
  const cap = quantityOf(scenes, capIn, 'cap', [ownLen, ownCap]);
  const full = cap.formula === undefined && !cap.values && scene.formulaFor(capIn, [ownCap]);
  return {
    node: scene.node,
    subject,
    name,
    len: quantityOf(scenes, (visit) => sliceIn(visit)?.len, 'len', [ownLen, ownCap]),
    cap: full ? { min: cap.min, max: cap.max, formula: full } : cap,
    nil: nilOf(scene.visits, sliceIn),
    values: elementsOf(scene, sliceIn),
    ...sharingOf(scenes, sliceIn, name),
    scene,
    sliceIn,
  };
}

function nilOf(visits: readonly Visit[], sliceIn: SliceIn): SliceFact['nil'] {
  const answers = new Set(
    visits.map((visit) => {
      const [slice, { knowledge }] = [sliceIn(visit), visit.after];
      const flag = slice && knowledge.constant(slice.nil);
      if (flag === 1n) return 'yes';
      return slice && (flag === 0n || knowledge.below(ZERO, slice.cap)) ? 'no' : 'maybe';
    }),
  );
  return answers.size === 1 ? ([...answers][0] ?? 'maybe') : 'maybe';
}
