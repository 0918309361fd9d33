// Hands batches of files to worker threads. A thread that dies costs one file, and is replaced.
import v8 from 'node:v8';
import { Worker } from 'node:worker_threads';
import { limitInlining } from '../workspace/compiler-flags';
import { internalError } from './examiner';
import type { Job, Outcome } from './job';
import { displayPath, type Input } from './patterns';
import { Stretches } from './stretches';

/** Each thread's heap: with its nursery and the parser, a runaway file stays within 2 GB. */
const HEAP_MEBIBYTES = 1400;
/** The simulator makes many short-lived values, which a large nursery frees for almost nothing. */
const NURSERY_MEBIBYTES = 96;

/** `receive` gets one outcome for each input, as they come. */
export async function runOnThreads(
  job: Job,
  batches: readonly (readonly Input[])[],
  threads: number,
  receive: (outcome: Outcome) => void,
): Promise<void> {
  limitInlining();
  // The threads keep every core busy, so helpers for the collector would only wait for each other.
  v8.setFlagsFromString('--no-parallel-scavenge');
  const stretches = new Stretches(batches, threads);
  const keepWorking = async (_: unknown, thread: number) => {
    while (!stretches.isEmpty) await work(job, stretches, thread, receive);
  };
  await Promise.all(Array.from({ length: threads }, keepWorking));
}

/** One thread's life: it takes batches until none is left, or it dies. */
function work(
  job: Job,
  stretches: Stretches<readonly Input[]>,
  thread: number,
  receive: (outcome: Outcome) => void,
): Promise<void> {
  const worker = new Worker(__filename, {
    workerData: job,
    resourceLimits: {
      maxOldGenerationSizeMb: HEAP_MEBIBYTES,
      maxYoungGenerationSizeMb: NURSERY_MEBIBYTES,
    },
  });
  let owed: Input[] = [];
  let cause: unknown = 'a thread ended';
  const feed = () => {
    owed = [...(stretches.take(thread) ?? [])];
    if (owed.length > 0) worker.postMessage(owed);
    else void worker.terminate();
  };
  feed();
  worker.on('error', (error) => (cause = error));
  worker.on('message', (outcome: Outcome) => {
    owed.shift();
    if (owed.length === 0) feed();
    receive(outcome);
  });
  return new Promise((resolve) => {
    worker.on('exit', () => {
      const [culprit, ...rest] = owed;
      if (rest.length > 0) stretches.putBack(thread, rest);
      if (culprit) receive(casualty(culprit, cause));
      resolve();
    });
  });
}

function casualty({ path }: Input, cause: unknown): Outcome {
  const reason =
    (cause as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY'
      ? `it needs more memory than the limit of ${HEAP_MEBIBYTES} MiB`
      : internalError(cause);
  return { path, state: 'failed', problems: [`${displayPath(path)}: ${reason}`] };
}
