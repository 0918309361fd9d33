// A function's summary: what holds of its results for every caller, in terms of its arguments.
import { SourcedCache } from '../../types/consulted';
import type { GoFunction } from '../../types/function';
import { unitOf } from '../../types/units';
import { SUMMARY_EXITS, SUMMARY_SIZE } from '../budgets';
import { holdsReferences } from '../memory/escape';
import type { Outcome } from '../memory/join';
import { sameLocation } from '../memory/object';
import { type Measure, measured, referentOf, type Site, type Value } from '../memory/value';
import {
  greatest,
  type IntSymbol,
  least,
  magnitude,
  plus,
  subtract,
  symbolic,
  type Term,
  termOf,
  valueOf,
  ZERO,
} from '../numbers/term';
import type { Simulation } from '../result';
import { mayRecover } from '../run/worth';
import { simulate } from '../simulate';
import { termsIn } from '../watch/bounds';
import { effectsOf, type ParameterEffects } from './effects';

/** A number that the caller supplies. */
export interface Input {
  position: number;
  measure: Measure;
  symbol: IntSymbol;
}

/** A number lies between each of `least` and each of `most`. All terms are over the inputs. */
export interface Relation {
  exact?: Term;
  least: Term[];
  most: Term[];
}

export interface ResultSummary {
  /** An integer's value, or the len of a slice or string. */
  size: Relation;
  cap?: Relation;
  neverNil?: boolean;
  /** A declaration that leaves it nil on some path. */
  nilFrom?: Site;
  /** It always lies on the array of this argument, this far after the argument's start. */
  on?: { position: number; offset: Relation };
  /** It is nil or newly made, and nothing else leads to it. */
  fresh?: boolean;
}

export interface Summary {
  inputs: Input[];
  results: (ResultSummary | undefined)[];
  /** Terms that are at least 0 whenever it returns; otherwise it panics at the site. */
  needs: { site: Site; term: Term }[];
  effects: ParameterEffects[];
}

/** Keyed by depth too, so that a summary is the same whoever asks first. */
const summaries = new SourcedCache<GoFunction, Summary | undefined>();

export function summaryOf(declared: GoFunction, depth: number): Summary | undefined {
  if (depth === 0 || declared.size > SUMMARY_SIZE) return undefined;
  const compute = () => {
    const body = declared.check();
    if (!body || mayRecover(body.info, body.routine)) return undefined;
    const options = { recording: 'events', summaryDepth: depth - 1 } as const;
    return summariseFunction(simulate(unitOf(declared), body.info, body.routine, options));
  };
  return summaries.get(declared, compute, depth);
}

function summariseFunction(simulation: Simulation): Summary | undefined {
  const { exits, routine, demands } = simulation;
  if (exits.length === 0) return undefined;
  const inputs = simulation.inputs.flatMap(inputsIn);
  const effects = effectsOf(simulation);
  if (exits.length > SUMMARY_EXITS) return { inputs, results: [], needs: [], effects };
  const needs = [...demands.values()].flatMap(({ site, condition }) =>
    termsIn(condition)
      .filter(
        (term) =>
          term.parts.length > 0 &&
          isOver(inputs, term) &&
          exits.every(({ state }) => state.knowledge.isNonNegative(term)),
      )
      .map((term) => ({ site, term })),
  );
  return {
    inputs,
    needs,
    effects,
    results: routine.results.map((_, at) => summariseResult(simulation, inputs, at)),
  };
}

function inputsIn(value: Value, position: number): Input[] {
  const measures =
    value.kind === 'slice'
      ? (['len', 'cap'] as const)
      : value.kind === 'string'
        ? (['len'] as const)
        : (['value'] as const);
  return measures.flatMap((measure) => {
    const symbol = measured(value, measure)?.parts[0]?.symbol;
    return symbol ? [{ position, measure, symbol }] : [];
  });
}

function isOver(inputs: readonly Input[], { parts }: Term): boolean {
  return parts.every(({ symbol }) => inputs.some((input) => input.symbol === symbol));
}

function summariseResult(
  { exits, inputs: given }: Simulation,
  inputs: readonly Input[],
  at: number,
): ResultSummary | undefined {
  const values = exits.map(({ values }) => values[at]);
  const relate = (terms: (Term | undefined)[]) => relationOf(exits, inputs, terms);
  if (values.every((value) => value?.kind === 'int' || value?.kind === 'string'))
    return { size: relate(values.map((value) => (value.kind === 'int' ? value.term : value.len))) };
  if (!values.every((value) => value?.kind === 'slice')) return undefined;
  const position = given.findIndex(
    (input) =>
      input.kind === 'slice' && values.every(({ array }) => sameLocation(array, input.array)),
  );
  return {
    size: relate(values.map(({ len }) => len)),
    cap: relate(values.map(({ cap }) => cap)),
    neverNil: values.every(({ nil }, exit) => exits[exit]?.state.knowledge.constant(nil) === 0n),
    nilFrom: values.find((value, exit) => value.nilFrom && reportsNoError(exits[exit]))?.nilFrom,
    on: position < 0 ? undefined : { position, offset: relate(values.map(({ offset }) => offset)) },
    fresh: exits.every((exit) => isSoleOwner(exit, at)),
  };
}

function reportsNoError(exit: Outcome | undefined): boolean {
  return (
    exit?.values.every((value) => value.kind !== 'interface' || valueOf(value.nil) === 1n) ?? false
  );
}

function isSoleOwner({ state, values }: Outcome, at: number): boolean {
  const object = referentOf(values[at]);
  if (!object) return true;
  const othersLeadNowhere = values.every(
    (value, other) =>
      other === at || !holdsReferences(value) || (value.kind === 'interface' && !value.dynamic),
  );
  // Converted bytes that nobody writes may be the string's own.
  const made = object.roots.every(
    ({ origin }) => !(origin.kind === 'made' && origin.how === 'conversion'),
  );
  return othersLeadNowhere && made && !state.isExposed(object);
}

/** A bound that is further than this from its base says nothing about a length. */
const NEAR = 1n << 16n;

function relationOf(
  exits: readonly Outcome[],
  inputs: readonly Input[],
  terms: (Term | undefined)[],
): Relation {
  const paths = exits.map(({ state }, at) => ({
    knowledge: state.knowledge,
    term: terms[at] ?? symbolic({ min: -NEAR * NEAR, max: NEAR * NEAR }),
  }));
  const candidates = paths
    .flatMap(({ knowledge, term }) => [term, knowledge.resolve(term)])
    .filter((term) => isOver(inputs, term));
  const exact = candidates
    .slice(0, 6)
    .find((candidate) => paths.every(({ knowledge, term }) => knowledge.equal(term, candidate)));
  const relation: Relation = { exact, least: [], most: [] };
  for (const base of exact
    ? []
    : [ZERO, ...inputs.slice(0, 6).map(({ symbol }) => termOf(symbol))]) {
    const gaps = paths.map(({ knowledge, term }) => knowledge.bounds(subtract(term, base)));
    const [min, max] = [
      gaps.map(({ min }) => min).reduce(least),
      gaps.map(({ max }) => max).reduce(greatest),
    ];
    if (magnitude(min) < NEAR) relation.least.push(plus(base, min));
    if (magnitude(max) < NEAR) relation.most.push(plus(base, max));
  }
  return relation;
}
