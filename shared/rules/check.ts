// Runs the rules over simulations.
import type { Simulation } from '../simulator/result';
import { rules } from './all';
import type { Finding } from './rule';

/** What the rules find in one unit, before settings and `ignore` comments have their say. */
export function checkUnit(simulations: readonly Simulation[]): Finding[] {
  const findings = new Map<string, Finding>();
  const said = new Set<string>();
  for (const simulation of simulations) {
    for (const rule of rules) {
      for (const report of rule.check(simulation)) {
        const { file, start, message } = report;
        const key = `${rule.id} ${file.path} ${start}`;
        // Two expressions of one line may show the same fault in the same words.
        const words = `${file.path} ${file.lines.lineOf(start)} ${message}`;
        if (findings.has(key) || said.has(words)) continue;
        said.add(words);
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
