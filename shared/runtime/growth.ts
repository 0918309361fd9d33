// The capacity that append and string conversions give, on the heap and on the stack.
import { type ElementLayout, roundedCapacity } from './allocator';
import type { Target } from './target';

/** Below this cap a slice doubles. */
export const DOUBLING_LIMIT = 256n;
const STACK_BUFFER_BYTES = 32n;
const CONVERSION_BUFFER_ELEMENTS = 32n;

/** The cap that append asks the allocator for. Unknown before Go 1.18, whose rule differed. */
export function wantedCapacity(oldCap: bigint, newLen: bigint, target: Target): bigint | undefined {
  if (target.release < 18) return undefined;
  if (newLen > 2n * oldCap) return newLen;
  if (oldCap < DOUBLING_LIMIT) return 2n * oldCap;
  let wanted = oldCap;
  while (wanted < newLen) wanted += (wanted + 3n * DOUBLING_LIMIT) / 4n;
  return wanted;
}

/** The cap after append moves a slice to the heap. */
export function grownCapacity(
  oldCap: bigint,
  newLen: bigint,
  element: ElementLayout,
  target: Target,
): bigint | undefined {
  if (element.size === 0n) return newLen;
  const wanted = wantedCapacity(oldCap, newLen, target);
  return wanted === undefined ? undefined : roundedCapacity(wanted, element, target);
}

/** How many elements the compiler's stack buffer for append holds; 0 where there is none. */
export function stackBufferLength({ size }: ElementLayout, target: Target): bigint {
  return target.release >= 25 && size > 0n ? STACK_BUFFER_BYTES / size : 0n;
}

/** Every cap that `[]byte(s)` or `[]rune(s)` can have when `s` is not a constant. */
export function convertedCapacities(
  length: bigint,
  element: ElementLayout,
  escapes: boolean,
  target: Target,
): bigint[] {
  const caps = new Set([roundedCapacity(length, element, target)]);
  if (!escapes && length <= CONVERSION_BUFFER_ELEMENTS) caps.add(CONVERSION_BUFFER_ELEMENTS);
  // Bytes that are never written are the string's own memory.
  if (!escapes && element.size === 1n) caps.add(length);
  return [...caps];
}
