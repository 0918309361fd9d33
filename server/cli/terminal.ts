// Writes to the terminal. Text from the user's files passes through `plain` on its way there.
import fs from 'node:fs';
import tty from 'node:tty';
import { reasonOf } from '../workspace/disk';

export const Status = { clean: 0, findings: 1, failed: 2 } as const;
export type Status = (typeof Status)[keyof typeof Status];

const [STDOUT, STDERR] = [1, 2];
const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, blue: 34, cyan: 36 };
export type Style = keyof typeof CODES;

const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
const coloured = FORCE_COLOR
  ? FORCE_COLOR !== '0'
  : !NO_COLOR && TERM !== 'dumb' && tty.isatty(STDOUT);

export function styled(style: Style, text: string): string {
  return coloured && text !== '' ? `\x1b[${CODES[style]}m${plain(text)}\x1b[0m` : plain(text);
}

/** Without control characters, which a terminal would obey, and those that reorder text. */
export function plain(text: string): string {
  return text.replace(/(?!\t)[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');
}

/** One line of JSON, with the control characters that JSON allows escaped too. */
export function jsonLine(value: unknown): string {
  return `${JSON.stringify(value).replace(/[\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)}\n`;
}

export const onTerminal = tty.isatty(STDOUT);

export function print(text: string | Uint8Array): void {
  write(STDOUT, text);
}

export function complain(message: string): void {
  write(STDERR, `slicelens: ${plain(message)}\n`);
}

const PROGRESS_CELLS = 20;
let progressShown = false;

/** On a terminal only. It makes way for anything else that is written, and goes when all is done. */
export function showProgress(done: number, total: number): void {
  if (TERM === 'dumb' || !tty.isatty(STDERR)) return;
  if (done === total) return clearProgress();
  const bar = '#'.repeat((done * PROGRESS_CELLS) / total).padEnd(PROGRESS_CELLS, '.');
  process.stderr.write(`\r[${bar}] ${done} of ${total} files`);
  progressShown = true;
}

function clearProgress(): void {
  if (progressShown) process.stderr.write('\r\x1b[K');
  progressShown = false;
}

const pause = new Int32Array(new SharedArrayBuffer(4));

/** Synchronous, so that output does not pile up in memory and a closed pipe is noticed at once. */
function write(descriptor: number, text: string | Uint8Array): void {
  if (text.length === 0) return;
  clearProgress();
  if (tty.isatty(descriptor))
    return void (descriptor === STDOUT ? process.stdout : process.stderr).write(text);
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length;) {
    try {
      done += fs.writeSync(descriptor, bytes, done);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EPIPE') process.exit();
      if (code !== 'EAGAIN') {
        if (descriptor === STDOUT) complain(`cannot write the output: ${reasonOf(error)}`);
        process.exit(Status.failed);
      }
      Atomics.wait(pause, 0, 0, 1);
    }
  }
}
