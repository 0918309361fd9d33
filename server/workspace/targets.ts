// Chooses the toolchain and platform for a module, and for a file that belongs to another platform.
import { ARCHITECTURES, NEWEST_RELEASE, SYSTEMS, type Target } from '../../shared/runtime/target';
import type { SourceFile } from '../../shared/syntax/source-file';
import { nameMatches, preambleMatches } from './constraints';
import type { Choices, Toolchain } from './environment';
import { type FileSystem, joinPath, nameOf, readIfPossible } from './files';
import type { Module } from './modules';

export class Targets {
  /** Equal targets are one object, which caches can be keyed by. */
  private readonly known = new Map<string, Target>();
  private readonly tags: readonly string[];

  constructor(
    files: FileSystem,
    private readonly toolchain: Toolchain,
    private readonly choices: Choices,
  ) {
    const cgo =
      toolchain.cgo &&
      (choices.os ?? toolchain.os) === toolchain.os &&
      (choices.arch ?? toolchain.arch) === toolchain.arch;
    this.tags = [
      ...(choices.tags ?? []),
      ...(cgo ? ['cgo'] : []),
      ...experimentsOf(files, toolchain).map((name) => `goexperiment.${name}`),
    ];
  }

  /** The go command moves on to a newer toolchain where go.mod or go.work asks for one. */
  forModule(module: Module | undefined): Target {
    const { toolchain, choices } = this;
    const installed = toolchain.release ?? NEWEST_RELEASE;
    const release = choices.release ?? Math.max(installed, module?.go ?? 0, module?.toolchain ?? 0);
    return this.intern({
      release,
      os: choices.os ?? toolchain.os,
      arch: choices.arch ?? toolchain.arch,
      tags: this.tags,
    });
  }

  /** `usual` if it includes the file, or else the nearest platform that does, if any. */
  forFile(file: SourceFile, usual: Target): Target {
    if (includes(usual, file)) return usual;
    for (const arch of [usual.arch, 'amd64', ...ARCHITECTURES]) {
      for (const os of [usual.os, 'linux', 'windows', 'darwin', ...SYSTEMS]) {
        const other = { ...usual, os, arch };
        if ((arch === 'wasm') === (os === 'js' || os === 'wasip1') && includes(other, file))
          return this.intern(other);
      }
    }
    return usual;
  }

  private intern(target: Target): Target {
    const key = `${target.release} ${target.os} ${target.arch}`;
    if (!this.known.has(key)) this.known.set(key, target);
    return this.known.get(key) ?? target;
  }
}

const verdicts = new WeakMap<SourceFile, { target: Target; included: boolean }>();

export function includes(target: Target, file: SourceFile): boolean {
  const latest = verdicts.get(file);
  if (latest?.target === target) return latest.included;
  const included = nameMatches(nameOf(file.path), target) && preambleMatches(file.preamble, target);
  verdicts.set(file, { target, included });
  return included;
}

/** The toolchain's source lists the experiments that are on by default. */
function experimentsOf(files: FileSystem, { root, experiments }: Toolchain): string[] {
  const source = root && readIfPossible(files, joinPath(root, 'src/internal/buildcfg/exp.go'));
  const baseline = /baseline := goexperiment\.Flags\{([^}]*)\}/.exec(source ?? '')?.[1] ?? '';
  const defaults = [...baseline.matchAll(/^\s*(\w+):\s+(?!false)/gm)].map(([, name = '']) =>
    name.toLowerCase(),
  );
  return [...defaults, ...experiments].filter((name) => !experiments.includes(`no${name}`));
}
