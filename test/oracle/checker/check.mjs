import { ALL_BUILDS } from './builds.mjs';
import { claimsOf } from './claims.mjs';
import { declarationAt, splitDeclarations } from './excerpt.mjs';
import { execute } from './execute.mjs';
import { withModule } from './module.mjs';

function numberedClaims(source, facts) {
  const lines = source.split('\n');
  const declarations = splitDeclarations(source);
  // There is no place for a statement between the header of an if or a for and its condition.
  const outsideHeaders = facts.filter((fact) => !lines[fact.line - 1].endsWith('{'));
  return outsideHeaders.flatMap(claimsOf).map((claim, number) => {
    return { ...claim, number, declaration: declarationAt(declarations, claim.line).lines[0] };
  });
}

/**
 * Runs the program against the facts. Gives each `{ line, problem }`, with the first build that
 * shows it, and the share of claims that the fullest build evaluated.
 */
export function checkFacts(program, facts, toolchain, builds = ALL_BUILDS) {
  const claims = numberedClaims(program.files['main.go'], facts);
  return withModule(program, toolchain, async (directory) => {
    const job = { program, toolchain, directory, claimCount: claims.length };
    const failures = new Map();
    let reached = 0;
    for (const build of builds) {
      const result = await execute(job, build, claims.filter(build.probes));
      reached = Math.max(reached, result.reached);
      for (const { line, problem } of result.failures) {
        const key = `${line} ${problem}`;
        if (!failures.has(key)) failures.set(key, { line, problem: `${problem} (${build.name})` });
      }
    }
    return { failures: [...failures.values()], shareReached: reached / claims.length };
  });
}
