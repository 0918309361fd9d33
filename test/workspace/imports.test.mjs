// Where imports are found, as the constants that come from them show in hints.
import path from 'node:path';
import { expect, test } from 'vitest';
import { Workspace } from '../../server/workspace/workspace';
import { startEditor, temporaryFolder } from '../lsp/client.mjs';
import fs from 'node:fs';

const sizes = (value) => `package sizes\n\nconst Page = ${value}\n`;
const REQUIRES = 'module app\n\ngo 1.22\n\nrequire elsewhere.test/Sizes v1.2.0\n';
const CACHED = { 'cache/elsewhere.test/!sizes@v1.2.0/sizes.go': sizes(1) };

async function labelsWith(files, imported = 'elsewhere.test/Sizes') {
  const folder = temporaryFolder(files);
  const editor = await startEditor({ folder, env: { GOMODCACHE: path.join(folder, 'cache') } });
  try {
    const text = `package main\n\nimport sizes "${imported}"\n\nfunc main() {\n\ts := make([]int, sizes.Page)\n\tt := []int{1}[:0]\n}\n`;
    const labels = await editor.open('app/main.go', text).labels();
    expect(editor.errors()).toEqual([]);
    expect(labels.at(-1)).toBe('len 0 · cap 1');
    return labels.slice(0, -1);
  } finally {
    await editor.stop();
    fs.rmSync(folder, { recursive: true });
  }
}

test.each([
  ['the module cache', 1, { 'app/go.mod': REQUIRES }],
  [
    'a replacement',
    2,
    {
      'app/go.mod': `${REQUIRES}replace elsewhere.test/Sizes => ../fork\n`,
      'fork/go.mod': 'module elsewhere.test/Sizes\n',
      'fork/sizes.go': sizes(2),
    },
  ],
  [
    'vendor',
    3,
    {
      'app/go.mod': REQUIRES,
      'app/vendor/modules.txt': '# elsewhere.test/Sizes v1.2.0\n',
      'app/vendor/elsewhere.test/Sizes/sizes.go': sizes(3),
    },
  ],
  [
    'go.work',
    4,
    {
      'app/go.mod': REQUIRES,
      'go.work': 'go 1.22\n\nuse (\n\t./app\n\t./local\n)\n',
      'local/go.mod': 'module elsewhere.test/Sizes\n',
      'local/sizes.go': sizes(4),
    },
  ],
])('a package is found in %s', async (_, value, files) => {
  expect(await labelsWith({ ...CACHED, ...files })).toEqual([`len ${value} · cap ${value}`]);
});

test('file suffixes select the files of an imported package', async () => {
  const files = {
    'app/go.mod': REQUIRES,
    'app/sizes/page_darwin.go': sizes(16),
    'app/sizes/page_linux.go': sizes(4),
  };
  expect(await labelsWith(files, 'app/sizes')).toEqual(['len 4 · cap 4']);
});

test('a dependency that is not downloaded is unknown, and nothing worse', async () => {
  expect(await labelsWith({ 'app/go.mod': REQUIRES })).toEqual([]);
});

test('packages that import each other are unknown, and nothing worse', async () => {
  const files = {
    'app/go.mod': REQUIRES,
    'app/sizes/a.go': 'package sizes\n\nimport "app/other"\n\nconst Page = other.Page\n',
    'app/other/b.go': 'package other\n\nimport "app/sizes"\n\nconst Page = sizes.Page\n',
  };
  expect(await labelsWith(files, 'app/sizes')).toEqual([]);
});

test('a package that is created later reaches the files that import it', () => {
  const files = {
    '/app/go.mod': 'module app\n',
    '/app/main.go': 'package main\n\nimport "app/sizes"\n',
  };
  const list = (directory) =>
    Object.keys(files)
      .filter((file) => path.posix.dirname(file) === directory)
      .map((file) => ({ name: path.posix.basename(file), kind: 'file' }));
  const toolchain = { os: 'linux', arch: 'amd64', experiments: [] };
  const workspace = new Workspace({ read: (file) => files[file], list }, toolchain, {});
  const imported = () => workspace.scopeOf('/app/main.go').lookup('sizes').load();
  expect(imported()).toBeUndefined();
  files['/app/sizes/sizes.go'] = sizes(1);
  workspace.changedOnDisk('/app/sizes/sizes.go');
  expect(imported().member('Page').name).toBe('Page');
});
