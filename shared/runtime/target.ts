// The Go toolchain and platform whose behaviour is modelled.

/** A Go release by its minor number: 26 is Go 1.26. */
export type Release = number;

export const NEWEST_RELEASE: Release = 27;

export interface Target {
  readonly release: Release;
  readonly os: string;
  readonly arch: string;
  readonly tags: readonly string[];
}

const ARCHITECTURES_32 = ['386', 'arm', 'mips', 'mipsle'];

export const ARCHITECTURES = [
  ...ARCHITECTURES_32,
  ...'amd64 arm64 loong64 mips64 mips64le ppc64 ppc64le riscv64 s390x wasm'.split(' '),
];

export const UNIX_SYSTEMS =
  'aix android darwin dragonfly freebsd hurd illumos ios linux netbsd openbsd solaris'.split(' ');

export const SYSTEMS = [...UNIX_SYSTEMS, 'js', 'plan9', 'wasip1', 'windows', 'zos'];

/** Reads `1.24`, `1.24.3`, `go1.24rc1` and the like. */
export function parseRelease(text: string): Release | undefined {
  const minor = /^(?:go)?1\.(\d+)(?:$|\.\d|rc|beta|[- ])/.exec(text.trim())?.[1];
  return minor === undefined ? undefined : Number(minor);
}

/** The size of a pointer and of an int, in bytes. */
export function wordSize({ arch }: Target): 4 | 8 {
  return ARCHITECTURES_32.includes(arch) ? 4 : 8;
}

export function maxInt(target: Target): bigint {
  return wordSize(target) === 4 ? 0x7fffffffn : 0x7fffffffffffffffn;
}

/** The largest allocation, in bytes. */
export function maxAllocation(target: Target): bigint {
  const { os, arch } = target;
  if (arch === 'wasm') return 1n << 32n;
  if (os === 'ios' && arch === 'arm64') return 1n << 40n;
  if (wordSize(target) === 8) return 1n << 48n;
  return (1n << (arch.startsWith('mips') ? 31n : 32n)) - 1n;
}

/** The largest cap of a slice whose elements have `size` bytes. */
export function maxCapacity(target: Target, size: bigint): bigint {
  const limit = maxInt(target);
  const fitting = size === 0n ? limit : maxAllocation(target) / size;
  return fitting < limit ? fitting : limit;
}
