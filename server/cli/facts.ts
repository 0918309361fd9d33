// `slicelens facts`.
import { factsOf, type SliceFact } from '../../shared/simulator/facts/fact';
import { exactly, type Quantity } from '../../shared/simulator/facts/quantity';
import { simulateUnit } from '../../shared/simulator/simulate';
import type { Unit } from '../../shared/types/units';
import type { Workspace } from '../workspace/workspace';
import type { Request } from './arguments';
import { forEachFile } from './each-file';
import { displayPath, filesMatching } from './patterns';
import { jsonLine, print, Status } from './terminal';

export function printFacts(workspace: Workspace, { paths, flags }: Request): Status {
  const files = filesMatching(workspace, paths, !flags.has('no-tests'));
  const analyse = (unit: Unit) =>
    simulateUnit(unit, { recording: 'visits' }).flatMap((simulation) =>
      factsOf(simulation).map((fact) => ({
        offset: fact.subject.start,
        text: jsonLine(toJson(fact)),
      })),
    );
  const complete = forEachFile(workspace, files, analyse, (_, results) => {
    print(
      results
        .sort((a, b) => a.offset - b.offset)
        .map(({ text }) => text)
        .join(''),
    );
  });
  return complete ? Status.clean : Status.failed;
}

function toJson({
  scene,
  subject,
  name,
  len,
  cap,
  nil,
  values,
  shares,
  mayShare,
  apart,
}: SliceFact): object {
  const { path, lines } = scene.simulation.info.home.file;
  const unlessEmpty = <T>(list: readonly T[]) => (list.length > 0 ? list : undefined);
  return {
    file: displayPath(path),
    line: lines.lineOf(subject.start),
    column: lines.byteColumnOf(subject.start),
    name,
    len: quantityJson(len),
    cap: quantityJson(cap),
    nil,
    values: unlessEmpty(values),
    shares: unlessEmpty(shares),
    mayShare: unlessEmpty(mayShare),
    apart: unlessEmpty(apart),
  };
}

function quantityJson(quantity: Quantity): object | undefined {
  const { values, formula, min, max, atLeast, atMost } = quantity;
  const exact = exactly(quantity);
  if (formula === undefined && values) return { is: values.map(String) };
  const json = {
    is: exact === undefined ? undefined : [exact],
    min: atLeast ?? min?.toString(),
    max: max?.toString() ?? atMost,
  };
  return Object.values(json).some((part) => part !== undefined) ? json : undefined;
}
