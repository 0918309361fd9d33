// Shares the one thread. Long work asks for a turn before each slice, so a hover never waits long.

/** `background` work also waits for a pause in typing. */
export type Urgency = 'visible' | 'background';

const QUIET_MILLISECONDS = 200;
const SLICE_MILLISECONDS = 8;

export class Scheduler {
  private readonly waiting: Record<Urgency, (() => void)[]> = { visible: [], background: [] };
  private quietFrom = 0;
  private sliceEnd = 0;
  private timer?: ReturnType<typeof setTimeout>;

  noteEdit(): void {
    this.quietFrom = performance.now() + QUIET_MILLISECONDS;
  }

  turn(urgency: Urgency): Promise<void> {
    return new Promise((resolve) => {
      this.waiting[urgency].push(resolve);
      this.wakeIn(0);
    });
  }

  get sliceIsOver(): boolean {
    return performance.now() > this.sliceEnd;
  }

  // With nobody waiting there is no timer, so an idle server uses no CPU.
  private wakeIn(milliseconds: number): void {
    clearTimeout(this.timer);
    // After a long slice a single timer is already due, and would fire before any input is read.
    this.timer = setTimeout(() => (this.timer = setTimeout(() => this.grant())), milliseconds);
  }

  private grant(): void {
    const { visible, background } = this.waiting;
    const noise = this.quietFrom - performance.now();
    const next = visible.shift() ?? (noise <= 0 ? background.shift() : undefined);
    if (visible.length + background.length > 0) this.wakeIn(next ? 0 : noise);
    this.sliceEnd = performance.now() + SLICE_MILLISECONDS;
    next?.();
  }
}
