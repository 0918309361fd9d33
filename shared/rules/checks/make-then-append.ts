import { outermost, type Site } from '../../simulator/memory/value';
import type { Simulation } from '../../simulator/result';
import { hazardsOf, type MadeThenAppended } from '../../simulator/watch/hazards';
import type { Expression } from '../../syntax/ast';
import { encloses, some } from '../../syntax/walk';
import type { Checker } from '../../types/checker';
import { builtinCalled, isAppend } from '../../types/reading';
import { discarding, editorAt, fix, inserting } from '../fixes/editor';
import type { Report, Rule } from '../rule';
import { holdsBytes, loopAround, parentOf, sameText } from '../shapes';
import { baseAt, liesInOneCallee, ownPlace, quote, story } from '../story';

export const makeThenAppend: Rule = {
  id: 'make-then-append',
  severity: 'warning',
  doc: {
    summary: 'A slice is made with a len, never filled, and then appended to.',
    why: '`make([]T, n)` already holds n zero values, and `append` adds after them. `make([]T, 0, n)` gives an empty slice with room for n.',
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
    ],
  },
  check: (simulation) =>
    hazardsOf(simulation, 'madeThenAppended').flatMap((hazard) => report(simulation, hazard)),
};

function report(simulation: Simulation, { site, append, array }: MadeThenAppended): Report[] {
  const made = array.origin.kind === 'made' ? array.origin.site : undefined;
  const editor = editorAt(simulation, made);
  if (
    !made ||
    !editor ||
    made.node.kind !== 'call' ||
    array.notes.written !== undefined ||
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
  const size = quote(editor.file, len);
  return [
    {
      ...ownPlace(site),
      message: `${baseAt(site)} starts with ${size} zero values that are never filled, and append adds after them`,
      related: story([made, `this gives it len ${size}, and not just room`]),
      fixes: fix('Make it with len 0', 'mends', [
        cap ? discarding(editor, len, '0') : inserting(editor, len.start, '0, '),
      ]),
    },
  ];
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
