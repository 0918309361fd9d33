// Records whose bodies a result rests on, so that an edit need outdate only those that read it.
import type { GoFunction } from './function';

/** A body that was read, or a name whose uses were looked for in a whole package. */
export type Source = GoFunction | string;

/** It includes those of the earlier results that were used. */
type Sources = Set<Source | Sources>;

export interface Sourced<T> {
  readonly value: T;
  readonly sources: Sources;
}

let current: Sources | undefined;

export function noteConsulted(source: Source): void {
  current?.add(source);
}

/** Whatever is cached, and reads a body that it was not handed, must be made by this. */
export function withSources<T>(work: () => T): Sourced<T> {
  const outer = current;
  const sources: Sources = (current = new Set());
  try {
    return { value: work(), sources };
  } finally {
    current = outer;
  }
}

/** The work in progress now rests on all that the result rests on. */
export function consult<T>({ value, sources }: Sourced<T>): T {
  current?.add(sources);
  return value;
}

/** Computes once for each key and variant. */
export class SourcedCache<Key extends object, T> {
  private readonly entries = new WeakMap<Key, (Sourced<T> | undefined)[]>();

  get(key: Key, compute: () => T, variant = 0): T {
    let variants = this.entries.get(key);
    if (!variants) this.entries.set(key, (variants = []));
    return consult((variants[variant] ??= withSources(compute)));
  }
}

export function sourcesOf({ sources }: Sourced<unknown>): Source[] {
  const all = new Set(sources);
  for (const each of all) if (each instanceof Set) for (const inner of each) all.add(inner);
  return [...all].filter((each): each is Source => !(each instanceof Set));
}
