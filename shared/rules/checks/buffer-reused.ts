import { whole } from '../../simulator/memory/object';
import { outermost, type Site } from '../../simulator/memory/value';
import type { Simulation } from '../../simulator/result';
import {
  hazardsOf,
  type Overwrite,
  type Retention,
  type Reuse,
} from '../../simulator/watch/hazards';
import { mentionsOf } from '../../simulator/watch/liveness';
import { areRelated } from '../../simulator/watch/marks';
import { loanOf } from '../../simulator/watch/refills';
import type { Expression, Node } from '../../syntax/ast';
import { encloses } from '../../syntax/walk';
import { isAppend } from '../../types/reading';
import { core } from '../../types/relations';
import { announcesOwnership, isTestFile, servesTests } from '../conventions';
import { declaringFirst, type Editor, editorOf, fix, removing, replacing } from '../fixes/editor';
import { hasBuiltins, typeText } from '../fixes/names';
import { cloning } from '../fixes/slices';
import { reportBacktracking } from '../patterns/backtracking';
import { writesInto } from '../patterns/overwrites';
import { isDoubtful, isHarmless, laterUseOfHolder, readsTheOtherRow } from '../patterns/reuses';
import { reportOneRow } from '../patterns/rows';
import type { Edit, Report, Rule } from '../rule';
import {
  definitionOf,
  holdsBytes,
  isFiltering,
  isRepeatable,
  loopAround,
  sameText,
  soleDeclarationOf,
  valueOfTarget,
} from '../shapes';
import {
  actorAt,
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
    why: 'Readers, scanners, pools and decoders reuse their memory, and so does `buf[:0]`, also in another goroutine once a lock is given up. Keeping a slice keeps only a view of that memory, so what was kept changes with the next use. The same goes for the working slice of a recursive search, and for one row that is put into every row of a grid. It is info in a `_test.go` file, where a read comes straight after a `Reset`, where two buffers take turns to be sent, where a `Close` or a `Stop` drains a buffer, where a callee starts the goroutine that has the slice, and for a `Write` that is a test double, whose comment claims the argument, or that lets another call consume its list of buffers.',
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
      'A map entry that is shifted in place, and stored again under its key.',
      'A new array that is put in its slot first, and filled there, also where a callee keeps it and returns it to be filled.',
      'A slice that is cut to size first, and then filled.',
      'One slot of a local collection, which each iteration sets before anything reads it.',
      'Pieces that are collected in the same object as their buffer, and are reset or pooled with it.',
      'A slice that is sent, when the sender waits for an answer before it reuses the array. A clock, a context and the next item for that slice are no answer.',
      'A variable that takes each new loan, and a collection that each iteration resets before it reads it.',
      'A decoded type with an `Unmarshal` method of its own, and bytes in JSON before Go 1.27, which get a new array.',
      'A loan that is kept without a copy only when it is empty.',
      'Two buffers or rows that are swapped after each round.',
      'A closure that reads only the numbers or strings of a struct.',
      'A `Write` that puts its argument in a queue, and then works the queue off.',
      'A slice that goroutines or closures share, each for the element that its iteration sets; and one that a closure only stores into.',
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
  drained: 'is emptied for the next holder of the lock to refill',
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
  const rank = ({ how, kept }: Reuse) =>
    Number(how !== 'recycle' && how !== 'drained') * 2 + Number(kept === undefined);
  return all.filter((reuse) => !repeats(reuse)).sort((a, b) => rank(a) - rank(b));
}

function reportReuse(simulation: Simulation, reuse: Reuse): Report[] {
  const { site, use, kept, how, slice, written } = reuse;
  const loan = loanOf(slice);
  if (isHarmless(simulation, reuse)) return [];
  const name = written
    ? quote(simulation.info.home.file, written)
    : loan
      ? `the result of ${quoteSite(loan)}`
      : (reuse.captured?.name ?? sliceAt(simulation, use));
  const cause = `${/^(?:emptied|drained|index)$/.test(how) ? quoteSite(site) : actorAt(site)} on ${lineOf(site)} ${REUSES[how]}`;
  const editor = editorOf(simulation);
  // A clone of a list of pieces would still lead to the text that was split.
  const text = slice.array?.object.notes.piecesOf;
  const lender = text ? loanOf({ array: whole(text) }) : loan;
  const lent = lender && !lender.caller ? lender.node : undefined;
  return [
    {
      ...ownPlace(use),
      severity: isDoubtful(simulation, reuse) ? 'info' : 'warning',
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
        ...(how === 'drained'
          ? fix('Give the array away', 'mends', givingAway(editor, site.node))
          : fix(
              'Keep a clone',
              'mends',
              cloning(editor, kept && !text ? (written ?? lent) : lent),
            )),
      ],
    },
  ];
}

/** Names a slice that no expression has, by the struct that is kept or appended at `use`. */
function sliceAt({ info }: Simulation, { node, caller, file }: Site): string {
  const holder =
    isAppend(info, node) && node.args.length === 2
      ? node.args[1]
      : node.kind === 'send'
        ? node.value
        : node;
  return !caller && holder && core(info.meaningOf(holder as Expression).type).kind === 'struct'
    ? `a slice in ${quote(file, holder)}`
    : 'this slice';
}

/** A clone that is made after the unlock would still race. Other code may count on the capacity. */
function givingAway(editor: Editor, target: Node): Edit[] | undefined {
  const value = valueOfTarget(editor, target);
  const type = value && typeText(editor, value, editor.info.meaningOf(value).type);
  return value?.kind === 'slicing' &&
    type !== undefined &&
    sameText(editor.info, value.operand, target) &&
    isRepeatable(editor.info, target) &&
    hasBuiltins(editor, value, 'make', 'cap')
    ? [replacing(editor, value, `make(${type}, 0, cap(${editor.file.textOf(target)}))`)]
    : undefined;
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
    readsTheOtherRow(simulation, read) ||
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
  const use = laterUseOfHolder(simulation, keep);
  if (use === 'drained') return [];
  const name = routine.parameters[1]?.name;
  return [
    {
      ...ownPlace(keep.site),
      // A test double knows its callers, and so may a type that says that it keeps the bytes.
      severity:
        servesTests(simulation) || announcesOwnership(simulation) || use === 'passed'
          ? 'info'
          : 'warning',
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
