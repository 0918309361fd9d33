// `npm run package`: writes slicelens.vsix from what the build left in dist/.
import fs from 'node:fs';
import path from 'node:path';
import { createVSIX } from '@vscode/vsce';

const root = path.dirname(import.meta.dirname);
const { repository } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));

await createVSIX({
  cwd: root,
  packagePath: path.join(root, 'slicelens.vsix'),
  dependencies: false,
  // The Marketplace shows only images at public addresses, which vsce makes from the repository's.
  allowMissingRepository: true,
  rewriteRelativeLinks: repository !== undefined,
});
