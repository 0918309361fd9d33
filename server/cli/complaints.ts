// Says on standard error, once each, what kept a command from doing all of its job.
import type { Outcome } from './job';
import { complain } from './terminal';

export class Complaints {
  private readonly said = new Set<string>();

  constructor(problems: readonly string[]) {
    this.about({ problems });
  }

  get problems(): string[] {
    return [...this.said];
  }

  about({ problems, notes = [] }: Pick<Outcome, 'problems' | 'notes'>): void {
    for (const problem of problems) {
      if (!this.said.has(problem)) complain(problem);
      this.said.add(problem);
    }
    for (const note of notes) complain(note);
  }
}
