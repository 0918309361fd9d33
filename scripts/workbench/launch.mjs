// Starts code-server on this machine only, with one extension installed.
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { ensureWorkbench } from './install.mjs';
import { createProfile } from './profile.mjs';
import { run } from './run.mjs';

const START_TIMEOUT_MILLISECONDS = 60_000;
const SUPERVISOR = path.join(import.meta.dirname, 'supervisor.mjs');
const SERVER_FLAGS = [
  '--bind-addr=127.0.0.1:0',
  '--auth=password',
  '--disable-getting-started-override',
  '--disable-proxy',
  '--disable-telemetry',
  '--disable-update-check',
  '--disable-workspace-trust',
  '--ignore-last-opened',
];

/**
 * Gives `{ url, password, profile, output(), ended, stop() }`. The URL opens `folder`, and `file` if
 * there is one. The server and its profile folder last until `stop()` or the end of this process.
 */
export async function launchWorkbench({ vsix, folder, file, settings = {} }) {
  for (const required of [vsix, folder]) {
    if (!existsSync(required)) throw new Error(`${required} does not exist.`);
  }
  const { node, entry } = await ensureWorkbench();
  const profile = await createProfile(settings);
  const codeServer = [entry, ...profile.flags];
  try {
    await run(node, [...codeServer, '--install-extension', vsix], { env: profile.env });
  } catch (error) {
    await rm(profile.folder, { recursive: true, force: true });
    throw error;
  }

  const password = randomBytes(12).toString('hex');
  const supervisor = spawn(
    node,
    [SUPERVISOR, profile.folder, node, ...codeServer, ...SERVER_FLAGS],
    {
      // Other users can read a command line, but not an environment.
      env: { ...profile.env, PASSWORD: password },
      detached: true,
    },
  );
  let output = '';
  for (const stream of [supervisor.stdout, supervisor.stderr]) {
    stream.on('data', (chunk) => (output += chunk));
  }
  const ended = once(supervisor, 'close');
  const stop = async () => {
    supervisor.stdin.destroy();
    await ended;
  };

  const timer = setTimeout(stop, START_TIMEOUT_MILLISECONDS);
  const origin = await new Promise((resolve, reject) => {
    supervisor.stdout.on('data', () => {
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(output)?.[1];
      if (address) resolve(address);
    });
    ended.then(() => reject(new Error(`code-server did not start:\n${output}`)), reject);
  }).finally(() => clearTimeout(timer));

  const url = workbenchUrl(origin, folder, file);
  return { url, password, profile: profile.folder, output: () => output, ended, stop };
}

function workbenchUrl(origin, folder, file) {
  const url = new URL(origin);
  url.searchParams.set('folder', path.resolve(folder));
  if (file) {
    const resource = `vscode-remote://${url.host}${pathToFileURL(file).pathname}`;
    url.searchParams.set('payload', JSON.stringify([['openFile', resource]]));
  }
  // Slashes and colons are legal in a query, and a person reads this URL.
  return url.href.replaceAll('%2F', '/').replaceAll('%3A', ':');
}
