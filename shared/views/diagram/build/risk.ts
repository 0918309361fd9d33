// The runs in which a statement panics, where only some do: the moment before, with a slice too short.
import { assume, comparison } from '../../../simulator/numbers/condition';
import { plus } from '../../../simulator/numbers/term';
import type { Node } from '../../../syntax/ast';
import { walk } from '../../../syntax/walk';
import { evidenceFor } from './evidence';
import { type Access, accessAt } from './fault';
import { sceneOf, type Scene } from './scene';
import { quoted } from './source';

export interface Risk {
  readonly scene: Scene;
  /** Like `cols[3]`. */
  readonly name: string;
  /** Like `len(cols) is 3`. */
  readonly condition: string;
}

/** Every index could fail for all that is known, so only one that a rule reports is drawn. */
export function riskOf(scene: Scene): Risk | undefined {
  const { simulation, visit, findings, file } = scene;
  const reported = findings.filter((each) => each.rule === 'out-of-range' && each.file === file);
  if (visit.ended || reported.length === 0) return undefined;
  const nodes: Node[] = [];
  walk(visit.node, (node) => {
    if (reported.some(({ start, end }) => start === node.start && end === node.end))
      nodes.push(node);
    return node.kind !== 'function' && node.kind !== 'block';
  });
  const access = nodes.map((node) => accessAt(scene, visit, node)).find(Boolean);
  if (!access) return undefined;
  const { slice, needed, limit, node } = access;
  const knowledge = assume(visit.before.knowledge, comparison('<', slice[limit], needed));
  if (!knowledge) return undefined;
  const after = visit.before.clone();
  after.knowledge = knowledge;
  const failing = sceneOf(
    simulation,
    { ...visit, after, ended: true, targets: new Map() },
    [],
    access,
  );
  const name = quoted(file, node, 40);
  const always = visit.before.knowledge.below(slice[limit], needed);
  return {
    scene: failing,
    name,
    condition: always ? `${name} is evaluated` : conditionOf(failing, access),
  };
}

/** The condition under which a reported make panics, like `n-1 is negative`. */
export function doubtOfSize(scene: Scene): string | undefined {
  const [hazard] = evidenceFor(scene, 'make-size', 'doubtfulSize', ({ site }) => [site]);
  if (!hazard || scene.visit.ended) return undefined;
  const size = quoted(hazard.site.file, hazard.size, 40);
  return `${size} is ${hazard.doubt === 'negative' ? 'negative' : 'more than the cap'}`;
}

function conditionOf({ file, state, words }: Scene, access: Access): string {
  const { slice, needed, limit, operand, node } = access;
  const { knowledge } = state;
  const measure = `${limit}(${quoted(file, operand, 40)})`;
  const [has, needs] = [knowledge.constant(slice[limit]), knowledge.constant(needed)];
  if (has !== undefined && needs !== undefined) return `${measure} is ${has}`;
  const index = node.kind === 'index' && needs === undefined ? node.indices[0] : undefined;
  if (index && knowledge.equal(plus(needed, -1n), slice.len))
    return `${quoted(file, index, 40)} is ${measure}`;
  const amount = words.exact(needed);
  return amount === undefined ? `${measure} is too small` : `${measure} is less than ${amount}`;
}
