// The `slicelens` command.
import { isMainThread } from 'node:worker_threads';
import { version } from '../../package.json';
import { disk } from '../workspace/disk';
import { findToolchain } from '../workspace/toolchain';
import { Workspace } from '../workspace/workspace';
import { parseCommandLine, USAGE, UsageError } from './arguments';
import { check } from './check';
import { internalError } from './examiner';
import { explain } from './explain';
import { printFacts } from './facts';
import { select } from './patterns';
import { show } from './show';
import { complain, print, Status } from './terminal';
import { serveThePool } from './thread';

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
  if (request.command === 'explain') return explain(request);
  const toolchain = findToolchain(true);
  const setup = {
    toolchain,
    choices: request.choices,
    threads: Number(request.flags.get('jobs')) || undefined,
  };
  if (request.command === 'show')
    return show(new Workspace(disk, toolchain, request.choices), request);
  const selection = select(setup, request.paths, !request.flags.has('no-tests'));
  selection.notes.forEach(complain);
  return (request.command === 'check' ? check : printFacts)(setup, selection, request);
}

function fail(error: unknown): never {
  complain(error instanceof UsageError ? error.message : internalError(error));
  process.exit(Status.failed);
}

if (isMainThread) {
  // Node's own status for an uncaught error is 1, which would pass for findings.
  process.on('uncaughtException', fail);
  main(process.argv.slice(2)).then((status) => (process.exitCode = status), fail);
} else {
  serveThePool();
}
