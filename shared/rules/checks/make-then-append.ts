import type { AllocateEvent, WriteEvent } from '../../simulator/events';
import { outermost, type Site } from '../../simulator/memory/value';
import type { Simulation } from '../../simulator/result';
import { hazardsOf, type MadeThenAppended } from '../../simulator/watch/hazards';
import { type Code, mentionsOf } from '../../simulator/watch/liveness';
import { subjectOfLoop } from '../../simulator/watch/resizes';
import type { Call, Expression, For, Name, Node, Range } from '../../syntax/ast';
import { addTo } from '../../syntax/grouping';
import { assignedBy, childrenOf, encloses, some } from '../../syntax/walk';
import type { Checker } from '../../types/checker';
import { builtinCalled, isAppend, rootVariable } from '../../types/reading';
import { core } from '../../types/relations';
import { discarding, type Editor, editorAt, editorOf, fix, inserting } from '../fixes/editor';
import { type Intent, intentOf, isDifference, reliesOnZeros } from '../patterns/sizes';
import type { Fix, Report, Rule } from '../rule';
import {
  holdsBytes,
  loopAround,
  parentOf,
  sameText,
  selfAppendIn,
  statementOf,
  targetOf,
} from '../shapes';
import { baseAt, isOwn, liesInOneCallee, ownPlace, quote, siteIn, story } from '../story';

export const makeThenAppend: Rule = {
  id: 'make-then-append',
  severity: 'warning',
  doc: {
    summary: 'A slice is made with a len, never filled, and then appended to.',
    why: '`make([]T, n)` already holds n zero values, and `append` adds after them. `make([]T, 0, n)` gives an empty slice with room for n. It is info where the len reads like a number of zeros: a difference, the counter of an outer loop, the index that the loop starts at, a name such as `offset` or `delay`, or a plain variable with one whole slice appended after it. `--fix` applies the fix only where the len is constant, measured or named like a size, or bounds the loop.',
    bad: `func doubled(in []int) []int {
	out := make([]int, len(in))
	for _, v := range in {
		out = append(out, 2*v)
	}
	return out
}`,
    good: `func doubled(in []int) []int {
	out := make([]int, 0, len(in))
	for _, v := range in {
		out = append(out, 2*v)
	}
	return out
}`,
    quiet: [
      'A slice that is filled by index, by `copy`, or by any call that gets it.',
      'Zeros that are clearly meant, such as padding or a header.',
      'A loop that looks back into the slice or drops from its front, as for a table of results or a sliding window.',
      'Padding: a len that is a difference, with no loop around the append.',
    ],
  },
  check: (simulation) => [
    ...reportAppends(simulation),
    ...simulation.events.flatMap((event) =>
      event.kind === 'allocate'
        ? [...reportOutOfSight(simulation, event), ...reportInOwner(simulation, event)]
        : [],
    ),
  ],
};

/** An append that several paths reach, each with a `make` of its own, gets one finding, whose fix mends them all. */
function reportAppends(simulation: Simulation): Report[] {
  const byAppend = new Map<Node, MadeThenAppended[]>();
  for (const hazard of hazardsOf(simulation, 'madeThenAppended'))
    addTo(byAppend, outermost(hazard.site).node, hazard);
  return [...byAppend.values()].flatMap((hazards) => {
    const isOneOfSeveral =
      new Set(hazards.map(({ append }) => append.knowledge.constant(append.base.len))).size > 1;
    const [first, ...others] = hazards.flatMap((hazard) =>
      report(simulation, hazard, isOneOfSeveral),
    );
    const more = others.flatMap(({ fixes }) => fixes);
    return first ? { ...first, fixes: first.fixes.map((own) => joined(own, more)) } : [];
  });
}

function joined(own: Fix, more: Fix[]): Fix {
  const edits = [own, ...more]
    .filter(({ nature }) => nature === own.nature)
    .flatMap(({ edits }) => edits);
  return {
    ...own,
    edits: edits.filter(
      (edit, at) =>
        edits.findIndex(({ file, start }) => file === edit.file && start === edit.start) === at,
    ),
  };
}

function report(
  simulation: Simulation,
  { site, append, array }: MadeThenAppended,
  differsByPath: boolean,
): Report[] {
  const made = array.origin.kind === 'made' ? array.origin.site : undefined;
  const editor = editorAt(simulation, made);
  if (
    !made ||
    !editor ||
    made.node.kind !== 'call' ||
    (array.notes.written !== undefined && mayBeFilledLater(simulation, made, site)) ||
    liesInOneCallee(made, site)
  )
    return [];
  const [, len, cap] = made.node.args;
  const parent = parentOf(editor, made.node);
  if (
    !len ||
    isAppend(editor.info, parent) ||
    (cap && !sameText(editor.info, len, cap) && builtinCalled(editor.info, len) !== 'len')
  )
    return [];
  const repeated = loopAround(simulation, outermost(site).node);
  const inLoop = repeated !== undefined && !encloses(repeated, outermost(made).node);
  if (!inLoop && isDifference(editor, len)) return [];
  if (
    inLoop &&
    site.node.kind === 'call' &&
    isOwn(site) &&
    !goesOverItsSize(simulation, made.node, repeated) &&
    reliesOnZeros(simulation, repeated, site.node.args[0])
  )
    return [];
  const matches =
    array.notes.madeLen !== undefined && append.knowledge.equal(append.count, array.notes.madeLen);
  const isFixed = editor.info.meaningOf(len).constant !== undefined;
  const isBytes = holdsBytes(simulation, append.base);
  const counts = some(len, (node) => builtinCalled(editor.info, node) === 'len');
  if (
    isBytes
      ? !(matches && !isFixed) && !(counts && (inLoop || isCounted(editor.info, len, site)))
      : isFixed && append.knowledge.constant(append.base.len) === 1n
  )
    return [];
  const intent =
    matches && !inLoop
      ? 'room'
      : intentOf(editor, len, isOwn(made) && inLoop ? repeated : undefined, site.node);
  const isOneOfSeveral = differsByPath || (append.base.array?.object.roots.length ?? 0) > 1;
  return [finding(editor, site, made, len, cap, { intent, isOneOfSeveral })];
}

/**
 * Sorting fills nothing, though it may show that zeros of some other number are data. Nor does a pass
 * over the whole slice fill it, once a loop has appended as many as were made.
 */
function mayBeFilledLater(simulation: Simulation, made: Site, append: Site): boolean {
  const { info } = simulation;
  const loop = loopAround(simulation, outermost(append).node);
  const isCounted =
    isOwn(made) && loop !== undefined && goesOverItsSize(simulation, made.node, loop);
  const writes = simulation.events.filter(
    (event) =>
      event.kind === 'write' && outermost(event.site).node.start > outermost(made).node.start,
  ) as WriteEvent[];
  const isLaterPass = ({ node }: Site) => {
    const pass = node.kind === 'index' && isCounted && loopAround(simulation, node);
    return (
      pass &&
      pass.start >= loop.end &&
      sameText(info, subjectOfLoop(simulation, pass), node.operand)
    );
  };
  const isMeasured = !isOwn(made) || some(made.node, (node) => builtinCalled(info, node) === 'len');
  return (
    writes.length === 0 ||
    writes.some(({ how, site }) =>
      how === 'sort' ? !loop && !isMeasured : !isLaterPass(outermost(site)),
    )
  );
}

/** `make([]T, len(in))` and `range in`. */
function goesOverItsSize(code: Code, made: Node, loop: For | Range): boolean {
  const { info } = code;
  const size = made.kind === 'call' && made.args.length === 2 ? made.args[1] : undefined;
  return (
    size?.kind === 'call' &&
    builtinCalled(info, size) === 'len' &&
    sameText(info, size.args[0], loop.kind === 'range' ? loop.subject : subjectOfLoop(code, loop))
  );
}

/**
 * Once the slice is in a field, a global or a row, any call might fill it. The text must show that
 * the next thing to mention it, or to pass on its owner, is a loop over its size, which only appends.
 */
function reportInOwner(simulation: Simulation, { site, slice }: AllocateEvent): Report[] {
  const { info } = simulation;
  const made = site.node;
  if (site.caller || made.kind !== 'call' || builtinCalled(info, made) !== 'make') return [];
  const [target, statement] = [targetOf(simulation, made), statementOf(simulation, made)];
  const block = statement && parentOf(simulation, statement);
  const isTarget = (node: Node) => sameText(info, node, target);
  const owner = rootVariable(info, target);
  const getsOwner = (node: Node) =>
    node.kind === 'call' &&
    !builtinCalled(info, node) &&
    (owner?.role === 'global' ||
      [node.callee, ...node.args].some((part) => rootVariable(info, part) === owner));
  const loop = (block?.kind === 'block' ? block.statements : []).find(
    (each) => each.start > made.end && (some(each, isTarget) || some(each, getsOwner)),
  );
  const len = made.args[1];
  if (!target || !len || (loop?.kind !== 'range' && loop?.kind !== 'for')) return [];
  if (info.variableOf(target)?.role === 'local' || holdsBytes(simulation, slice)) return [];
  const appends: Call[] = [];
  const doesMore = (node: Node): boolean => {
    const appending = selfAppendIn(info, node);
    if (!appending || !isTarget(appending.target))
      return isTarget(node) || childrenOf(node).some((child) => child && doesMore(child));
    appends.push(appending.call);
    return false;
  };
  return goesOverItsSize(simulation, made, loop) && !doesMore(loop) && appends[0]
    ? [finding(editorOf(simulation), siteIn(simulation, appends[0]), site, len, undefined)]
    : [];
}

/**
 * The simulator loses a slice in a map, and runs a literal apart from its function. There the text
 * must show that nothing but appends comes between the `make` and the last of them.
 */
function reportOutOfSight(
  simulation: Simulation,
  { site, slice, knowledge }: AllocateEvent,
): Report[] {
  const { info, routine } = simulation;
  const made = site.node;
  if (site.caller || made.kind !== 'call' || builtinCalled(info, made) !== 'make') return [];
  const [, len, cap] = made.args;
  const target = targetOf(simulation, made);
  const root = rootVariable(info, target);
  if (!len || cap || !target || !root || holdsBytes(simulation, slice)) return [];
  const isEntry =
    target.kind === 'index' && core(info.meaningOf(target.operand).type).kind === 'map';
  if (
    root.role !== 'local' ||
    root.addressed ||
    !(isEntry || (target.kind === 'name' && root.assignedInLiteral))
  )
    return [];
  const isInSight = hazardsOf(simulation, 'madeThenAppended').some(
    ({ array }) => array === slice.array?.object,
  );
  if (isInSight || (knowledge.constant(slice.len) ?? 2n) < 2n) return [];

  // A series that starts late is padded up to the count that some loop has reached.
  const isReached = (node: Node) => {
    const variable = info.variableOf(node as Expression);
    return (
      variable !== undefined && (variable.reassigned || /^(?:loop|counter)$/.test(variable.role))
    );
  };
  if (isEntry && some(len, isReached)) return [];

  const appendAround = (name: Name) => {
    const appending = selfAppendIn(info, statementOf(simulation, name));
    return appending &&
      sameText(info, appending.target, target) &&
      [appending.target, appending.call.args[0]].some((part) => part?.start === name.start)
      ? appending.call
      : undefined;
  };
  const later = mentionsOf(info, root).filter(({ start }) => start > made.end);
  const appends = later.flatMap((name) => appendAround(name) ?? []);
  const [first, last] = [appends[0], appends.at(-1)];
  const isFilled = some(routine.body, (node) =>
    [
      ...assignedBy(node),
      ...(builtinCalled(info, node) === 'copy' && node.kind === 'call'
        ? node.args.slice(0, 1)
        : []),
    ].some(
      (part) =>
        part.kind !== 'name' && !sameText(info, part, target) && rootVariable(info, part) === root,
    ),
  );
  if (
    !first ||
    !last ||
    isFilled ||
    later.some((name) => name.start < last.end && !appendAround(name))
  )
    return [];
  return [finding(editorOf(simulation), siteIn(simulation, first), site, len, cap)];
}

function finding(
  editor: Editor,
  site: Site,
  made: Site,
  len: Expression,
  cap: Expression | undefined,
  { intent = 'room', isOneOfSeveral }: { intent?: Intent; isOneOfSeveral?: boolean } = {},
): Report {
  const size = quote(editor.file, len);
  return {
    ...ownPlace(site),
    severity: intent === 'zeros' ? 'info' : 'warning',
    message: `${baseAt(site)} ${isOneOfSeveral ? 'may start' : 'starts'} with ${size} zero values that are never filled, and append adds after them`,
    related: story([made, `this gives it len ${size}, and not just room`]),
    fixes: fix('Make it with len 0', intent === 'room' ? 'mends' : 'guess', [
      cap ? discarding(editor, len, '0') : inserting(editor, len.start, '0, '),
    ]),
  };
}

/** What is appended is one of the parts whose lengths make up the size. */
function isCounted(info: Checker, size: Expression, { node }: Site): boolean {
  const added = node.kind === 'call' && node.spread ? node.args[1] : undefined;
  const isSum = !some(size, (each) => each.kind === 'binary' && each.operator !== '+');
  return (
    isSum &&
    some(
      size,
      (each) =>
        each.kind === 'call' &&
        builtinCalled(info, each) === 'len' &&
        sameText(info, each.args[0], added),
    )
  );
}
