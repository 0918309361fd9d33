// Chooses the fixes that need no one's judgement, and applies edits to text.
import { type Edit, type Finding, isAtLeast } from './rule';

/** The edits of "fix all". A fix that collides with an earlier one waits for the next round. */
export function automaticEdits(findings: readonly Finding[]): Edit[] {
  const chosen: Edit[] = [];
  for (const {
    fixes: [fix],
    severity,
  } of findings) {
    const trusted =
      fix?.nature === 'harmless' || (fix?.nature === 'mends' && isAtLeast(severity, 'warning'));
    if (!fix || !trusted) continue;
    const added = fix.edits.filter((edit) => !chosen.some((other) => isSame(edit, other)));
    if (!added.some((edit) => chosen.some((other) => collide(edit, other)))) chosen.push(...added);
  }
  return chosen;
}

function isSame(a: Edit, b: Edit): boolean {
  return a.file.path === b.file.path && a.start === b.start && a.end === b.end && a.text === b.text;
}

function collide(a: Edit, b: Edit): boolean {
  return a.file.path === b.file.path && a.start <= b.end && b.start <= a.end;
}

/** All of `edits` must belong to the file whose text this is. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let [result, done] = ['', 0];
  for (const edit of [...edits].sort((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}
