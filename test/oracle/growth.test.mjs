import { describe, expect, test } from 'vitest';
import { PLAIN_SIZES } from './checker/builds.mjs';
import { checkFacts } from './checker/check.mjs';
import { assertNoFailures } from './checker/excerpt.mjs';
import { readFacts } from './checker/facts.mjs';
import { measurePrecision } from './checker/precision.mjs';
import { requireToolchain, toolchainNames } from './checker/toolchains.mjs';
import { growthProgram } from './growth/generator.mjs';
import { sampleProgram } from './programs/choices.mjs';
import { seeds, timeout } from './settings.mjs';

describe.for(seeds)('growth on the heap, seed %i', { timeout }, (seed) => {
  test.for(toolchainNames)('each cap is the one that toolchain %s gives', async (name, context) => {
    const toolchain = await requireToolchain(name, context);
    const program = sampleProgram(growthProgram, 'growth', seed);
    const facts = await readFacts(program, toolchain);
    const { failures, shareReached } = await checkFacts(program, facts, toolchain, [PLAIN_SIZES]);
    const precision = measurePrecision(program, facts);
    assertNoFailures(program, [...failures, ...precision.failures, ...precision.withoutSingleCap]);
    expect(shareReached).toBeGreaterThan(0);
  });
});
