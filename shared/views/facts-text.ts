// Every fact of a function in words, for a listing that leaves none out.
import { factsOf } from '../simulator/facts/fact';
import type { Simulation } from '../simulator/result';
import { hintFor } from './hints';

export interface Annotation {
  /** Where the target starts. */
  readonly offset: number;
  readonly text: string;
}

export function annotationsOf(simulation: Simulation): Annotation[] {
  return factsOf(simulation).map((fact) => ({
    offset: fact.subject.start,
    text: hintFor(simulation, fact)?.fullText ?? 'len and cap unknown',
  }));
}
