import { outermost, type SliceValue } from '../../simulator/memory/value';
import type { Simulation } from '../../simulator/result';
import { hazardsOf, type Unguarded } from '../../simulator/watch/hazards';
import { homeOf } from '../../simulator/watch/homes';
import type { Call, Expression, Index, Node } from '../../syntax/ast';
import { some } from '../../syntax/walk';
import { integerOf } from '../../types/constant';
import { calleeOf, isAppend } from '../../types/reading';
import { announcesPanic, isTestFile, namesDecoder, servesTests } from '../conventions';
import { type Editor, editorOf, fix, replacing } from '../fixes/editor';
import { givingLen } from '../fixes/slices';
import { isMake, type Panic, panicsOf, reportPanic } from '../panics';
import { isMeantToProtect } from '../patterns/guards';
import { type Oversight, oversightsOf } from '../patterns/oversights';
import { type Search, uncheckedSearches } from '../patterns/searches';
import { isVetted, splitsParameter } from '../patterns/splits';
import type { Edit, Report, Rule } from '../rule';
import { accessedBy, countedBackFrom, isNil, sameText, skippedBefore, targetOf } from '../shapes';
import { actorAt, ownPlace, quote, quoteSite, siteIn, story } from '../story';

export const outOfRange: Rule = {
  id: 'out-of-range',
  severity: 'error',
  doc: {
    summary: 'An index, a slice expression or a conversion to an array goes beyond the slice.',
    why: 'An index must be below len, not cap. It is an error where every run that gets here panics. It is a warning where only the left side of `&&` or `||`, or an exit in the callee, can avoid the panic; and where the code checks this very len and lets through a value that panics, takes an uncounted piece of a parameter that it splits, indexes with the result of a search that may find nothing, reads `s[i+1]` in every iteration of a loop over `s`, or complains of a short slice and goes on. It is info where nothing shows that a short slice can arrive: an uncounted piece of any other text, an `s[i+1]` behind a condition or in a search that may end in time, a check for nil alone on a local variable, and a weak check in a `_test.go` file, whose inputs are fixed. So is a missing piece in a test helper, or in a function whose name or comment says that it panics.',
    bad: `func third(fields []string) string {
	if len(fields) >= 2 {
		return fields[2]
	}
	return ""
}`,
    good: `func third(fields []string) string {
	if len(fields) >= 3 {
		return fields[2]
	}
	return ""
}`,
    quiet: [
      'An index about which nothing is known. The hover gives its condition.',
      'A function that recovers from panics.',
      'A notice about the len that was not made for this index, as one of several matches before `s[0]`.',
      'An index that may equal the len as far as one check goes, when another tests for just that.',
      'A test for emptiness, where the elements seem to come in pairs.',
      'A search for a value that may have come from the slice itself.',
      'A piece of a text that a regular expression has matched.',
      'A piece of a text, where a branch before it goes by a call on that text; in an unexported function, also if every caller has such a branch.',
    ],
  },
  check: (simulation) => [
    ...panicsOf(simulation, (node, site) => !isMake(node, site)).map((panic) =>
      reportCertain(simulation, panic),
    ),
    ...hazardsOf(simulation, 'unguarded').flatMap((hazard) => reportUnguarded(simulation, hazard)),
    ...oversightsOf(simulation).map((oversight) => reportOversight(simulation, oversight)),
    ...uncheckedSearches(simulation).map((search) => reportSearch(simulation, search)),
  ],
};

function reportCertain(simulation: Simulation, panic: Panic): Report {
  const { node, caller } = panic.event.site;
  const report = reportPanic(panic, 'it is out of range');
  const made = !caller && node.kind === 'index' ? emptyMakeOf(simulation, node) : undefined;
  const editor = editorOf(simulation);

  // With an append to it as well, a len would leave zeros in front.
  const appended =
    node.kind === 'index' &&
    some(
      simulation.routine.body,
      (each) => isAppend(editor.info, each) && sameText(editor.info, each.args[0], node.operand),
    );

  return {
    ...report,
    related: [
      ...story([
        made && siteIn(simulation, made),
        'it is made with len 0 here; cap is only room to append into',
      ]),
      ...report.related,
    ],
    fixes: fix('Give it a len', appended ? 'guess' : 'mends', givingLen(editor, made)),
  };
}

/** The `make([]T, 0, n)` that was last assigned to what is indexed. */
function emptyMakeOf(simulation: Simulation, { operand, start }: Index): Call | undefined {
  const { info, events } = simulation;
  const made = events.findLast(
    (event) =>
      event.kind === 'allocate' &&
      !event.site.caller &&
      event.site.node.start < start &&
      sameText(info, targetOf(simulation, event.site.node), operand),
  )?.site.node;
  const len = made?.kind === 'call' && made.args.length === 3 ? made.args[1] : undefined;
  return made?.kind === 'call' && len && integerOf(info.meaningOf(len).constant) === 0n
    ? made
    : undefined;
}

function reportUnguarded(simulation: Simulation, hazard: Unguarded): Report[] {
  const { site, guard, slice, least } = hazard;
  const index = site.node.kind === 'index' ? site.node.indices[0] : undefined;
  const isFixed =
    !index ||
    simulation.info.meaningOf(index).constant ||
    countedBackFrom(simulation.info, site.node);
  const needed = isFixed ? hazard.needed : undefined;
  const { node, file } = site;
  const operand = accessedBy(node);
  if (!operand || !simulation.survived.has(node)) return [];
  const name = quote(file, operand);
  const editor = editorOf(simulation);
  const pieces = slice.array?.object.notes.pieces;
  if (guard) {
    if (!isMeantToProtect(simulation, hazard)) return [];
    const condition = quoteSite(guard.site);
    // An upper bound is checked against cap, so it may show other cells instead.
    const effect =
      node.kind === 'slicing' && node.high && !countedBackFrom(simulation.info, node)
        ? 'reaches past the end'
        : 'panics';
    const len = least + (skippedBefore(simulation.info, node) ?? 0n);
    return [
      {
        ...ownPlace(site),
        severity: mayRuleOutShort(simulation, hazard) ? 'info' : 'warning',
        message: `${quoteSite(site)} ${effect} when ${needed === undefined ? `the index reaches len(${name})` : `len(${name}) is ${len}`}, which the check ${condition} lets through`,
        related: story([guard.site, 'this check is not strict enough']),
        fixes: fix(
          'Tighten the check',
          'guess',
          tightening(editor, guard.site.node, index, needed, least),
        ),
      },
    ];
  }
  const home = homeOf(slice);
  const first = hazardsOf(simulation, 'unguarded').find(
    (other) => other.slice.array?.object === slice.array?.object && other.needed !== 1n,
  );
  if (needed === undefined || (first ?? hazard) !== hazard) return [];
  if (
    pieces
      ? isTestFile(simulation) ||
        (needed === 1n && !/Fields/.test(actorAt(pieces))) ||
        isVetted(simulation, pieces, node)
      : !isFromOutside(simulation, slice)
  )
    return [];
  return [
    {
      ...ownPlace(site),
      // Any other text usually has its form fixed by whoever made it, out of this function's sight.
      severity:
        pieces && splitsParameter(simulation, pieces) && !acceptsPanic(simulation)
          ? 'warning'
          : 'info',
      message: `${quoteSite(site)} panics unless ${name} has at least ${needed} ${needed === 1n ? 'element' : 'elements'}, and nothing checks that`,
      related: story([
        pieces ?? home?.site,
        pieces ? 'the number of pieces depends on the text' : 'its len comes from elsewhere',
      ]),
      fixes: [],
    },
  ];
}

/** Something other than the guard may keep a short slice away, or make its panic acceptable. */
function mayRuleOutShort(simulation: Simulation, { guard, slice }: Unguarded): boolean {
  const condition = guard?.site.node;
  // Many functions give either nil or some elements, and then a test for nil is enough.
  const sides = condition?.kind === 'binary' ? [condition.left, condition.right] : [];
  const testsNil =
    sides.some((side) => isNil(simulation.info, side)) &&
    sides.some((side) => simulation.info.variableOf(side)?.role === 'local');
  const accepted = slice.array?.object.notes.pieces !== undefined && acceptsPanic(simulation);
  return testsNil || accepted || isTestFile(simulation);
}

/** A panic is an accepted answer to a malformed test script, and to input that is documented to cause one. */
function acceptsPanic(simulation: Simulation): boolean {
  return servesTests(simulation) || announcesPanic(simulation);
}

function reportSearch(simulation: Simulation, { call, access, miss, expected }: Search): Report {
  const [site, search] = [siteIn(simulation, access), siteIn(simulation, call)];
  return {
    ...ownPlace(site),
    severity: expected ? 'warning' : 'info',
    message: `${quoteSite(site)} panics when ${actorAt(search)} finds nothing and gives ${miss}, and nothing checks that`,
    related: story([search, `this gives ${miss} when it finds nothing`]),
    fixes: [],
  };
}

function reportOversight(simulation: Simulation, oversight: Oversight): Report {
  const site = siteIn(simulation, oversight.access);
  const isExcused = acceptsPanic(simulation);
  if (oversight.kind === 'fallThrough') {
    const check = siteIn(simulation, oversight.check.condition);
    return {
      ...ownPlace(site),
      severity: isExcused ? 'info' : 'warning',
      message: `${quoteSite(site)} may panic: the check ${quoteSite(check)} prints a message, and does not stop`,
      related: story([check, 'a short slice goes on from here']),
      fixes: [],
    };
  }
  const { loop, conditional } = oversight;
  return {
    ...ownPlace(site),
    severity: isExcused || conditional ? 'info' : 'warning',
    message: `${quoteSite(site)} panics if it is reached for the last element of ${quote(site.file, loop.subject)}`,
    related: story([siteIn(simulation, loop.subject), 'the loop goes on to the last element']),
    fixes: [],
  };
}

/** A field of an input, or what a decoder returned. */
function isFromOutside({ info }: Simulation, slice: SliceValue): boolean {
  const home = homeOf(slice);
  const source = slice.array?.object.origin;
  const call = source && 'site' in source ? outermost(source.site).node : undefined;
  return home
    ? home.kind === 'field' && home.shared
    : call?.kind === 'call' && namesDecoder(calleeOf(info, call)?.outline.name ?? '');
}

function tightening(
  editor: Editor,
  condition: Node,
  index: Expression | undefined,
  needed: bigint | undefined,
  least: bigint,
): Edit[] | undefined {
  if (condition.kind !== 'binary') return undefined;
  const { left, right, operator } = condition;
  const bound = [left, right].find((side) => side.kind === 'literal');
  const value = bound && integerOf(editor.info.meaningOf(bound).constant);
  if (needed !== undefined && bound && value !== undefined && /^[<>]=?$/.test(operator))
    return [replacing(editor, bound, String(value + needed - least))];
  if (
    needed !== undefined &&
    needed > 1n &&
    bound === right &&
    value === 0n &&
    /^[=!]=$/.test(operator)
  )
    return [
      replacing(
        editor,
        { start: left.end, end: right.end },
        ` ${operator === '==' ? '<' : '>='} ${needed}`,
      ),
    ];
  if (needed === 1n && /^[=!]=$/.test(operator)) {
    const slice = editor.file.textOf(left) === 'nil' ? right : left;
    return [replacing(editor, condition, `len(${editor.file.textOf(slice)}) ${operator} 0`)];
  }
  if (needed === undefined && index?.kind === 'binary') {
    const side = [left, right].find((each) => sameText(editor.info, each, index.left));
    return side && [replacing(editor, side, editor.file.textOf(index))];
  }
  const flipped = { '<=': '<', '>=': '>', '<': '<=', '>': '>=' }[operator];
  return needed === undefined && flipped
    ? [replacing(editor, { start: left.end, end: right.start }, ` ${flipped} `)]
    : undefined;
}
