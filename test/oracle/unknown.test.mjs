import { describe, expect, test } from 'vitest';
import { checkFacts } from './checker/check.mjs';
import { assertNoFailures } from './checker/excerpt.mjs';
import { readFacts } from './checker/facts.mjs';
import { keepIfAsked } from './checker/module.mjs';
import { requireToolchain } from './checker/toolchains.mjs';
import { sampleProgram } from './programs/choices.mjs';
import { seeds, timeout, toolchainName } from './settings.mjs';
import { unknownProgram } from './unknown/generator.mjs';

describe.for(seeds)('functions with unknown arguments, seed %i', { timeout }, (seed) => {
  test('every claim holds for every input in every build', async (context) => {
    const toolchain = await requireToolchain(toolchainName, context);
    const program = sampleProgram(unknownProgram, 'unknown', seed);
    await keepIfAsked(program, toolchain);
    const facts = await readFacts(program, toolchain);
    const { failures, shareReached } = await checkFacts(program, facts, toolchain);
    assertNoFailures(program, failures);
    expect(shareReached).toBeGreaterThan(0.6);
  });
});
