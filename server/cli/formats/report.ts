// What each format of `check` offers.
import type { FindingRecord } from '../records';

export interface Report {
  add(finding: FindingRecord): void;
  end(): void;
}
