// The real file system.
import fs from 'node:fs';
import path from 'node:path';
import { decode } from './encoding';
import { type DirectoryEntry, type FileSystem, tooLarge, UnreadableFile } from './files';

export const disk: FileSystem = {
  read(file) {
    try {
      const stats = fs.statSync(file, { throwIfNoEntry: false });
      if (!stats) return undefined;
      if (!stats.isFile()) throw new UnreadableFile('not a regular file');
      const refusal = tooLarge(stats.size);
      if (refusal) throw refusal;
      return decode(fs.readFileSync(file));
    } catch (error) {
      throw error instanceof UnreadableFile ? error : new UnreadableFile(reasonOf(error));
    }
  },

  list(directory) {
    try {
      const entries = fs.readdirSync(directory, { withFileTypes: true });
      return entries
        .map((entry) => ({ name: entry.name, kind: kindOf(directory, entry) }))
        .sort((a, b) => (a.name < b.name ? -1 : 1));
    } catch {
      return [];
    }
  },
};

function kindOf(directory: string, entry: fs.Dirent): DirectoryEntry['kind'] {
  if (entry.isDirectory()) return 'directory';
  return entry.isSymbolicLink() && isDirectory(path.join(directory, entry.name))
    ? 'linkedDirectory'
    : 'file';
}

export function isDirectory(file: string): boolean {
  try {
    return fs.statSync(file).isDirectory();
  } catch {
    return false;
  }
}

/** Node's message without its code and the call that failed: "permission denied". */
export function reasonOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return /^[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}

/** A path of this platform, in the workspace's form. */
export function absolutePath(file: string): string {
  const resolved = path.resolve(file);
  return path.sep === '/'
    ? resolved
    : resolved.replaceAll('\\', '/').replace(/^\w:/, (drive) => drive.toLowerCase());
}
