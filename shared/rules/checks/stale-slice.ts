import { meansTheSame } from '../../simulator/facts/operands';
import { outermost, visibleSite } from '../../simulator/memory/value';
import type { Simulation } from '../../simulator/result';
import { hazardsOf, type StaleSlice } from '../../simulator/watch/hazards';
import { type Code, isMeasured, isReadAfter } from '../../simulator/watch/liveness';
import type { Node } from '../../syntax/ast';
import { isBlank } from '../../syntax/walk';
import { isTestFile } from '../conventions';
import { editorAt, fix, replacing } from '../fixes/editor';
import { scopeAt } from '../fixes/names';
import { cloning } from '../fixes/slices';
import { isLeftForCaller, mayWorkInPlace } from '../patterns/inplace';
import type { Report, Rule } from '../rule';
import { parentOf, sameText, targetOf } from '../shapes';
import { liesInOneCallee, lineOf, ownPlace, quote, quoteSite, story } from '../story';

export const staleSlice: Rule = {
  id: 'stale-slice',
  severity: 'warning',
  doc: {
    summary: 'The old header is read after `slices.Delete`, `Compact` or their kin.',
    why: 'These functions move the elements within the array, and from Go 1.22 zero the cells that are left over. Only their result describes what is there now. It is info where a test reads the old header through a getter.',
    bad: `func dropFirst(all []string) (rest, before []string) {
	rest = slices.Delete(all, 0, 1)
	return rest, all
}`,
    good: `func dropFirst(all []string) (rest, before []string) {
	rest = slices.Delete(slices.Clone(all), 0, 1)
	return rest, all
}`,
    quiet: [
      'A result that replaces the old header.',
      "Reading only the old header's len.",
      'A result that is known to have the old len.',
      'A callee that changes its own parameter, where the caller goes by the count that it returns, or where it has no result and makes no use of the new header.',
    ],
  },
  check: (simulation) =>
    hazardsOf(simulation, 'staleSlice').flatMap((hazard) => report(simulation, hazard)),
};

function report(simulation: Simulation, { site, mark, reader, home }: StaleSlice): Report[] {
  const call = visibleSite(mark.site);
  const editor = editorAt(simulation, call);
  // A dropped result is `lost-append`'s.
  if (!editor || call.node.kind !== 'call' || parentOf(editor, call.node)?.kind === 'expression')
    return [];
  const target = targetOf(editor, call.node);
  if (target && isBlank(target)) return [];
  if (
    home &&
    (home.replaced ||
      isTestFile(simulation) ||
      !home.shared ||
      home.kind === 'captured' ||
      sameText(editor.info, target, home.site.node))
  )
    return [];
  if (
    liesInOneCallee(call, home?.site ?? site) ||
    (!home && isLeftForCaller(simulation, call, site, reader))
  )
    return [];
  const actor = quote(call.file, call.node.callee);
  const name = home
    ? quoteSite(home.site)
    : reader
      ? quote(simulation.info.home.file, reader)
      : outermost(site).node === call.node && call.node.args[0]
        ? quote(call.file, call.node.args[0])
        : 'the old slice';
  const result =
    !call.caller && target && reader?.kind === 'name' && simulation.info.variableOf(target)
      ? editor.file.textOf(target)
      : undefined;
  return [
    {
      ...ownPlace(site),
      // A test fails if what it compares was spoilt.
      severity: isTestFile(simulation) && reader?.kind === 'call' ? 'info' : 'warning',
      message: home
        ? `${actor} moves the elements of ${name} in place, and ${name} keeps its old len`
        : `${name} is out of date: ${actor} on ${lineOf(call)} moved its elements, and only the result describes them`,
      related: story(
        [home?.site, `${name} is borrowed here, not copied`],
        [call, 'the elements are moved here'],
        [home ? undefined : site, 'the old header is read here'],
      ),
      fixes: [
        ...fix(
          `Give ${actor} a clone`,
          isLost(editor, call.node) || mayWorkInPlace(simulation, call) ? 'guess' : 'mends',
          cloning(editor, call.node.args[0]),
        ),
        ...fix(
          `Use ${result}`,
          'guess',
          reader &&
            result !== undefined &&
            target &&
            meansTheSame(editor.info, target, scopeAt(editor, reader))
            ? [replacing(editor, reader, result)]
            : undefined,
        ),
      ],
    },
  ];
}

/** Nothing looks at the result's elements, so it was meant to go back where the slice came from. */
function isLost(code: Code, call: Node): boolean {
  const target = targetOf(code, call);
  const variable = target && code.info.variableOf(target);
  return (
    variable !== undefined &&
    variable.role !== 'global' &&
    !isReadAfter(code, variable, call, (name) => !isMeasured(code, name))
  );
}
