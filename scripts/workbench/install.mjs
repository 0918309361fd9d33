// Keeps one finished code-server in the user's cache folder.
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, rename, rm } from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { assemble, programsIn } from './assemble.mjs';
import { currentRelease } from './release.mjs';

const UNFINISHED_FOLDER = /^unfinished-code-server-(\d+)-\w{6}$/;

/** Installs code-server on first use. Gives `{ node, entry }`: its Node and its main script. */
export async function ensureWorkbench() {
  const release = currentRelease();
  const cache = cacheFolder();
  const folder = path.join(cache, release.name);
  if (!existsSync(folder)) await install(release, cache, folder);

  const programs = programsIn(folder);
  if (!Object.values(programs).every(existsSync)) {
    throw new Error(`The code-server in ${folder} is damaged. Delete that folder and try again.`);
  }
  return programs;
}

function cacheFolder() {
  if (process.env.SLICELENS_WORKBENCH) return path.resolve(process.env.SLICELENS_WORKBENCH);
  const usual = path.join(
    os.homedir(),
    process.platform === 'darwin' ? 'Library/Caches' : '.cache',
  );
  return path.resolve(process.env.XDG_CACHE_HOME || usual, 'slicelens', 'workbench');
}

// The work is done under another name and renamed at the end, so that `folder` is either whole or
// absent, whatever interrupts the install or runs beside it.
async function install(release, cache, folder) {
  console.error(`Installing code-server into ${folder} (once; about 750 MB)`);
  await mkdir(cache, { recursive: true });
  await removeAbandoned(cache);
  const unfinished = await mkdtemp(path.join(cache, `unfinished-code-server-${process.pid}-`));
  try {
    await assemble(release, unfinished);
    await rename(unfinished, folder).catch((error) => {
      const finishedElsewhere = existsSync(folder);
      if (!finishedElsewhere) throw error;
    });
  } finally {
    await rm(unfinished, { recursive: true, force: true });
  }
}

async function removeAbandoned(cache) {
  for (const name of await readdir(cache)) {
    const owner = UNFINISHED_FOLDER.exec(name)?.[1];
    if (owner && !isRunning(Number(owner))) {
      await rm(path.join(cache, name), { recursive: true, force: true, maxRetries: 3 });
    }
  }
}

function isRunning(processId) {
  try {
    return process.kill(processId, 0);
  } catch (error) {
    return error.code === 'EPERM';
  }
}
