// A 64-bit hash that tells texts apart. Loading node:crypto for it would slow every start.

/** Sixteen hexadecimal digits. Fingerprints and shards are made of it, so it must never change. */
export function digestOf(text: string): string {
  let [high, low] = [0x811c9dc5, text.length];
  for (let at = 0; at < text.length; at++) {
    high = stirred(high ^ text.charCodeAt(at));
    low = stirred(low + high);
  }
  return [low, high].map((half) => (half >>> 0).toString(16).padStart(8, '0')).join('');
}

function stirred(value: number): number {
  const product = Math.imul(value, 0x9e3779b1);
  return product ^ (product >>> 15);
}
