// Shares out batches among threads. Neighbouring packages import much the same, and each thread
// loads that for itself, so a thread keeps to one stretch for as long as it can.

export class Stretches<Batch> {
  /** Each thread's batches, the next one last. */
  private readonly stretches: Batch[][];

  constructor(batches: readonly Batch[], threads: number) {
    this.stretches = Array.from({ length: threads }, (_, at) =>
      at === 0 ? batches.toReversed() : [],
    );
  }

  /** A thread that has none left takes over the later half of the longest stretch. */
  take(thread: number): Batch | undefined {
    if (!this.stretches[thread]?.length) {
      const longest = this.stretches.reduce((a, b) => (b.length > a.length ? b : a));
      this.stretches[thread] = longest.splice(0, Math.ceil(longest.length / 2));
    }
    return this.stretches[thread].pop();
  }

  putBack(thread: number, batch: Batch): void {
    this.stretches[thread]?.push(batch);
  }

  get isEmpty(): boolean {
    return this.stretches.every(({ length }) => length === 0);
  }
}
