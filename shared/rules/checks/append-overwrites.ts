import type { AppendEvent } from '../../simulator/events';
import { cellAt } from '../../simulator/memory/cells';
import { outermost, type Site, visibleSite } from '../../simulator/memory/value';
import { ZERO } from '../../simulator/numbers/term';
import type { Simulation } from '../../simulator/result';
import { effectsOf } from '../../simulator/summaries/effects';
import {
  hazardsOf,
  type HomeOverwrite,
  type LetOut,
  type Overwrite,
} from '../../simulator/watch/hazards';
import { treatmentOf } from '../../simulator/watch/holders';
import { type Home, isLasting } from '../../simulator/watch/homes';
import { ancestorsOf, isMeasured, isReadAfter, mentionsOf } from '../../simulator/watch/liveness';
import { areRelated, lineageOf } from '../../simulator/watch/marks';
import type { Node } from '../../syntax/ast';
import { some } from '../../syntax/walk';
import { integerOf } from '../../types/constant';
import { isAppend, rootVariable } from '../../types/reading';
import { core, identical } from '../../types/relations';
import { isTestFile, namesDestination } from '../conventions';
import { type Editor, editorAt, editorOf, fix, replacing } from '../fixes/editor';
import { usingSlices } from '../fixes/imports';
import { clippingBase, cloning, limiting } from '../fixes/slices';
import { isLeftForCaller, mayWorkInPlace } from '../patterns/inplace';
import {
  isCutAgainByCallee,
  isDeletion,
  isRepeatedDeletion,
  isScratchArgument,
  mayBeRefilled,
  onlyFills,
  readsOneAfterFiltering,
  readsUnfiltered,
  writesInto,
} from '../patterns/overwrites';
import type { Fix, Report, Rule } from '../rule';
import {
  callsWith,
  holdsBytes,
  isFiltering,
  isInt,
  isProgramArguments,
  isRecursion,
  isRepeatable,
  loopAround,
  parentOf,
  sameText,
  targetOf,
} from '../shapes';
import {
  actorAt,
  isOwn,
  KEPT,
  liesInOneCallee,
  lineOf,
  originSite,
  ownPlace,
  quote,
  quoteSite,
  story,
} from '../story';

export const appendOverwrites: Rule = {
  id: 'append-overwrites',
  severity: 'warning',
  doc: {
    summary: 'An append lands on elements that another slice or array still uses.',
    why: "A sub-slice keeps the capacity of its parent. While there is room, `append` writes into the next cells of the same array, and those are the parent's elements. It is info where the other slice starts at a bound that nothing relates to the end of this one, since the gap between them may be room enough; where single elements are read after a filter in place; and where the function also sorts, clears or sets the elements of the field that it filters.",
    bad: `func firstTwoAnd(all []int, extra int) ([]int, []int) {
	return append(all[:2], extra), all
}`,
    good: `func firstTwoAnd(all []int, extra int) ([]int, []int) {
	return append(all[:2:2], extra), all
}`,
    quiet: [
      '`s = append(s[:i], s[i+1:]...)`, where no other slice reads the old elements.',
      'Refilling a scratch buffer, and functions like `strconv.AppendInt` that return what they append to.',
      'An append that only fills an array, and whose result is never read.',
      'Bytes that are cut for a call such as `key.AppendTo(packet[:4])`, whose result is dropped.',
      'A slice that was filtered in place, and is read only if nothing was dropped.',
      'A callee that cuts its own parameter, where the caller goes by the count that it returns, or where it has no result and makes no use of what it builds.',
    ],
  },
  check: (simulation) => [
    ...hazardsOf(simulation, 'overwrittenRead')
      .filter(isFirstOfItsCut)
      .flatMap((hazard) => reportRead(simulation, hazard)),
    ...hazardsOf(simulation, 'homeOverwrite').flatMap((hazard) => reportHome(simulation, hazard)),
    ...hazardsOf(simulation, 'letOut').flatMap((hazard) => reportBorrowed(simulation, hazard)),
  ],
};

/** Appends in a row onto one sub-slice are one mistake. */
function isFirstOfItsCut({ append, site }: Overwrite, _: number, all: Overwrite[]): boolean {
  const earlier = lineageOf(append.base)
    .map((each) => each.site.node)
    .filter((node) => node !== append.site.node);
  return !all.some(
    (other) => other.site.node === site.node && earlier.includes(other.append.site.node),
  );
}

function reportRead(simulation: Simulation, read: Overwrite): Report[] {
  const { append, site, victim } = read;
  const cut = append.base.cut?.site;
  // Unknown code that can reach a scratch buffer is not expected to look into it.
  const isSeen =
    victim ?? read.kept ?? (read.certain && append.knowledge.constant(append.base.len) !== 0n);
  const isCutAgain = isCutAgainByCallee(simulation, read);
  if (!isSeen && !isCutAgain) return [];
  if (
    isScratchArgument(simulation, read) ||
    (!isCutAgain && isLeftForCaller(simulation, cut, site, victim))
  )
    return [];
  if (isRepeatedDeletion(simulation, read) || readsUnfiltered(simulation, read)) return [];
  if (
    read.refilled ||
    isFiltering(simulation, read) ||
    (liesInOneCallee(append.site, site, cut) && !isCutAgain) ||
    onlyFills(simulation, append) ||
    writesInto(simulation, append)
  )
    return [];
  const name = victim ? quote(simulation.info.home.file, victim) : undefined;
  const index =
    victim?.kind === 'slicing' ||
    (victim && core(simulation.info.meaningOf(victim).type).kind === 'struct')
      ? undefined
      : read.knowledge.constant(read.index);
  const cells =
    name === undefined
      ? 'elements'
      : index === undefined
        ? `elements of ${name}`
        : `${name}[${index}]`;
  const value =
    index !== undefined &&
    name !== undefined &&
    read.certain &&
    append.knowledge.constant(append.count) === 1n
      ? addedText(append)
      : undefined;
  const verb = read.certain ? (value ? `writes ${value} over` : 'overwrites') : 'may overwrite';
  const fate = read.kept
    ? `${lineOf(site)} has ${KEPT[read.kept]}`
    : `${isCutAgain ? 'its next call' : lineOf(site)} reads`;
  return [
    {
      ...ownPlace(append.site),
      // A test may be looking at just this effect of the function that it tests.
      severity:
        (isTestFile(simulation) && !isOwn(append.site)) ||
        read.apart ||
        readsOneAfterFiltering(simulation, read) ||
        mayBeRefilled(simulation, read)
          ? 'info'
          : 'warning',
      message: `${actorAt(append.site)} ${verb} ${cells}, which ${fate}`,
      related: story(
        [originSite(append.base), 'the array is made here'],
        [cut, 'this slice shares it, and keeps the room after its end'],
        [append.site, 'append writes into that room'],
        [
          site,
          read.kept
            ? `the other slice is ${KEPT[read.kept]} here`
            : 'the overwritten elements are read here',
        ],
      ),
      fixes: [...insertFix(simulation, append), ...fixesFor(simulation, append)],
    },
  ];
}

function addedText({ added, knowledge }: AppendEvent): string | undefined {
  const value = cellAt(added, ZERO, knowledge);
  return value?.kind === 'int' ? knowledge.constant(value.term)?.toString() : undefined;
}

function reportHome(simulation: Simulation, { append, home }: HomeOverwrite): Report[] {
  const cut = append.base.cut?.site;
  const harmed = isLasting(home) && home.kind !== 'captured' && home.shared && !home.replaced;
  if (
    !harmed ||
    liesInOneCallee(append.site, home.site) ||
    isScratch(simulation, home) ||
    onlyFills(simulation, append)
  )
    return [];
  if (isTestFile(simulation) || isAssignedAnywhere(simulation, home)) return [];
  const name = quoteSite(home.site);
  return [
    {
      ...ownPlace(append.site),
      severity:
        worksInPlace(simulation, home) || isHandedOver(simulation, append, home)
          ? 'info'
          : 'warning',
      message: `${actorAt(append.site)} rewrites the elements of ${name} in place, and ${name} keeps its old len`,
      related: story(
        [home.site, `${name} is borrowed here, not copied`],
        [cut, 'this slice shares its array'],
        [append.site, 'append writes over its elements'],
      ),
      fixes: fixesFor(simulation, append),
    },
  ];
}

/** A program gives its arguments to a function that parses them, or `main` uses them up itself. */
function isHandedOver(simulation: Simulation, { site }: AppendEvent, home: Home): boolean {
  const { info, routine, unit } = simulation;
  if (!isOwn(home.site) || !isProgramArguments(info, home.site.node)) return false;
  const readsThem = (node: Node) =>
    node.start >= outermost(site).node.end &&
    (isProgramArguments(info, node) || callsWith(info, node, 'readsArguments'));
  return !isOwn(site) || (unit.name === 'main' && !some(routine.body, readsThem));
}

/** The function also sorts or clears those elements, or sets them by index, so it means to change them. */
function worksInPlace(simulation: Simulation, { slice }: Home): boolean {
  return hazardsOf(simulation, 'homeWrite').some(
    ({ write }) =>
      (write.how === 'sort' || write.how === 'index' || write.how === 'clear') &&
      isOwn(write.site) &&
      areRelated(write.array, slice.array),
  );
}

function isScratch(simulation: Simulation, { holder, slice }: Home): boolean {
  return (
    holdsBytes(simulation, slice) ||
    (holder !== undefined && treatmentOf(holder, simulation.info.home.owner).emptied !== undefined)
  );
}

/** The field gets a new header, perhaps through another name or in a copy that is returned. */
function isAssignedAnywhere(simulation: Simulation, { holder }: Home): boolean {
  return hazardsOf(simulation, 'headerStore').some(
    ({ target }) => target.kind === 'selector' && target.member.name === holder?.name,
  );
}

/** The caller may have given a window into something larger, and cannot tell that it is appended to. */
function reportBorrowed(simulation: Simulation, { append, home, keep }: LetOut): Report[] {
  const { routine } = simulation;
  const isVariadic = routine.signature.variadic && home.holder === routine.parameters.at(-1);
  if (
    home.kind !== 'parameter' ||
    isVariadic ||
    append.base.cut ||
    !isOwn(append.site) ||
    keep.how === 'returned'
  )
    return [];
  const effects = effectsOf(simulation).find(({ variable }) => variable === home.holder);
  const isDestination =
    !effects ||
    routine.results.some((result) => identical(result.type(), effects.variable.type())) ||
    namesDestination(effects.variable.name);
  const isBytes = holdsBytes(simulation, append.base);
  const forks =
    hazardsOf(simulation, 'fork').some(({ site }) => site.node === append.site.node) ||
    some(routine.body, (node) => isRecursion(simulation, node));
  if (isDestination || forks || (keep.how === 'passed' && !isBytes)) return [];
  const name = quoteSite(home.site);
  return [
    {
      ...ownPlace(append.site),
      severity: 'info',
      message: `${actorAt(append.site)} may write past the end of ${name}, into whatever the caller keeps there`,
      related: story(
        [home.site, `${name} is the caller's`],
        [keep.site, `the result is ${KEPT[keep.how]} here, and not given back`],
      ),
      fixes: fix('Make append copy first', 'mends', clippingBase(simulation, append.site)),
    },
  ];
}

function fixesFor(simulation: Simulation, { base, site }: AppendEvent): Fix[] {
  const cut = base.cut && visibleSite(base.cut.site);
  const around = editorAt(simulation, cut);
  const editor = around && cut && !isWidened(around, cut.node) ? around : undefined;
  const nature =
    isMeantInPlace(simulation, site) || mayWorkInPlace(simulation, base.cut?.site)
      ? 'guess'
      : 'mends';
  return [
    ...fix(
      'Limit the capacity, so that append copies',
      nature,
      limiting(editor, cut?.node) ?? clippingBase(simulation, site),
    ),
    ...fix('Clone the sub-slice', nature, cloning(editor, cut?.node)),
  ];
}

/** The fault is that the new header gets lost, or is one of several. A copy would only hide that. */
function isMeantInPlace(simulation: Simulation, site: Site): boolean {
  const { info } = simulation;
  const { node } = outermost(site);
  if (parentOf(simulation, node)?.kind === 'expression') return true;
  const target = targetOf(simulation, node);
  const variable = target && info.variableOf(target);
  if (!target || !isDeletion(info, node)) return false;
  return variable
    ? !isReadAfter(simulation, variable, node, (name) => !isMeasured(simulation, name))
    : loopAround(simulation, node) !== undefined;
}

/** The sub-slice may be sliced past its len elsewhere, which needs the capacity that it has. */
function isWidened(editor: Editor, cut: Node): boolean {
  const { info } = editor;
  const target = targetOf(editor, cut);
  if (!target) return false;
  const variable = rootVariable(info, target);
  const widens = (node: Node) =>
    node !== cut &&
    node.kind === 'slicing' &&
    node.high !== undefined &&
    integerOf(info.meaningOf(node.high).constant) !== 0n &&
    sameText(info, node.operand, target);
  return variable
    ? mentionsOf(info, variable).some((name) => ancestorsOf(editor, name).some(widens))
    : some(editor.routine.body, widens);
}

/** `append(append(s[:i], x), s[i:]...)` */
function insertFix(simulation: Simulation, { site }: AppendEvent): Fix[] {
  const editor = editorOf(simulation);
  const { info, file } = editor;
  const inner = site.node;
  const outer = parentOf(editor, inner);
  if (site.caller || !isAppend(info, inner) || !isAppend(info, outer) || !outer.spread) return [];
  const [[head, ...added], [, tail]] = [inner.args, outer.args];
  if (
    head?.kind !== 'slicing' ||
    tail?.kind !== 'slicing' ||
    head.low ||
    tail.high ||
    !head.high ||
    !isInt(info, head.high) ||
    !isRepeatable(info, head)
  )
    return [];
  const imports = usingSlices(editor, outer);
  if (
    !imports ||
    !sameText(info, head.operand, tail.operand) ||
    !sameText(info, head.high, tail.low) ||
    // Only append takes a string for bytes.
    [head.operand, ...(inner.spread ? added : [])].some(
      (part) => core(info.meaningOf(part).type).kind !== 'slice',
    )
  )
    return [];
  const parts = [head.operand, head.high, ...added].map((part) => file.textOf(part)).join(', ');
  return fix('Use slices.Insert', 'mends', [
    ...imports,
    replacing(editor, outer, `slices.Insert(${parts}${inner.spread ? '...' : ''})`),
  ]);
}
