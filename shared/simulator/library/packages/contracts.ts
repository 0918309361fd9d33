// What the standard library documents about its functions, and their models cannot say in Go.
import type { GoFunction } from '../../../types/function';

const CONTRACTS = {
  /** Each string of the result has the form `key=value`. */
  givesPairs: /^os\.Environ$/,
  /** The result is nil, or has an element for every group of the pattern. */
  givesAllGroups: /^regexp\./,
  /** The texts in the result have the form of the pattern. */
  givesMatches: /^regexp\..*Find/,
  /** It writes no memory, unless an argument has a method that formats it. */
  onlyFormats: /^fmt\.(?:Sprint|Errorf)/,
  /** The arguments are shown, and not kept. */
  prints: /^(?:fmt|log)\.Print/,
  /** It shows a message, and returns. */
  complains: /^(?:fmt\.(?:Fp|P)rint|log\.(?:Logger\.)?Print|net\/http\.Error$)/,
  /** The result is a buffer that nobody else has. */
  makesBuffer: /^bytes\.NewBuffer/,
  /** It sets the fields of its last argument. */
  decodes: /^encoding\/.*\.(?:Decode|Unmarshal)$/,
  /** Other goroutines may now use what it protects. */
  unlocks: /^sync\.(?:RW)?Mutex\.Unlock$/,
  /** It reads os.Args. */
  readsArguments: /^flag\.Parse$/,
  /** The result is an index, or -1. */
  missesBelow: /^(?:slices|bytes)\.(?:Last)?Index/,
  /** The first result is an index, or the len of what is searched. */
  missesAbove: /^(?:sort\.Search|slices\.BinarySearch)/,
  /** It panics unless the indices that it is given lie in the first argument. */
  takesRange: /^slices\.(?:Delete|Replace)$/,
  /** The result is a new header for the first argument. */
  reshapes: /^slices\.(?:Delete|Insert|Compact|Grow|Replace|Clip|AppendSeq)/,
};

export type Contract = keyof typeof CONTRACTS;

export function hasContract(callee: GoFunction | undefined, contract: Contract): boolean {
  return callee !== undefined && CONTRACTS[contract].test(callee.fullName);
}
