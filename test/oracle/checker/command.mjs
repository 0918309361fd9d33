import { execFile } from 'node:child_process';

const TIME_LIMIT = 240_000;
const OUTPUT_LIMIT = 512 * 1024 * 1024;

/** Resolves even when the command fails, as callers read the compiler's complaints. */
export function runCommand(command, words, { directory, environment } = {}) {
  const options = {
    cwd: directory,
    env: { ...process.env, ...environment },
    timeout: TIME_LIMIT,
    maxBuffer: OUTPUT_LIMIT,
  };
  return new Promise((resolve) => {
    execFile(command, words, options, (error, output, errors) => {
      resolve({ failed: error !== null, output, errors: errors || (error?.message ?? '') });
    });
  });
}
