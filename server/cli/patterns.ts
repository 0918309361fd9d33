// Turns the PATH arguments into Go files, as the go command does.
import fs from 'node:fs';
import path from 'node:path';
import { absolutePath, isDirectory } from '../workspace/disk';
import { joinPath } from '../workspace/files';
import type { Workspace } from '../workspace/workspace';
import { UsageError } from './arguments';

/** Each file once, in the order of the patterns. */
export function filesMatching(
  workspace: Workspace,
  patterns: readonly string[],
  tests: boolean,
): string[] {
  const found = (patterns.length > 0 ? patterns : ['./...']).flatMap((pattern) => {
    const recursive = /(?:^|[/\\])\.\.\.$/.test(pattern);
    const start = absolutePath(recursive ? pattern.slice(0, -3) : pattern);
    if (!fs.existsSync(start)) throw new UsageError(`${pattern}: no such file or directory`);
    if (!isDirectory(start)) {
      if (recursive || !start.endsWith('.go'))
        throw new UsageError(`${pattern}: not a ${recursive ? 'directory' : 'Go file'}`);
      return [start];
    }
    const files = (recursive ? directoriesFrom(workspace, start) : [start]).flatMap((directory) =>
      workspace.pathsIn(directory, tests),
    );
    if (files.length === 0)
      throw new UsageError(
        `${pattern}: no Go files${recursive ? '' : ' in this directory; add /... for those below it'}`,
      );
    return files;
  });
  return [...new Set(found)];
}

/** Links are not followed, so a loop of them does no harm. */
function directoriesFrom(workspace: Workspace, directory: string): string[] {
  const inner = workspace.files
    .list(directory)
    .filter(
      ({ name, kind }) =>
        kind === 'directory' && !/^(?:[._]|(?:testdata|vendor|node_modules)$)/.test(name),
    );
  return [
    directory,
    ...inner.flatMap(({ name }) => directoriesFrom(workspace, joinPath(directory, name))),
  ];
}

/** Relative to the working directory if it lies inside it. */
export function displayPath(file: string): string {
  const relative = path.relative(process.cwd(), file);
  return relative.startsWith('..') ? file : relative;
}
