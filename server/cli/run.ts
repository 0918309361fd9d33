// Runs a job over files: here if they are few, otherwise on worker threads.
import fs from 'node:fs';
import os from 'node:os';
import { directoryOf } from '../workspace/files';
import { Examiner } from './examiner';
import type { Job, Outcome } from './job';
import type { Input } from './patterns';
import { runOnThreads } from './pool';
import { showProgress } from './terminal';

/** Less source than this is done sooner than a thread starts and warms up. */
const THREAD_BYTES = 128 * 1024;
/** A package is one thread's work, so that it is loaded once, unless it is larger than this. */
const BATCH_BYTES = 512 * 1024;
/** Allowed for each thread, so that many cores with little memory get fewer of them. */
const THREAD_MEMORY = 512 * 2 ** 20;

/** `receive` gets the outcomes in the order of `inputs`, however many threads there are. */
export async function runJob(
  job: Job,
  inputs: readonly Input[],
  receive: (outcome: Outcome) => void,
): Promise<void> {
  const { batches, bytes } = batchesOf(inputs);
  if (bytes < THREAD_BYTES) {
    const examiner = new Examiner(job);
    for (const input of inputs) receive(examiner.examine(input));
    return;
  }
  const threads = Math.min(batches.length, job.threads ?? usefulThreads(bytes));
  const order = inputs.values();
  const early = new Map<string, Outcome>();
  let [next, done] = [order.next(), 0];
  try {
    await runOnThreads(job, batches, threads, (outcome) => {
      early.set(outcome.path, outcome);
      for (let due; !next.done && (due = early.get(next.value.path)); next = order.next()) {
        early.delete(due.path);
        receive(due);
      }
      showProgress(++done, inputs.length);
    });
  } finally {
    showProgress(inputs.length, inputs.length);
  }
}

function usefulThreads(bytes: number): number {
  const memory = Math.min(os.totalmem(), process.constrainedMemory() || Infinity);
  const most = Math.min(os.availableParallelism(), memory / THREAD_MEMORY, bytes / THREAD_BYTES);
  return Math.max(Math.floor(most), 1);
}

function batchesOf(inputs: readonly Input[]): { batches: Input[][]; bytes: number } {
  const batches: Input[][] = [];
  let [bytes, room, directory] = [0, 0, ''];
  for (const input of inputs) {
    if (room <= 0 || directoryOf(input.path) !== directory) {
      batches.push([]);
      [room, directory] = [BATCH_BYTES, directoryOf(input.path)];
    }
    batches.at(-1)?.push(input);
    const size = sizeOf(input.path);
    bytes += size;
    room -= size;
  }
  return { batches, bytes };
}

function sizeOf(path: string): number {
  try {
    return fs.statSync(path).size;
  } catch {
    // Reading it will fail too, and say why.
    return 0;
  }
}
