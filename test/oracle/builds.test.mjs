// Facts list the caps of every build. The editor also says which of them a plain build gives, and
// which a debugger's, and Go judges that here.
import { describe, expect, test } from 'vitest';
import { simulateUnit } from '../../shared/simulator/simulate.ts';
import { unitsOf } from '../../shared/types/units.ts';
import { scopeOf } from '../diagram/engine.mjs';
import { buildsProgram } from './builds/generator.mjs';
import { runCommand } from './checker/command.mjs';
import { assertNoFailures } from './checker/excerpt.mjs';
import { keepIfAsked, withModule } from './checker/module.mjs';
import { requireToolchain } from './checker/toolchains.mjs';
import { sampleProgram } from './programs/choices.mjs';
import { seeds, timeout } from './settings.mjs';

const BUILDS = { plainBuild: '', debugBuild: '-N' };

/** For each line that prints a cap, the visits of that statement and the cap in each. */
function printedCaps(text, { version }) {
  const scope = scopeOf(text, { release: Number(version.split('.')[1]) });
  const simulations = unitsOf(scope).flatMap((unit) => simulateUnit(unit, { recording: 'visits' }));
  const printing = simulations
    .flatMap(({ visits }) => [...visits])
    .filter(([node]) => node.expression?.callee?.name === 'println');
  return new Map(
    printing.map(([node, visits]) => [
      scope.file.lines.lineOf(node.start),
      visits.map(({ after, operands }) => ({
        after,
        caps: after.knowledge.possibleValues(operands.get(node.expression.args[1]).term),
      })),
    ]),
  );
}

describe.for(seeds)('the cap in each kind of build, seed %i', { timeout }, (seed) => {
  test.for(['default', '1.27'])('is the one that toolchain %s gives', async (name, context) => {
    const toolchain = await requireToolchain(name, context);
    const program = sampleProgram(buildsProgram, 'builds', seed);
    await keepIfAsked(program, toolchain);
    const claims = printedCaps(program.files['main.go'], toolchain);
    const failures = [];
    let judged = 0;
    for (const [build, flags] of Object.entries(BUILDS)) {
      const { failed, errors } = await withModule(program, toolchain, (directory) =>
        runCommand(toolchain.command, ['run', `-gcflags=${flags}`, '.'], {
          directory,
          environment: toolchain.environment,
        }),
      );
      expect(failed, errors).toBe(false);
      for (const printed of new Set(errors.trim().split('\n'))) {
        const [line, cap] = printed.split(' ').map(Number);
        const all = claims.get(line);
        const own = all.filter(({ after }) => after[build]);
        const visits = own.length > 0 ? own : all;
        if (visits.some(({ caps }) => !caps)) continue;
        judged += Number(own.length > 0);
        const caps = [...new Set(visits.flatMap((each) => each.caps))];
        if (!caps.includes(BigInt(cap)))
          failures.push({ line, problem: `${build} has cap ${cap}, not ${caps.join(' or ')}` });
      }
    }
    assertNoFailures(program, failures);
    expect(judged).toBeGreaterThan(400);
  });
});
