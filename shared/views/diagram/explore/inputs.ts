// What can be assumed of a function's parameters, and the comment that keeps it.
import { type Assumption, assumptionsOf, printAssumption } from '../../../simulator/assumptions';
import type { Simulation } from '../../../simulator/result';
import { directivesAbove } from '../../../syntax/directives';
import type { Expression } from '../../../syntax/ast';
import { core, elementOf, familyOf } from '../../../types/relations';
import type { Unit } from '../../../types/units';
import type { WhatIfControls } from '../../../protocol/diagram';
import { code, placeOf, warn } from '../build/source';
import type { Edit, Sentence } from '../model';

const MOST_INPUTS = 12;

/** Reads entries like `len(s)=3`, and says what is wrong with the others. */
export function readAssumptions(text: string): { assumptions: Assumption[]; problems: Sentence[] } {
  const [assumptions, problems]: [Assumption[], Sentence[]] = [[], []];
  for (const entry of text.split(/\s+/).filter((each) => each !== '')) {
    const [, measure, measured, plain, digits] =
      /^(?:(len|cap)\(([^()]+)\)|([^()=]+))=(-?\d{1,20})$/.exec(entry) ?? [];
    const path = measured ?? plain;
    if (path === undefined || digits === undefined)
      problems.push(warn`${code(entry)} needs a whole number.`);
    else
      assumptions.push({
        path,
        measure: measure === 'len' || measure === 'cap' ? measure : 'value',
        value: BigInt(digits),
      });
  }
  return { assumptions, problems };
}

export function inputControls(
  simulation: Simulation,
  assumptions: readonly Assumption[],
): Pick<WhatIfControls, 'inputs' | 'refusals' | 'save'> {
  const values = new Map(
    assumptions.map((each) => printAssumption(each).split('=') as [string, string]),
  );
  const names = new Set([...inputsOf(simulation), ...values.keys()]);
  const refusals = [...simulation.refused].map(([assumption, refusal]) =>
    refusal === 'impossible'
      ? warn`${code(printAssumption(assumption))} cannot hold${assumptions.length > 1 ? ' together with the rest' : ''}, and is left out.`
      : warn`${code(assumption.path)} is not an input of this function.`,
  );
  return {
    inputs: [...names].map((name) => ({ name, value: values.get(name) ?? '' })),
    refusals,
    save: refusals.length > 0 ? [] : commentEdits(simulation.unit, assumptions),
  };
}

/** The parameters, and those of their fields that the function uses. Slices come first. */
function inputsOf({ info, routine }: Simulation): string[] {
  const rootOf = (node: Expression): Expression =>
    node.kind === 'selector' ? rootOf(node.operand) : node;
  const fields = [...info.meanings].flatMap(([node, { type, member }]) => {
    const root = member?.kind === 'field' ? info.variableOf(rootOf(node)) : undefined;
    const name = root && routine.parameters.includes(root) ? info.home.file.textOf(node) : '';
    return /^\S+$/.test(name) ? { name, type } : [];
  });
  const parameters = routine.parameters.flatMap(({ name, type }) =>
    name === '_'
      ? []
      : core(type()).kind === 'pointer'
        ? { name: `*${name}`, type: elementOf(type()) }
        : { name, type: type() },
  );
  const all = [...parameters, ...fields];
  const slices = all.flatMap(({ name, type }) =>
    core(type).kind === 'slice' ? [`len(${name})`, `cap(${name})`] : [],
  );
  const others = all.flatMap(({ name, type }) =>
    familyOf(type) === 'int' ? name : familyOf(type) === 'string' ? `len(${name})` : [],
  );
  return [...new Set([...slices, ...others])].slice(0, MOST_INPUTS);
}

function commentEdits(unit: Unit, assumptions: readonly Assumption[]): Edit[] {
  const { file } = unit.home;
  const { lines } = file;
  const print = (all: readonly Assumption[]) => all.map(printAssumption).join(' ');
  if (!unit.declared || print(assumptions) === print(assumptionsOf(unit))) return [];

  const text =
    assumptions.length === 0 ? '' : `//slicelens:assume ${print(assumptions)}${file.lineBreak}`;
  const written = directivesAbove(file, unit.start)
    .filter(({ verb }) => verb === 'assume')
    .map(({ start }) => lines.lineOf(start))
    .map((line) => ({ start: lines.startOf(line), end: lines.startOf(line + 1) }));
  const head = lines.startOf(lines.lineOf(unit.start));
  return (written.length > 0 ? written : [{ start: head, end: head }]).map((span, at) => ({
    ...placeOf(file, span),
    text: at === 0 ? text : '',
  }));
}
