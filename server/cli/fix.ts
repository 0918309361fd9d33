// Works out in memory what `--fix` makes of the files: it fixes and checks again until nothing is
// left to fix, so that a second run changes nothing.
import { applyEdits, automaticEdits, automaticFix } from '../../shared/rules/apply';
import { addTo } from '../../shared/syntax/grouping';
import { SourceFile } from '../../shared/syntax/source-file';
import { disk } from '../workspace/disk';
import { directoryOf, readIfPossible } from '../workspace/files';
import { digestOf } from './digest';
import type { Job, Outcome } from './job';
import { displayPath } from './patterns';
import type { FixRecord } from './records';
import type { Survey } from './survey';

export interface Change {
  readonly path: string;
  readonly before: string;
  readonly after: string;
}

export interface Plan {
  readonly changes: readonly Change[];
  /** What a check finds once the changes are made. */
  readonly outcomes: readonly Outcome[];
  readonly problems: readonly string[];
}

export const CHANGED_MEANWHILE = 'it changed while it was being checked';

/** A file that still changes after this many rounds has a fix that does not end its finding. */
const ROUNDS = 24;

export async function planFixes(survey: Survey): Promise<Plan> {
  const { inputs } = survey;
  const outcomes = new Map<string, Outcome>();
  const draft = new Draft();
  for (let due = inputs; due.length > 0;) {
    await survey.run(due, draft.overlay(), (outcome) => outcomes.set(outcome.path, outcome));
    const mayEdit = (path: string) => {
      const outcome = outcomes.get(path);
      return outcome?.state === 'analysed' && outcome.problems.length === 0 && draft.isOpen(path);
    };
    const fixable = due
      .flatMap(({ path }) => outcomes.get(path)?.findings ?? [])
      .filter((finding) => automaticFix(finding).every(({ file }) => mayEdit(file.path)));
    const touched = new Set(draft.apply(automaticEdits(fixable)).map(directoryOf));
    // A fix can change what is found in other packages, so the last round takes in everything.
    if (touched.size > 0) due = inputs.filter(({ path }) => touched.has(directoryOf(path)));
    else due = due.length === inputs.length ? [] : inputs;
  }
  return { changes: draft.changes(), outcomes: [...outcomes.values()], problems: draft.problems };
}

type Edits = FixRecord['edits'];

/** The files as they stand after the rounds so far. */
class Draft {
  readonly problems: string[] = [];
  private readonly files = new Map<string, Change & { readonly rounds: number }>();
  private readonly refused = new Set<string>();

  changes(): Change[] {
    return [...this.files.values()].filter(({ before, after }) => before !== after);
  }

  overlay(): Job['overlay'] {
    return new Map(this.changes().map(({ path, after }) => [path, after]));
  }

  isOpen(path: string): boolean {
    return !this.refused.has(path);
  }

  /** Returns the paths that the edits lie in. */
  apply(edits: Edits): string[] {
    const byPath = new Map<string, Edits[number][]>();
    for (const edit of edits) addTo(byPath, edit.file.path, edit);
    for (const [path, own] of byPath) {
      const refusal = this.edit(path, own);
      if (refusal === undefined) continue;
      this.problems.push(`${displayPath(path)}: not fixed: ${refusal}`);
      this.refused.add(path);
      this.files.delete(path);
    }
    return [...byPath.keys()];
  }

  private edit(path: string, edits: Edits): string | undefined {
    const earlier = this.files.get(path);
    const text = earlier?.after ?? readIfPossible(disk, path);
    const digest = digestOf(text ?? '');
    if (text === undefined || edits.some(({ file }) => file.digest !== digest))
      return CHANGED_MEANWHILE;
    const rounds = (earlier?.rounds ?? 0) + 1;
    if (rounds > ROUNDS) return 'internal error: a fix does not end its finding';
    const after = applyEdits(text, edits);
    if (new SourceFile(path, after).problems().length > 0)
      return 'internal error: the result would not parse';
    this.files.set(path, { path, before: earlier?.before ?? text, after, rounds });
    return undefined;
  }
}
