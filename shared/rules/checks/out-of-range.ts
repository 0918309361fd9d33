import type { Site } from '../../simulator/memory/value';
import type { Simulation } from '../../simulator/result';
import { hazardsOf, type Unguarded } from '../../simulator/watch/hazards';
import { homeOf } from '../../simulator/watch/homes';
import type { Binary, Call, Expression, Index, Node } from '../../syntax/ast';
import { some } from '../../syntax/walk';
import { integerOf } from '../../types/constant';
import { builtinCalled, calleeOf, isAppend, rootVariable } from '../../types/reading';
import { universe } from '../../types/universe';
import { type Editor, editorOf, fix, replacing } from '../fixes/editor';
import { isMake, type Panic, panicsOf, reportPanic } from '../panics';
import type { Edit, Report, Rule } from '../rule';
import { isTestFile, sameText, targetOf } from '../shapes';
import { actorAt, ownPlace, quote, quoteSite, siteIn, story } from '../story';

export const outOfRange: Rule = {
  id: 'out-of-range',
  severity: 'error',
  doc: {
    summary: 'An index, a slice expression or a conversion to an array goes beyond the slice.',
    why: 'An index must be below len, not cap. It is an error where every run that gets here panics. It is a warning where the code checks this very len and lets through a value that panics, or takes a piece of a split text that may not be there.',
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
    ],
  },
  check: (simulation) => [
    ...panicsOf(simulation, (node, site) => !isMake(node, site)).map((panic) =>
      reportCertain(simulation, panic),
    ),
    ...hazardsOf(simulation, 'unguarded').flatMap((hazard) => reportUnguarded(simulation, hazard)),
  ],
};

function reportCertain(simulation: Simulation, panic: Panic): Report {
  const { node, caller } = panic.event.site;
  const report = reportPanic(panic, 'it is out of range');
  const made = !caller && node.kind === 'index' ? emptyMakeOf(simulation, node) : undefined;
  const editor = editorOf(simulation);
  const [, len, cap] = made?.args ?? [];
  // With an append to it as well, a len would leave zeros in front.
  const appended =
    node.kind === 'index' &&
    some(
      simulation.routine.body,
      (each) => isAppend(editor.info, each) && sameText(editor.info, each.args[0], node.operand),
    );
  const sized = made && len && cap && [replacing(editor, { start: len.start, end: cap.start }, '')];
  return {
    ...report,
    related: [
      ...story([
        made && siteIn(simulation, made),
        'it is made with len 0 here; cap is only room to append into',
      ]),
      ...report.related,
    ],
    fixes: fix('Give it a len', appended ? 'guess' : 'mends', sized),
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

function reportUnguarded(
  simulation: Simulation,
  { site, guard, slice, needed, least }: Unguarded,
): Report[] {
  const { node, file } = site;
  const operand =
    node.kind === 'index' ? node.operand : node.kind === 'call' ? node.args[0] : undefined;
  if (!operand || !simulation.survived.has(node)) return [];
  const name = quote(file, operand);
  const editor = editorOf(simulation);
  if (guard) {
    if (guard.site.caller || !isAbout(simulation, guard.site.node, operand)) return [];
    if (!isTight(simulation, guard.site.node, node, needed, least)) return [];
    const condition = quoteSite(guard.site);
    return [
      {
        ...ownPlace(site),
        severity: 'warning',
        message: `${quoteSite(site)} panics when ${needed === undefined ? `the index is len(${name})` : `len(${name}) is ${least}`}, which the check ${condition} lets through`,
        related: story([guard.site, 'this check is not strict enough']),
        fixes: fix(
          'Tighten the check',
          'guess',
          tightening(editor, guard.site.node, needed, least),
        ),
      },
    ];
  }
  const pieces = slice.array?.object.notes.pieces;
  const home = homeOf(slice);
  if (
    pieces
      ? isTestFile(simulation) ||
        (needed === 1n && !/Fields/.test(actorAt(pieces))) ||
        isVetted(simulation, pieces)
      : home?.kind !== 'field' || !home.shared
  )
    return [];
  return [
    {
      ...ownPlace(site),
      severity: pieces ? 'warning' : 'info',
      message: `${quoteSite(site)} panics unless ${name} has at least ${needed} ${needed === 1n ? 'element' : 'elements'}, and nothing checks that`,
      related: story([
        pieces ?? home?.site,
        pieces ? 'the number of pieces depends on the text' : 'its len comes from elsewhere',
      ]),
      fixes: [],
    },
  ];
}

/** The condition compares the len of this very slice, or the slice with nil. */
function isAbout({ info }: Simulation, condition: Node, slice: Expression): boolean {
  if (condition.kind !== 'binary') return false;
  return [condition.left, condition.right].some(
    (side) =>
      sameText(info, side, slice) ||
      some(
        side,
        (each) =>
          each.kind === 'call' &&
          builtinCalled(info, each) === 'len' &&
          sameText(info, each.args[0], slice),
      ),
  );
}

/** It was written to protect this index, and is not a test for emptiness that other knowledge completes. */
function isTight(
  simulation: Simulation,
  condition: Node,
  access: Node,
  needed: bigint | undefined,
  least: bigint,
): boolean {
  if (condition.kind !== 'binary') return false;
  const { info } = simulation;
  if (needed !== undefined)
    return least === 0n
      ? needed === 1n &&
          /^[=!]=$/.test(condition.operator) &&
          [condition.left, condition.right].some(
            (side) => info.meaningOf(side).entity === universe.get('nil'),
          ) &&
          isFirstUse(simulation, condition, access)
      : least >= 2n || needed === 2n;
  const index = access.kind === 'index' ? access.indices[0] : undefined;
  const variables = (node: Node) =>
    info.variables.filter((variable) =>
      some(node, (each) => info.variableOf(each as Expression) === variable),
    );
  return (
    index !== undefined &&
    /^[<>]=?$/.test(condition.operator) &&
    variables(index).length > 0 &&
    variables(index).every((variable) => variables(condition).includes(variable))
  );
}

/** A nil test is taken for a length test only on a parameter, which any caller can pass empty. */
function isFirstUse({ info }: Simulation, condition: Binary, access: Node): boolean {
  return (
    access.kind === 'index' &&
    info.variableOf(access.operand)?.role === 'parameter' &&
    condition.end <= access.start
  );
}

/** The text that is split was looked into before, which may well have shown the separator. */
function isVetted({ info, routine }: Simulation, { node, caller }: Site): boolean {
  const text = !caller && node.kind === 'call' ? node.args[0] : undefined;
  const root = rootVariable(info, text);
  if (!text || info.meaningOf(text).constant) return true;
  return some(
    routine.body,
    (each) =>
      each.kind === 'call' &&
      each !== node &&
      each.start < node.start &&
      /Contains|Index|Count|HasPrefix|HasSuffix|Match|CutPrefix/.test(
        calleeOf(info, each)?.name ?? '',
      ) &&
      each.args.some((arg) => root !== undefined && rootVariable(info, arg) === root),
  );
}

function tightening(
  editor: Editor,
  condition: Node,
  needed: bigint | undefined,
  least: bigint,
): Edit[] | undefined {
  if (condition.kind !== 'binary') return undefined;
  const { left, right, operator } = condition;
  const bound = [left, right].find((side) => side.kind === 'literal');
  const value = bound && integerOf(editor.info.meaningOf(bound).constant);
  if (needed !== undefined && bound && value !== undefined && /^[<>]=?$/.test(operator))
    return [replacing(editor, bound, String(value + needed - least))];
  if (needed === 1n && /^[=!]=$/.test(operator))
    return [replacing(editor, condition, `len(${editor.file.textOf(left)}) ${operator} 0`)];
  const flipped = { '<=': '<', '>=': '>', '<': '<=', '>': '>=' }[operator];
  return needed === undefined && flipped
    ? [replacing(editor, { start: left.end, end: right.start }, ` ${flipped} `)]
    : undefined;
}
