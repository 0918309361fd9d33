// Simulates each function once, and keeps the little that the editor shows of it.
import { checkUnit } from '../../shared/rules/check';
import type { Finding } from '../../shared/rules/rule';
import { assumptionsOf } from '../../shared/simulator/assumptions';
import type { Simulation } from '../../shared/simulator/result';
import {
  simulateUnit,
  simulateUpTo,
  type SimulationOptions,
} from '../../shared/simulator/simulate';
import type { Span } from '../../shared/syntax/ast';
import { consult, sourcesOf, type Sourced, withSources } from '../../shared/types/consulted';
import type { Unit } from '../../shared/types/units';
import { type Hint, hintsOf } from '../../shared/views/hints';
import {
  assumedIn,
  functionLensOf,
  type Lens,
  loopLensesOf,
  mayHaveLoopLens,
} from '../../shared/views/lenses';
import { noticesOf } from '../../shared/views/notices';
import { CarryOver } from './carry-over';

export interface Digest {
  /** Before the settings and `ignore` comments have their say. */
  readonly findings: readonly Finding[];
  readonly lenses: readonly Lens[];
}

/** Simulations hold a state for every statement, so only those near the cursor are kept. */
const KEPT_SIMULATIONS = 12;

const GENERAL: SimulationOptions = { recording: 'visits' };
const GENERAL_KEY = JSON.stringify(GENERAL);

export class Analysis {
  readonly carryOver = new CarryOver();
  private recent: { unit: Unit; key: string; simulations: Sourced<readonly Simulation[]> }[] = [];
  private glanced?: Unit;
  private readonly digests = new WeakMap<Unit, Digest>();

  constructor(private readonly log: (message: string) => void) {}

  simulationsOf(unit: Unit, options = GENERAL): readonly Simulation[] {
    const key = JSON.stringify(options, (_, value: unknown) =>
      typeof value === 'bigint' ? String(value) : value,
    );
    const entry = this.recent.find((each) => each.unit === unit && each.key === key) ?? {
      unit,
      key,
      simulations: withSources(() => this.guarded(unit, () => simulateUnit(unit, options)) ?? []),
    };
    const others = this.recent.filter((each) => each !== entry);
    this.recent = [entry, ...others].slice(0, KEPT_SIMULATIONS);
    return consult(entry.simulations);
  }

  /** Under the unit's `assume` comments, which hints, lenses and hovers follow. */
  shownSimulationsOf(unit: Unit): readonly Simulation[] {
    const assumptions = assumptionsOf(unit);
    return this.simulationsOf(unit, assumptions.length > 0 ? { ...GENERAL, assumptions } : GENERAL);
  }

  /** Enough to explain what is at `offset`. Straight after a key, what follows it can wait. */
  simulationsAt(unit: Unit, offset: number): readonly Simulation[] {
    const isFresh = this.glanced !== unit && !this.isOnScreen(unit);
    this.glanced = unit;
    return isFresh && assumptionsOf(unit).length === 0
      ? simulateUpTo(unit, offset)
      : this.shownSimulationsOf(unit);
  }

  digestOf(unit: Unit): Digest {
    let digest = this.digests.get(unit);
    if (!digest) this.digests.set(unit, (digest = this.digest(unit)));
    return digest;
  }

  isDigested(unit: Unit): boolean {
    return this.digests.has(unit);
  }

  hintsIn(unit: Unit, span: Span): readonly Hint[] {
    const work = () => this.shownSimulationsOf(unit).flatMap((each) => hintsOf(each, span));
    return this.guarded(unit, work) ?? [];
  }

  /** A simulation keeps its whole package alive, which after a change is an outdated one. */
  dropSimulations(): void {
    this.recent = [];
    this.glanced = undefined;
  }

  /** An internal error costs one result of one function. */
  guarded<Result>(unit: Unit, work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      const reason = (error instanceof Error && error.stack) || String(error);
      this.log(`internal error in ${unit.name} of ${unit.home.file.path}: ${reason}`);
      return undefined;
    }
  }

  private isOnScreen(unit: Unit): boolean {
    return this.recent.some((each) => each.unit === unit && each.key === GENERAL_KEY);
  }

  private digest(unit: Unit): Digest {
    const carried = this.carryOver.recall(unit);
    if (carried) return { findings: [], lenses: carried };
    const fresh = withSources(() => this.workOut(unit));
    const { findings, lenses } = fresh.value;
    // One that cannot be parsed must be tried again, or its notice would go missing.
    if (findings.length === 0 && this.guarded(unit, () => unit.check()))
      this.carryOver.remember(unit, lenses, sourcesOf(fresh));
    return fresh.value;
  }

  private workOut(unit: Unit): Digest {
    // Recording visits costs time and memory, and most functions are never looked at.
    const general = this.isOnScreen(unit)
      ? this.simulationsOf(unit)
      : (this.guarded(unit, () => simulateUnit(unit, { recording: 'events' })) ?? []);
    const isAssumed = assumptionsOf(unit).length > 0;
    const needsVisits = isAssumed || general.some(mayHaveLoopLens);
    const shown = needsVisits ? this.shownSimulationsOf(unit) : [];

    const findings =
      this.guarded(unit, () => [...checkUnit(general), ...noticesOf(unit, shown)]) ?? [];
    const lenses =
      this.guarded(unit, () => [
        ...(general[0] ? functionLensOf(general[0], shown[0] ? assumedIn(shown[0]) : []) : []),
        ...shown.flatMap(loopLensesOf),
      ]) ?? [];
    return { findings, lenses };
  }
}
