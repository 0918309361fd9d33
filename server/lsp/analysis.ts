// Simulates each function once, and keeps the little that the editor shows of it.
import { checkUnit } from '../../shared/rules/check';
import type { Finding } from '../../shared/rules/rule';
import { assumptionsOf } from '../../shared/simulator/assumptions';
import { INTERRUPTED } from '../../shared/simulator/interruption';
import type { Simulation } from '../../shared/simulator/result';
import {
  simulateUnit,
  simulateUpTo,
  type SimulationOptions,
} from '../../shared/simulator/simulate';
import type { Span } from '../../shared/syntax/ast';
import { editTime } from '../../shared/syntax/edit';
import { Sourced } from '../../shared/types/consulted';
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

export interface Digest {
  /** Before the settings and `ignore` comments have their say. */
  readonly findings: readonly Finding[];
  readonly lenses: readonly Lens[];
}

/** Simulations hold a state for every statement, so only those near the cursor are kept. */
const KEPT_SIMULATIONS = 12;

const GENERAL: SimulationOptions = { recording: 'visits' };
const GENERAL_KEY = JSON.stringify(GENERAL);

interface Kept {
  readonly digest: Sourced<Digest>;
  /** Where its unit started, and when. */
  readonly start: number;
  readonly time: number;
}

export class Analysis {
  private recent: { unit: Unit; key: string; simulations: Sourced<readonly Simulation[]> }[] = [];
  private glanced?: { readonly unit: Unit; readonly time: number };
  private readonly digests = new WeakMap<Unit, Kept>();

  constructor(private readonly log: (message: string) => void) {}

  simulationsOf(unit: Unit, options = GENERAL): readonly Simulation[] {
    const key = JSON.stringify(options, (_, value: unknown) =>
      typeof value === 'bigint' ? String(value) : value,
    );
    const entry = this.find(unit, key) ?? {
      unit,
      key,
      simulations: new Sourced(() => this.guarded(unit, () => simulateUnit(unit, options)) ?? []),
    };
    const others = this.recent.filter((each) => each !== entry);
    this.recent = [entry, ...others].slice(0, KEPT_SIMULATIONS);
    return entry.simulations.consult();
  }

  /** Under the unit's `assume` comments, which hints, lenses and hovers follow. */
  shownSimulationsOf(unit: Unit): readonly Simulation[] {
    const assumptions = assumptionsOf(unit);
    return this.simulationsOf(unit, assumptions.length > 0 ? { ...GENERAL, assumptions } : GENERAL);
  }

  /** Enough to explain what is at `offset`. Straight after a key, what follows it can wait. */
  simulationsAt(unit: Unit, offset: number): readonly Simulation[] {
    const isFirstLook = this.glanced?.unit !== unit || this.glanced.time !== editTime();
    const isFresh = isFirstLook && !this.isOnScreen(unit);
    const simulations =
      isFresh && assumptionsOf(unit).length === 0
        ? simulateUpTo(unit, offset)
        : this.shownSimulationsOf(unit);
    // Not before: a look that is interrupted is still the first when it starts again.
    this.glanced = { unit, time: editTime() };
    return simulations;
  }

  digestOf(unit: Unit): Digest {
    const kept = this.keptFor(unit) ?? {
      digest: new Sourced(() => this.workOut(unit)),
      start: unit.start,
      time: editTime(),
    };
    this.digests.set(unit, kept);
    const { findings, lenses } = kept.digest.consult();
    const moved = unit.start - kept.start;
    return {
      findings,
      lenses: lenses.map(({ start, focus, text }) => ({
        start: start + moved,
        focus: focus + moved,
        text,
      })),
    };
  }

  isDigested(unit: Unit): boolean {
    return this.keptFor(unit) !== undefined;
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
      if (error === INTERRUPTED) throw error;
      const reason = (error instanceof Error && error.stack) || String(error);
      this.log(`internal error in ${unit.name} of ${unit.home.file.path}: ${reason}`);
      return undefined;
    }
  }

  private find(unit: Unit, key: string): Analysis['recent'][number] | undefined {
    this.recent = this.recent.filter(({ simulations }) => simulations.holds);
    return this.recent.find((each) => each.unit === unit && each.key === key);
  }

  private isOnScreen(unit: Unit): boolean {
    return this.find(unit, GENERAL_KEY) !== undefined;
  }

  /** A finding names lines, in this file and others, and a literal has no record of its comment's edits. */
  private keptFor(unit: Unit): Kept | undefined {
    const kept = this.digests.get(unit);
    if (!kept || kept.time === editTime()) return kept;
    return unit.declared && kept.digest.holds && kept.digest.consult().findings.length === 0
      ? kept
      : undefined;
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
