// Chooses the fixes that need no one's judgement, and applies edits to text.
import type { Span } from '../syntax/ast';
import { firstWhere } from '../syntax/search';
import { type Edit, type Fix, isAtLeast, type Severity } from './rule';

/** An edit, of whose file only the path matters. */
type Change = Omit<Edit, 'file'> & { readonly file: { readonly path: string } };

interface Fixable<E extends Change> {
  readonly severity: Severity;
  readonly fixes: readonly { readonly nature: Fix['nature']; readonly edits: readonly E[] }[];
}

/** The edits of "fix all". A fix that collides with an earlier one waits for the next round. */
export function automaticEdits<E extends Change>(findings: readonly Fixable<E>[]): E[] {
  const byFile = new Map<string, E[]>();
  const chosenBeside = ({ file }: E) => byFile.get(file.path) ?? [];
  // Each file's edits are kept in order, and do not overlap.
  const touching = (edit: E) => {
    const chosen = chosenBeside(edit);
    return chosen.slice(
      firstWhere(chosen, ({ end }) => end >= edit.start),
      firstWhere(chosen, ({ start }) => start > edit.end),
    );
  };
  for (const finding of findings) {
    const added = automaticFix(finding).filter(
      (edit) => !touching(edit).some((other) => isSame(edit, other)),
    );
    if (added.some((edit) => touching(edit).length > 0)) continue;
    for (const edit of added) {
      const chosen = chosenBeside(edit);
      chosen.splice(
        firstWhere(chosen, (other) => inOrder(other, edit) > 0),
        0,
        edit,
      );
      byFile.set(edit.file.path, chosen);
    }
  }
  return [...byFile.values()].flat();
}

/** The edits of the preferred fix, or none if it needs someone's judgement. */
export function automaticFix<E extends Change>({
  fixes: [fix],
  severity,
}: Fixable<E>): readonly E[] {
  const trusted =
    fix?.nature === 'harmless' || (fix?.nature === 'mends' && isAtLeast(severity, 'warning'));
  return trusted ? fix.edits : [];
}

function isSame(a: Change, b: Change): boolean {
  return a.start === b.start && a.end === b.end && a.text === b.text;
}

function inOrder(a: Span, b: Span): number {
  return a.start - b.start || a.end - b.end;
}

/** All of `edits` must belong to the file whose text this is. */
export function applyEdits(text: string, edits: readonly Omit<Edit, 'file'>[]): string {
  let [result, done] = ['', 0];
  for (const edit of edits.toSorted(inOrder)) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}
