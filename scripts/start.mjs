// `npm start`: builds the extension, annotates one example in the terminal, and opens the tour.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { findExecutable } from './workbench/find-executable.mjs';
import { launchWorkbench } from './workbench/launch.mjs';

const EXAMPLE = 'examples/02-append-in-place/main.go';
const FINDINGS_SHOWN = 1;

const root = path.resolve(import.meta.dirname, '..');
const tour = path.join(root, 'examples');
const firstStop = path.join(tour, '01-window', 'main.go');

try {
  console.log('Building SliceLens');
  runVisibly('npm', ['run', '--silent', 'package']);
  printExample();
  if (findExecutable('code')) openOnDesktop();
  else await openInBrowser();
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}

function printExample() {
  const lines = readFileSync(path.join(root, EXAMPLE), 'utf8').split('\n');
  const appendLine = lines.findIndex((line) => /^\s*\w+ :?= append\(/.test(line)) + 1;
  if (appendLine === 0) throw new Error(`${EXAMPLE} has no append to show.`);
  runSliceLens(['facts', EXAMPLE]);
  runSliceLens(['show', `${EXAMPLE}:${appendLine}`]);
  runSliceLens(['check', EXAMPLE], [0, FINDINGS_SHOWN]);
  console.log();
}

function openOnDesktop() {
  console.log('Opening the tour in VS Code');
  runVisibly('code', [`--extensionDevelopmentPath=${root}`, tour, firstStop]);
}

async function openInBrowser() {
  console.log('There is no `code` command on the PATH, so the tour opens in code-server.');
  const vsix = path.join(root, 'slicelens.vsix');
  const server = await launchWorkbench({ vsix, folder: tour, file: firstStop });
  console.log(`\n  Open      ${server.url}\n  Password  ${server.password}\n`);
  console.log('Press Ctrl+C to stop.');

  const interrupted = new Promise((resolve) => process.on('SIGINT', () => resolve(true)));
  const wasAsked = await Promise.race([interrupted, server.ended.then(() => false)]);
  await server.stop();
  if (!wasAsked) throw new Error(`code-server stopped unexpectedly:\n${server.output()}`);
}

function runSliceLens(parameters, goodStatuses) {
  console.log(`\n$ slicelens ${parameters.join(' ')}`);
  runVisibly('node', ['dist/cli.js', ...parameters], goodStatuses);
}

function runVisibly(program, parameters, goodStatuses = [0]) {
  const options = { cwd: root, stdio: 'inherit' };
  // On Windows npm and code are batch files, which only a shell can start.
  const { status, signal, error } =
    process.platform === 'win32'
      ? spawnSync(`${program} "${parameters.join('" "')}"`, { ...options, shell: true })
      : spawnSync(program, parameters, options);
  if (!goodStatuses.includes(status)) {
    const reason = error?.message ?? signal ?? `status ${status}`;
    throw new Error(`\`${program} ${parameters.join(' ')}\` failed (${reason}).`);
  }
}
