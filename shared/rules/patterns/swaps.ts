// Variables that change places, as in `a, b = b, a`.
import type { Code } from '../../simulator/watch/liveness';
import type { Block, Expression } from '../../syntax/ast';
import { walk } from '../../syntax/walk';
import { sameText } from '../shapes';

type Pair = readonly [Expression, Expression];

const found = new WeakMap<Block, Pair[]>();

/** Each pair in both orders. One side may be emptied on the way, as in `a, b = b[:0], a`. */
export function swapsIn({ info, routine }: Code): readonly Pair[] {
  const known = found.get(routine.body);
  if (known) return known;
  const pairs: Pair[] = [];
  const whole = (node: Expression | undefined) => (node?.kind === 'slicing' ? node.operand : node);
  walk(routine.body, (node) => {
    if (node.kind !== 'assignment' || node.targets.length !== 2) return;
    const [a, b, toA, toB] = [...node.targets, ...node.values];
    if (a && b && sameText(info, a, whole(toB)) && sameText(info, b, whole(toA)))
      pairs.push([a, b], [b, a]);
  });
  found.set(routine.body, pairs);
  return pairs;
}
