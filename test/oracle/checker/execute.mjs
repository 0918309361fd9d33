import { join } from 'node:path';
import { runCommand } from './command.mjs';
import { writeFiles } from './module.mjs';
import { plantProbes } from './plant.mjs';
import { probeSource } from './probes.mjs';

const BINARY = 'probed.exe';

async function compile({ program, toolchain, directory, claimCount }, build, claims) {
  const planted = plantProbes(program.files['main.go'], claims);
  await writeFiles(directory, {
    'main.go': planted.replace(/^func main\(\) \{/m, '$& defer reportProbes();'),
    'probes.go': probeSource(claimCount),
  });
  const words = [
    'build',
    `-gcflags=-e -dwarf=false ${build.flags}`,
    '-ldflags=-s -w',
    '-o',
    BINARY,
  ];
  return runCommand(toolchain.command, words, { directory, environment: toolchain.environment });
}

function runBinary(path, { emulator }) {
  return emulator ? runCommand(emulator, [path]) : runCommand(path, []);
}

function malformedLines(errors) {
  const complaints = errors.matchAll(/main\.go:(\d+)(?::\d+)?: (.*)/g);
  return new Map([...complaints].map(([, line, complaint]) => [Number(line), complaint]));
}

function readReport(report, claims) {
  const byNumber = new Map(claims.map((claim) => [claim.number, claim]));
  return [...report.matchAll(/^(wrong|unsafe) (\d+) ?(.*)/gm)].map(([, kind, number, seen]) => {
    const { line, condition } = byNumber.get(Number(number));
    const outcome = kind === 'wrong' ? `Go had ${seen.trim()}` : 'it panics';
    return { line, problem: `${kind} claim ${condition}: ${outcome}` };
  });
}

/** Builds and runs the program with a probe for each claim. */
export async function execute(job, build, claims) {
  const { name } = job.program;
  let compiled = await compile(job, build, claims);
  const malformed = malformedLines(compiled.failed ? compiled.errors : '');
  if (compiled.failed) {
    // One malformed claim must not hide the wrong ones on other lines.
    const others = claims.filter((claim) => !malformed.has(claim.line));
    compiled = await compile(job, build, others);
  }
  if (compiled.failed) throw new Error(`${name} does not compile:\n${compiled.errors}`);

  const run = await runBinary(join(job.directory, BINARY), job.toolchain);
  const failures = [
    ...[...malformed].map(([line, complaint]) => ({
      line,
      problem: `malformed claim: ${complaint}`,
    })),
    ...readReport(run.errors, claims),
  ];
  if (run.failed && !/^unsafe /m.test(run.errors)) {
    throw new Error(`${name} crashed (${build.name}):\n${run.errors.slice(-3000)}`);
  }
  return { failures, reached: Number(/^reached (\d+)/m.exec(run.errors)[1]) };
}
