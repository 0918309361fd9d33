// Runs the rules over simulations.
import type { Simulation } from '../simulator/result';
import { rules } from './all';
import type { Finding } from './rule';

/** What the rules find in one unit, before settings and `ignore` comments have their say. */
export function checkUnit(simulations: readonly Simulation[]): Finding[] {
  const findings = new Map<string, Finding>();
  for (const simulation of simulations) {
    for (const rule of rules) {
      for (const report of rule.check(simulation)) {
        const key = `${rule.id} ${report.file.path} ${report.start}`;
        if (!findings.has(key))
          findings.set(key, {
            ...report,
            rule: rule.id,
            severity: report.severity ?? rule.severity,
          });
      }
    }
  }
  return [...findings.values()];
}
