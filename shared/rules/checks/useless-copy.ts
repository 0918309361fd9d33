import type { Simulation } from '../../simulator/result';
import { type Copy, hazardsOf } from '../../simulator/watch/hazards';
import { isReadAfter } from '../../simulator/watch/liveness';
import { encloses, some } from '../../syntax/walk';
import { isAppend, rootVariable } from '../../types/reading';
import { core } from '../../types/relations';
import { isTestFile, namesZeros } from '../conventions';
import { editorOf, fix, replacing } from '../fixes/editor';
import { hasBuiltins } from '../fixes/names';
import { givingLen } from '../fixes/slices';
import type { Report, Rule } from '../rule';
import { isAssignable, isRepeatable, parentOf, sameText } from '../shapes';
import { ownPlace, quote, story } from '../story';

export const uselessCopy: Rule = {
  id: 'useless-copy',
  severity: 'warning',
  doc: {
    summary: '`copy` has no room to copy into, or nothing to copy from.',
    why: '`copy(dst, src)` copies `min(len(dst), len(src))` elements. It never grows `dst`, whatever its cap, and its destination comes first.',
    bad: `func duplicate(src []int) []int {
	dst := make([]int, 0, len(src))
	copy(dst, src)
	return dst
}`,
    good: `func duplicate(src []int) []int {
	dst := make([]int, len(src))
	copy(dst, src)
	return dst
}`,
    quiet: [
      'A destination that is empty only on some paths.',
      'A source that was filled by appends.',
      '`copy(dst, make([]T, n))`, which zeroes on purpose.',
    ],
  },
  check(simulation) {
    const copies = hazardsOf(simulation, 'copy');
    return copies
      .filter((copy) =>
        copies.every(
          ({ site, verdict }) => site.node !== copy.site.node || verdict === copy.verdict,
        ),
      )
      .flatMap((copy) => report(simulation, copy));
  },
};

function report(simulation: Simulation, { site, verdict, made }: Copy): Report[] {
  const editor = editorOf(simulation);
  const { file, info } = editor;
  const [target, source] = site.node.kind === 'call' ? site.node.args : [];
  if (
    verdict === 'useful' ||
    !target ||
    !source ||
    (isTestFile(simulation) && parentOf(simulation, site.node)?.kind !== 'expression')
  )
    return [];
  const [to, from] = [quote(file, target), quote(file, source)];
  if (verdict === 'intoEmpty') {
    const [, , cap] = made && !made.caller && made.node.kind === 'call' ? made.node.args : [];
    const appended = some(
      simulation.routine.body,
      (node) => isAppend(info, node) && sameText(info, node.args[0], target),
    );
    const sized =
      cap && !appended && file.textOf(cap) === `len(${file.textOf(source)})`
        ? givingLen(editor, made?.node)
        : undefined;
    const alone =
      parentOf(simulation, site.node)?.kind === 'expression' &&
      isAssignable(info, target) &&
      hasBuiltins(editor, target, 'append');
    const name = file.textOf(target);
    return [
      {
        ...ownPlace(site),
        message: `copy does nothing: ${to} has len 0`,
        related: story([made, 'it is made with len 0 here']),
        fixes: [
          ...fix(`Give ${to} a len`, 'mends', sized),
          ...fix(
            'Append instead',
            'mends',
            alone
              ? [
                  replacing(
                    editor,
                    site.node,
                    `${name} = append(${name}, ${file.textOf(source)}...)`,
                  ),
                ]
              : undefined,
          ),
        ],
      },
    ];
  }
  const variable = rootVariable(info, source);
  if (
    !variable ||
    !isReadAfter(simulation, variable, site.node, (name) => !encloses(site.node, name)) ||
    namesZeros(variable.name)
  )
    return [];
  const swappable =
    core(info.meaningOf(source).type).kind === 'slice' &&
    [target, source].every((side) => isRepeatable(info, side));
  return [
    {
      ...ownPlace(site),
      message: `copy overwrites ${to} with the zeros of ${from}, which was just made; the destination comes first`,
      related: story([made, `${from} is made here, and never filled`]),
      fixes: fix(
        'Swap the arguments',
        'mends',
        swappable
          ? [
              replacing(editor, target, file.textOf(source)),
              replacing(editor, source, file.textOf(target)),
            ]
          : undefined,
      ),
    },
  ];
}
