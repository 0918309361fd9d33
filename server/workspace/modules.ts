// Finds the directory of an import path: in GOROOT, the workspace's modules, vendor or the module cache.
import type { Toolchain } from './environment';
import { below, type FileSystem, joinPath, readIfPossible, upwards } from './files';
import { type ModuleFile, parseModuleFile } from './go-mod';

export interface Module extends ModuleFile {
  readonly directory: string;
}

export class Modules {
  private readonly parsed = new Map<string, Module | undefined>();

  /** By main module and import path. One that was not found is tried again: it may be downloaded. */
  private readonly found = new Map<string, string>();

  constructor(
    private readonly files: FileSystem,
    private readonly toolchain: Toolchain,
  ) {}

  /** The module that `directory` belongs to. */
  around(directory: string): Module | undefined {
    return this.nearest(directory, 'go.mod');
  }

  /** The go.work that lists `main`. */
  workspaceOf(main: Module): Module | undefined {
    const work = this.nearest(main.directory, 'go.work');
    return work?.uses.some((use) => joinPath(work.directory, use) === main.directory)
      ? work
      : undefined;
  }

  importPathOf(directory: string): string {
    const vendored = /\/vendor\/((?!.*\/vendor\/)[^/]*\..*)$/.exec(directory)?.[1];
    const module = this.around(directory);
    const rest = module && below(module.directory, directory);
    if (vendored !== undefined || rest === undefined || module?.path === undefined)
      return vendored ?? directory;
    return module.path === 'std' ? rest : [module.path, rest].filter(Boolean).join('/');
  }

  /** Where `path` leads in a build of `main`. */
  locate(path: string, main: Module | undefined): string | undefined {
    if (path.split('/').some((name) => name === '' || name === '.' || name === '..'))
      return undefined;
    const key = `${main?.directory} ${path}`;
    if (this.found.has(key)) return this.found.get(key);
    for (const directory of this.candidates(path, main)) {
      if (this.files.list(directory).some(({ name }) => name.endsWith('.go'))) {
        this.found.set(key, directory);
        return directory;
      }
    }
    return undefined;
  }

  /** A new file may be the first of a directory that comes before the one that was found. */
  forgetLocations(): void {
    this.found.clear();
  }

  private *candidates(path: string, main: Module | undefined): Generator<string> {
    const { root } = this.toolchain;
    if (root && !/^[^/]*\./.test(path)) yield joinPath(root, `src/${path}`);
    if (!main) return;
    const work = this.workspaceOf(main);
    const members = work
      ? work.uses.flatMap((use) => this.read(joinPath(work.directory, use), 'go.mod') ?? [])
      : [main];
    const providers = new Map<string, () => string | undefined>();
    for (const member of [...members, main]) {
      for (const [required, version] of member.requires)
        providers.set(required, () =>
          this.directoryOfRequired(required, version, work ? [work, ...members] : members),
        );
    }
    const own = members.flatMap((member) =>
      member.path === undefined ? [] : [[member.path, () => member.directory] as const],
    );
    yield* provided(path, new Map(own));
    yield joinPath((work ?? main).directory, `vendor/${path}`);
    yield* provided(path, providers);
  }

  private directoryOfRequired(
    path: string,
    version: string,
    replacers: readonly Module[],
  ): string | undefined {
    for (const { replaces, directory } of replacers) {
      const matching = replaces.filter((each) => each.path === path);
      const found =
        matching.find((each) => each.version === version) ??
        matching.find((each) => each.version === undefined);
      if (found)
        return found.targetVersion === undefined
          ? joinPath(directory, found.target)
          : this.cached(found.target, found.targetVersion);
    }
    return this.cached(path, version);
  }

  private cached(path: string, version: string): string | undefined {
    const { moduleCache } = this.toolchain;
    return (
      moduleCache &&
      joinPath(
        moduleCache,
        `${path}@${version}`.replace(/[A-Z]/g, (letter) => `!${letter.toLowerCase()}`),
      )
    );
  }

  private nearest(start: string, name: string): Module | undefined {
    for (const directory of upwards(start)) {
      const found = this.read(directory, name);
      if (found) return found;
    }
    return undefined;
  }

  private read(directory: string, name: string): Module | undefined {
    const path = joinPath(directory, name);
    if (!this.parsed.has(path)) {
      const text = readIfPossible(this.files, path);
      this.parsed.set(
        path,
        text === undefined ? undefined : { ...parseModuleFile(text), directory },
      );
    }
    return this.parsed.get(path);
  }
}

/** The directories that modules would have for `path`, the longest module path first. */
function* provided(
  path: string,
  modules: ReadonlyMap<string, () => string | undefined>,
): Generator<string> {
  const names = path.split('/');
  for (let length = names.length; length > 0; length--) {
    const directory = modules.get(names.slice(0, length).join('/'))?.();
    if (directory) yield joinPath(directory, names.slice(length).join('/'));
  }
}
