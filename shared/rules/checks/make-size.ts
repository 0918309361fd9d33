import { panics } from '../../runtime/panics';
import type { PanicEvent } from '../../simulator/events';
import type { Simulation } from '../../simulator/result';
import { type DoubtfulSize, hazardsOf } from '../../simulator/watch/hazards';
import type { Binary, Node } from '../../syntax/ast';
import { some } from '../../syntax/walk';
import { integerOf } from '../../types/constant';
import { builtinCalled } from '../../types/reading';
import { editorOf, fix, replacing } from '../fixes/editor';
import { hasBuiltins } from '../fixes/names';
import { isMake, panicsOf, reportPanic } from '../panics';
import type { Fix, Report, Rule } from '../rule';
import { definitionOf, isProgramArguments, isRepeatable } from '../shapes';
import { placeOf, quote } from '../story';

export const makeSize: Rule = {
  id: 'make-size',
  severity: 'error',
  doc: {
    summary: '`make` is given a size that it refuses.',
    why: '`make` panics on a negative size, on a len above the cap, and on more than the platform can allocate. It is an error where that is certain, and info where nothing keeps it from happening.',
    bad: `func slots() []int {
	used, room := 2, 10
	return make([]int, room, used)
}`,
    good: `func slots() []int {
	used, room := 2, 10
	return make([]int, used, room)
}`,
    quiet: ['A size about which nothing is known.', 'A difference whose sign is checked before.'],
  },
  check: (simulation) => [
    ...panicsOf(simulation, isMake).map((panic) => ({
      ...reportPanic(panic, 'the size is out of range'),
      fixes: swapFix(simulation, panic.event),
    })),
    ...hazardsOf(simulation, 'doubtfulSize').flatMap((hazard) => reportDoubt(simulation, hazard)),
  ],
};

function swapFix(simulation: Simulation, { site, message }: PanicEvent): Fix[] {
  const editor = editorOf(simulation);
  const [, len, cap] = site.node.kind === 'call' && !site.caller ? site.node.args : [];
  const swappable =
    len &&
    cap &&
    message === panics.makeCap() &&
    [len, cap].every((size) => isRepeatable(editor.info, size));
  return fix(
    'Swap len and cap',
    'guess',
    swappable
      ? [
          replacing(editor, len, editor.file.textOf(cap)),
          replacing(editor, cap, editor.file.textOf(len)),
        ]
      : undefined,
  );
}

function reportDoubt(simulation: Simulation, { site, size, doubt }: DoubtfulSize): Report[] {
  const editor = editorOf(simulation);
  const { info, file } = editor;
  const variable = info.variableOf(size);
  const formula = (variable && !variable.reassigned && definitionOf(simulation, variable)) || size;
  // A len less a variable is usually less a count of its own elements.
  const isLength = (node: Node) => builtinCalled(info, node) === 'len';
  // os.Args always has the program's name.
  const lacksOnlyName = ({ left, right }: Binary) =>
    left.kind === 'call' &&
    isProgramArguments(info, left.args[0]) &&
    integerOf(info.meaningOf(right).constant) === 1n;
  const subtractsLength = some(
    formula,
    (node) =>
      node.kind === 'binary' &&
      node.operator === '-' &&
      !lacksOnlyName(node) &&
      (isLength(node.right) ||
        (isLength(node.left) && info.meaningOf(node.right).constant !== undefined)),
  );
  if (!simulation.survived.has(site.node) || (doubt === 'negative' && !subtractsLength)) return [];
  const text = quote(file, size);
  const cap = site.node.kind === 'call' ? site.node.args[2] : undefined;
  // A named cap is a bound that its author has thought about.
  if (doubt === 'aboveCap' && cap?.kind !== 'literal') return [];
  const modern =
    info.home.languageVersion >= 21 && hasBuiltins(editor, size, 'max') && isRepeatable(info, size);
  const clamped =
    doubt === 'negative'
      ? replacing(editor, size, `max(${file.textOf(size)}, 0)`)
      : cap && replacing(editor, cap, `max(${file.textOf(cap)}, ${file.textOf(size)})`);
  return [
    {
      ...placeOf({ file, node: size }),
      severity: 'info',
      message:
        doubt === 'negative'
          ? `make panics if ${text} is negative, and nothing here rules that out`
          : `make panics if ${text} is above the cap, and nothing here rules that out`,
      related: [],
      fixes: fix('Clamp the size', 'guess', modern ? [clamped] : undefined),
    },
  ];
}
