import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

const QUOTED_LINES = 20;

/** Runs a program quietly and gives its standard output. A failure quotes its last words. */
export async function run(program, parameters, options) {
  try {
    const settings = { maxBuffer: Infinity, ...options };
    return (await promisify(execFile)(program, parameters, settings)).stdout;
  } catch (error) {
    const output = `${error.stdout ?? ''}${error.stderr ?? ''}`.trim() || error.message;
    const ending = output.split('\n').slice(-QUOTED_LINES).join('\n');
    throw new Error(`\`${program} ${parameters.join(' ')}\` failed:\n${ending}`, { cause: error });
  }
}
