// What decides the Go that is modelled: the installed toolchain, and the user's choices over it.
import type { Release } from '../../shared/runtime/target';

export interface Toolchain {
  readonly root: string | undefined;
  readonly moduleCache: string | undefined;
  /** Undefined with no Go installed. */
  readonly release: Release | undefined;
  readonly os: string;
  readonly arch: string;
  readonly cgo: boolean;
  /** As in GOEXPERIMENT: `jsonv2`, `nogreenteagc`. */
  readonly experiments: readonly string[];
}

export interface Choices {
  readonly release?: Release;
  readonly os?: string;
  readonly arch?: string;
  readonly tags?: readonly string[];
}

export function overriding(base: Choices, over: Choices): Choices {
  return {
    release: over.release ?? base.release,
    os: over.os ?? base.os,
    arch: over.arch ?? base.arch,
    tags: over.tags?.length ? over.tags : base.tags,
  };
}
