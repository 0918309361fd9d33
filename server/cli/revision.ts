// `--new-from-rev`: asks git which files differ from a revision, and finds their new lines.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { diffArrays } from 'diff';
import { UsageError } from './arguments';
import { displayPath } from './patterns';

/** A file with more changed lines than this counts as all new: comparing takes their square. */
const MOST_CHANGED_LINES = 4000;

interface Repository {
  readonly root: string;
  /** The old blob of each file that differs, by its path from the root; none for a new file. */
  readonly changed: ReadonlyMap<string, string | undefined>;
}

export class Revision {
  private readonly repositories = new Map<string, Repository>();

  constructor(private readonly name: string) {}

  hasChanged(file: string): boolean {
    const { changed, relative } = this.locate(file);
    return changed.has(relative);
  }

  /** Tells whether any line in a range of `text`, the file's present text, is new. */
  newLinesIn(file: string, text: string): (first: number, last: number) => boolean {
    const { root, changed, relative } = this.locate(file);
    const blob = changed.get(relative);
    // Through a buffer, stray bytes read as they do in git's output.
    const linesOf = (whole: string) => Buffer.from(whole).toString().split(/\r?\n/);
    const parts =
      blob &&
      diffArrays(linesOf(git(root, 'cat-file', 'blob', blob)), linesOf(text), {
        maxEditLength: MOST_CHANGED_LINES,
      });
    if (!parts) return () => true;
    const fresh = parts.flatMap(({ added, removed, value }) =>
      removed ? [] : value.map(() => added),
    );
    return (first, last) => fresh.slice(first - 1, last).includes(true);
  }

  private locate(file: string): Repository & { relative: string } {
    const real = path.join(fs.realpathSync(path.dirname(file)), path.basename(file));
    const repository = this.repositoryOf(path.dirname(real), file);
    const relative = path.relative(repository.root, real).replaceAll(path.sep, '/');
    return { ...repository, relative };
  }

  private repositoryOf(directory: string, file: string): Repository {
    let repository = this.repositories.get(directory);
    if (!repository) {
      const [parent, isRoot] = [
        path.dirname(directory),
        fs.existsSync(path.join(directory, '.git')),
      ];
      if (!isRoot && parent === directory)
        throw new UsageError(`--new-from-rev: ${displayPath(file)} is not in a git repository`);
      repository = isRoot ? this.read(directory) : this.repositoryOf(parent, file);
      this.repositories.set(directory, repository);
    }
    return repository;
  }

  private read(root: string): Repository {
    const changed = new Map<string, string | undefined>();
    // A submodule has a history of its own, and is checked from inside.
    const isSubmodule = git(root, 'rev-parse', '--show-superproject-working-tree') !== '';
    if (isSubmodule && !`${process.cwd()}${path.sep}`.startsWith(root + path.sep))
      return { root, changed };
    const wanted = `${this.name}^{commit}`;
    const commit = git(root, 'rev-parse', '--revs-only', '--end-of-options', wanted).trim();
    if (!/^[\da-f]+$/.test(commit))
      throw new UsageError(
        `--new-from-rev: git knows no commit "${this.name}" in ${displayPath(root)}; a shallow clone may lack it`,
      );
    const raw = git(root, 'diff', '--raw', '-z', '--no-abbrev', '--find-renames', commit, '--');
    const entry = /:\d+ \d+ (\w+) \w+ (?:[RC]\d*\0[^\0]*|\w+)\0([^\0]*)\0/g;
    for (const [, blob = '', name = ''] of raw.matchAll(entry))
      changed.set(name, /^0+$/.test(blob) ? undefined : blob);
    for (const name of git(root, 'ls-files', '-z', '--others', '--exclude-standard').split('\0'))
      changed.set(name, undefined);
    return { root, changed };
  }
}

function git(cwd: string, ...words: string[]): string {
  const { error, status, stdout, stderr } = spawnSync('git', words, {
    cwd,
    encoding: 'utf8',
    maxBuffer: Infinity,
    env: { ...process.env, GIT_OPTIONAL_LOCKS: '0' },
  });
  if (error)
    throw new UsageError(`--new-from-rev needs git, which did not start: ${error.message}`);
  if (status !== 0) throw new UsageError(`--new-from-rev: git: ${stderr.split('\n')[0]}`);
  return stdout;
}
