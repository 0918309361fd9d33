import { runCommand } from './command.mjs';

const runs386 = process.arch === 'x64' && process.platform !== 'darwin';

const TOOLCHAINS = {
  default: { command: 'go' },
  1.27: { command: 'go', environment: { GOTOOLCHAIN: 'go1.27.3' } },
  1.19: { command: process.env.GO_1_19 || '/usr/lib/go-1.19/bin/go', environment: { GOROOT: '' } },
  386: { command: 'go', environment: { GOARCH: '386' }, usable: runs386 },
};

export const toolchainNames = Object.keys(TOOLCHAINS);

async function findToolchain(name) {
  if (!toolchainNames.includes(name)) throw new Error(`no toolchain is called ${name}`);
  const { command, usable = true } = TOOLCHAINS[name];
  if (!usable) return undefined;
  const environment = {
    GOFLAGS: '-buildvcs=false',
    GOWORK: 'off',
    ...TOOLCHAINS[name].environment,
  };
  const answer = await runCommand(command, ['env', 'GOVERSION', 'GOARCH'], { environment });
  const found = /^go(\d+\.\d+).*\r?\n(\w+)/.exec(answer.output);
  if (answer.failed || !found) return undefined;
  return { command, environment, version: found[1], architecture: found[2] };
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
