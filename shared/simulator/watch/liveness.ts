// Which mentions of a variable may run after a statement, going by the function's text.
import type { Name, Span } from '../../syntax/ast';
import { pathTo, some } from '../../syntax/walk';
import type { Checker, Routine } from '../../types/checker';
import type { Variable } from '../../types/entity';

/** A function or a literal, with what checking it recorded. */
export interface Code {
  info: Checker;
  routine: Routine;
}

const mentionsByFunction = new WeakMap<Checker, Map<Variable, Name[]>>();

/** Every name that refers to the variable, in source order, except its declaration. */
export function mentionsOf(info: Checker, variable: Variable): readonly Name[] {
  let all = mentionsByFunction.get(info);
  if (!all) {
    mentionsByFunction.set(info, (all = new Map<Variable, Name[]>()));
    for (const [node, { entity }] of info.meanings) {
      if (node.kind !== 'name' || entity?.kind !== 'variable' || entity.declaredAt === node)
        continue;
      const names = all.get(entity);
      if (names) names.push(node);
      else all.set(entity, [node]);
    }
    for (const names of all.values()) names.sort((a, b) => a.start - b.start);
  }
  return all.get(variable) ?? [];
}

/** The mentions that may read the variable after `node`: later ones, and those that a loop or a closure brings round. */
export function readsAfter({ info, routine }: Code, variable: Variable, node: Span): Name[] {
  const declared = variable.declaredAt?.start ?? 0;
  const loop = pathTo(routine.body, node.start).find(
    (each) =>
      (each.kind === 'for' && declared < each.body.start) ||
      (each.kind === 'range' && declared < each.start),
  );
  const from = some(routine.body, (each) => each.kind === 'jump' && each.keyword === 'goto')
    ? 0
    : (loop?.start ?? node.end);
  return mentionsOf(info, variable).filter((name) => {
    const path = pathTo(routine.body, name.start);
    const parent = path.at(-2);
    if (parent?.kind === 'assignment' && parent.targets.includes(name)) return false;
    return (
      name.start >= from || path.at(-1) !== name || path.some(({ kind }) => kind === 'function')
    );
  });
}

export function isReadAfter(body: Code, variable: Variable, node: Span): boolean {
  return (
    variable.role === 'result' ||
    variable.addressed ||
    body.routine.captures.has(variable) ||
    readsAfter(body, variable, node).length > 0
  );
}
