// `slicelens check`.
import { isAtLeast, SEVERITIES } from '../../shared/rules/rule';
import type { Request } from './arguments';
import { Complaints } from './complaints';
import { type Check, planFixes } from './fix';
import { jsonReport } from './formats/json';
import { printPatch } from './formats/patch';
import { textReport } from './formats/text';
import type { Outcome, Setup } from './job';
import type { Selection } from './patterns';
import { rewrite } from './rewrite';
import { runJob } from './run';
import { Status } from './terminal';

export async function check(
  setup: Setup,
  { inputs, problems }: Selection,
  { flags }: Request,
): Promise<Status> {
  const complaints = new Complaints(problems);
  const lowest = SEVERITIES.find((each) => each === flags.get('severity')) ?? 'warning';
  const run: Check = (chosen, overlay, receive) =>
    runJob({ ...setup, product: 'findings', overlay }, chosen, (outcome) => {
      const findings = outcome.findings?.filter(({ severity }) => isAtLeast(severity, lowest));
      receive({ ...outcome, findings });
    });
  const report = flags.get('format') === 'json' ? jsonReport() : textReport();
  let shown = false;
  const show = (outcome: Outcome) => {
    complaints.about(outcome);
    shown ||= Boolean(outcome.findings?.length);
    // A closed pipe ends the process at once, with this status.
    process.exitCode = statusOf(complaints, shown);
    for (const finding of outcome.findings ?? []) report.add(finding);
  };
  if (flags.has('fix') || flags.has('diff')) {
    const plan = await planFixes(inputs, run);
    complaints.about(plan);
    if (flags.has('diff')) {
      for (const outcome of plan.outcomes) complaints.about(outcome);
      process.exitCode = statusOf(complaints, plan.changes.length > 0);
      plan.changes.forEach(printPatch);
      return statusOf(complaints, plan.changes.length > 0);
    }
    const refusals = rewrite(plan.changes);
    complaints.about({ problems: refusals });
    if (refusals.length === 0) plan.outcomes.forEach(show);
    else await run(inputs, new Map(), show);
  } else {
    await run(inputs, new Map(), show);
  }
  report.end();
  return statusOf(complaints, shown);
}

function statusOf({ failed }: Complaints, shown: boolean): Status {
  return failed ? Status.failed : shown ? Status.findings : Status.clean;
}
