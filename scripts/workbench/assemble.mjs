// Builds a working code-server in an empty folder, from npm packages alone.
import { mkdir, rm } from 'node:fs/promises';
import path from 'node:path';
import { findExecutable } from './find-executable.mjs';
import { withProgress } from './progress.mjs';
import { run } from './run.mjs';

const PROJECTS = {
  'the server': 'code-server',
  'the editor': 'code-server/lib/vscode',
  'the built-in extensions': 'code-server/lib/vscode/extensions',
};

// These exist to contact other hosts.
const UNWANTED_EXTENSIONS = [
  'copilot',
  'github',
  'github-authentication',
  'microsoft-authentication',
  'tunnel-forwarding',
];

const NATIVE_MODULES = ['@vscode/spdlog', '@vscode/native-watchdog'];
const BUILD_TOOLS = [['g++', 'c++'], ['make'], ['python3']];

export async function assemble(release, folder) {
  for (const tool of ['npm', 'tar']) {
    if (!findExecutable(tool)) throw new Error(`Installing code-server needs ${tool} on the PATH.`);
  }
  const { node } = programsIn(folder);
  const env = { ...process.env, PATH: path.dirname(node) + path.delimiter + process.env.PATH };

  await download(release.nodePackage, path.join(folder, 'node'));
  await run(node, ['--version']).catch((cause) => {
    const reason = 'on Linux it needs glibc 2.28 or later';
    throw new Error(`${release.nodePackage} does not run here (${reason}).`, { cause });
  });
  await download(release.codeServerPackage, path.join(folder, 'code-server'));

  // Install scripts would need a compiler and fetch from other hosts, and `npm ci` refuses
  // code-server's lock files, which disagree with its manifests.
  const install = ['install', '--omit=dev', '--ignore-scripts', '--no-audit', '--no-fund'];
  for (const [title, project] of Object.entries(PROJECTS)) {
    await withProgress(`Installing the dependencies of ${title}`, () =>
      run('npm', [...install, '--loglevel=error'], { cwd: path.join(folder, project), env }),
    );
  }
  for (const name of UNWANTED_EXTENSIONS) {
    const extension = path.join(folder, PROJECTS['the built-in extensions'], name);
    await rm(extension, { recursive: true, force: true });
  }
  await compileNativeModules(folder, env).catch((error) => {
    console.error(`  ${error.message}\n  The editor will work, but its Output view will be empty.`);
  });
}

export function programsIn(folder) {
  return {
    node: path.join(folder, 'node/bin/node'),
    entry: path.join(folder, 'code-server/out/node/entry.js'),
  };
}

async function download(specifier, destination) {
  await withProgress(`Downloading ${specifier}`, async () => {
    await mkdir(destination);
    const options = { cwd: destination };
    const archive = (await run('npm', ['pack', '--loglevel=error', specifier], options)).trim();
    await run('tar', ['-xzf', archive, '--strip-components=1'], options);
    await rm(path.join(destination, archive));
  });
}

async function compileNativeModules(folder, env) {
  const missing = BUILD_TOOLS.filter((names) => !findExecutable(...names)).map(([name]) => name);
  if (missing.length > 0) {
    throw new Error(`Skipping the optional native modules: no ${missing.join(', ')} on the PATH.`);
  }
  await withProgress('Compiling the optional native modules', () =>
    run('npm', ['rebuild', '--loglevel=error', ...NATIVE_MODULES], {
      cwd: path.join(folder, PROJECTS['the editor']),
      // Without nodedir, node-gyp would download the headers that this Node came with.
      env: { ...env, npm_config_nodedir: path.join(folder, 'node'), JOBS: 'max' },
    }),
  );
}
