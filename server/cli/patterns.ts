// Turns the PATH arguments into Go files, as the go command does.
import fs from 'node:fs';
import path from 'node:path';
import { absolutePath, isDirectory, reasonOf } from '../workspace/disk';
import { joinPath } from '../workspace/files';
import type { Workspace } from '../workspace/workspace';
import { UsageError } from './arguments';

export interface Input {
  readonly path: string;
  /** It was named itself, so build constraints have no say. They are applied when it is read. */
  readonly named: boolean;
}

export interface Selection {
  /** Each file once, in the order of the patterns. */
  readonly inputs: Input[];
  /** About the directories that could not be listed. */
  readonly problems: string[];
}

const SKIPPED_DIRECTORY = /^(?:[._]|(?:testdata|vendor|node_modules)$)/;

export function select(
  workspace: Workspace,
  patterns: readonly string[],
  tests: boolean,
): Selection {
  const named = new Map<string, boolean>();
  const problems = new Set<string>();
  for (const pattern of patterns.length > 0 ? patterns : ['./...']) {
    const recursive = /(?:^|[/\\])\.\.\.$/.test(pattern);
    const start = absolutePath(recursive ? pattern.slice(0, -3) : pattern);
    const refusal = (reason: string) => new UsageError(`${pattern}: ${reason}`);
    try {
      fs.accessSync(start, fs.constants.R_OK);
    } catch (error) {
      throw refusal(reasonOf(error));
    }
    if (!isDirectory(start)) {
      if (recursive) throw refusal('not a directory');
      if (!start.endsWith('.go')) throw refusal('not a Go file');
      named.set(start, true);
      continue;
    }
    const found = new Map(goFilesFrom(start, recursive, problems));
    if (found.size === 0)
      throw refusal(
        `no Go files${recursive ? '' : ' in this directory; add /... for those below it'}`,
      );
    if (![...found.keys()].some((directory) => workspace.pathsIn(directory, true).length > 0))
      throw refusal('build constraints exclude all Go files; try --os, --arch or --tags');
    for (const file of [...found.values()].flat())
      if (!named.has(file) && (tests || !file.endsWith('_test.go'))) named.set(file, false);
  }
  return { inputs: [...named].map(([path, named]) => ({ path, named })), problems: [...problems] };
}

/** By directory. Links to directories are not followed, so a loop of them does no harm. */
function* goFilesFrom(
  directory: string,
  recursive: boolean,
  problems: Set<string>,
): Generator<[string, string[]]> {
  let entries: fs.Dirent[] = [];
  try {
    entries = fs.readdirSync(directory, { withFileTypes: true });
  } catch (error) {
    problems.add(`${displayPath(directory)}: ${reasonOf(error)}`);
  }
  entries.sort((a, b) => (a.name < b.name ? -1 : 1));
  const files = entries.filter((each) => !each.isDirectory() && /^[^._].*\.go$/s.test(each.name));
  if (files.length > 0) yield [directory, files.map(({ name }) => joinPath(directory, name))];
  for (const entry of recursive ? entries : []) {
    if (entry.isDirectory() && !SKIPPED_DIRECTORY.test(entry.name))
      yield* goFilesFrom(joinPath(directory, entry.name), recursive, problems);
  }
}

/** Relative to the working directory if it lies inside it. */
export function displayPath(file: string): string {
  const relative = path.relative(process.cwd(), file);
  return relative.split(path.sep)[0] === '..' ? file : relative || '.';
}
