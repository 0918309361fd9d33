// Loaded into a measured process, to tell its memory: to a parent that asks, or else at the end.
import fs from 'node:fs';
import { isMainThread } from 'node:worker_threads';

if (process.send) {
  process.on('message', () => {
    globalThis.gc();
    process.send(process.memoryUsage());
  });
} else if (isMainThread) {
  process.on('exit', () => fs.writeSync(3, String(process.resourceUsage().maxRSS * 1024)));
}
