// Writes fixed files. Each is replaced in one step, and only if it is still what was checked.
import fs from 'node:fs';
import path from 'node:path';
import { reasonOf } from '../workspace/disk';
import { encode } from '../workspace/encoding';
import { type Change, CHANGED_MEANWHILE } from './fix';
import { displayPath } from './patterns';
import { complain } from './terminal';

/** Returns why those that were left alone were. */
export function rewrite(changes: readonly Change[]): string[] {
  return changes.flatMap((change) => {
    try {
      replace(change);
      complain(`fixed ${displayPath(change.path)}`);
      return [];
    } catch (error) {
      return `${displayPath(change.path)}: not fixed: ${reasonOf(error)}`;
    }
  });
}

function replace({ path: file, before, after }: Change): void {
  // Through a link, it is the target that changes.
  const real = fs.realpathSync(file);
  // Another link to it may have come first.
  if (fs.readFileSync(real).equals(encode(after))) return;
  const { mode, uid, gid } = fs.statSync(real);
  if ((mode & 0o222) === 0) throw new Error('it is read-only');
  fs.accessSync(real, fs.constants.W_OK);
  const temporary = path.join(path.dirname(real), `.slicelens-${process.pid}.tmp`);
  const descriptor = fs.openSync(temporary, 'wx', 0o600);
  try {
    try {
      fs.writeFileSync(descriptor, encode(after));
      keepOwner(descriptor, uid, gid);
      fs.fchmodSync(descriptor, mode);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    if (!fs.readFileSync(real).equals(encode(before))) throw new Error(CHANGED_MEANWHILE);
    fs.renameSync(temporary, real);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

function keepOwner(descriptor: number, uid: number, gid: number): void {
  try {
    fs.fchownSync(descriptor, uid, gid);
  } catch {
    // Only root may give a file away; for anyone else it becomes theirs, as with an editor.
  }
}
