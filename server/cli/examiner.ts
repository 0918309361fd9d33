// Does a job, file by file. One that cannot be read, parsed or analysed never stops the rest.
import { checkUnit } from '../../shared/rules/check';
import { reported } from '../../shared/rules/policy';
import type { Simulation } from '../../shared/simulator/result';
import type { Recording } from '../../shared/simulator/run/machine';
import { simulateUnit } from '../../shared/simulator/simulate';
import type { FileScope } from '../../shared/types/package';
import { unitAt, unitsOf } from '../../shared/types/units';
import { annotationsOf } from '../../shared/views/facts-text';
import { disk } from '../workspace/disk';
import { directoryOf, UnreadableFile } from '../workspace/files';
import { Policies } from '../workspace/policies';
import { Workspace } from '../workspace/workspace';
import { factLinesOf } from './formats/facts-json';
import { annotatedListing } from './formats/facts-listing';
import type { Job, Outcome } from './job';
import { displayPath, type Input } from './patterns';
import { recordOf } from './records';

/** Packages are kept for their importers until this much source has been analysed. */
const KEPT_CHARACTERS = 4_000_000;

export class Examiner {
  private readonly workspace: Workspace;
  private readonly policies = new Policies(disk);
  private current?: { readonly directory: string; readonly built: ReadonlySet<string> };
  private kept = 0;

  constructor(private readonly job: Job) {
    this.workspace = new Workspace(disk, job.toolchain, job.choices);
    for (const [path, text] of job.overlay) this.workspace.setBuffer(path, text);
  }

  examine({ path, named }: Input): Outcome {
    try {
      if (!this.enter(directoryOf(path)).has(path) && !named)
        return { path, state: 'skipped', problems: [] };
      const scope = this.workspace.scopeOf(path);
      this.kept += scope.file.text.length;
      return this.job.product === 'findings' ? this.check(scope) : this.listFacts(scope);
    } catch (error) {
      const reason = error instanceof UnreadableFile ? error.message : internalError(error);
      return { path, state: 'failed', problems: [`${displayPath(path)}: ${reason}`] };
    }
  }

  /** Returns the files of the directory that a build takes. */
  private enter(directory: string): ReadonlySet<string> {
    if (this.current?.directory !== directory) {
      if (this.kept > KEPT_CHARACTERS) {
        this.workspace.release();
        this.kept = 0;
      }
      this.current = { directory, built: new Set(this.workspace.pathsIn(directory, true)) };
    }
    return this.current.built;
  }

  private check(scope: FileScope): Outcome {
    const policy = this.policies.policyOf(scope.file);
    if (policy.excluded) return { path: scope.file.path, state: 'quiet', problems: [] };
    const { results, ...outcome } = analyse(scope, 'events', checkUnit);
    const findings = reported(scope, results, policy).map((finding) =>
      recordOf(finding, unitAt(scope, finding.start)?.name ?? ''),
    );
    return { ...outcome, findings };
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
