// Does a job, file by file. One that cannot be read, parsed or analysed never stops the rest.
import { checkUnit } from '../../shared/rules/check';
import { reported } from '../../shared/rules/policy';
import type { Simulation } from '../../shared/simulator/result';
import type { Recording } from '../../shared/simulator/run/machine';
import { simulateUnit } from '../../shared/simulator/simulate';
import type { FileScope } from '../../shared/types/package';
import { unitsOf } from '../../shared/types/units';
import { annotationsOf } from '../../shared/views/facts-text';
import { CONFIG_NAME } from '../workspace/config';
import { disk } from '../workspace/disk';
import { directoryOf, UnreadableFile } from '../workspace/files';
import { type Exclusion, Policies } from '../workspace/policies';
import { Workspace } from '../workspace/workspace';
import { factLinesOf } from './formats/facts-json';
import { annotatedListing } from './formats/facts-listing';
import type { Job, Outcome } from './job';
import { displayPath, type Input } from './patterns';
import { recordsOf } from './records';

/** Packages are kept for their importers until this much source has been analysed. */
const KEPT_CHARACTERS = 4_000_000;

export class Examiner {
  private readonly workspace: Workspace;
  private readonly policies = new Policies(disk);
  private directory?: string;
  private kept = 0;

  constructor(private readonly job: Job) {
    this.workspace = new Workspace(disk, job.toolchain, job.choices);
    for (const [path, text] of job.overlay) this.workspace.setBuffer(path, text);
  }

  examine({ path, named }: Input): Outcome {
    try {
      const checking = this.job.product === 'findings';
      const byPath = checking && this.policies.exclusionOf({ path });
      if (byPath) return quiet({ path, named }, byPath);
      this.enter(directoryOf(path));
      if (!named && !this.workspace.takes(path)) return { path, state: 'skipped', problems: [] };
      const scope = this.workspace.scopeOf(path);
      this.kept += scope.file.text.length;
      if (!checking) return this.listFacts(scope);
      const byText = this.policies.exclusionOf(scope.file);
      return byText ? quiet({ path, named }, byText) : this.check(scope);
    } catch (error) {
      const reason = error instanceof UnreadableFile ? error.message : internalError(error);
      return { path, state: 'failed', problems: [`${displayPath(path)}: ${reason}`] };
    }
  }

  private enter(directory: string): void {
    if (this.directory !== directory && this.kept > KEPT_CHARACTERS) {
      this.workspace.release();
      this.kept = 0;
    }
    this.directory = directory;
  }

  private check(scope: FileScope): Outcome {
    const policy = this.policies.policyOf(scope.file);
    const { results, ...outcome } = analyse(scope, 'events', checkUnit);
    return { ...outcome, findings: recordsOf(scope, reported(scope, results, policy)) };
  }

  private listFacts(scope: FileScope): Outcome {
    const json = this.job.product === 'facts as json';
    const { results, ...outcome } = analyse(scope, 'visits', (simulations) =>
      simulations.flatMap(json ? factLinesOf : annotationsOf),
    );
    results.sort((a, b) => a.offset - b.offset);
    const listing = json
      ? results.map(({ text }) => text).join('')
      : annotatedListing(scope.file, results);
    return { ...outcome, listing };
  }
}

/** Someone who names a file must not take silence for a clean result. */
function quiet({ path, named }: Input, exclusion: Exclusion): Outcome {
  const reason =
    exclusion === 'pattern'
      ? `${CONFIG_NAME} excludes it`
      : `${exclusion} files need "include": ["${exclusion}"] in ${CONFIG_NAME}`;
  const notes = named ? [`${displayPath(path)}: not checked: ${reason}`] : [];
  return { path, state: 'quiet', problems: [], notes };
}

function analyse<T>(
  scope: FileScope,
  recording: Recording,
  read: (simulations: Simulation[]) => readonly T[],
): Outcome & { results: T[] } {
  const { file } = scope;
  const at = (offset: number, message: string) =>
    `${displayPath(file.path)}:${file.lines.lineOf(offset)}:${file.lines.byteColumnOf(offset)}: ${message}`;
  const problems = file
    .problems()
    .slice(0, 1)
    .map(({ offset, message }) => at(offset, message));
  const notes: string[] = [];
  const results = unitsOf(scope).flatMap((unit) => {
    try {
      const simulations = simulateUnit(unit, { recording });
      if (simulations.some(({ detail }) => detail === 'abandoned'))
        notes.push(at(unit.start, `${unit.name} is past the limit on work for one function`));
      return read(simulations);
    } catch (error) {
      problems.push(at(unit.start, `${unit.name}: ${internalError(error)}`));
      return [];
    }
  });
  return { path: file.path, state: 'analysed', problems, notes, results };
}

export function internalError(error: unknown): string {
  const where = error instanceof Error && /^\s+(at .*)/m.exec(error.stack ?? '')?.[1];
  return `internal error: ${error instanceof Error ? error.message : String(error)}${where ? ` (${where})` : ''}`;
}
