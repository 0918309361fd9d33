// Runs a job over files.
import { Examiner } from './examiner';
import type { Job, Outcome } from './job';
import type { Input } from './patterns';

/** `receive` gets the outcomes in the order of `inputs`. */
export function runJob(
  job: Job,
  inputs: readonly Input[],
  receive: (outcome: Outcome) => void,
): Promise<void> {
  const examiner = new Examiner(job);
  for (const input of inputs) receive(examiner.examine(input));
  return Promise.resolve();
}
