import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { prelude } from '../../shared/simulator/library/model';
import { libraryModels } from '../../shared/simulator/library/packages/index';
import { runCommand } from '../oracle/checker/command.mjs';
import { withModule } from '../oracle/checker/module.mjs';
import { requireToolchain } from '../oracle/checker/toolchains.mjs';
import { timeout } from '../oracle/settings.mjs';

/** What go/types finds wrong with the models, on their own and beside the newest real packages. */
async function problemsOf(models, context) {
  const toolchain = await requireToolchain('1.27', context);
  const sources = models.map(({ path, source }) => {
    const name = path.replace(/\/v\d+$/, '').replace(/.*\//, '');
    return [path, `package ${name}\n${source}${prelude}`];
  });
  const files = {
    'main.go': await readFile(new URL('compare/main.go', import.meta.url), 'utf8'),
    'models.json': JSON.stringify(Object.fromEntries(sources)),
  };
  return withModule({ files }, toolchain, async (directory) => {
    const environment = { ...toolchain.environment, CGO_ENABLED: '0' };
    const words = ['run', '.', 'models.json'];
    const run = await runCommand(toolchain.command, words, { directory, environment });
    if (run.failed) throw new Error(run.errors);
    return run.output.split('\n').filter(Boolean);
  });
}

test('every model is valid Go and declares what its package has', { timeout }, async (context) => {
  expect(await problemsOf(libraryModels, context)).toEqual([]);
});

test('the comparison finds each kind of mistake', { timeout }, async (context) => {
  const source = `
const UTFMax = 5
func Gone() {}
func RuneLen(r rune) int64 { return "" }
`;
  expect(await problemsOf([{ path: 'unicode/utf8', source }], context)).toEqual([
    expect.stringContaining('cannot use ""'),
    'unicode/utf8.Gone does not exist',
    expect.stringContaining('unicode/utf8.RuneLen is '),
    'unicode/utf8.UTFMax is 4',
  ]);
});

test('no package has two models', () => {
  const paths = libraryModels.map(({ path }) => path);
  expect(paths).toEqual([...new Set(paths)]);
});
