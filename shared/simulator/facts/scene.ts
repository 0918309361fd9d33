// The visits of one statement, with everything that can be named just before or after it.
import type { Node } from '../../syntax/ast';
import { noBindings } from '../../types/generics';
import { core, familyOf } from '../../types/relations';
import { integerRange } from '../../types/sizes';
import { basics } from '../../types/type';
import { universe } from '../../types/universe';
import type { State } from '../memory/state';
import { type Measure, measured } from '../memory/value';
import type { Term } from '../numbers/term';
import type { Simulation, Visit } from '../result';
import { Frame } from '../run/frame';
import { Machine } from '../run/machine';
import {
  type Atom,
  evaluateFormula,
  type Formula,
  printFormula,
  Solver,
  type Vocabulary,
} from './formula';
import { meansTheSame, operandsOf, scopesAround } from './operands';
import { type Path, pathOfExpression, pathOfVariable, pathsFrom } from './paths';

export type Moment = 'before' | 'after';
export type TermIn = (visit: Visit) => Term | undefined;

/** Only the latest variables of a huge scope are looked at. */
const MAX_VARIABLES = 64;

export class Scene {
  private readonly states = { before: new Map<Visit, State>(), after: new Map<Visit, State>() };
  private readonly listed: Partial<Record<Moment, Path[]>> = {};
  private atomList?: Atom[];

  /** Together, `visits` cover every execution that the scene is about. */
  constructor(
    readonly simulation: Simulation,
    readonly node: Node,
    readonly visits: readonly Visit[],
    readonly moment: Moment,
  ) {}

  /** A working copy. What the statement taught about numbers was true before it too. */
  stateOf(visit: Visit, moment = this.moment): State {
    let state = this.states[moment].get(visit);
    if (!state) {
      this.states[moment].set(visit, (state = visit[moment].clone()));
      state.knowledge = visit.after.knowledge;
    }
    return state;
  }

  /** The statement's own operands come first. */
  paths(moment = this.moment): readonly Path[] {
    return (this.listed[moment] ??= this.findPaths(moment));
  }

  /** A Go expression that equals the term in every visit, and uses no atom that is `banned`. */
  formulaFor(termIn: TermIn, banned: readonly string[] = []): string | undefined {
    const [first] = this.visits;
    const term = first && termIn(first);
    if (!first || !term) return undefined;
    const holds = (formula: Formula) =>
      this.always(termIn, formula, (state, a, b) => state.knowledge.equal(a, b));
    const solver = new Solver(this.vocabulary(banned), first);
    const solved = solver.solve(term);
    if (solved && holds(solved)) return printFormula(solved);
    for (const formula of solver.neighbours(term)) if (holds(formula)) return printFormula(formula);
    return undefined;
  }

  /** Some len, or some cap, that the term never exceeds or never falls below. */
  boundFor(
    termIn: TermIn,
    side: 'min' | 'max',
    measure: 'len' | 'cap',
    banned: readonly string[],
  ): string | undefined {
    const holds = (atom: Atom) =>
      this.always(
        termIn,
        { constant: 0n, parts: new Map([[atom, 1n]]) },
        ({ knowledge }, term, bound) =>
          knowledge.constant(bound) === undefined &&
          (side === 'max' ? knowledge.atMost(term, bound) : knowledge.atMost(bound, term)),
      );
    return this.visits.length === 0
      ? undefined
      : this.vocabulary(banned).atoms.find(
          (atom) => atom.text.replace(/^old\(/, '').startsWith(`${measure}(`) && holds(atom),
        )?.text;
  }

  private always(
    termIn: TermIn,
    formula: Formula,
    test: (state: State, term: Term, other: Term) => boolean,
  ): boolean {
    return this.visits.every((visit) => {
      const [term, other] = [termIn(visit), evaluateFormula(formula, visit)];
      return term && other && test(this.stateOf(visit), term, other);
    });
  }

  private vocabulary(banned: readonly string[]): Vocabulary {
    this.atomList ??= this.findAtoms();
    return {
      atoms: this.atomList.filter(({ text }) => !banned.includes(text)),
      int: integerRange(basics.int, this.simulation.info.home.owner.target),
      hasBuiltin: (name) => this.hasBuiltin(name),
      stateOf: (visit) => this.stateOf(visit),
    };
  }

  private hasBuiltin(name: string): boolean {
    const scopes = scopesAround(this.simulation, this.node);
    return [scopes?.before, scopes?.after].every(
      (scope) => scope?.lookup(name) === universe.get(name),
    );
  }

  private findAtoms(): Atom[] {
    const available = new Set(['len', 'cap', 'int'].filter((name) => this.hasBuiltin(name)));
    const moments: Moment[] = this.moment === 'after' ? ['after', 'before'] : ['before'];
    const [places, computed] = [false, true].map((wanted) =>
      moments.flatMap((moment) =>
        this.paths(moment).flatMap((path) =>
          Boolean(path.computed) === wanted ? this.atomsOf(path, moment, available) : [],
        ),
      ),
    );
    return [...(places ?? []), ...(computed ?? [])];
  }

  private atomsOf(path: Path, moment: Moment, available: ReadonlySet<string>): Atom[] {
    const atom = (text: string, measure: Measure, loose = false): Atom => ({
      text: moment === this.moment ? text : `old(${text})`,
      loose: loose && moment === this.moment,
      termIn: (visit) => measured(path.read(this.stateOf(visit, moment))?.value, measure),
    });
    if (path.type === basics.int)
      return [
        atom(
          path.text,
          'value',
          path.computed === true ? !/^\w+\([^()]*\)$/.test(path.text) : path.text.startsWith('*'),
        ),
      ];
    if (familyOf(path.type) === 'int')
      return available.has('int') ? [atom(`int(${path.text})`, 'value')] : [];
    const measures =
      core(path.type).kind === 'slice'
        ? (['len', 'cap'] as const)
        : familyOf(path.type) === 'string'
          ? (['len'] as const)
          : [];
    return measures
      .filter((name) => available.has(name))
      .map((name) => atom(`${name}(${path.text})`, name));
  }

  private findPaths(moment: Moment): Path[] {
    const { simulation, node } = this;
    const { info, routine, outer } = simulation;
    const [first] = this.visits;
    const scope = scopesAround(simulation, node)?.[moment];
    if (!first || !scope) return [];
    const machine = new Machine(new Frame(info, routine, noBindings), 'events', new Map(outer));
    machine.cautious = true;
    // The names of a `var` group come into scope one by one, which its scopes do not tell.
    const variables = node.kind === 'var' ? [] : scope.variables(MAX_VARIABLES);
    const roots = [
      ...operandsOf(info, node).flatMap((operand) =>
        meansTheSame(info, operand, scope) ? pathOfExpression(machine, operand) : [],
      ),
      ...variables.map((variable) => pathOfVariable(simulation, variable)),
    ];
    const state = this.stateOf(first, moment);
    const below = roots.flatMap((root) =>
      root.computed
        ? []
        : pathsFrom(root, state, { packagePath: info.home.owner.path, elements: 0 }).slice(1),
    );
    const byText = new Map<string, Path>();
    for (const path of [...roots, ...below])
      if (!byText.has(path.text)) byText.set(path.text, path);
    return [...byText.values()];
  }
}
