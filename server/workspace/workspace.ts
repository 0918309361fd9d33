// Puts files together into packages, loads what they import, and drops what a change outdates.
import type { Target } from '../../shared/runtime/target';
import { modelPackage } from '../../shared/simulator/library/models';
import type { Position } from '../../shared/syntax/lines';
import { SourceFile } from '../../shared/syntax/source-file';
import { type FileScope, Package } from '../../shared/types/package';
import { nameMatches } from './constraints';
import { type Choices, overriding, type Toolchain } from './environment';
import {
  below,
  directoryOf,
  type FileSystem,
  joinPath,
  MissingFile,
  nameOf,
  UnreadableFile,
} from './files';
import { type Module, Modules } from './modules';
import { Sources } from './sources';
import { includes, Targets } from './targets';

/** The language version of a go.mod that names none. */
const OLDEST_MODULE_RELEASE = 16;

/** Stands for the directory of an import that was not found. Any new file may be the first of it. */
const NOT_FOUND = '';

/** What a package is loaded for: its imports are resolved by the main module. */
interface Build {
  readonly target: Target;
  readonly main: Module | undefined;
}

interface Loaded {
  readonly directory: string;
  readonly owner: Package;
  /** The directories that it has imported so far. */
  readonly imports: Set<string>;
}

export class Workspace {
  private readonly loaded = new Map<string, Loaded>();
  private readonly scopes = new Map<string, FileScope>();
  private modules: Modules;
  private targets: Targets;
  private variant?: { readonly key: string; readonly workspace: Workspace };

  constructor(
    readonly files: FileSystem,
    private toolchain: Toolchain,
    private choices: Choices,
    private readonly sources = new Sources(files),
  ) {
    this.modules = new Modules(files, toolchain);
    this.targets = new Targets(files, toolchain, choices);
  }

  configure(toolchain: Toolchain, choices: Choices): void {
    this.toolchain = toolchain;
    this.choices = choices;
    this.targets = new Targets(this.files, toolchain, choices);
    this.release();
  }

  /** The same files for another Go version or platform. It is good until the next change. */
  under(others: Choices): Workspace {
    const choices = overriding(this.choices, others);
    const key = JSON.stringify(choices);
    if (this.variant?.key !== key) {
      const workspace = new Workspace(this.files, this.toolchain, choices, this.sources);
      this.variant = { key, workspace };
    }
    return this.variant.workspace;
  }

  /** The file within its package, even if build constraints exclude it. Throws `UnreadableFile`. */
  scopeOf(path: string): FileScope {
    let scope = this.scopes.get(path);
    if (!scope) this.scopes.set(path, (scope = this.findScope(path)));
    return scope;
  }

  /** The files of a directory that a build takes, and those that cannot be read to tell. */
  pathsIn(directory: string, tests: boolean): string[] {
    const { target } = this.buildOf(directory);
    return this.sources
      .pathsIn(directory)
      .filter((path) => (tests || !isTest(path)) && this.suits(path, target));
  }

  /** `pathsIn` would list the file. Its neighbours are not read to find that out. */
  takes(path: string): boolean {
    const directory = directoryOf(path);
    const { target } = this.buildOf(directory);
    return this.sources.lists(path) && this.suits(path, target);
  }

  /** A build for `target` takes the file, or it cannot be read to tell. */
  private suits(path: string, target: Target): boolean {
    if (!nameMatches(nameOf(path), target)) return false;
    const source = this.sources.get(path);
    return source instanceof UnreadableFile || includes(target, source);
  }

  /** What of the file has been left out so far because it is too large or too deep. */
  limitsHitBy(path: string): { position: Position; message: string }[] {
    const source = this.sources.get(path);
    if (source instanceof MissingFile) return [];
    if (source instanceof UnreadableFile)
      return [{ position: { line: 0, character: 0 }, message: source.message }];
    return source.limitsHit.map(({ offset, message }) => ({
      position: source.lines.positionOf(offset),
      message,
    }));
  }

  /** An edit inside a function keeps every package; only the results that read that function go. */
  setBuffer(path: string, text: string): 'kept' | 'replaced' {
    if (!this.sources.setBuffer(path, text)) return 'kept';
    this.outdate(directoryOf(path));
    return 'replaced';
  }

  dropBuffer(path: string): void {
    this.sources.dropBuffer(path);
    this.outdate(directoryOf(path));
  }

  changedOnDisk(path: string): void {
    if (!path.endsWith('.go')) return this.release();
    this.sources.changedOnDisk(path);
    this.modules.forgetLocations();
    this.outdate(directoryOf(path));
    this.outdate(NOT_FOUND);
  }

  /** Frees everything but the open buffers. */
  release(): void {
    this.modules = new Modules(this.files, this.toolchain);
    this.sources.release();
    this.loaded.clear();
    this.scopes.clear();
    this.variant = undefined;
  }

  /** Drops the packages of a directory, and those that import them. */
  private outdate(changed: string): void {
    this.variant = undefined;
    const stale = new Set([changed]);
    for (const directory of stale) {
      for (const [key, entry] of this.loaded) {
        if (entry.directory !== directory && !entry.imports.has(directory)) continue;
        this.loaded.delete(key);
        stale.add(entry.directory);
      }
    }
    for (const path of this.scopes.keys())
      if (stale.has(directoryOf(path))) this.scopes.delete(path);
  }

  private buildOf(directory: string): Build {
    const main = this.modules.around(directory);
    return {
      main,
      target: this.targets.forModule(main && (this.modules.workspaceOf(main) ?? main)),
    };
  }

  private findScope(path: string): FileScope {
    const file = this.sources.get(path);
    if (file instanceof UnreadableFile) throw file;
    const directory = directoryOf(path);
    const { main, target: usual } = this.buildOf(directory);
    const build = { main, target: this.targets.forFile(file, usual) };
    const siblings = this.filesOf(directory, build.target, isTest(path)).filter(
      ({ outline }) => outline.packageName === file.outline.packageName,
    );
    const files = compatible([file, ...siblings.filter((each) => each !== file)]).sort((a, b) =>
      a.path < b.path ? -1 : 1,
    );
    const scopes = this.assemble(directory, build, files).files;
    // Its siblings would each find the same package, which takes long in one of hundreds of files.
    if (build.target === usual && siblings.includes(file) && files.length === siblings.length)
      for (const scope of scopes)
        if (isTest(scope.file.path) === isTest(path)) this.scopes.set(scope.file.path, scope);
    return scopes[files.indexOf(file)] as FileScope;
  }

  private filesOf(directory: string, target: Target, tests: boolean): SourceFile[] {
    return this.sources.pathsIn(directory).flatMap((path) => {
      const source =
        (tests || !isTest(path)) && nameMatches(nameOf(path), target)
          ? this.sources.get(path)
          : undefined;
      return source instanceof SourceFile && includes(target, source) ? [source] : [];
    });
  }

  private assemble(directory: string, build: Build, files: readonly SourceFile[]): Package {
    const { target, main } = build;
    const key = [
      target.release,
      target.os,
      target.arch,
      main?.directory,
      directory,
      ...files.map(({ path }) => nameOf(path)),
    ].join('\0');
    const known = this.loaded.get(key);
    if (known) return known.owner;
    const own = this.modules.around(directory);
    const external =
      files[0]?.outline.packageName?.endsWith('_test') === true && isTest(files[0].path);
    const imports = new Set<string>();
    const resolved = new Map<string, Package | undefined>();
    const importPackage = (path: string) => {
      if (!resolved.has(path)) {
        const found = this.modules.locate(path, main);
        imports.add(found ?? NOT_FOUND);
        resolved.set(
          path,
          found === undefined
            ? modelPackage(path, target)
            : this.imported(found, build, external && found === directory),
        );
      }
      return resolved.get(path);
    };
    const path = this.modules.importPathOf(directory) + (external ? '_test' : '');
    const owner = new Package({
      path,
      files,
      target,
      importPackage,
      languageVersion: own ? (own.go ?? OLDEST_MODULE_RELEASE) : target.release,
    });
    this.loaded.set(key, { directory, owner, imports });
    return owner;
  }

  private imported(directory: string, { target, main }: Build, tests: boolean): Package {
    const { root } = this.toolchain;
    const standard = root !== undefined && below(joinPath(root, 'src'), directory) !== undefined;
    const all = this.filesOf(directory, target, tests).filter(
      ({ outline }) => !/^main$|_test$/.test(outline.packageName ?? 'main'),
    );
    const files = all.filter(({ outline }) => outline.packageName === all[0]?.outline.packageName);
    return this.assemble(
      directory,
      { target, main: standard ? this.modules.around(directory) : main },
      files,
    );
  }
}

function isTest(path: string): boolean {
  return path.endsWith('_test.go');
}

/** Leaves out each file that declares a name again, as in a folder of separate `main` programs. */
function compatible(files: readonly SourceFile[]): SourceFile[] {
  const taken = new Set<string>();
  return files.filter((file) => {
    const names = declaredNamesOf(file);
    if (names.some((name) => taken.has(name))) return false;
    for (const name of names) taken.add(name);
    return true;
  });
}

const declaredNames = new WeakMap<SourceFile, string[]>();

function declaredNamesOf(file: SourceFile): string[] {
  let names = declaredNames.get(file);
  if (!names) {
    const { functions, groups } = file.outline;
    names = [
      ...functions.map(({ qualifiedName }) => qualifiedName),
      ...groups.flatMap((group) => (group.keyword === 'import' ? [] : group.names)),
    ].filter((name) => name !== 'init' && !/(?:^|\.)_$/.test(name));
    declaredNames.set(file, names);
  }
  return names;
}
