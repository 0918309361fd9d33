import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeFiles } from './module.mjs';
import { runCommand } from './command.mjs';

const TOOLCHAINS = {
  default: { command: 'go' },
  1.27: { command: 'go', environment: { GOTOOLCHAIN: 'go1.27.3' } },
  1.19: { command: process.env.GO_1_19 || '/usr/lib/go-1.19/bin/go', environment: { GOROOT: '' } },
  386: { command: 'go', environment: { GOARCH: '386' } },
};

export const toolchainNames = Object.keys(TOOLCHAINS);

/**
 * Some kernels run no 386 programs, and qemu's 386 mode crashes Go's threads. Arm then stands in:
 * it has the same word size and alignment.
 */
async function find32Bit() {
  const directory = await mkdtemp(join(tmpdir(), 'slicelens-386-'));
  await writeFiles(directory, { 'main.go': 'package main\n\nfunc main() {}\n' });
  const { environment } = TOOLCHAINS[386];
  const native = await runCommand('go', ['run', 'main.go'], { directory, environment });
  await rm(directory, { recursive: true });
  if (!native.failed) return TOOLCHAINS[386];
  const { failed } = await runCommand('qemu-arm', ['--version']);
  return failed
    ? undefined
    : { command: 'go', environment: { GOARCH: 'arm' }, emulator: 'qemu-arm' };
}

async function findToolchain(name) {
  if (!toolchainNames.includes(name)) throw new Error(`no toolchain is called ${name}`);
  const chosen = name === '386' ? await find32Bit() : TOOLCHAINS[name];
  if (!chosen) return undefined;
  const { command, emulator } = chosen;
  const environment = {
    GOFLAGS: '-buildvcs=false',
    GOWORK: 'off',
    ...chosen.environment,
  };
  const answer = await runCommand(command, ['env', 'GOVERSION', 'GOARCH'], { environment });
  const found = /^go(\d+\.\d+).*\r?\n(\w+)/.exec(answer.output);
  if (answer.failed || !found) return undefined;
  return { command, emulator, environment, version: found[1], architecture: found[2] };
}

/** Skips the test when the toolchain is missing, except in CI, where a skip would go unread. */
export async function requireToolchain(name, testContext) {
  const toolchain = await findToolchain(name);
  if (toolchain) return toolchain;
  const reason = `the Go toolchain "${name}" cannot run here`;
  if (process.env.CI === 'true') throw new Error(reason);
  console.warn(`Skipped: ${reason}`);
  return testContext.skip(reason);
}
