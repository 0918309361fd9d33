// Facts as JSON, one a line.
import { factsOf, type SliceFact } from '../../../shared/simulator/facts/fact';
import { exactly, type Quantity } from '../../../shared/simulator/facts/quantity';
import type { Simulation } from '../../../shared/simulator/result';
import type { Annotation } from '../../../shared/views/facts-text';
import { displayPath } from '../patterns';
import { jsonLine } from '../terminal';

export function factLinesOf(simulation: Simulation): Annotation[] {
  return factsOf(simulation).map((fact) => ({
    offset: fact.subject.start,
    text: jsonLine(toJson(fact)),
  }));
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
