// npm's `prepare` step: builds dist/. A fresh clone has no build tools yet, and neither has the one
// that `npm install --global` makes of a git URL, since npm puts even that clone's install elsewhere.
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const root = path.dirname(import.meta.dirname);

if (!fs.existsSync(path.join(root, 'node_modules/esbuild'))) {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_config_(?:global|location|prefix|dry_run)$/i.test(name),
    ),
  );
  // Standard output is left to npm, which prints the name of a tarball there.
  execSync('npm ci --include=dev --ignore-scripts', { cwd: root, env, stdio: ['ignore', 2, 2] });
}
await import('./build.mjs');
