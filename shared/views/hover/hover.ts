// The hover: finds what is under the pointer, and gathers what can be said of it.
import type { Simulation } from '../../simulator/result';
import type { Span } from '../../syntax/ast';
import { assumedIn } from '../lenses';
import { code, markdownBlock, markdownText, plainText, type Prose, prose } from '../prose';
import { explainArray } from './array';
import { explainBounds } from './bounds';
import { explainBuiltin } from './builtins';
import { explainSlice } from './slice';
import { type Subject, subjectAt } from './subject';

export interface Explanation {
  /** Lines in a fixed-width font: the heading, and the cells if they are known. */
  readonly figure: readonly string[];
  readonly sentences: readonly Prose[];
}

export interface Hover extends Explanation, Span {}

/** `simulations` are those of the unit around `offset`, under its assumptions. */
export function hoverAt(simulations: readonly Simulation[], offset: number): Hover | undefined {
  const subject = subjectAt(simulations, offset);
  const explanation = subject && explain(subject);
  if (!subject || !explanation) return undefined;
  const { start, end } = subject.expression;
  const sentences = [...explanation.sentences, ...caveats(subject, simulations)];
  return { start, end, figure: explanation.figure, sentences };
}

function explain(subject: Subject): Explanation | undefined {
  const main = explainBuiltin(subject) ?? explainSlice(subject) ?? explainArray(subject);
  const bounds = explainBounds(subject);
  if (!main && bounds.length === 0) return undefined;
  return { figure: main?.figure ?? [], sentences: [...bounds, ...(main?.sentences ?? [])] };
}

function caveats({ simulation, visits }: Subject, [own]: readonly Simulation[]): Prose[] {
  const assumed = simulation.routine === own?.routine ? assumedIn(simulation) : [];
  const notes = assumed.length > 0 ? [prose`Assuming ${code(assumed.join(' '))}.`] : [];
  if (simulation.detail === 'abandoned')
    notes.push(prose`This function is too complex to follow, so only this statement counts.`);
  else if (simulation.detail === 'reduced')
    notes.push(prose`This function ran out of its step budget, so less is known than usual.`);
  else if (visits.length === 0) notes.push(prose`No execution gets here.`);
  return notes;
}

export function hoverMarkdown({ figure, sentences }: Explanation): string {
  const block = figure.length > 0 ? markdownBlock('slicelens', figure.join('\n')) : '';
  return [block, sentences.map(markdownText).join('  \n')].filter(Boolean).join('\n\n');
}

export function hoverPlainText({ figure, sentences }: Explanation): string {
  return [figure.join('\n'), sentences.map(plainText).join('\n')].filter(Boolean).join('\n\n');
}
