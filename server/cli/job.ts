// What is asked of each file, and what comes back: plain data, so that it can cross threads.
import type { Choices, Toolchain } from '../workspace/environment';
import type { FindingRecord } from './records';

export interface Setup {
  readonly toolchain: Toolchain;
  readonly choices: Choices;
  /** The most worker threads; by default, as many as pay. */
  readonly threads?: number;
}

export interface Job extends Setup {
  readonly product: 'findings' | 'facts as json' | 'facts as text';
  /** Texts that stand in for those on disk, by path. */
  readonly overlay: ReadonlyMap<string, string>;
}

export interface Outcome {
  readonly path: string;
  /** `skipped`: by build constraints. `quiet`: nothing is reported in it. */
  readonly state: 'analysed' | 'skipped' | 'quiet' | 'failed';
  /** Why the job could not be done in full, each with its place. */
  readonly problems: readonly string[];
  /** What is worth saying, though it is no failure. */
  readonly notes?: readonly string[];
  readonly findings?: readonly FindingRecord[];
  readonly listing?: string;
}
