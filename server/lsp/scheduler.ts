// Shares the one thread. Long work asks for a turn before each slice, and gives way to new messages.

/** How long each kind of work waits after an edit, in milliseconds. The most urgent comes first. */
const PATIENCE = {
  visible: 0,
  /** Waits for a pause in typing. */
  background: 200,
  /** Runs between keys, once the requests that follow a key are answered. */
  spare: 20,
};
export type Urgency = keyof typeof PATIENCE;
const URGENCIES = Object.keys(PATIENCE) as Urgency[];

const SLICE_MILLISECONDS = 8;
/** Looking for input takes a system call. */
const LOOK_MILLISECONDS = 0.5;

export class Scheduler {
  private readonly waiting: Record<Urgency, (() => void)[]> = {
    visible: [],
    spare: [],
    background: [],
  };
  private editedAt = -Infinity;
  private sliceEnd = 0;
  private nextLook = 0;
  private sawInput = false;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly hasInput?: () => boolean) {}

  noteEdit(): void {
    this.editedAt = performance.now();
  }

  turn(urgency: Urgency): Promise<void> {
    return new Promise((resolve) => {
      this.waiting[urgency].push(resolve);
      this.wakeIn(0);
    });
  }

  beginSlice(): void {
    this.sliceEnd = performance.now() + SLICE_MILLISECONDS;
    this.sawInput = false;
  }

  get sliceIsOver(): boolean {
    return performance.now() > this.sliceEnd || this.isDisturbed;
  }

  /** A message has come during this slice. */
  get isDisturbed(): boolean {
    const now = performance.now();
    if (this.sawInput || now < this.nextLook) return this.sawInput;
    this.nextLook = now + LOOK_MILLISECONDS;
    return (this.sawInput = this.hasInput?.() ?? false);
  }

  // With nobody waiting there is no timer, so an idle server uses no CPU.
  private wakeIn(milliseconds: number): void {
    clearTimeout(this.timer);
    // After a long slice a single timer is already due, and would fire before any input is read.
    this.timer = setTimeout(() => (this.timer = setTimeout(() => this.grant())), milliseconds);
  }

  private grant(): void {
    const wanted = URGENCIES.filter((each) => this.waiting[each].length > 0);
    if (wanted.length === 0) return;
    const quiet = performance.now() - this.editedAt;
    const urgency = wanted.find((each) => PATIENCE[each] <= quiet);
    if (!urgency) return this.wakeIn(Math.min(...wanted.map((each) => PATIENCE[each])) - quiet);
    if (this.hasInput?.()) return this.wakeIn(0);
    this.waiting[urgency].shift()?.();
    this.beginSlice();
    if (URGENCIES.some((each) => this.waiting[each].length > 0)) this.wakeIn(0);
  }
}
