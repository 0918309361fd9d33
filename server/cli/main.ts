// The `slicelens` command.
import { version } from '../../package.json';
import { loadBundledParser } from '../parser';
import { disk } from '../workspace/disk';
import { findToolchain } from '../workspace/toolchain';
import { Workspace } from '../workspace/workspace';
import { parseCommandLine, USAGE, UsageError } from './arguments';
import { printFacts } from './facts';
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
  const workspace = new Workspace(disk, toolchain, request.choices);
  return request.command === 'show' ? show(workspace, request) : printFacts(workspace, request);
}

main(process.argv.slice(2)).then(
  (status) => (process.exitCode = status),
  (error: unknown) => {
    complain(error instanceof UsageError ? error.message : `internal error: ${String(error)}`);
    process.exitCode = Status.failed;
  },
);
