// Which locks a function holds, going by its text.
import type { Block, Node } from '../../syntax/ast';
import { walk } from '../../syntax/walk';
import { ancestorsOf, type Code } from './liveness';

const innerUnlocks = new WeakMap<Block, Set<Node>>();

/** Some other lock was taken before the call `unlock`, and is given up only later. */
export function holdsAnotherLock(code: Code, unlock: Node): boolean {
  const inner = innerUnlocks.get(code.routine.body) ?? findInnerUnlocks(code);
  innerUnlocks.set(code.routine.body, inner);
  return inner.has(unlock);
}

function findInnerUnlocks(code: Code): Set<Node> {
  const [held, inner] = [new Set<string>(), new Set<Node>()];
  walk(code.routine.body, (node) => {
    if (node.kind !== 'call' || node.callee.kind !== 'selector') return;
    const { member, operand } = node.callee;
    if (member.name !== 'Lock' && member.name !== 'Unlock') return;
    const lock = code.info.home.file.textOf(operand);
    if (member.name === 'Lock') {
      held.add(lock);
      return;
    }
    if (held.size > Number(held.has(lock))) inner.add(node);
    if (ancestorsOf(code, node).at(-1)?.kind !== 'postponed') held.delete(lock);
  });
  return inner;
}
