// Usage: node supervisor.mjs PROFILE PROGRAM [PARAMETER...]
//
// Runs a program in a process group of its own, then ends that group and deletes the profile when
// standard input closes. The system closes it however the parent ends, even by SIGKILL, which no
// handler in the parent could see.
import { spawn } from 'node:child_process';
import { rmSync } from 'node:fs';

const [profile, program, ...parameters] = process.argv.slice(2);
const child = spawn(program, parameters, {
  detached: true,
  stdio: ['ignore', 'inherit', 'inherit'],
});

child.on('exit', (status) => {
  endGroup();
  rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  process.exit(status ?? 1);
});
process.stdin.on('close', endGroup).resume();
for (const signal of ['SIGHUP', 'SIGINT', 'SIGTERM']) process.on(signal, endGroup);

function endGroup() {
  try {
    // The profile is about to be deleted, so a graceful shutdown would have nothing to save.
    process.kill(-child.pid, 'SIGKILL');
  } catch {
    // The group has already ended.
  }
}
