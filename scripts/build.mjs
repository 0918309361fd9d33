// Bundles the CLI (which is also the language server), the extension and the panel into dist/.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { noticesFor } from './notices.mjs';

const root = path.dirname(import.meta.dirname);
const dist = path.join(root, 'dist');
const debug = process.argv.includes('--debug');
const common = {
  absWorkingDir: root,
  bundle: true,
  minify: !debug,
  sourcemap: debug,
  logLevel: 'warning',
  write: false,
  metafile: true,
};
const node = {
  ...common,
  mainFields: ['module', 'main'],
  platform: 'node',
  format: 'cjs',
  target: 'node20',
};
const browser = { ...common, platform: 'browser', format: 'iife', target: 'es2022' };

const bundles = await Promise.all([
  build({
    ...node,
    entryPoints: ['server/cli/main.ts'],
    outfile: 'dist/main.js',
  }),
  build({
    ...node,
    entryPoints: ['server/cli/launcher.ts'],
    outfile: 'dist/cli.js',
    banner: { js: '#!/usr/bin/env node' },
  }),
  build({
    ...node,
    entryPoints: ['client/desktop.ts'],
    outfile: 'dist/extension.js',
    external: ['vscode'],
  }),
  build({
    ...browser,
    format: 'cjs',
    entryPoints: ['client/web.ts'],
    outfile: 'dist/web.js',
    external: ['vscode'],
  }),
  build({
    ...browser,
    entryPoints: ['server/lsp/worker.ts'],
    outfile: 'dist/worker.js',
  }),
  build({ ...browser, entryPoints: ['client/webview/main.ts'], outfile: 'dist/webview.js' }),
  build({ ...common, entryPoints: ['client/webview/style.css'], outfile: 'dist/webview.css' }),
]);

const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
const notices = {
  path: path.join(dist, 'THIRD-PARTY-NOTICES.txt'),
  contents: noticesFor(root, inputs),
};

// Renaming spares a process that starts meanwhile half a file.
fs.mkdirSync(dist, { recursive: true });
for (const file of [...bundles.flatMap(({ outputFiles }) => outputFiles), notices]) {
  const partial = `${file.path}.${process.pid}`;
  fs.writeFileSync(partial, file.contents, { mode: file.path.endsWith('cli.js') ? 0o755 : 0o644 });
  fs.renameSync(partial, file.path);
}
