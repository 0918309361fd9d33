// What a rule is, and what it reports.
import type { Simulation } from '../simulator/result';
import type { Span } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';

/** The gravest first. */
export const SEVERITIES = ['error', 'warning', 'info', 'hint'] as const;
export type Severity = (typeof SEVERITIES)[number];

export interface Place extends Span {
  readonly file: SourceFile;
}

export interface Remark extends Place {
  readonly message: string;
}

export interface Edit extends Place {
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  /** They do not overlap, and may lie in several files. */
  readonly edits: readonly Edit[];
  /**
   * - `mends`: ends the fault in the way that its author would.
   * - `harmless`: cannot change what the program does.
   * - `guess`: needs someone who knows the intent, so it is never applied unasked.
   */
  readonly nature: 'mends' | 'harmless' | 'guess';
}

export interface Finding extends Remark {
  readonly rule: string;
  readonly severity: Severity;
  /** The story, in the order in which it happens. */
  readonly related: readonly Remark[];
  /** The preferred one first. */
  readonly fixes: readonly Fix[];
}

/** Without a severity, it has the rule's own. */
export type Report = Omit<Finding, 'rule' | 'severity'> & { readonly severity?: Severity };

export interface Rule {
  readonly id: string;
  /** The gravest that it reports. */
  readonly severity: Severity;
  readonly doc: {
    readonly summary: string;
    readonly why: string;
    /** Go declarations. The tests require a finding in `bad`, and none in `good`. */
    readonly bad: string;
    readonly good: string;
    readonly quiet: readonly string[];
    /** The language version that the examples need, if it is not the newest. */
    readonly language?: number;
  };
  check(simulation: Simulation): readonly Report[];
}

export function isAtLeast(severity: Severity, lowest: Severity): boolean {
  return SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(lowest);
}
