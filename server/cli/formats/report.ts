// What each format of `check` offers.
import type { FindingRecord } from '../records';

export interface Report {
  add(finding: FindingRecord): void;
  /** `problems` have been said on standard error already. */
  end(problems: readonly string[]): void;
}
