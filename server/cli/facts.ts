// `slicelens facts`.
import type { Request } from './arguments';
import { Complaints } from './complaints';
import type { Setup } from './job';
import type { Selection } from './patterns';
import { runJob } from './run';
import { print, Status } from './terminal';

export async function printFacts(
  setup: Setup,
  { inputs, problems }: Selection,
  { flags }: Request,
): Promise<Status> {
  const complaints = new Complaints(problems);
  const product = flags.get('format') === 'json' ? 'facts as json' : 'facts as text';
  await runJob({ ...setup, product, overlay: new Map() }, inputs, (outcome) => {
    complaints.about(outcome);
    print(outcome.listing ?? '');
  });
  return complaints.problems.length > 0 ? Status.failed : Status.clean;
}
