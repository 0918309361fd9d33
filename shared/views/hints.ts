// The words at the end of a line: what its statement leaves in each slice that it sets.
import { factsAfter, type SliceFact, targetsOf } from '../simulator/facts/fact';
import type { Simulation } from '../simulator/result';
import type { Expression, Node, Span } from '../syntax/ast';
import { some, unparen, walk } from '../syntax/walk';
import { builtinCalled } from '../types/reading';
import { type AppendEffect, effectOfAppend } from './appends';
import { type Measure, measureOf } from './measures';
import { fewNames } from './words';
import { writeHintOf } from './write-hints';

export interface Hint {
  /** Where its statement starts. */
  readonly start: number;
  readonly text: string;
  /** It only repeats its statement, or says too little to be worth a glance. */
  readonly obvious: boolean;
  /** Everything that is known, whether or not it is obvious. */
  readonly fullText: string;
}

interface Part {
  readonly text: string;
  readonly informative: boolean;
}

const COUNTED_AT_A_GLANCE = 3;
const LONGEST_INFORMATIVE_FORMULA = 36;

/** For the statements that start within `span`, in source order. */
export function hintsOf(simulation: Simulation, span: Span): Hint[] {
  const hints: Hint[] = [];
  walk(simulation.routine.body, (node) => {
    if (node.kind === 'function' || node.end < span.start || node.start > span.end) return false;
    const isGroup = node.kind === 'declaration' && node.specs.length > 1;
    if (isGroup || !/^(?:assignment|update|declaration|var)$/.test(node.kind)) return true;
    if (node.start < span.start) return false;
    const found = factsAfter(simulation, node).map((fact) => hintFor(simulation, fact));
    hints.push(...[...found, writeHintOf(simulation, node)].filter((hint) => hint !== undefined));
    return false;
  });
  return hints;
}

export function hintFor(simulation: Simulation, fact: SliceFact): Hint | undefined {
  const parts = partsOf(simulation, fact);
  if (parts.length === 0) return undefined;
  const { node, name } = fact;
  const label = targetsOf(node).length > 1 ? `${fewNames([name])}: ` : '';
  const textOf = (chosen: readonly Part[]) => label + chosen.map(({ text }) => text).join(' · ');
  const informative = parts.filter((part) => part.informative);
  return {
    start: node.start,
    text: textOf(informative),
    obvious: informative.length === 0,
    fullText: textOf(parts),
  };
}

function partsOf(simulation: Simulation, fact: SliceFact): Part[] {
  const { info, unit } = simulation;
  const source = sourceOf(fact.node, fact.subject);
  const builtin = source && builtinCalled(info, source);
  // Someone who reads `main` is learning, and wants even what the statement spells out.
  const isLesson = unit.name === 'main';
  const spelt = !isLesson && isSpeltOut(simulation, source);
  if (fact.nil === 'yes') return [{ text: 'nil', informative: !spelt }];

  const effect =
    builtin === 'append' && source?.kind === 'call'
      ? effectOfAppend(fact.scene, source, fact.name)
      : undefined;
  const known = { len: measureOf(fact, 'len'), cap: measureOf(fact, 'cap') };
  const isExact = known.len?.kind === 'number' && known.cap?.kind === 'number';
  const measures = (['len', 'cap'] as const).flatMap((name) => {
    const measure = known[name];
    if (!measure) return [];
    const informative = !spelt && (isExact || isTelling(measure, name, source, builtin));
    return { text: measure.text, informative };
  });
  const isEmpty = fact.nil === 'no' && fact.cap.values?.every((cap) => cap === 0n);
  const repeatsSharing =
    source &&
    (some(source, (part) => isWrittenAs(simulation, part, fact.name)) ||
      (!isLesson && /^(?:name|selector|index|unary|assertion)$/.test(source.kind)));
  const hurts = effect && effect.overwrites.length + effect.mayOverwrite.length > 0;
  return [
    ...measures,
    ...(isEmpty ? [{ text: 'not nil', informative: !spelt }] : []),
    ...(effect ? appendParts(effect) : []),
    ...sharingParts(fact).map((text) => ({ text, informative: !repeatsSharing && !hurts })),
  ];
}

/** The expression whose value the target takes; undefined if it is one of a call's results. */
export function sourceOf(node: Node, target: Expression): Expression | undefined {
  const holder = node.kind === 'declaration' ? node.specs[0] : node;
  if (holder?.kind !== 'assignment' && holder?.kind !== 'var') return undefined;
  const targets = targetsOf(holder);
  if (holder.values.length === 0) return { kind: 'name', name: 'nil', start: 0, end: 0 };
  const value = holder.values[holder.values.length === 1 ? 0 : targets.indexOf(target)];
  const isOneOfResults = value?.kind === 'call' && targets.length > holder.values.length;
  return value && !isOneOfResults ? unparen(value) : undefined;
}

/** `nil`, `[]T{}`, and in a function with inputs `[]T{x}` and `make([]T, 16)`. */
function isSpeltOut({ info, routine }: Simulation, source: Expression | undefined): boolean {
  if (source?.kind === 'name') return source.name === 'nil';
  if (source?.kind === 'composite')
    return source.elements.length <= (routine.parameters.length > 0 ? COUNTED_AT_A_GLANCE : 0);
  return (
    source?.kind === 'call' &&
    builtinCalled(info, source) === 'make' &&
    routine.parameters.length > 0 &&
    source.args.slice(1).every(({ kind }) => kind === 'literal')
  );
}

/** For a slice of which not both numbers are known. */
function isTelling(
  { kind, text }: Measure,
  name: 'len' | 'cap',
  source: Expression | undefined,
  builtin: string | undefined,
): boolean {
  if (builtin === 'append') return kind === 'number' || kind === 'range';
  if (builtin === 'make' || name === 'cap') return false;
  if (source?.kind === 'slicing') return kind === 'number' && source.low !== undefined;
  if (kind === 'number') return true;
  const isNews = kind === 'formula' && (!source || source.kind === 'call') && !/\bold\b/.test(text);
  return isNews && text.length <= LONGEST_INFORMATIVE_FORMULA;
}

function isWrittenAs({ info }: Simulation, node: Node, text: string): boolean {
  return node.end - node.start === text.length && info.home.file.textOf(node) === text;
}

function appendParts(effect: AppendEffect): Part[] {
  const { outcome, plainOutcome, debugOutcome, overwrites, mayOverwrite } = effect;
  const words = { fits: 'in place', grows: 'new array', varies: undefined, either: undefined };
  const texts = [
    plainOutcome && debugOutcome
      ? `${words[plainOutcome]} (${words[debugOutcome]} with -race)`
      : words[outcome],
    overwrites.length > 0 ? `overwrites ${fewNames(overwrites)}` : undefined,
    mayOverwrite.length > 0 ? `may overwrite ${fewNames(mayOverwrite)}` : undefined,
  ].filter((text) => text !== undefined);
  return texts.length > 0 ? [{ text: texts.join(', '), informative: true }] : [];
}

function sharingParts({ name: own, shares, mayShare }: SliceFact): string[] {
  const certain = shares.map(({ name }) => name);
  const all = [own, ...certain, ...mayShare];
  // `p.Embedded.buf` says nothing beside `p.buf`.
  const isNew = (name: string) => {
    const promoted = name.replace(/\..*\./, '.');
    return promoted === name || !all.includes(promoted);
  };
  if (certain.some(isNew)) return [`shares ${fewNames(certain.filter(isNew))}`];
  return mayShare.some(isNew) ? [`may share ${fewNames(mayShare.filter(isNew))}`] : [];
}
