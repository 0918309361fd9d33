import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runCommand } from './command.mjs';
import { withModule } from './module.mjs';

const CLI = fileURLToPath(new URL('../../../dist/cli.js', import.meta.url));

/** The facts about main.go. A program's other files only drive it. */
export function readFacts(program, toolchain) {
  return withModule(program, toolchain, async (directory) => {
    const target = ['--go', toolchain.version, '--arch', toolchain.architecture];
    const words = [CLI, 'facts', '--format', 'json', ...target, directory];
    const { failed, output, errors } = await runCommand(process.execPath, words);
    if (failed) throw new Error(`slicelens facts failed on ${program.name}:\n${errors}`);
    return output
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line))
      .filter((fact) => basename(fact.file) === 'main.go');
  });
}
