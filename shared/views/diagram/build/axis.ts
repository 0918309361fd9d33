// Puts the indices of one array in order, as far as their order is certain.
import type { Knowledge } from '../../../simulator/numbers/knowledge';
import type { Term } from '../../../simulator/numbers/term';
import type { Edge } from '../model';

export class Axis {
  /** Each is at most the next, in every execution. */
  readonly cuts: Term[];

  /** No index that is asked about lies before `origin`. */
  constructor(
    private readonly knowledge: Knowledge,
    origin: Term,
  ) {
    this.cuts = [origin];
  }

  /** Makes `index` a boundary, unless its place among the others is not known. */
  cut(index: Term): void {
    const [earliest, latest] = this.edgeOf(index);
    if (latest === earliest + 1) this.cuts.splice(latest, 0, this.knowledge.resolve(index));
  }

  /** The same, but never beyond the last boundary. */
  cutInside(index: Term): void {
    const [first, last] = [this.cuts[0], this.cuts.at(-1)];
    if (first && last && this.atMost(first, index) && this.atMost(index, last)) this.cut(index);
  }

  /** Its later end is `cuts.length` for an index that may lie beyond them all. */
  edgeOf(index: Term): Edge {
    const { cuts } = this;
    const earliest = Math.max(
      cuts.findLastIndex((cut) => this.atMost(cut, index)),
      0,
    );
    const latest = cuts.findIndex((cut, at) => at >= earliest && this.atMost(index, cut));
    return [earliest, latest < 0 ? cuts.length : latest];
  }

  private atMost(a: Term, b: Term): boolean {
    return a.parts.length + b.parts.length === 0
      ? a.constant <= b.constant
      : this.knowledge.atMost(a, b);
  }
}
