// A Go package: its files, and its top-level names, each resolved when it is first looked up.
import type { Release, Target } from '../runtime/target';
import type { ImportSpec } from '../syntax/ast';
import { constraintIn, oldestReleaseOf } from '../syntax/constraint';
import { addTo } from '../syntax/grouping';
import type { GroupOutline } from '../syntax/outline';
import type { SourceFile } from '../syntax/source-file';
import { declareGlobal } from './declare';
import { type Entity, isExported, type Lookup, type PackageName } from './entity';
import { GoFunction } from './function';
import { lazy } from './type';
import { universe } from './universe';

export interface PackageSource {
  /** The import path; for a package outside any module, its directory. */
  readonly path: string;
  readonly files: readonly SourceFile[];
  readonly target: Target;
  /** The version on go.mod's `go` line. */
  readonly languageVersion: Release;
  readonly importPackage: (path: string) => Package | undefined;
  /** It stands in for a real package, whose structs have fields that it leaves out. */
  readonly isSketch?: boolean;
}

export class Package {
  readonly path: string;
  readonly name: string;
  readonly target: Target;
  readonly files: readonly FileScope[];
  private readonly members = new Map<string, Entity | undefined>();
  /** By the receiver's name, and then by their own. */
  private readonly methods = new Map<string, Map<string, GoFunction>>();
  private readonly groups = new Map<string, [FileScope, GroupOutline]>();
  private readonly aliases = lazy(new Map<string, string[]>(), () => this.findAliases());

  constructor(readonly source: PackageSource) {
    this.path = source.path;
    this.target = source.target;
    this.name = source.files[0]?.outline.packageName ?? '';
    this.files = source.files.map((file) => new FileScope(this, file));
    for (const scope of this.files) {
      for (const declared of scope.functions) {
        const { receiver, name } = declared.outline;
        if (receiver === undefined) this.members.set(name, declared);
        else
          this.methods.set(
            receiver,
            (this.methods.get(receiver) ?? new Map<string, GoFunction>()).set(name, declared),
          );
      }
      for (const group of scope.file.outline.groups) {
        if (group.keyword !== 'import')
          for (const name of group.names) this.groups.set(name, [scope, group]);
      }
    }
  }

  /** A top-level name. */
  member(name: string): Entity | undefined {
    const known = this.members.get(name);
    const group = known ? undefined : this.groups.get(name);
    if (!group || name === '_') return known;
    const declared = declareGlobal(name, ...group);
    this.members.set(name, declared);
    return declared;
  }

  /** The `var`, `const` or `type` declaration of a top-level name. */
  groupOf(name: string): [FileScope, GroupOutline] | undefined {
    return this.groups.get(name);
  }

  method(typeName: string, name: string): GoFunction | undefined {
    const own = this.methods.get(typeName)?.get(name);
    if (own) return own;
    for (const alias of this.aliases().get(typeName) ?? []) {
      const found = this.methods.get(alias)?.get(name);
      if (found) return found;
    }
    return undefined;
  }

  /** The other names under which a type's methods are declared. */
  private findAliases(): Map<string, string[]> {
    const aliases = new Map<string, string[]>();
    for (const name of this.methods.keys()) {
      const [scope, group] = this.groups.get(name) ?? [];
      const entity =
        group && scope?.file.textOf(group).includes('=') ? this.member(name) : undefined;
      const type = entity?.kind === 'typeName' ? entity.type() : undefined;
      const base = type?.kind === 'pointer' ? type.element : type;
      const own = base?.kind === 'named' ? base.declaration.name : name;
      if (own !== name) addTo(aliases, own, name);
    }
    return aliases;
  }
}

/** What one file sees: its imports, its package, and the predeclared names. */
export class FileScope implements Lookup {
  readonly functions: readonly GoFunction[];
  private version?: Release;
  private readonly imported = new Map<string, Entity | undefined>();

  constructor(
    readonly owner: Package,
    readonly file: SourceFile,
  ) {
    this.functions = file.outline.functions.map((outline) => new GoFunction(this, outline));
  }

  /** A `//go:build` line that needs some release sets the file's own version, though never below 1.21. */
  get languageVersion(): Release {
    if (this.version === undefined) {
      const constraint = constraintIn(this.file.preamble);
      const own = constraint && oldestReleaseOf(constraint);
      this.version = own ? Math.max(own, 21) : this.owner.source.languageVersion;
    }
    return this.version;
  }

  lookup(name: string): Entity | undefined {
    const member = this.owner.member(name);
    if (member) return member;
    if (!this.imported.has(name)) this.imported.set(name, this.findImport(name));
    return this.imported.get(name);
  }

  private findImport(name: string): Entity | undefined {
    const { imports } = this.file;
    const alike = imports.filter((spec) => (spec.name ?? likelyName(spec.path)) === name);
    // Two paths may suggest one name, as `api/core/v1` and `app/core` do.
    const likely =
      alike.length > 1
        ? alike.find(
            (spec) => (spec.name ?? this.owner.source.importPackage(spec.path)?.name) === name,
          )
        : alike[0];
    if (likely) return this.packageName(name, likely);
    const predeclared = universe.get(name);
    if (predeclared) return predeclared;
    for (const spec of imports) {
      if (spec.name !== undefined && spec.name !== '.') continue;
      const loaded = this.owner.source.importPackage(spec.path);
      if (spec.name === undefined && loaded?.name === name) return this.packageName(name, spec);
      const member = spec.name === '.' && isExported(name) ? loaded?.member(name) : undefined;
      if (member) return member;
    }
    return undefined;
  }

  private packageName(name: string, { path }: ImportSpec): PackageName {
    return { kind: 'package', name, path, load: () => this.owner.source.importPackage(path) };
  }
}

/** The name that a package at `path` nearly always has, which spares loading it to ask. */
function likelyName(path: string): string {
  return path.replace(/[/.]v\d+$/, '').replace(/.*\/(?:go-)?/, '');
}
