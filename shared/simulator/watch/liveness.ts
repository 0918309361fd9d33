// Which mentions of a variable may run after a statement, going by the function's text.
import type { Block, Expression, For, Name, Node, Range } from '../../syntax/ast';
import { addTo } from '../../syntax/grouping';
import { firstWhere } from '../../syntax/search';
import { assignedBy, childrenOf, encloses, walk } from '../../syntax/walk';
import type { Checker, Routine } from '../../types/checker';
import type { Variable } from '../../types/entity';
import { builtinCalled } from '../../types/reading';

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
      addTo(all, entity, node);
    }
    for (const names of all.values()) names.sort((a, b) => a.start - b.start);
  }
  return all.get(variable) ?? [];
}

interface Tree {
  parents: Map<Node, Node>;
  hasGoto: boolean;
  /** In source order. */
  jumps: Node[];
  /** The targets of its assignments, by their text. Made on first use. */
  targets?: Map<string, Expression[]>;
}

const trees = new WeakMap<Block, Tree>();

function treeOf({ routine: { body } }: Code): Tree {
  const known = trees.get(body);
  if (known) return known;
  const tree: Tree = { parents: new Map(), hasGoto: false, jumps: [] };
  walk(body, (node) => {
    if (node.kind === 'jump') tree.jumps.push(node);
    tree.hasGoto ||= node.kind === 'jump' && node.keyword === 'goto';
    for (const child of childrenOf(node)) if (child) tree.parents.set(child, node);
  });
  trees.set(body, tree);
  return tree;
}

/** The nodes around `node`, the outermost first, without itself. */
export function ancestorsOf(code: Code, node: Node): Node[] {
  const { parents } = treeOf(code);
  const path: Node[] = [];
  for (let parent = parents.get(node); parent; parent = parents.get(parent)) path.push(parent);
  return path.reverse();
}

/** The targets of assignments that are written as `text`, in source order. */
export function targetsWritten(code: Code, text: string): readonly Expression[] {
  const tree = treeOf(code);
  if (!tree.targets) {
    const targets = new Map<string, Expression[]>();
    walk(code.routine.body, (node) => {
      for (const target of assignedBy(node))
        addTo(targets, code.info.home.file.textOf(target), target);
    });
    tree.targets = targets;
  }
  return tree.targets.get(text) ?? [];
}

/**
 * Whether a mention that passes `counts` may read the variable after `node`: a later one, or one
 * that a loop or a closure brings round.
 */
export function isMentionedAfter(
  code: Code,
  variable: Variable,
  node: Node,
  counts: (name: Name) => boolean = () => true,
): boolean {
  const { parents, hasGoto, jumps } = treeOf(code);
  const declared = variable.declaredAt?.start ?? 0;
  const path = ancestorsOf(code, node);
  const exit = hasGoto ? undefined : exitAfter(path, node, jumps);
  const loop = path.find(
    (each): each is For | Range =>
      ((each.kind === 'for' && declared < each.body.start) ||
        (each.kind === 'range' && declared < each.start)) &&
      !(exit && encloses(each, exit.jump) && encloses(exit.left, each)),
  );
  const from = hasGoto ? 0 : (loop?.start ?? node.end);
  const isSkipped = ({ start }: Name) =>
    exit !== undefined &&
    start >= exit.jump.end &&
    start < exit.left.end &&
    !(loop && encloses(loop, exit.left));
  const isRead = (name: Name) => {
    const parent = parents.get(name);
    if (parent?.kind === 'assignment' && parent.targets.includes(name)) return false;
    return (
      (name.start >= from && !isSkipped(name)) ||
      !parent ||
      (variable.captured && ancestorsOf(code, name).some(({ kind }) => kind === 'function'))
    );
  };
  return mentionsOf(code.info, variable).findLastIndex((name) => isRead(name) && counts(name)) >= 0;
}

/** The `return` or `break` that ends the innermost block of `node` with no other way out, and what it leaves. */
function exitAfter(
  path: readonly Node[],
  node: Node,
  jumps: readonly Node[],
): { jump: Node; left: Node } | undefined {
  const statements = path.findLast((each) => each.kind === 'block')?.statements ?? [];
  const jump = statements.at(-1);
  if (!jump || (jump.kind !== 'return' && jump.kind !== 'jump') || jump.start < node.end)
    return undefined;
  const next = jumps[firstWhere(jumps, ({ end }) => end > node.start)];
  if (next && next !== jump && next.start < jump.end) return undefined;
  const left =
    jump.kind === 'return'
      ? (path.findLast(({ kind }) => kind === 'function') ?? path[0])
      : jump.keyword === 'break' && jump.label === undefined
        ? path.findLast(
            (each) =>
              /^(?:for|range|switch|typeSwitch|select)$/.test(each.kind) && encloses(each, jump),
          )
        : undefined;
  return left && { jump, left };
}

export function isReadAfter(
  code: Code,
  variable: Variable,
  node: Node,
  counts?: (name: Name) => boolean,
): boolean {
  return (
    variable.role === 'result' ||
    variable.addressed ||
    code.routine.captures.has(variable) ||
    isMentionedAfter(code, variable, node, counts)
  );
}

/**
 * The name is in a literal that a call statement got before `node`, as `sort.Slice` gets one, and
 * no loop runs both. The callee might keep the literal, but nothing shows that.
 */
export function liesInPastCallback(code: Code, name: Name, node: Node): boolean {
  const path = ancestorsOf(code, name);
  const at = path.findIndex(({ kind }) => kind === 'function');
  const [statement, call] = [path[at - 2], path[at - 1]];
  return (
    statement?.kind === 'expression' &&
    call?.kind === 'call' &&
    call.end <= node.start &&
    !path.some((each) => (each.kind === 'for' || each.kind === 'range') && encloses(each, node))
  );
}

/** `len` and `cap` look at the header alone. */
export function isMeasured(code: Code, name: Name): boolean {
  const called = builtinCalled(code.info, treeOf(code).parents.get(name));
  return called === 'len' || called === 'cap';
}
