import path from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { libraryModels } from '../../shared/simulator/library/packages/index';
import { ALL_BUILDS, PLAIN_SIZES } from '../oracle/checker/builds.mjs';
import { checkFacts } from '../oracle/checker/check.mjs';
import { assertNoFailures } from '../oracle/checker/excerpt.mjs';
import { readFacts } from '../oracle/checker/facts.mjs';
import { keepIfAsked } from '../oracle/checker/module.mjs';
import { requireToolchain } from '../oracle/checker/toolchains.mjs';
import { timeout, toolchainName } from '../oracle/settings.mjs';
import { endings, groups, testReports } from './cases/all.mjs';
import { programOf, REACHED, releaseOf } from './programs.mjs';

const BUILDS = [ALL_BUILDS[0], PLAIN_SIZES];

/** A model that ends a path wrongly makes no false claim: it leaves statements without any. */
function silences(program, facts) {
  const lines = new Set(facts.map(({ line }) => line));
  return program.files['main.go']
    .split('\n')
    .flatMap((text, at) =>
      text.endsWith(REACHED) && !lines.has(at + 1) ? [{ line: at + 1, problem: 'no fact' }] : [],
    );
}

/** So that the models stand in for this toolchain's own declarations. */
function install({ command, environment }) {
  for (const [name, value] of Object.entries(environment)) vi.stubEnv(name, value);
  if (path.isAbsolute(command))
    vi.stubEnv('PATH', [path.dirname(command), process.env.PATH].join(path.delimiter));
}

afterEach(() => vi.unstubAllEnvs());

describe('what the models claim holds when Go runs the real functions', { timeout }, () => {
  test.for(groups)('$name', async (group, context) => {
    const toolchain = await requireToolchain(toolchainName, context);
    const release = Number(toolchain.version.split('.')[1]);
    if (group.cases.every((text) => releaseOf(text) > release)) context.skip('it is too old');
    const program = programOf(group, release);
    await keepIfAsked(program, toolchain);
    install(toolchain);
    const facts = await readFacts(program, toolchain);
    const { failures, shareReached } = await checkFacts(program, facts, toolchain, BUILDS);
    assertNoFailures(program, [...failures, ...silences(program, facts)]);
    expect(shareReached).toBeGreaterThan(0.5);
  });
});

test.for(libraryModels)('every function of $path with a body is called', (model) => {
  const calls = [
    ...groups.filter(({ imports }) => imports.includes(model.path)).flatMap(({ cases }) => cases),
    ...endings,
    ...testReports,
  ].join('\n');
  const modelled = model.source.matchAll(/^func (?:\(.*?\) )?([A-Z]\w*)[[(].*[{}]$/gm);
  const names = [...modelled].map(([, name]) => name);
  expect(names.filter((name) => !calls.includes(`.${name}(`))).toEqual([]);
});
