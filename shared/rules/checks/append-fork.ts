import type { AppendEvent } from '../../simulator/events';
import { outermost, type Site, visibleSite } from '../../simulator/memory/value';
import type { Simulation } from '../../simulator/result';
import { effectsIn } from '../../simulator/run/order';
import { type Fork, hazardsOf, type LetOut } from '../../simulator/watch/hazards';
import { isAlwaysFull, isFull, type Treatment, treatmentOf } from '../../simulator/watch/holders';
import { type Home, homeOf, textAt } from '../../simulator/watch/homes';
import { areRelated, type KeepMark, mayWriteInPlace } from '../../simulator/watch/marks';
import type { Expression, Node } from '../../syntax/ast';
import { encloses, some, unparen } from '../../syntax/walk';
import type { Variable } from '../../types/entity';
import { calleeOf, fieldSelected, isAppend, isOwnStorage, rootVariable } from '../../types/reading';
import { identical, isError } from '../../types/relations';
import { isTestFile, namesCopy } from '../conventions';
import { editorAt, fix, replacing } from '../fixes/editor';
import { usingSlices } from '../fixes/imports';
import { clippingBase } from '../fixes/slices';
import type { Fix, Report, Rule, Severity } from '../rule';
import {
  changesOf,
  definitionOf,
  isRecursion,
  loopAround,
  parentOf,
  rangeLoopOf,
  sameText,
  selfAppendIn,
  statementOf,
  targetOf,
} from '../shapes';
import {
  actorAt,
  baseAt,
  isOwn,
  KEPT,
  liesInOneCallee,
  lineOf,
  originSite,
  ownPlace,
  quote,
  quoteSite,
  siteIn,
  story,
} from '../story';

export const appendFork: Rule = {
  id: 'append-fork',
  severity: 'warning',
  doc: {
    summary: 'Two results of appending to one slice may share their new elements.',
    why: 'If the base has spare capacity, both appends write into the same cell, and the second changes the first result. Whether it has depends on how the base grew, and that changes between Go releases. The second append may be the next iteration of a loop or the next call of the function. It is info where an earlier append happened to leave the base full; where a copy of a global is extended, and nothing else shows that the global has spare capacity; where a copy takes in the same field of another value, as in a `Merge`; and where a helper extends a slice from outside a test.',
    bad: `func children(path []string, names []string) (all [][]string) {
	for _, name := range names {
		all = append(all, append(path, name))
	}
	return all
}`,
    good: `func children(path []string, names []string) (all [][]string) {
	for _, name := range names {
		all = append(all, append(slices.Clip(path), name))
	}
	return all
}`,
    quiet: [
      'A base that is full as written: a literal, a clipped slice, or a `make` with no spare room.',
      'A first result that is no longer in use at the second append.',
      'A result that goes back where its base came from, or that is copied at once.',
      'A default that is added to an empty field of a copy.',
      'A value receiver that is returned as the next state, beside a result that is no error.',
    ],
  },
  check: (simulation) =>
    [
      ...hazardsOf(simulation, 'fork').flatMap((hazard) => reportPair(simulation, hazard)),
      ...hazardsOf(simulation, 'letOut').flatMap((hazard) => reportRecursion(simulation, hazard)),
      ...simulation.events.flatMap((event) =>
        event.kind === 'append' ? reportOffspring(simulation, event) : [],
      ),
      ...hazardsOf(simulation, 'letOut').flatMap((hazard) => reportSecondCall(simulation, hazard)),
    ].sort(infosLast),
};

/** Of the reports for one place, the first is shown. */
function infosLast(a: Report, b: Report): number {
  return Number(a.severity === 'info') - Number(b.severity === 'info');
}

function reportPair(simulation: Simulation, { first, second, use, kept }: Fork): Report[] {
  const home = first.base.appended ? undefined : homeOf(first.base);
  const again =
    first.site.node === second.site.node &&
    outermost(first.site).node === outermost(second.site).node;
  if (
    (liesInOneCallee(first.site, second.site, use) && !again) ||
    (home && isKnownFull(simulation, home))
  )
    return [];
  if (
    again &&
    liesInOneCallee(first.site, use) &&
    !loopAround(simulation, outermost(second.site).node)
  )
    return [];
  if (!again && addsTheSame(simulation, first.site, second.site)) return [];
  const base = baseAt(second.site);
  const isLucky = !again && !mayWriteInPlace(first) && !mayWriteInPlace(second);
  const earlier = again ? 'the previous iteration' : lineOf(first.site);
  return [
    {
      ...ownPlace(second.site),
      // A test's template usually starts out empty, and the test fails if it does not.
      severity:
        isLucky || (home && isTestFile(simulation) && !isOwn(second.site)) ? 'info' : 'warning',
      message: isLucky
        ? `${base} happens to be full; if it had grown another way, ${actorAt(second.site)} could overwrite what ${earlier} appended to it`
        : `${actorAt(second.site)} may overwrite what ${earlier} appended to ${base}: both results can use its spare capacity`,
      related: story(
        [originSite(first.base), 'the array is made here'],
        [first.site, `the first append to ${baseAt(first.site)}`],
        [kept ? use : undefined, `its result is ${KEPT[kept ?? 'stored']} here`],
        [
          second.site,
          `the ${again ? 'next' : 'second'} one ${isLucky ? 'would write' : 'writes'} the same cell`,
        ],
        [kept ? undefined : use, 'the first result is read here'],
      ),
      fixes: fixesFor(simulation, second),
    },
  ];
}

/** The second append writes what the first one did, which changes nothing. */
function addsTheSame({ info, routine }: Simulation, first: Site, second: Site): boolean {
  if (textAt(first) !== textAt(second) || !isOwn(first) || !isOwn(second)) return false;
  const [from, to] = [visibleSite(first).node, visibleSite(second).node];
  return (to.kind === 'call' ? to.args.slice(1) : []).every(
    (added) =>
      effectsIn(info, added).length === 0 &&
      changesOf(info, added, routine.body).every(
        ({ start, end }) => end <= from.start || start >= to.start,
      ),
  );
}

/** Sibling calls each extend one parameter, and some call below keeps what it was given. */
function reportRecursion(simulation: Simulation, { append, home, keep }: LetOut): Report[] {
  const call = keep.site.node;
  if (
    home.kind !== 'parameter' ||
    keep.how !== 'passed' ||
    append.base.cut ||
    !isOwn(append.site) ||
    !isRecursion(simulation, call)
  )
    return [];
  const repeated =
    loopAround(simulation, call) ??
    some(simulation.routine.body, (node) => node !== call && isRecursion(simulation, node));
  const kept = hazardsOf(simulation, 'retention').find(
    (each) => each.keep.how !== 'returned' && areRelated(each.slice.array, home.slice.array),
  )?.keep;
  if (!repeated || !kept) return [];
  return [
    {
      ...ownPlace(append.site),
      message: `sibling calls append to the same ${quoteSite(home.site)}, so a later one may overwrite what ${lineOf(kept.site)} has ${KEPT[kept.how]}`,
      related: story(
        [append.site, 'each call may write the same spare cell'],
        [keep.site, 'the result is passed down here'],
        [kept.site, `and ${KEPT[kept.how]} here, without a copy`],
      ),
      fixes: fixesFor(simulation, append),
    },
  ];
}

/** `all = append(all, append(one, x))`, where `one` is in `all` and will be extended again. */
function reportOffspring(simulation: Simulation, append: AppendEvent): Report[] {
  const { info } = simulation;
  const { node, caller } = append.site;
  const base = !caller && node.kind === 'call' ? node.args[0] : undefined;
  const variable = base && info.variableOf(base);
  const source =
    base?.kind === 'index' ? base.operand : variable && rangeLoopOf(simulation, variable)?.subject;
  const collecting = source && selfAppendIn(info, statementOf(simulation, node));
  const inner = collecting && loopAround(simulation, node);
  if (
    !inner ||
    collecting.call === node ||
    isCopiedAtOnce(simulation, node) ||
    !sameText(info, collecting.target, source) ||
    !loopAround(simulation, inner)
  )
    return [];
  return [
    {
      ...ownPlace(append.site),
      message: `${baseAt(append.site)} stays in ${quote(info.home.file, source)} and is appended to again, which may overwrite this result`,
      related: story([siteIn(simulation, inner), 'every round goes through the earlier results']),
      fixes: fixesFor(simulation, append),
    },
  ];
}

/** The result is spread into another slice, or goes to a function that copies it. */
function isCopiedAtOnce(simulation: Simulation, result: Node): boolean {
  const { info } = simulation;
  const parent = parentOf(simulation, result);
  if (parent?.kind !== 'call') return false;
  return isAppend(info, parent)
    ? parent.spread && parent.args[0] !== result
    : namesCopy(calleeOf(info, parent)?.name ?? '');
}

function isKnownFull({ info }: Simulation, { holder, kind }: Home): boolean {
  return (
    (kind === 'field' || kind === 'global') &&
    holder !== undefined &&
    isAlwaysFull(holder, info.home.owner)
  );
}

function reportSecondCall(simulation: Simulation, letOut: LetOut): Report[] {
  const { append, home, keep } = letOut;
  if (
    home.replaced ||
    append.base.cut ||
    liesInOneCallee(append.site, home.site, keep.how === 'returned' ? undefined : keep.site)
  )
    return [];
  if (
    !isOwn(append.site) &&
    (keep.site.caller || keep.how === 'passed' || home.kind === 'parameter' || home.site.caller)
  )
    return [];
  const severity = severityOf(simulation, letOut);
  if (!severity) return [];
  const name = home.site.caller && isOwn(append.site) ? baseAt(append.site) : quoteSite(home.site);
  const grown =
    home.kind === 'field' || home.kind === 'global'
      ? home.holder && treatmentOf(home.holder, simulation.info.home.owner)
      : undefined;
  return [
    {
      ...ownPlace(append.site),
      severity,
      message:
        home.kind === 'parameter'
          ? `append may write into the spare capacity of the slice that a caller passes as ${name}...`
          : `if ${name} has spare capacity, the next call appends into the same cell and changes this result`,
      related: story(
        [grown?.appended ?? grown?.assigned, `${name} may get spare capacity here`],
        [append.site, `append may write there, and ${name} keeps its len`],
        [keep.site, `the result is ${KEPT[keep.how]} here`],
      ),
      fixes: fixesFor(simulation, append),
    },
  ];
}

function severityOf(simulation: Simulation, { append, home, keep }: LetOut): Severity | undefined {
  const { routine, info } = simulation;
  if (home.kind === 'parameter')
    return routine.signature.variadic &&
      home.holder === routine.parameters.at(-1) &&
      keep.how !== 'returned'
      ? 'info'
      : undefined;
  if (home.kind === 'receiver' || isKnownFull(simulation, home)) return undefined;
  if (home.kind === 'captured')
    return isTestFile(simulation) ? undefined : severityOfCaptured(simulation, home, keep);
  const treatment = home.holder && treatmentOf(home.holder, info.home.owner);
  // A buffer that the package empties for each use is there to be appended to.
  if (treatment?.emptied) return undefined;
  const target = targetOf(simulation, outermost(append.site).node);
  const root = rootVariable(info, home.site.node);
  // Changing a copy of one's own, in a local or a parameter, is like changing a slice parameter.
  const staysInCopy = home.copied && sameText(info, target, home.site.node);
  if (
    staysInCopy &&
    root?.role !== 'receiver' &&
    (!home.shared || root?.role === 'parameter' || keep.how === 'passed')
  )
    return undefined;
  // A default goes into a list that has nothing, and so most likely no array either.
  if (staysInCopy && append.knowledge.constant(append.base.len) === 0n) return undefined;
  if (keep.how === 'returned' && target && returnsNextState(simulation, target)) return undefined;
  if (keep.how === 'passed' || !home.shared)
    return home.shared || keep.how !== 'passed' ? 'info' : undefined;
  if (
    keep.variable &&
    !hazardsOf(simulation, 'retention').some((each) => each.keep.site.node === keep.site.node)
  )
    return 'info';
  const copyLeaves =
    root !== undefined &&
    !root.captured &&
    some(keep.site.node, (node) => info.variableOf(node as Expression) === root);
  if (
    !isOwn(append.site) ||
    isTestFile(simulation) ||
    (staysInCopy && (!copyLeaves || extendsTemplate(simulation, root, treatment))) ||
    (staysInCopy && mergesItsLike(simulation, append, home)) ||
    (root?.role === 'parameter' && keep.how === 'returned')
  )
    return 'info';
  return (treatment?.appended ?? (home.kind === 'global' && treatment?.assigned === undefined))
    ? 'warning'
    : 'info';
}

/** As in `Update(event) (Model, Command)`: unlike a builder's result, this one takes the receiver's place. */
function returnsNextState({ info, routine }: Simulation, target: Expression): boolean {
  return (
    rootVariable(info, target)?.role === 'receiver' &&
    isOwnStorage(info, target) &&
    routine.results.slice(1).some((result) => !isError(result.type()))
  );
}

/** As in `a.Merge(b)`, which adds the same field of `b`. Its result usually takes the place of `a`. */
function mergesItsLike({ info }: Simulation, { site }: AppendEvent, { holder }: Home): boolean {
  const added = site.node.kind === 'call' && site.node.spread ? site.node.args[1] : undefined;
  return (
    added !== undefined &&
    fieldSelected(info, added) === holder &&
    rootVariable(info, added)?.role === 'parameter'
  );
}

/** A copy of a global is extended, and no append elsewhere shows that the global has room. */
function extendsTemplate(
  simulation: Simulation,
  copy: Variable | undefined,
  treatment: Treatment | undefined,
): boolean {
  const { info, routine } = simulation;
  const appended = treatment?.appended;
  return (
    rootVariable(info, copy && definitionOf(simulation, copy))?.role === 'global' &&
    appended?.file === info.home.file &&
    encloses(routine.body, appended.node)
  );
}

function severityOfCaptured(
  simulation: Simulation,
  home: Home,
  keep: KeepMark,
): Severity | undefined {
  const [outer] = simulation.info.routines.values();
  const { literal } = simulation.routine;
  if (!outer || !literal || !home.holder || !('role' in home.holder)) return undefined;
  const body = { info: simulation.info, routine: outer };
  const definition = home.holder.reassigned ? undefined : definitionOf(body, home.holder);
  const parent = parentOf(body, literal);
  const calledAtOnce = parent?.kind === 'call' && unparen(parent.callee) === literal;
  if ((definition && isFull(body.info, definition)) || (calledAtOnce && !loopAround(body, literal)))
    return undefined;
  const loop = loopAround(body, literal);
  if (calledAtOnce && loop && home.holder.declaredAt && encloses(loop, home.holder.declaredAt))
    return undefined;
  const concurrent = calledAtOnce && statementOf(body, literal)?.kind === 'postponed';
  return keep.how === 'passed' && !concurrent ? 'info' : 'warning';
}

function fixesFor(simulation: Simulation, { site }: AppendEvent): Fix[] {
  const editor = editorAt(simulation, site);
  const { node } = visibleSite(site);
  const [base, rest] = node.kind === 'call' && node.spread ? node.args : [];
  const sameType =
    editor &&
    base &&
    rest &&
    isAppend(editor.info, node) &&
    identical(editor.info.meaningOf(base).type, editor.info.meaningOf(rest).type);
  const imports = sameType ? usingSlices(editor, node, 22) : undefined;
  return [
    ...fix('Clip the base, so that append copies', 'mends', clippingBase(simulation, site)),
    ...(editor && base && rest && imports
      ? fix('Use slices.Concat', 'mends', [
          ...imports,
          replacing(
            editor,
            node,
            `slices.Concat(${editor.file.textOf(base)}, ${editor.file.textOf(rest)})`,
          ),
        ])
      : []),
  ];
}
