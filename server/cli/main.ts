// The `slicelens` command.
import { version } from '../../package.json';
import { loadBundledParser } from '../parser';
import { disk } from '../workspace/disk';
import { findToolchain } from '../workspace/toolchain';
import { Workspace } from '../workspace/workspace';
import { parseCommandLine, USAGE, UsageError } from './arguments';
import { check } from './check';
import { printFacts } from './facts';
import { select } from './patterns';
import { show } from './show';
import { complain, print, Status } from './terminal';

async function main(words: string[]): Promise<Status | undefined> {
  const request = parseCommandLine(words);
  if (request.command === 'help' || request.command === 'version') {
    print(request.command === 'help' ? USAGE : `slicelens ${version}\n`);
    return Status.clean;
  }
  if (request.command === 'lsp') {
    (await import('../lsp/stdio')).serveOnStdio(request.choices);
    return undefined;
  }
  const [toolchain] = await Promise.all([findToolchain(true), loadBundledParser()]);
  const setup = { toolchain, choices: request.choices };
  const workspace = new Workspace(disk, toolchain, request.choices);
  if (request.command === 'show') return show(workspace, request);
  const selection = select(workspace, request.paths, !request.flags.has('no-tests'));
  return (request.command === 'check' ? check : printFacts)(setup, selection, request);
}

main(process.argv.slice(2)).then(
  (status) => (process.exitCode = status),
  (error: unknown) => {
    complain(error instanceof UsageError ? error.message : `internal error: ${String(error)}`);
    process.exitCode = Status.failed;
  },
);
