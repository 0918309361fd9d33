// Asks an installed Go where its sources are and what it builds for.
import { spawnSync } from 'node:child_process';
import os from 'node:os';
import path from 'node:path';
import { parseRelease } from '../../shared/runtime/target';
import { absolutePath } from './disk';
import type { Toolchain } from './environment';

const VARIABLES = [
  'GOROOT',
  'GOMODCACHE',
  'GOVERSION',
  'GOOS',
  'GOARCH',
  'CGO_ENABLED',
  'GOEXPERIMENT',
];
const SYSTEM_NAMES: Record<string, string | undefined> = { win32: 'windows', sunos: 'solaris' };
const ARCHITECTURE_NAMES: Record<string, string | undefined> = {
  x64: 'amd64',
  ia32: '386',
  mipsel: 'mipsle',
};
const TIMEOUT_MILLISECONDS = 10_000;

/** With `mayRun` off, as in an untrusted workspace, nothing is executed. */
export function findToolchain(mayRun: boolean): Toolchain {
  const env = { ...process.env, ...(mayRun ? goEnv() : {}) };
  return {
    root: env.GOROOT ? absolutePath(env.GOROOT) : undefined,
    moduleCache: absolutePath(
      env.GOMODCACHE ||
        path.join(
          env.GOPATH?.split(path.delimiter)[0] || path.join(os.homedir(), 'go'),
          'pkg',
          'mod',
        ),
    ),
    release: parseRelease(/go1\.\S+/.exec(env.GOVERSION ?? '')?.[0] ?? ''),
    os: env.GOOS || (SYSTEM_NAMES[process.platform] ?? process.platform),
    arch: env.GOARCH || (ARCHITECTURE_NAMES[process.arch] ?? process.arch),
    cgo: env.CGO_ENABLED !== '0',
    experiments: env.GOEXPERIMENT?.split(',').filter(Boolean) ?? [],
  };
}

/** From outside the workspace and without a proxy, so that no go.mod can start a download. */
function goEnv(): Record<string, string> {
  const { status, stdout } = spawnSync('go', ['env', ...VARIABLES], {
    cwd: path.parse(os.tmpdir()).root,
    env: { ...process.env, GOPROXY: 'off', GOWORK: 'off', GOFLAGS: '' },
    timeout: TIMEOUT_MILLISECONDS,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const values = status === 0 ? stdout.split(/\r?\n/) : [];
  return Object.fromEntries(
    VARIABLES.flatMap((name, at) => (values[at] ? [[name, values[at]]] : [])),
  );
}
