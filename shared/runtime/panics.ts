// The runtime's own words for the panics that slices cause. Operands come ready to print.

export const panics = {
  makeLen: () => 'makeslice: len out of range',
  makeCap: () => 'makeslice: cap out of range',
  index: (index: string, length: string) =>
    `index out of range [${index}]${index.startsWith('-') ? '' : ` with length ${length}`}`,
  /** The last bound of a slice expression, against the cap of a slice or the len of anything else. */
  upperBound: (bound: string, limit: string, of: 'capacity' | 'length', threeIndices: boolean) =>
    `slice bounds out of range [${threeIndices ? '::' : ':'}${bound}]${bound.startsWith('-') ? '' : ` with ${of} ${limit}`}`,
  /** Two bounds in the wrong order; `before` and `after` are the colons around the pair. */
  boundsOrder: (low: string, high: string, before: string, after: string) =>
    `slice bounds out of range [${before}${low}:${low.startsWith('-') ? '' : high}${after}]`,
  conversion: (length: string, wanted: string) =>
    `cannot convert slice with length ${length} to array or pointer to array with length ${wanted}`,
};
