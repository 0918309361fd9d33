// The panel in both kinds of extension host: files that are not open, a reload, and reduced motion.
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { temporaryFolder } from '../lsp/client.mjs';
import { HOSTS, openWorkbench } from './workbench.mjs';

const vsix = path.resolve(import.meta.dirname, '../../slicelens.vsix');

const FILES = {
  'go.mod': 'module shop\n\ngo 1.22\n',
  'sizes/sizes.go': 'package sizes\n\nconst Page = 48\n',
  'count.go': 'package main\n\nconst count = 2\n',
  'main.go': `package main

import "shop/sizes"

func main() {
	book := make([]byte, count, sizes.Page)
	cover := book[:1]
	println(book, cover)
}
`,
};

describe.each(Object.keys(HOSTS))('in the %s host', (host) => {
  let folder, workbench, panel;
  const button = (name) => panel.getByRole('button', { name });
  const heading = (text) => panel.locator('h1', { hasText: text }).waitFor();
  const duration = () =>
    panel
      .locator('.target rect')
      .last()
      .evaluate((node) => getComputedStyle(node).transitionDuration);

  beforeAll(async () => {
    folder = temporaryFolder(FILES);
    const settings = { 'slicelens.goVersion': '1.26', 'slicelens.hints': 'off', ...HOSTS[host] };
    workbench = await openWorkbench({ vsix, folder, settings });
    await workbench.open(path.join(folder, 'main.go'));
    await workbench.goTo(6);
    await workbench.command('Show Memory Diagram');
    panel = workbench.panel();
  });
  afterAll(async () => {
    await workbench?.close();
    fs.rmSync(folder, { recursive: true, force: true });
  });

  test('draws numbers that come from other files, for another target too', async () => {
    await button('book len 2 cap 48').waitFor();
    await panel.getByLabel('Architecture').selectOption({ label: '386' });
    await button('Reset').waitFor();
    expect(await button('book len 2 cap 48').count()).toBe(1);
    await button('Reset').click();
  });

  test('bars move, unless the system asks for reduced motion', async () => {
    await workbench.page.emulateMedia({ reducedMotion: 'reduce' });
    await expect.poll(duration).toBe('0s');
    await workbench.page.emulateMedia({ reducedMotion: 'no-preference' });
    await expect.poll(duration).toContain('0.16s');
  });

  test('comes back after a reload, follows the cursor, and obeys workbench.reduceMotion', async () => {
    workbench.configure({ 'workbench.reduceMotion': 'on' });
    await workbench.reload();
    await button('book len 2 cap 48').waitFor();
    await workbench.goTo(7);
    await heading('after line 7');
    expect(await duration()).toBe('0s');
  });

  test('comes back pinned to the statement that it was stepped to', async () => {
    await button('Pin').click();
    await panel.getByRole('button', { name: 'Pin', pressed: true }).waitFor();
    await button('Step back').click();
    await heading('after line 6');
    await workbench.goTo(8);
    await workbench.reload();
    await panel.getByRole('button', { name: 'Pin', pressed: true }).waitFor();
    await heading('after line 6');
    await button('book len 2 cap 48').waitFor();
  });
});
