// Ids that only ever grow. Only their order is used, so results do not depend on earlier work.

let last = 0;

export function nextId(): number {
  return ++last;
}

export interface Identified {
  readonly id: number;
}

/** Up to this many keys, comparing each is faster than halving, which has to read their ids. */
const SCANNED_KEYS = 32;

/** An immutable map in id order. A change copies two flat arrays, which is cheap at these sizes. */
export class IdMap<K extends Identified, V> {
  constructor(
    readonly keys: readonly K[] = [],
    readonly values: readonly V[] = [],
  ) {}

  get size(): number {
    return this.keys.length;
  }

  get(key: K): V | undefined {
    const at = this.indexOf(key);
    return at < 0 ? undefined : this.values[at];
  }

  set(key: K, value: V): IdMap<K, V> {
    const known = this.indexOf(key);
    if (known >= 0)
      return this.values[known] === value
        ? this
        : new IdMap(this.keys, this.values.with(known, value));
    const at = this.position(key);
    return new IdMap(this.keys.toSpliced(at, 0, key), this.values.toSpliced(at, 0, value));
  }

  forEach(visit: (value: V, key: K) => void): void {
    for (let at = 0; at < this.keys.length; at++) visit(this.values[at] as V, this.keys[at] as K);
  }

  map(change: (value: V, key: K) => V): IdMap<K, V> {
    let values: V[] | undefined;
    for (let at = 0; at < this.keys.length; at++) {
      const value = change(this.values[at] as V, this.keys[at] as K);
      if (value !== this.values[at]) (values ??= this.values.slice())[at] = value;
    }
    return values ? new IdMap(this.keys, values) : this;
  }

  filter(keep: (key: K) => boolean): IdMap<K, V> {
    const keys = this.keys.filter(keep);
    return keys.length === this.size
      ? this
      : new IdMap(
          keys,
          this.values.filter((_, at) => keep(this.keys[at] as K)),
        );
  }

  /** With more than `limit` entries, only the oldest and the newest quarter of that many stay. */
  thinned(limit: number): IdMap<K, V> {
    if (this.size <= limit) return this;
    const [from, count] = [limit >> 2, this.size - (limit >> 1)];
    return new IdMap(this.keys.toSpliced(from, count), this.values.toSpliced(from, count));
  }

  /** Combines the entries of both maps; a key for which `combine` gives undefined is left out. */
  merge(
    other: IdMap<K, V>,
    combine: (mine: V | undefined, theirs: V | undefined, key: K) => V | undefined,
  ): IdMap<K, V> {
    if (other === this) return this;
    const keys: K[] = [];
    const values: V[] = [];
    for (let i = 0, j = 0; i < this.size || j < other.size;) {
      const a = i < this.size ? this.keys[i] : undefined;
      const b = j < other.size ? other.keys[j] : undefined;
      const key = (!b || (a && a.id <= b.id) ? a : b) as K;
      const value = combine(
        key === a ? this.values[i++] : undefined,
        key === b ? other.values[j++] : undefined,
        key,
      );
      if (value === undefined) continue;
      keys.push(key);
      values.push(value);
    }
    return new IdMap(keys, values);
  }

  private indexOf(key: K): number {
    const { keys } = this;
    if (keys.length > SCANNED_KEYS) {
      const at = this.position(key);
      return keys[at] === key ? at : -1;
    }
    let at = keys.length - 1;
    while (at >= 0 && keys[at] !== key) at--;
    return at;
  }

  private position({ id }: K): number {
    let low = 0;
    let high = this.keys.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.keys[middle] as K).id < id) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
