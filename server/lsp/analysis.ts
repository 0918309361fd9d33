// Simulates each function once, and keeps the little that the editor shows of it.
import { checkUnit } from '../../shared/rules/check';
import type { Finding } from '../../shared/rules/rule';
import { assumptionsOf } from '../../shared/simulator/assumptions';
import type { Simulation } from '../../shared/simulator/result';
import { type SimulationOptions, simulateUnit } from '../../shared/simulator/simulate';
import type { Unit } from '../../shared/types/units';
import { type Hint, hintsOf } from '../../shared/views/hints';
import { type Lens, lensesOf } from '../../shared/views/lenses';
import { noticesOf } from '../../shared/views/notices';

export interface Products {
  /** Before the settings and `ignore` comments have their say. */
  readonly findings: readonly Finding[];
  readonly lenses: readonly Lens[];
  readonly hints: readonly Hint[];
}

export type Product = keyof Products;

/** Simulations hold a state for every statement, so only those near the cursor are kept. */
const KEPT_SIMULATIONS = 12;

const GENERAL: SimulationOptions = { recording: 'visits' };

export class Analysis {
  private recent: { unit: Unit; key: string; simulations: readonly Simulation[] }[] = [];
  private readonly products = new WeakMap<Unit, Partial<Products>>();

  constructor(private readonly log: (message: string) => void) {}

  simulationsOf(unit: Unit, options = GENERAL): readonly Simulation[] {
    const key = JSON.stringify(options, (_, value: unknown) =>
      typeof value === 'bigint' ? String(value) : value,
    );
    const entry = this.recent.find((each) => each.unit === unit && each.key === key) ?? {
      unit,
      key,
      simulations: this.guarded(unit, () => simulateUnit(unit, options)) ?? [],
    };
    const others = this.recent.filter((each) => each !== entry);
    this.recent = [entry, ...others].slice(0, KEPT_SIMULATIONS);
    return entry.simulations;
  }

  /** Under the unit's `assume` comments, which hints, lenses and hovers follow. */
  shownSimulationsOf(unit: Unit): readonly Simulation[] {
    const assumptions = assumptionsOf(unit);
    return this.simulationsOf(unit, assumptions.length > 0 ? { ...GENERAL, assumptions } : GENERAL);
  }

  has(unit: Unit, product: Product): boolean {
    return this.products.get(unit)?.[product] !== undefined;
  }

  get<Name extends Product>(unit: Unit, product: Name): Products[Name] {
    if (!this.has(unit, product)) {
      // Hints cost the most and are needed only on screen; the rest comes with any simulation.
      const hints = product === 'hints' ? { hints: this.hintsOf(unit) } : {};
      const known = this.products.get(unit) ?? this.summaryOf(unit);
      this.products.set(unit, { ...known, ...hints });
    }
    return this.products.get(unit)?.[product] as Products[Name];
  }

  /** A simulation keeps its whole package alive, which after a change is an outdated one. */
  dropSimulations(): void {
    this.recent = [];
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

  private summaryOf(unit: Unit): Omit<Products, 'hints'> {
    const [general, shown] = [this.simulationsOf(unit), this.shownSimulationsOf(unit)];
    return {
      findings: this.guarded(unit, () => [...checkUnit(general), ...noticesOf(unit, shown)]) ?? [],
      lenses: this.guarded(unit, () => lensesOf(general, shown)) ?? [],
    };
  }

  private hintsOf(unit: Unit): Products['hints'] {
    return this.guarded(unit, () => this.shownSimulationsOf(unit).flatMap(hintsOf)) ?? [];
  }
}
