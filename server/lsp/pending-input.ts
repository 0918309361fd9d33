// Looks at the standard input in the middle of other work, without a second thread.
import fs from 'node:fs';

const STDIN = 0;

/** Undefined where reading would block: on Windows, and if the input is a terminal or a file. */
export function inputProbe(stdin: NodeJS.ReadStream): (() => boolean) | undefined {
  if (process.platform === 'win32') return undefined;
  const kind = fs.fstatSync(STDIN);
  if (!kind.isFIFO() && !kind.isSocket()) return undefined;
  const buffer = Buffer.alloc(4096);
  return () => {
    // The connection hands each message and each reply on from one immediate to the next.
    if (process.getActiveResourcesInfo().includes('Immediate')) return true;
    let size: number;
    try {
      size = fs.readSync(STDIN, buffer);
    } catch {
      // Node has made the pipe non-blocking, so this is EAGAIN, or a fault that the stream will meet too.
      return false;
    }
    // After the present work, and still before the stream reads what follows.
    const taken = Buffer.from(buffer.subarray(0, size));
    if (size > 0) process.nextTick(() => stdin.push(taken));
    return true;
  };
}
