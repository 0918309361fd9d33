// Keeps V8's helper threads from taking the core of the thread that answers. On two cores, four of
// them compiling what a long function has just run make its hover a third slower.
import fs from 'node:fs';
import os from 'node:os';

/** Only Linux gives each thread a priority of its own. It is not the lowest, since the collector waits for them. */
export function demoteHelperThreads(): void {
  if (process.platform !== 'linux') return;
  try {
    const { PRIORITY_BELOW_NORMAL, PRIORITY_LOW } = os.constants.priority;
    const priority = Math.min(os.getPriority() + PRIORITY_BELOW_NORMAL, PRIORITY_LOW);
    for (const thread of fs.readdirSync('/proc/self/task').map(Number))
      if (thread !== process.pid) os.setPriority(thread, priority);
  } catch {
    // A sandbox may hide the threads or refuse, which only costs that speed.
  }
}
