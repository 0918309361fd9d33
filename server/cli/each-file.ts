// Runs a command over files. One that cannot be read, parsed or analysed never stops the rest.
import type { FileScope } from '../../shared/types/package';
import { type Unit, unitsOf } from '../../shared/types/units';
import { directoryOf, UnreadableFile } from '../workspace/files';
import type { Workspace } from '../workspace/workspace';
import { displayPath } from './patterns';
import { complain } from './terminal';

/** Packages are kept for their importers until this much source has been analysed. */
const KEPT_CHARACTERS = 4_000_000;

/** Calls `report` with the results of each file. Returns whether all went well. */
export function forEachFile<T>(
  workspace: Workspace,
  paths: readonly string[],
  analyse: (unit: Unit) => readonly T[],
  report: (scope: FileScope, results: T[]) => void,
): boolean {
  let complete = true;
  const fail = (place: string, message: string) => {
    complain(`${place}: ${message}`);
    complete = false;
    return [];
  };
  let kept = 0;
  for (const [at, path] of paths.entries()) {
    if (kept > KEPT_CHARACTERS && directoryOf(path) !== directoryOf(paths[at - 1] ?? path)) {
      workspace.release();
      kept = 0;
    }
    try {
      const scope = workspace.scopeOf(path);
      const { lines, text } = scope.file;
      const placeOf = (offset: number) =>
        `${displayPath(path)}:${lines.lineOf(offset)}:${lines.byteColumnOf(offset)}`;
      kept += text.length;
      const [problem] = scope.file.problems();
      if (problem) fail(placeOf(problem.offset), problem.message);
      const results = unitsOf(scope).flatMap((unit) => {
        try {
          return analyse(unit);
        } catch (error) {
          return fail(placeOf(unit.start), `internal error in ${unit.name}: ${describe(error)}`);
        }
      });
      report(scope, results);
    } catch (error) {
      fail(
        displayPath(path),
        error instanceof UnreadableFile ? error.message : `internal error: ${describe(error)}`,
      );
    }
  }
  return complete;
}

function describe(error: unknown): string {
  return error instanceof Error
    ? `${error.message} (${error.stack?.split('\n')[1]?.trim() ?? 'no stack'})`
    : String(error);
}
