// The hovers on `append`, `make` and `copy`: what this very call does.
import { bytesText } from '../../runtime/bytes';
import { maxCapacity } from '../../runtime/target';
import { exactly, valuesOf } from '../../simulator/facts/quantity';
import type { Value } from '../../simulator/memory/value';
import type { Term } from '../../simulator/numbers/term';
import type { Call } from '../../syntax/ast';
import { builtinCalled } from '../../types/reading';
import { elementOf } from '../../types/relations';
import { layoutOf } from '../../types/sizes';
import { type AppendEffect, appendIn, effectOfAppend } from '../appends';
import { code, codeList, type Prose, prose } from '../prose';
import { counted, grouped } from '../words';
import { reasonsFor } from './capacity';
import type { Explanation } from './hover';
import { sliceFigure } from './slice';
import { factOf, type Subject } from './subject';

export function explainBuiltin(subject: Subject): Explanation | undefined {
  const { simulation, expression: call } = subject;
  if (call.kind !== 'call') return undefined;
  switch (builtinCalled(simulation.info, call)) {
    case 'append':
      return explainAppend(subject, call);
    case 'make':
      return explainMake(subject, call);
    case 'copy':
      return explainCopy(subject, call);
    default:
      return undefined;
  }
}

function explainAppend(subject: Subject, call: Call): Explanation | undefined {
  const [fact, [base]] = [factOf(subject), call.args];
  if (!fact || !base) return undefined;
  const { file, owner } = subject.simulation.info.home;
  const effect = effectOfAppend(fact.scene, call, fact.name);
  const sentences = [
    ...(effect ? effectSentences(effect, code(file.textOf(base))) : []),
    ...reasonsFor(fact.scene.visits, owner.target, (visit) => appendIn(visit, call)),
  ];
  return { figure: sliceFigure(fact), sentences };
}

function effectSentences(effect: AppendEffect, base: Prose): Prose[] {
  const { outcome, plainOutcome, overwrites, mayOverwrite } = effect;
  const words = {
    fits: prose`${base} has room, so this writes into its array`,
    grows: prose`${base} has no room, so this copies it to a new array`,
    varies: prose`This writes into the array of ${base} while it has room, and copies it to a new one when it has none`,
    either: prose`If ${base} has room, this writes into its array; otherwise it copies it to a new one`,
  };
  return [
    plainOutcome
      ? prose`In a plain build ${words[plainOutcome]}. With -race or a debugger it does the opposite.`
      : prose`${words[outcome]}.`,
    ...(overwrites.length > 0 ? [prose`It overwrites ${codeList(overwrites)}.`] : []),
    ...(mayOverwrite.length > 0 ? [prose`It may overwrite ${codeList(mayOverwrite)}.`] : []),
  ];
}

function explainMake(subject: Subject, call: Call): Explanation | undefined {
  const { info } = subject.simulation;
  const { target } = info.home.owner;
  const fact = factOf(subject);
  const size = layoutOf(elementOf(info.meaningOf(call).type), target)?.size;
  const figure = fact ? sliceFigure(fact) : [];
  if (size === undefined) return fact && { figure, sentences: [] };

  const cap = fact && exactly(fact.cap);
  const total = cap !== undefined && /^\d+$/.test(cap) ? BigInt(cap) * size : undefined;
  const sentences = [
    ...(total === undefined
      ? []
      : [prose`Its array takes ${cap ?? ''} × ${size} B = ${bytesText(total)}, zeroed.`]),
    prose`On ${target.os}/${target.arch} the largest cap for these elements is ${grouped(maxCapacity(target, size))}.`,
  ];
  return { figure, sentences };
}

function explainCopy({ simulation, visits }: Subject, call: Call): Explanation | undefined {
  const [to, from] = call.args.map((each) => simulation.info.home.file.textOf(each));
  if (to === undefined || from === undefined) return undefined;
  const [number, other] =
    valuesOf(visits, ({ operands, after: { knowledge } }) => {
      const [a, b] = call.args.map((each) => lengthOf(operands.get(each)));
      if (!a || !b) return undefined;
      return knowledge.atMost(a, b) ? a : knowledge.atMost(b, a) ? b : undefined;
    }) ?? [];
  const count =
    number !== undefined && other === undefined
      ? counted(number, 'element')
      : prose`${code(`min(len(${to}), len(${from}))`)} elements`;
  return {
    figure: [],
    sentences: [
      prose`Copies ${count} from ${code(from)} to ${code(to)}.`,
      prose`It stops at the shorter len, and never makes ${code(to)} longer.`,
    ],
  };
}

function lengthOf(value: Value | undefined): Term | undefined {
  return value?.kind === 'slice' || value?.kind === 'string' ? value.len : undefined;
}
