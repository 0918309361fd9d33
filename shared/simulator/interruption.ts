// Lets more urgent work stop a simulation. Only finished results are ever kept, so none is partial.

/** One instance: a stack trace would cost too much. */
export const INTERRUPTED = new Error('the simulation was interrupted');

let isDue: (() => boolean) | undefined;

/** Undefined if `due` held at some point of a simulation that `work` started. */
export function unlessInterrupted<T>(work: () => T, due: () => boolean): T | undefined {
  const outer = isDue;
  isDue = due;
  try {
    return work();
  } catch (error) {
    if (error === INTERRUPTED) return undefined;
    throw error;
  } finally {
    isDue = outer;
  }
}

export function allowInterruption(): void {
  if (isDue?.()) throw INTERRUPTED;
}
