import { describe, expect, test } from 'vitest';
import { checkFacts } from './checker/check.mjs';
import { assertNoFailures, describeFailures } from './checker/excerpt.mjs';
import { readFacts } from './checker/facts.mjs';
import { keepIfAsked } from './checker/module.mjs';
import { measurePrecision } from './checker/precision.mjs';
import { requireToolchain } from './checker/toolchains.mjs';
import { knownProgram } from './known/generator.mjs';
import { sampleProgram } from './programs/choices.mjs';
import { seeds, timeout, toolchainName } from './settings.mjs';

describe.for(seeds)('a program with known inputs, seed %i', { timeout }, (seed) => {
  let analysis;

  async function analyse(context) {
    const toolchain = await requireToolchain(toolchainName, context);
    const program = sampleProgram(knownProgram, 'known', seed);
    await keepIfAsked(program, toolchain);
    analysis ??= { program, toolchain, facts: await readFacts(program, toolchain) };
    return analysis;
  }

  test('every claim holds in every build', async (context) => {
    const { program, toolchain, facts } = await analyse(context);
    const { failures, shareReached } = await checkFacts(program, facts, toolchain);
    assertNoFailures(program, failures);
    expect(shareReached).toBeGreaterThan(0.8);
  });

  test('every len is exact, and a statement that runs once lists its caps', async (context) => {
    const { program, facts } = await analyse(context);
    assertNoFailures(program, measurePrecision(program, facts).failures);
  });

  test('at least 90% of the statements that run once give a single cap', async (context) => {
    const { program, facts } = await analyse(context);
    const { withoutSingleCap, runOnceCount } = measurePrecision(program, facts);
    const share = 1 - withoutSingleCap.length / runOnceCount;
    expect(share, describeFailures(program, withoutSingleCap)).toBeGreaterThanOrEqual(0.9);
  });
});
