// Programs about corners of the language that the generators do not reach. Go judges every claim,
// and a line that ends with `// len N` must also get that exact len.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ALL_BUILDS } from './checker/builds.mjs';
import { checkFacts } from './checker/check.mjs';
import { assertNoFailures } from './checker/excerpt.mjs';
import { readFacts } from './checker/facts.mjs';
import { requireToolchain } from './checker/toolchains.mjs';
import { timeout } from './settings.mjs';

const DIRECTORY = join(import.meta.dirname, 'corners');
const read = (name) => readFileSync(join(DIRECTORY, name), 'utf8').replaceAll('\r', '');

function missedLengths(source, facts) {
  return source.split('\n').flatMap((text, at) => {
    const wanted = /\/\/ len (.*)/.exec(text)?.[1];
    const given = facts.find(({ line }) => line === at + 1)?.len;
    return wanted === undefined || given?.is?.join(' or ') === wanted
      ? []
      : { line: at + 1, problem: `len is ${JSON.stringify(given)}` };
  });
}

/** The files in `withheld` are there for Go, but not for SliceLens. */
async function judge(name, context, withheld = {}) {
  const toolchain = await requireToolchain('default', context);
  const source = read(name);
  const facts = await readFacts({ name, files: { 'main.go': source } }, toolchain);
  const program = { name, files: { 'main.go': source, ...withheld } };
  const { failures, shareReached } = await checkFacts(program, facts, toolchain, [ALL_BUILDS[0]]);
  assertNoFailures(program, [...failures, ...missedLengths(source, facts)]);
  expect(shareReached).toBeGreaterThan(0.9);
}

const programs = readdirSync(DIRECTORY).filter((name) => name.endsWith('.go'));

test.for(programs)('%s', { timeout }, (name, context) => judge(name, context));

test('a program whose dependency is not on disk', { timeout }, (context) =>
  judge('missing/main.go', context, { 'absent/absent.go': read('missing/absent.go') }),
);
