// Hints for `s[i] = x`: the other names under which that element changes.
import { Scene } from '../simulator/facts/scene';
import { add, ONE } from '../simulator/numbers/term';
import type { Simulation } from '../simulator/result';
import type { Index, Node } from '../syntax/ast';
import { unparen } from '../syntax/walk';
import type { Hint } from './hints';
import { commonViewers, viewersOf } from './neighbours';
import { fewNames } from './words';

export function writeHintOf(simulation: Simulation, node: Node): Hint | undefined {
  const target = elementWrittenBy(node);
  const seen = target ? otherNamesOf(simulation, node, target) : [];
  if (seen.length === 0) return undefined;
  const text = `also changes ${fewNames(seen)}`;
  // Outside `main`, a window is mostly made in order to write through it.
  return { start: node.start, text, obvious: simulation.unit.name !== 'main', fullText: text };
}

function elementWrittenBy(node: Node): Index | undefined {
  const targets =
    node.kind === 'update' ? [node.target] : node.kind === 'assignment' ? node.targets : [];
  const target = targets.length === 1 && targets[0] ? unparen(targets[0]) : undefined;
  return target?.kind === 'index' ? target : undefined;
}

function otherNamesOf(simulation: Simulation, node: Node, { operand, indices }: Index): string[] {
  const visits = simulation.visits.get(node)?.filter(({ ended }) => !ended) ?? [];
  const scene = new Scene(simulation, node, visits, 'after');
  const own = simulation.info.home.file.textOf(operand);
  const each = [];
  for (const visit of visits) {
    const [slice, index] = [operand, indices[0]].map((part) => part && visit.operands.get(part));
    if (slice?.kind !== 'slice' || index?.kind !== 'int') return [];
    const cells = { array: slice.array, start: add(slice.offset, index.term), count: ONE };
    const viewers = viewersOf(scene, visit, cells, own);
    if (viewers.length === 0) return [];
    each.push(viewers);
  }
  return commonViewers(each).always;
}
