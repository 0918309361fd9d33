// The packaged extension in the real workbench.
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openWorkbench } from './workbench.mjs';

const root = path.resolve(import.meta.dirname, '../..');
const folder = path.join(root, 'examples');
let workbench;

beforeAll(async () => {
  workbench = await openWorkbench({ vsix: path.join(root, 'slicelens.vsix'), folder });
});
afterAll(() => workbench?.close());

test('offers the diagram on a Go file', async () => {
  await workbench.open(path.join(folder, '01-window/main.go'));
  const button = workbench.page.getByRole('button', { name: 'Show Memory Diagram' });
  await expect.poll(() => button.count()).toBe(1);
});
