// Turns the PATH arguments into Go files, as the go command does.
import fs from 'node:fs';
import path from 'node:path';
import { absolutePath, disk, isDirectory, reasonOf } from '../workspace/disk';
import { isSkippedDirectory, joinPath } from '../workspace/files';
import { Modules } from '../workspace/modules';
import { Workspace } from '../workspace/workspace';
import { UsageError } from './arguments';
import type { Setup } from './job';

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
  readonly notes: string[];
}

/** The go command takes these too. */
const IMPORT_PATH = /^(?:all$|std$|[\w-]+(?:\.[\w-]+)+\/)/;

export function select(
  { toolchain, choices }: Setup,
  patterns: readonly string[],
  tests: boolean,
): Selection {
  const workspace = new Workspace(disk, toolchain, choices);
  const modules = new Modules(disk, toolchain);
  const named = new Map<string, boolean>();
  const empty: string[] = [];
  const [problems, strangers, starts] = [new Set<string>(), new Set<string>(), new Set<string>()];
  for (const pattern of patterns.length > 0 ? patterns : ['./...']) {
    const { start, reach } = readPattern(pattern);
    if (reach === 'file') {
      named.set(start, true);
      continue;
    }
    starts.add(start);
    const enters = (directory: string) => {
      if (reach !== 'tree') return false;
      if (isSameBuild(modules, start, directory)) return true;
      strangers.add(directory);
      return false;
    };
    const found = new Map(goFilesFrom(start, enters, problems));
    const isBuilt = [...found.keys()].some(
      (directory) => workspace.pathsIn(directory, true).length > 0,
    );
    if (!isBuilt) {
      const lack = `${pattern}: ${found.size > 0 ? ALL_EXCLUDED : noFiles(reach === 'tree', strangers.size > 0)}`;
      // As with the go command, one empty tree among several does not stop the others.
      empty.push(lack);
      if (reach === 'package' || empty.length >= patterns.length) throw new UsageError(lack);
      continue;
    }
    for (const file of [...found.values()].flat())
      if (!named.has(file) && (tests || !file.endsWith('_test.go'))) named.set(file, false);
  }
  const left = [...strangers].filter((directory) => !starts.has(directory)).map(displayPath);
  return {
    inputs: [...named].map(([path, named]) => ({ path, named })),
    problems: [...problems],
    notes: [
      ...empty,
      ...(left.length > 0 ? [`other modules are left out unless named: ${left.join(', ')}`] : []),
    ],
  };
}

const ALL_EXCLUDED = 'build constraints exclude all Go files; try --os, --arch or --tags';

function noFiles(isTree: boolean, hasNestedModules: boolean): string {
  if (!isTree) return 'no Go files in this directory; add /... for those below it';
  return hasNestedModules ? 'no Go files outside nested modules; name those' : 'no Go files';
}

function readPattern(pattern: string): { start: string; reach: 'file' | 'package' | 'tree' } {
  const tree = /(?:^|[/\\])\.\.\.$/.test(pattern);
  const start = absolutePath(tree ? pattern.slice(0, -3) : pattern);
  try {
    fs.accessSync(start, fs.constants.R_OK);
  } catch (error) {
    const advice = IMPORT_PATH.test(pattern) ? '; name a package by its directory' : '';
    throw new UsageError(`${pattern}: ${reasonOf(error)}${advice}`);
  }
  if (isDirectory(start)) return { start, reach: tree ? 'tree' : 'package' };
  if (tree || !start.endsWith('.go'))
    throw new UsageError(`${pattern}: not a ${tree ? 'directory' : 'Go file'}`);
  return { start, reach: 'file' };
}

/** From inside a module, `...` reaches another one only through a go.work that lists both. */
function isSameBuild(modules: Modules, start: string, directory: string): boolean {
  const [outer, inner] = [start, directory].map((each) => {
    const module = modules.around(each);
    return module && (modules.workspaceOf(module) ?? module);
  });
  return !outer || outer === inner;
}

/** By directory. Links to directories are not followed, so a loop of them does no harm. */
function* goFilesFrom(
  directory: string,
  enters: (directory: string) => boolean,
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
  for (const entry of entries) {
    if (!entry.isDirectory() || isSkippedDirectory(entry.name)) continue;
    const inner = joinPath(directory, entry.name);
    if (enters(inner)) yield* goFilesFrom(inner, enters, problems);
  }
}

/** Relative to the working directory if it lies inside it. */
export function displayPath(file: string): string {
  const relative = path.relative(process.cwd(), file);
  return relative.split(path.sep)[0] === '..' ? file : relative || '.';
}
