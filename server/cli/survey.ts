// The files and findings that one `check` is about, as its flags and the config files narrow them.
import { isAtLeast, SEVERITIES, type Severity } from '../../shared/rules/rule';
import { disk } from '../workspace/disk';
import { readIfPossible } from '../workspace/files';
import { Policies } from '../workspace/policies';
import type { Request } from './arguments';
import type { Job, Outcome, Setup } from './job';
import { displayPath, type Input } from './patterns';
import { Revision } from './revision';
import { runJob } from './run';
import { inShard } from './shard';

export class Survey {
  readonly inputs: readonly Input[];
  readonly configProblems: readonly string[];
  private readonly lowest: Severity;
  private readonly revision?: Revision;

  constructor(
    private readonly setup: Setup,
    all: readonly Input[],
    flags: Request['flags'],
  ) {
    const [shard, since] = [flags.get('shard'), flags.get('new-from-rev')];
    this.lowest = SEVERITIES.find((each) => each === flags.get('severity')) ?? 'warning';
    this.revision = since === undefined ? undefined : new Revision(since);
    this.inputs = (shard === undefined ? all : inShard(all, shard)).filter(
      ({ path }) => this.revision?.hasChanged(path) ?? true,
    );
    this.configProblems = configProblemsOf(all);
  }

  run(
    inputs: readonly Input[],
    overlay: Job['overlay'],
    receive: (outcome: Outcome) => void,
  ): Promise<void> {
    return runJob({ ...this.setup, product: 'findings', overlay }, inputs, (outcome) => {
      const { path } = outcome;
      let findings = outcome.findings?.filter(({ severity }) => isAtLeast(severity, this.lowest));
      if (this.revision && findings?.length) {
        const text = overlay.get(path) ?? readIfPossible(disk, path) ?? '';
        const isNew = this.revision.newLinesIn(path, text);
        findings = findings.filter(({ from, to }) => isNew(from.line, to.line));
      }
      receive({ ...outcome, findings });
    });
  }
}

function configProblemsOf(inputs: readonly Input[]): string[] {
  const policies = new Policies(disk);
  for (const input of inputs) policies.exclusionOf(input);
  return [...policies.problems].flatMap(([path, problems]) =>
    problems.map(
      ({ line, column, message }) => `${displayPath(path)}:${line}:${column}: ${message}`,
    ),
  );
}
