// Chooses the fixes that need no one's judgement, and applies edits to text.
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
  for (const finding of findings) {
    const added = automaticFix(finding).filter(
      (edit) => !chosenBeside(edit).some((other) => isSame(edit, other)),
    );
    if (added.some((edit) => chosenBeside(edit).some((other) => collide(edit, other)))) continue;
    for (const edit of added) byFile.set(edit.file.path, [...chosenBeside(edit), edit]);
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

function collide(a: Change, b: Change): boolean {
  return a.start <= b.end && b.start <= a.end;
}

/** All of `edits` must belong to the file whose text this is. */
export function applyEdits(text: string, edits: readonly Change[]): string {
  let [result, done] = ['', 0];
  for (const edit of [...edits].sort((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}
