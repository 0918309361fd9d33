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
  const wanted = readPackages('package-lock.json');
  // npm writes this record last, so an interrupted install has none.
  const installed = readPackages('node_modules/.package-lock.json');
  if (!wanted || !installed) return false;

  // The entry '' is the project itself, and optional packages are mostly for other platforms.
  const required = Object.keys(wanted).filter((folder) => folder && !wanted[folder].optional);
  return [...required, ...Object.keys(installed)].every(
    (folder) =>
      wanted[folder]?.version === installed[folder]?.version &&
      wanted[folder]?.integrity === installed[folder]?.integrity &&
      existsSync(path.join(root, folder)),
  );
}

function readPackages(lockFile) {
  try {
    return JSON.parse(readFileSync(path.join(root, lockFile), 'utf8')).packages;
  } catch {
    return undefined;
  }
}
