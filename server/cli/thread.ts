// A worker thread of the pool: it answers each file of a batch with its outcome.
import { parentPort, workerData } from 'node:worker_threads';
import { Examiner } from './examiner';
import type { Job } from './job';
import type { Input } from './patterns';

export function serveThePool(): void {
  const examiner = new Examiner(workerData as Job);
  parentPort?.on('message', (batch: readonly Input[]) => {
    for (const input of batch) parentPort?.postMessage(examiner.examine(input));
  });
}
