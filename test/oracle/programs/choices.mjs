import fc from 'fast-check';

class Choices {
  constructor(numbers) {
    this.numbers = numbers;
  }

  between(lowest, highest) {
    return lowest + (this.numbers.next().value % (highest - lowest + 1));
  }

  chance(percent) {
    return this.between(1, 100) <= percent;
  }

  oneOf(options) {
    return options.length === 0 ? undefined : options[this.between(0, options.length - 1)];
  }

  /** One of `[weight, option]` pairs. */
  weighted(pairs) {
    return this.oneOf(pairs.flatMap(([weight, option]) => Array(weight).fill(option)));
  }

  several(lowest, highest, make) {
    return Array.from({ length: this.between(lowest, highest) }, (_, index) => make(index));
  }

  /** The result of a weighted rule that applies. A rule gives undefined where it does not. */
  apply(rules, ...parameters) {
    for (;;) {
      const result = this.weighted(rules)(...parameters);
      if (result !== undefined) return result;
    }
  }
}

/**
 * What a statement may do depends on those before it, so a program is read off a stream of numbers.
 * It is not shrunk: each step would cost several Go builds, and the functions are small already.
 */
export const arbitraryFrom = (generate) =>
  fc
    .noShrink(fc.infiniteStream(fc.noBias(fc.nat())))
    .map((numbers) => generate(new Choices(numbers)));

export function sampleProgram(arbitrary, family, seed) {
  const [files] = fc.sample(arbitrary, { seed, numRuns: 1 });
  return { name: `${family}-seed-${seed}`, files };
}
