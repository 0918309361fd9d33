// The programs that SliceLens is measured against, at fixed versions.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const PACKAGES = {
  gopls: 'golang.org/x/tools/gopls@v0.23.0',
  'golangci-lint': 'github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0',
};

/** Installs it if need be. The label has the version of the program that is really there. */
export function peer(name, directory) {
  const GOBIN = path.resolve(directory);
  const command = path.join(GOBIN, process.platform === 'win32' ? `${name}.exe` : name);
  if (!fs.existsSync(command)) {
    console.error(`Installing ${PACKAGES[name]} in ${GOBIN}`);
    const env = { ...process.env, GOBIN };
    execFileSync('go', ['install', PACKAGES[name]], { env, stdio: 'inherit' });
  }
  const info = execFileSync('go', ['version', '-m', command], { encoding: 'utf8' });
  return { command, label: `${name} ${/^\tmod\t\S+\t(\S+)/m.exec(info)?.[1]}` };
}
