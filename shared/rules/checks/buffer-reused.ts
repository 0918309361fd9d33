import { outermost, type Site, visibleSite } from '../../simulator/memory/value';
import type { Simulation } from '../../simulator/result';
import {
  hazardsOf,
  type Overwrite,
  type Retention,
  type Reuse,
} from '../../simulator/watch/hazards';
import { ancestorsOf, mentionsOf } from '../../simulator/watch/liveness';
import { areRelated } from '../../simulator/watch/marks';
import { loanOf } from '../../simulator/watch/refills';
import type { Expression, For, Node, Range } from '../../syntax/ast';
import { encloses, some } from '../../syntax/walk';
import { builtinCalled, rootVariable } from '../../types/reading';
import { core } from '../../types/relations';
import { reportBacktracking } from '../backtracking';
import { announcesOwnership, isTestFile, servesTests } from '../conventions';
import { writesInto } from '../encoders';
import { declaringFirst, type Editor, editorOf, fix, removing } from '../fixes/editor';
import { cloning } from '../fixes/slices';
import { reportOneRow } from '../rows';
import type { Edit, Report, Rule } from '../rule';
import {
  callsWith,
  changesOf,
  definitionOf,
  holdsBytes,
  isFiltering,
  isRepeatable,
  loopAround,
  sameText,
  soleDeclarationOf,
  statementOf,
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
  siteIn,
  story,
} from '../story';

export const bufferReused: Rule = {
  id: 'buffer-reused',
  severity: 'warning',
  doc: {
    summary: 'A slice is kept, and its array is then filled with something else.',
    why: 'Readers, scanners, pools and decoders reuse their memory, and so does `buf[:0]`. Keeping a slice keeps only a view of that memory, so what was kept changes with the next use. The same goes for the working slice of a recursive search, and for one row that is put into every row of a grid. It is info in a `_test.go` file, where a read comes straight after a `Reset`, where a callee starts the goroutine that has the slice, and for a `Write` that is a test double or whose comment claims the argument.',
    bad: `func lines(in *bufio.Scanner) (all [][]byte) {
	for in.Scan() {
		all = append(all, in.Bytes())
	}
	return all
}`,
    good: `func lines(in *bufio.Scanner) (all [][]byte) {
	for in.Scan() {
		all = append(all, slices.Clone(in.Bytes()))
	}
	return all
}`,
    quiet: [
      'A copy, or `string(b)`, in between.',
      'A `Reset` of a local buffer that is not used again.',
      'A collection that is not read again, and that only a callback of an earlier call mentions.',
      'A map entry that is shifted in place, and then stored again under its key.',
      'A new array that is put in its slot first, and filled there, also where a callee keeps it and returns it to be filled.',
      'A slice that is cut to size first, and then filled.',
      'One slot of a local collection, which each iteration sets before anything reads it.',
      'A slice that is sent, when the sender waits for an answer before it reuses the array.',
    ],
  },
  check: (simulation) =>
    // A test reuses memory to see that this is safe, and fails if what it compares was spoilt.
    reportAll(simulation).map((report) =>
      isTestFile(simulation) ? { ...report, severity: 'info' } : report,
    ),
};

function reportAll(simulation: Simulation): Report[] {
  return [
    ...distinct(hazardsOf(simulation, 'reuse')).flatMap((hazard) =>
      reportReuse(simulation, hazard),
    ),
    ...hazardsOf(simulation, 'overwrittenRead').flatMap((hazard) =>
      reportRefilled(simulation, hazard),
    ),
    ...hazardsOf(simulation, 'retention')
      .flatMap((hazard) => reportWriter(simulation, hazard))
      .slice(0, 1),
    ...hazardsOf(simulation, 'retention').flatMap((hazard) =>
      reportBacktracking(simulation, hazard),
    ),
    ...simulation.events.flatMap((event) =>
      event.kind === 'allocate' ? reportOneRow(simulation, event) : [],
    ),
  ];
}

const REUSES: Record<Reuse['how'], string> = {
  advance: 'reuses its memory',
  recycle: 'gives its memory back for reuse',
  append: 'refills its array',
  emptied: 'is emptied to be refilled',
  decode: 'decodes into the same array',
  fill: 'reads into the same array',
  copy: 'overwrites it',
  index: 'overwrites it',
  clear: 'clears it',
  sort: 'reorders it',
  other: 'overwrites it',
};

/** Where a slice is kept, its later reads say nothing new; and giving memory away comes first. */
function distinct(all: Reuse[]): Reuse[] {
  const isKept = ({ kept }: Reuse) => kept !== undefined && kept !== 'returned';
  const comesFirst = (other: Reuse, reuse: Reuse) =>
    isKept(other) ||
    (!other.kept && outermost(other.use).node.end < outermost(reuse.use).node.start);
  const repeats = (reuse: Reuse) =>
    !isKept(reuse) &&
    all.some(
      (other) =>
        outermost(other.site).node === outermost(reuse.site).node && comesFirst(other, reuse),
    );
  const rank = ({ how, kept }: Reuse) => Number(how !== 'recycle') * 2 + Number(kept === undefined);
  return all.filter((reuse) => !repeats(reuse)).sort((a, b) => rank(a) - rank(b));
}

function reportReuse(simulation: Simulation, reuse: Reuse): Report[] {
  const { site, use, kept, how, slice, written } = reuse;
  const loan = loanOf(slice);
  if (reuse.cut && liesInOneCallee(reuse.cut, use)) return [];
  if (
    liesInOneCallee(site, use) &&
    (!loopAround(simulation, outermost(site).node) || how === 'emptied')
  )
    return [];
  if (how === 'recycle' && liesInOneCallee(site, loan ?? slice.cut?.site)) return [];
  if (how === 'advance' && loan && isSpoiltByItsLender(loan, site)) return [];
  if (how === 'advance' && isLastReset(simulation, site)) return [];
  if ((how === 'append' || how === 'copy') && isStoredAgain(simulation, reuse)) return [];
  if (isReplacedUnread(simulation, reuse)) return [];
  if (how === 'fill' && isHandedOutToFill(simulation, reuse)) return [];
  if (how === 'fill' && !kept && !(isOwn(site) && isOwn(use))) return [];
  const name = written
    ? quote(simulation.info.home.file, written)
    : loan
      ? `the result of ${quoteSite(loan)}`
      : !use.caller &&
          core(simulation.info.meaningOf(use.node as Expression).type).kind === 'struct'
        ? `a slice in ${quoteSite(use)}`
        : 'this slice';
  const cause = `${how === 'emptied' || how === 'index' ? quoteSite(site) : actorAt(site)} on ${lineOf(site)} ${REUSES[how]}`;
  const editor = editorOf(simulation);
  const source = written ?? (loan && !loan.caller ? loan.node : undefined);
  return [
    {
      ...ownPlace(use),
      severity:
        dependsOnContract(reuse) ||
        mayBeTheOther(simulation, reuse) ||
        isReadBeforeRefill(simulation, reuse)
          ? 'info'
          : 'warning',
      message: kept
        ? `${name} is ${KEPT[kept]} here, but ${cause}`
        : `${name} is read here, after ${cause}`,
      related: story(
        [
          loan ?? originSite(slice),
          loan ? 'the memory is only lent here' : 'the array is made here',
        ],
        [kept && use, `it is ${KEPT[kept ?? 'stored']} here, without a copy`],
        [reuse.cut, 'the buffer is cut back here'],
        [site, 'the memory is reused here'],
      ),
      fixes: [
        ...(how === 'decode'
          ? fix(
              'Declare the value inside the loop',
              'mends',
              redeclaring(editor, outermost(site).node),
            )
          : []),
        ...fix(
          'Keep a clone',
          'mends',
          cloning(editor, kept ? source : loan && !loan.caller ? loan.node : undefined),
        ),
      ],
    },
  ];
}

/**
 * Some functions document that they lend a buffer until the next call. One that works in the
 * background has its own settings for that, and its own way to be waited for.
 */
function dependsOnContract({ kept, how, use, site }: Reuse): boolean {
  return kept === 'returned'
    ? how !== 'recycle'
    : kept === 'goroutine' && !isOwn(use) && !liesInOneCallee(use, site);
}

/** Once two variables are swapped on some path and then forgotten, each seems to be either buffer. */
function mayBeTheOther({ info, routine }: Simulation, { how, site, use }: Reuse): boolean {
  const { node } = outermost(site);
  const given = how === 'recycle' && node.kind === 'call' ? node.args[0] : undefined;
  const isGiven = (each: Node) => sameText(info, each, given);
  const swaps = (each: Node) =>
    each.kind === 'assignment' &&
    each.targets.length === 2 &&
    each.targets.some(isGiven) &&
    each.targets.every((target, at) => sameText(info, target, each.values[1 - at]));
  return given !== undefined && !some(outermost(use).node, isGiven) && some(routine.body, swaps);
}

/** `Reset` writes nothing itself, and the bytes are used up before any call that could. */
function isReadBeforeRefill(simulation: Simulation, { how, kept, site, use }: Reuse): boolean {
  const [reset, read] = [outermost(site).node, outermost(use).node];
  const isBetween = (node: Node) =>
    node.kind === 'call' && reset.end <= node.start && node.end <= read.start;
  return (
    how === 'advance' &&
    !kept &&
    isOwn(site) &&
    reset.kind === 'call' &&
    reset.callee.kind === 'selector' &&
    reset.callee.member.name === 'Reset' &&
    reset.end <= read.start &&
    statementOf(simulation, read)?.kind === 'expression' &&
    !loopAround(simulation, read) &&
    !some(simulation.routine.body, isBetween)
  );
}

/** `Reset` writes nothing itself, and here it is the last thing in the life of a new buffer. */
function isLastReset(simulation: Simulation, site: Site): boolean {
  const { info } = simulation;
  const { node } = outermost(site);
  const method = node.kind === 'call' && node.callee.kind === 'selector' ? node.callee : undefined;
  const buffer = method?.member.name === 'Reset' ? info.variableOf(method.operand) : undefined;
  if (!isOwn(site) || buffer?.role !== 'local' || !buffer.declaredAt) return false;
  const value = definitionOf(simulation, buffer);
  const isNew =
    !value ||
    builtinCalled(info, value) === 'new' ||
    callsWith(info, value, 'makesBuffer') ||
    (value.kind === 'unary' ? value.operand : value).kind === 'composite';
  const scope = ancestorsOf(simulation, buffer.declaredAt).findLast(({ kind }) => kind === 'block');
  const statement = statementOf(simulation, node);
  return (
    isNew &&
    !buffer.reassigned &&
    !buffer.captured &&
    scope?.kind === 'block' &&
    statement?.kind === 'expression' &&
    scope.statements.at(-1) === statement
  );
}

/** The callee that keeps the array also returns it, and that result is what is filled next. */
function isHandedOutToFill(simulation: Simulation, { site, use, kept }: Reuse): boolean {
  const { info } = simulation;
  const [source, fill] = [outermost(use).node, outermost(site).node];
  if (!kept || isOwn(use) || source.kind !== 'call' || fill.kind !== 'call') return false;
  const result = rootVariable(info, targetOf(simulation, source));
  const isResult = (arg: Node) => result !== undefined && rootVariable(info, arg) === result;
  return source.end <= fill.start && fill.args.some(isResult) && !source.args.some(isResult);
}

/** One callee takes the loan and then ends it, so the callee is told about it by itself. */
function isSpoiltByItsLender(loan: Site, refill: Site): boolean {
  const [taken, ended] = [visibleSite(loan), visibleSite(refill)];
  return (
    liesInOneCallee(loan, refill) &&
    taken.caller?.node === ended.caller?.node &&
    taken.node.end <= ended.node.start
  );
}

/** The loop that changes the slice then stores it under the same key, in place of the old header. */
function isStoredAgain(simulation: Simulation, { site, cut, use }: Reuse): boolean {
  const { info } = simulation;
  const [change, entry] = [outermost(cut ?? site).node, use.node];
  const loop = use.caller ? undefined : loopAround(simulation, change);
  if (!loop || entry.kind !== 'index' || !encloses(loop, entry) || entry.start < change.end)
    return false;
  const varies = (node: Node) => {
    const declared = info.variableOf(node as Expression)?.declaredAt;
    return declared !== undefined && encloses(loop, declared);
  };
  return (
    isRepeatable(info, entry) &&
    !some(entry, varies) &&
    entry.indices.every((key) => changesOf(info, key, loop).length === 0)
  );
}

/** Each iteration stores it in the same slot of a local collection, and only then looks at that. */
function isReplacedUnread(simulation: Simulation, { site, use }: Reuse): boolean {
  const { info } = simulation;
  const slot = use.node;
  const loop = use.caller ? undefined : loopAround(simulation, slot);
  if (!loop || slot.kind !== 'index' || !slot.indices.every((key) => info.meaningOf(key).constant))
    return false;
  const [holder, refill] = [info.variableOf(slot.operand), outermost(site).node];
  return (
    holder?.role === 'local' &&
    !holder.captured &&
    !holder.addressed &&
    encloses(loop, refill) &&
    refill.end <= slot.start &&
    isAlwaysReached(simulation, slot, loop) &&
    mentionsOf(info, holder).every(
      (name) => name.end <= loop.start || (slot.start <= name.start && name.end <= loop.end),
    )
  );
}

/** Whatever in the loop's body comes after `node` runs only after it: each other branch on its way jumps. */
function isAlwaysReached(simulation: Simulation, node: Node, loop: For | Range): boolean {
  const jumps = (branch: Node | undefined) =>
    branch?.kind === 'block' && /^(?:jump|return)$/.test(branch.statements.at(-1)?.kind ?? '');
  return ancestorsOf(simulation, node)
    .filter((each) => each !== loop.body && encloses(loop.body, each))
    .every((each) =>
      each.kind === 'if'
        ? jumps(encloses(each.then, node) ? each.otherwise : each.then)
        : each.kind === 'block' || each.kind === 'assignment',
    );
}

/** Moves `var v T` to just before the call that decodes into `&v`. */
function redeclaring(editor: Editor, call: Node): (Edit | undefined)[] | undefined {
  const target = call.kind === 'call' ? call.args.at(-1) : undefined;
  const variable = target?.kind === 'unary' ? editor.info.variableOf(target.operand) : undefined;
  const [loop, declaration] = [
    loopAround(editor, call),
    variable && soleDeclarationOf(editor, variable),
  ];

  if (
    !variable ||
    !loop ||
    !declaration ||
    !mentionsOf(editor.info, variable).every((name) => encloses(loop.body, name))
  )
    return undefined;
  const value = definitionOf(editor, variable);
  if (value && !(value.kind === 'composite' && value.elements.length === 0)) return undefined;
  return [
    removing(editor, declaration),
    declaringFirst(editor, loop.body, variable.name, editor.file.textOf(declaration)),
  ];
}

function reportRefilled(simulation: Simulation, read: Overwrite): Report[] {
  const { append, site, victim, refilled, kept } = read;
  const overwrites = hazardsOf(simulation, 'overwrittenRead').some(
    (other) => !other.refilled && other.append.site.node === append.site.node,
  );
  if (
    !refilled ||
    overwrites ||
    isFiltering(simulation, read) ||
    writesInto(simulation, append) ||
    liesInOneCallee(append.site, site)
  )
    return [];
  const name = victim ? quote(simulation.info.home.file, victim) : 'this slice';
  const variable = victim && simulation.info.variableOf(victim);
  return [
    {
      ...ownPlace(site),
      message: `${name} is ${kept ? KEPT[kept] : 'read'} here, but ${actorAt(append.site)} on ${lineOf(append.site)} refills its array`,
      related: story(
        [append.base.cut?.site, 'the buffer is cut back here'],
        [append.site, 'and refilled here'],
      ),
      fixes: fix(
        'Keep a clone',
        'mends',
        variable && !variable.reassigned
          ? cloning(editorOf(simulation), definitionOf(simulation, variable))
          : undefined,
      ),
    },
  ];
}

/** io.Writer and io.Reader promise their callers not to retain the argument. */
function reportWriter(simulation: Simulation, { keep, slice }: Retention): Report[] {
  const { unit, routine, inputs } = simulation;
  const method = /\.(Write|WriteAt|UnmarshalJSON|UnmarshalText|UnmarshalBinary)$/.exec(
    unit.name,
  )?.[1];
  const given = inputs[1];
  const fits =
    method && !routine.literal && given?.kind === 'slice' && holdsBytes(simulation, given);
  if (
    !fits ||
    routine.parameters.length !== (method === 'WriteAt' ? 3 : 2) ||
    routine.results.length !== (method.startsWith('Write') ? 2 : 1) ||
    keep.how === 'returned' ||
    !areRelated(slice.array, given.array)
  )
    return [];
  if (slice.appended || simulation.entry.knowledge.constant(slice.len) === 0n) return [];
  const name = routine.parameters[1]?.name;
  return [
    {
      ...ownPlace(keep.site),
      // A test double knows its callers, and so may a type that says that it keeps the bytes.
      severity: servesTests(simulation) || announcesOwnership(simulation) ? 'info' : 'warning',
      message: `${name} is ${KEPT[keep.how]} here, but the caller of ${method} may reuse it as soon as the call returns`,
      related: story(
        [
          routine.parameters[1]?.declaredAt && siteIn(simulation, routine.parameters[1].declaredAt),
          `${method} must not retain this`,
        ],
        [keep.site, 'it is retained here'],
      ),
      fixes: fix('Keep a clone', 'mends', cloning(editorOf(simulation), keep.written)),
    },
  ];
}
