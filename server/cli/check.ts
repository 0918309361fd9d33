// `slicelens check`.
import { CONFIG_NAME } from '../workspace/config';
import type { Request } from './arguments';
import { Complaints } from './complaints';
import { planFixes } from './fix';
import { jsonReport } from './formats/json';
import { printPatch } from './formats/patch';
import { sarifReport } from './formats/sarif';
import { textReport } from './formats/text';
import type { Outcome, Setup } from './job';
import type { Selection } from './patterns';
import { rewrite } from './rewrite';
import { Survey } from './survey';
import { complain, Status } from './terminal';

const NOTHING_CHECKED = `nothing was checked: the files are generated, vendored, test data or excluded; see "include" and "exclude" in ${CONFIG_NAME}`;

export async function check(
  setup: Setup,
  selection: Selection,
  { flags }: Request,
): Promise<Status> {
  const survey = new Survey(setup, selection.inputs, flags);
  const complaints = new Complaints([...selection.problems, ...survey.configProblems]);
  const fixing = flags.has('fix') || flags.has('diff');
  // The mistake may be in the very entry that keeps a file or a rule from being fixed.
  if (fixing && survey.configProblems.length > 0) return Status.failed;
  const plan = fixing ? await planFixes(survey) : undefined;
  if (plan) complaints.about(plan);
  if (plan && flags.has('diff')) {
    for (const outcome of plan.outcomes) complaints.about(outcome);
    const status = announce(complaints, plan.changes.length > 0);
    plan.changes.forEach(printPatch);
    return status;
  }
  const refusals = plan ? rewrite(plan.changes) : [];
  complaints.about({ problems: refusals });

  const format = flags.get('format');
  const report =
    format === 'json' ? jsonReport() : format === 'sarif' ? sarifReport() : textReport();
  let shown = false;
  const states = new Set<Outcome['state']>();
  const show = (outcome: Outcome) => {
    states.add(outcome.state);
    complaints.about(outcome);
    announce(complaints, (shown ||= Boolean(outcome.findings?.length)));
    for (const finding of outcome.findings ?? []) report.add(finding);
  };
  if (plan && refusals.length === 0) plan.outcomes.forEach(show);
  else await survey.run(survey.inputs, new Map(), show);
  // A named file has said why itself, and a shard or a change may well hold nothing to check.
  const isWhole =
    survey.inputs.length === selection.inputs.length && !survey.inputs.some(({ named }) => named);
  if (isWhole && states.has('quiet') && !states.has('analysed')) complain(NOTHING_CHECKED);
  report.end(complaints.problems);
  return announce(complaints, shown);
}

/** The status is set before anything is printed, because a closed pipe ends the process at once. */
function announce({ problems }: Complaints, shown: boolean): Status {
  const status = problems.length > 0 ? Status.failed : shown ? Status.findings : Status.clean;
  process.exitCode = status;
  return status;
}
