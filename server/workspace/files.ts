// The little that the analysis needs from a file system. Paths are absolute, with forward slashes.

export interface DirectoryEntry {
  readonly name: string;
  readonly kind: 'file' | 'directory' | 'linkedDirectory';
}

export interface FileSystem {
  /** Undefined if there is no such file. Throws `UnreadableFile` for one that cannot be used. */
  read(path: string): string | undefined;
  /** In name order; empty if there is no such directory. */
  list(directory: string): readonly DirectoryEntry[];
}

export class UnreadableFile extends Error {}

export class MissingFile extends UnreadableFile {}

/** Several times the largest file that Go's own generators write. */
const MAX_FILE_MEBIBYTES = 16;

/** The reason to refuse a file of this size, if there is one. */
export function tooLarge(bytes: number): UnreadableFile | undefined {
  return bytes > MAX_FILE_MEBIBYTES * 2 ** 20
    ? new UnreadableFile(`the file is larger than the limit of ${MAX_FILE_MEBIBYTES} MiB`)
    : undefined;
}

/** A search for packages does not enter it. */
export function isSkippedDirectory(name: string): boolean {
  return /^(?:[._]|(?:testdata|vendor|node_modules)$)/.test(name);
}

export function directoryOf(path: string): string {
  const parent = path.slice(0, Math.max(path.lastIndexOf('/'), 0));
  return parent === '' || /^\w:$/.test(parent) ? `${parent}/` : parent;
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

const PLAIN_DIRECTORY = /^(?:\/[\w@][\w@.-]*)+$/;
const PLAIN_NAME = /^\w[\w.-]*$/;

/** `relative` may also be absolute, and may hold `.` and `..`. */
export function joinPath(directory: string, relative: string): string {
  if (PLAIN_DIRECTORY.test(directory) && PLAIN_NAME.test(relative))
    return `${directory}/${relative}`;
  const whole = /^(?:\w:)?[/\\]/.test(relative)
    ? relative
    : `${directory.replace(/\/$/, '')}/${relative}`;
  const [, root = '/', rest = ''] = /^(\w:[/\\]|[/\\]{1,2})?(.*)$/s.exec(whole) ?? [];
  const names: string[] = [];
  for (const name of rest.split(root.length > 1 ? /[/\\]/ : '/')) {
    if (name === '..') names.pop();
    else if (name !== '' && name !== '.') names.push(name);
  }
  return root.replaceAll('\\', '/') + names.join('/');
}

/** The rest of `path` below `parent`; empty for `parent` itself, undefined outside it. */
export function below(parent: string, path: string): string | undefined {
  if (path === parent) return '';
  const prefix = parent.endsWith('/') ? parent : `${parent}/`;
  return path.startsWith(prefix) ? path.slice(prefix.length) : undefined;
}

/** `directory` and each one above it. */
export function upwards(directory: string): string[] {
  const parent = directoryOf(directory);
  return parent === directory ? [directory] : [directory, ...upwards(parent)];
}

/** For the files that only help the analysis: one that cannot be read counts as missing. */
export function readIfPossible(files: FileSystem, path: string): string | undefined {
  try {
    return files.read(path);
  } catch (error) {
    if (error instanceof UnreadableFile) return undefined;
    throw error;
  }
}
