// Timing a command, and the little else that all parts need.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const CLI = path.join(import.meta.dirname, '../dist/cli.js');
export const MEGABYTE = 2 ** 20;

export function goEnv(name) {
  return execFileSync('go', ['env', name], { encoding: 'utf8' }).trim();
}

/** A linter's status 1 means findings. Any other failure would make the figure a lie. */
export function timed(command, words, { statuses = [0, 1], ...options } = {}) {
  const began = performance.now();
  const run = spawnSync(command, words, { encoding: 'utf8', maxBuffer: Infinity, ...options });
  const milliseconds = performance.now() - began;
  if (!statuses.includes(run.status))
    throw new Error(`${path.basename(command)} failed: ${run.error ?? run.stderr.slice(0, 2000)}`);
  return { ...run, milliseconds };
}

export function percentile(samples, percent) {
  const sorted = samples.toSorted((a, b) => a - b);
  return sorted[Math.ceil((sorted.length * percent) / 100) - 1];
}

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'slicelens-bench-')));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));

/** It goes when the benchmark ends. */
export function scratchFolder(files = {}) {
  const folder = fs.mkdtempSync(scratch + path.sep);
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  return folder;
}
