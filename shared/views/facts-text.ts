// Every fact of a function in words, for a listing that leaves none out.
import { factsOf } from '../simulator/facts/fact';
import { exactly } from '../simulator/facts/quantity';
import type { Simulation } from '../simulator/result';

export interface Annotation {
  /** Where the target starts. */
  readonly offset: number;
  readonly text: string;
}

export function annotationsOf(simulation: Simulation): Annotation[] {
  return factsOf(simulation).map(({ subject, len, cap }) => ({
    offset: subject.start,
    text: `len ${exactly(len) ?? 'unknown'} · cap ${exactly(cap) ?? 'unknown'}`,
  }));
}
