// Records what a result rests on, so that an edit outdates only the results that read what it changed.
import { editTime } from '../syntax/edit';
import type { Package } from './package';

export interface Source {
  /** `time` is an `editTime`. */
  changedSince(time: number): boolean;
}

let current: Set<Source> | undefined;

export function noteConsulted(source: Source): void {
  current?.add(source);
}

/** The work in progress looks for the uses of a name in all of a package. */
export function noteSought(name: string, { files }: Package): void {
  noteConsulted({
    changedSince: (time) => files.some(({ file }) => file.editedNameSince(name, time)),
  });
}

/** What one result rests on. It is apart from the result, which those that used it must not keep alive. */
class Grounds implements Source {
  readonly sources = new Set<Source>();
  /** The last time at which none had changed; undefined once one has. */
  private heldAt: number | undefined = editTime();

  changedSince(): boolean {
    const [then, now] = [this.heldAt, editTime()];
    if (then !== undefined && then !== now)
      this.heldAt = [...this.sources].some((source) => source.changedSince(then)) ? undefined : now;
    return this.heldAt === undefined;
  }
}

/** Whatever is kept, and reads a function's body or size, must be made as one of these. */
export class Sourced<T> {
  private readonly value: T;
  private readonly grounds = new Grounds();

  constructor(work: () => T) {
    const outer = current;
    current = this.grounds.sources;
    try {
      this.value = work();
    } finally {
      current = outer;
    }
  }

  get holds(): boolean {
    return !this.grounds.changedSince();
  }

  /** The work in progress now rests on all that this rests on. */
  consult(): T {
    noteConsulted(this.grounds);
    return this.value;
  }
}

/** Computes once for each key and variant, and again after an edit to what that read. */
export class SourcedCache<Key extends object, T> {
  private readonly entries = new WeakMap<Key, (Sourced<T> | undefined)[]>();

  get(key: Key, compute: () => T, variant = 0): T {
    let variants = this.entries.get(key);
    if (!variants) this.entries.set(key, (variants = []));
    const known = variants[variant];
    return (known?.holds ? known : (variants[variant] = new Sourced(compute))).consult();
  }
}
