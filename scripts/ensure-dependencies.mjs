// Runs `npm ci` unless node_modules already matches package-lock.json. It runs before anything is
// installed, so it can import only Node's own modules.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';

const root = path.resolve(import.meta.dirname, '..');

if (!isCurrent()) {
  console.log('Installing dependencies with npm ci');
  const { status, error } = spawnSync('npm ci --include=dev', {
    cwd: root,
    stdio: 'inherit',
    // On Windows npm is a batch file, which only a shell can start.
    shell: true,
  });
  if (error) console.error(`Could not run npm: ${error.message}`);
  process.exitCode = status ?? 1;
}

function isCurrent() {
  const wanted = readJson('package-lock.json')?.packages;
  // npm writes this record last, so an interrupted install has none.
  if (!wanted || !existsSync(path.join(root, 'node_modules/.package-lock.json'))) return false;

  // The entry '' is the project itself, and optional packages are mostly for other platforms.
  return Object.entries(wanted).every(
    ([folder, { version, optional }]) =>
      folder === '' || optional || readJson(`${folder}/package.json`)?.version === version,
  );
}

function readJson(file) {
  try {
    return JSON.parse(readFileSync(path.join(root, file), 'utf8'));
  } catch {
    return undefined;
  }
}
