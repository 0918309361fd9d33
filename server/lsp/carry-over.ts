// While someone types inside a function, most others need not be simulated again. This remembers
// those that had no finding, with their lenses, until an edit touches a body that their analysis read.
// Hints and hovers never come from here, and saving a file starts afresh.
import type { FunctionOutline } from '../../shared/syntax/outline';
import type { SourceFile } from '../../shared/syntax/source-file';
import type { Source } from '../../shared/types/consulted';
import type { FileScope } from '../../shared/types/package';
import type { Unit } from '../../shared/types/units';
import type { Lens } from '../../shared/views/lenses';
import { type BodyEdit, bodyEditBetween, functionsTouched } from '../workspace/reach';

interface Quiet {
  /** The names whose uses were looked for. */
  readonly sought: readonly string[];
  /** The qualified names of the functions in its package whose bodies were read, its own too. */
  readonly read: readonly string[];
  readonly lenses: readonly Lens[];
}

interface Remembered {
  /** By the function's text. Offsets count from its start. */
  readonly quiet: Map<string, Quiet>;
  /** Those made since `quiet` was last brought up to date. */
  edits: BodyEdit[];
}

/** A file that is never asked about again must not collect edits for ever. */
const MOST_PENDING_EDITS = 500;

export class CarryOver {
  private readonly files = new Map<string, Remembered>();

  noteEdit(before: SourceFile | undefined, after: SourceFile | undefined): void {
    if (before === after || this.files.size === 0) return;
    const edit = before && after && bodyEditBetween(before, after);
    for (const [path, { edits }] of this.files)
      if (!edit || edits.push(edit) > MOST_PENDING_EDITS) this.files.delete(path);
  }

  clear(): void {
    this.files.clear();
  }

  remember(unit: Unit, lenses: readonly Lens[], sources: readonly Source[]): void {
    const outline = unit.declared?.outline;
    if (!outline) return;
    const near = sources.flatMap((source) =>
      typeof source !== 'string' && source.home.owner === unit.home.owner ? source.name : [],
    );
    const sought = sources.filter((source) => typeof source === 'string');
    const names = { sought, read: [unit.name, ...near] };
    const entry = { ...structuredClone(names), lenses: shifted(lenses, -unit.start) };
    this.quietIn(unit.home).set(keyOf(unit.home.file, outline), entry);
  }

  /** The lenses of a unit that is known to have no finding. */
  recall(unit: Unit): readonly Lens[] | undefined {
    const outline = unit.declared?.outline;
    const entry = outline && this.quietIn(unit.home).get(keyOf(unit.home.file, outline));
    return entry && shifted(entry.lenses, unit.start);
  }

  private quietIn({ file, owner }: FileScope): Remembered['quiet'] {
    const remembered: Remembered = this.files.get(file.path) ?? { quiet: new Map(), edits: [] };
    this.files.set(file.path, remembered);
    const { quiet, edits } = remembered;
    if (edits.length === 0) return quiet;
    remembered.edits = [];
    const { files } = owner.source;
    const isOwn = edits.every((edit) => files.some(({ path }) => path === edit.path));
    const touched = isOwn ? functionsTouched(files, edits) : undefined;
    const mentioned = new Set(edits.flatMap(({ mentions }) => mentions));
    const stands = ({ sought, read }: Quiet) =>
      touched &&
      !sought.some((name) => mentioned.has(name)) &&
      !read.some((name) => touched.has(name));
    for (const [key, entry] of quiet) if (!stands(entry)) quiet.delete(key);
    return quiet;
  }
}

/** A copy, as a piece cut from a string would keep that version of the whole file alive. */
function keyOf(file: SourceFile, outline: FunctionOutline): string {
  return JSON.stringify(file.textOf(outline));
}

function shifted(lenses: readonly Lens[], by: number): Lens[] {
  return lenses.map((lens) => ({ ...lens, start: lens.start + by, focus: lens.focus + by }));
}
