// The packaged extension in the real workbench, in both kinds of extension host.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { temporaryFolder } from '../lsp/client.mjs';
import { GO_MOD, GROWTH, OVERWRITE } from '../lsp/programs.mjs';
import { HOSTS, openWorkbench } from './workbench.mjs';

const vsix = path.resolve(import.meta.dirname, '../../slicelens.vsix');

const FILES = {
  'go.mod': GO_MOD,
  'window/main.go': OVERWRITE,
  'closed/closed.go': OVERWRITE,
  'growth/main.go': GROWTH,
  'sizes/sizes.go': 'package sizes\n\nconst Page = 48\n',
  'pages/count.go': 'package main\n\nconst count = 2\n',
  'pages/main.go': `package main

import "shop/sizes"

func main() {
	book := make([]byte, count, sizes.Page)
	println(book)
}
`,
};

test('the package is small', () => {
  expect(fs.statSync(vsix).size).toBeLessThan(1_500_000);
});

describe.each(Object.keys(HOSTS))('in the %s host', (host) => {
  let folder, workbench, page;
  const open = (name) => workbench.open(path.join(folder, name));
  const textOf = async (locator) => (await locator.allInnerTexts()).join('\n').replace(/\s+/g, ' ');

  beforeAll(async () => {
    folder = temporaryFolder(FILES);
    const settings = { 'slicelens.goVersion': '1.26', 'slicelens.goarch': 'amd64', ...HOSTS[host] };
    workbench = await openWorkbench({ vsix, folder, settings });
    page = workbench.page;
  });
  afterAll(async () => {
    await workbench?.close();
    fs.rmSync(folder, { recursive: true, force: true });
  });

  test('shows hints in full, and a hover with the cells', async () => {
    const { lines } = await open('window/main.go');
    await expect.poll(() => textOf(lines)).toContain('len 3 · cap 4 · in place, overwrites a[3]');
    await workbench.goTo(7, 2);
    await workbench.command('Show or Focus Hover');
    const hover = page.locator('.monaco-hover:visible');
    await expect.poll(() => textOf(hover)).toContain('value 1 2 3 4 5');
    expect(await textOf(hover)).toContain('Appending 1 more overwrites a[3]');
    expect(await hover.getByRole('link', { name: 'Show memory diagram' }).count()).toBe(1);
    await page.keyboard.press('Escape');
  });

  // The first Markdown preview is slow to start.
  test('opens the page of a rule as a preview', { timeout: 300_000 }, async () => {
    const { editor } = await open('window/main.go');
    await editor.locator('.squiggly-warning').waitFor();
    await workbench.goTo(8, 8);
    await workbench.command('Show or Focus Hover');
    await page.locator('.monaco-hover:visible a.code-link').click();
    await workbench
      .panel()
      .getByRole('heading', { name: 'append-overwrites' })
      .waitFor({ timeout: 240_000 });
  });

  test('applies the quick fix', async () => {
    const { editor, lines } = await open('window/main.go');
    await editor.locator('.squiggly-warning').waitFor();
    await workbench.goTo(8, 8);
    // Before the bulb shows, the key can be lost.
    await editor.locator('[class*="codicon-"][class*="lightbulb"]').first().waitFor();
    await page.keyboard.press('Control+.');
    await page.locator('.action-widget .monaco-list-row.focused').waitFor();
    await page.keyboard.press('Enter');
    await expect.poll(() => textOf(lines)).toContain('a[1:3:3]');
    await expect.poll(() => textOf(lines)).toContain('len 3 · cap 4 · new array');
    await editor.locator('.squiggly-warning').waitFor({ state: 'detached' });
  });

  test('reads the other files of the package and of the module', async () => {
    const { lines } = await open('pages/main.go');
    await expect.poll(() => textOf(lines)).toContain('len 2 · cap 48');
  });

  test('shows a lens, which follows the chosen architecture', async () => {
    const { editor } = await open('growth/main.go');
    const lenses = editor.locator('.codelens-decoration');
    await expect.poll(() => textOf(lenses)).toContain('12 allocations · 24.6 KiB');
    await workbench.command('SliceLens: Choose Go Version or Platform');
    await page.getByPlaceholder('Choose the Go version').fill('386');
    await page.keyboard.press('Enter');
    await expect.poll(() => textOf(lenses)).toContain('11 allocations · 12.6 KiB');
    await page.locator('[id="status.languageStatus"]').click();
    await page.locator('.hover-language-status', { hasText: /Go 1\.26 · \w+\/386/ }).waitFor();
    await page.keyboard.press('Escape');
  });

  test('checks the files that are not open', async () => {
    await workbench.command('SliceLens: Check Workspace');
    await page
      .getByText(/SliceLens: \d+ findings? in 6 Go files/)
      .first()
      .waitFor();
    await workbench.command('View: Focus Problems');
    const problems = page.locator('.markers-panel');
    await expect.poll(() => textOf(problems)).toMatch(/closed\.go.*append-overwrites/);
  });

  test('opens a stop of the tour, with the language version that it needs', async () => {
    await workbench.command('SliceLens: Open the Tour');
    await page.getByPlaceholder('Choose a stop').fill('iterations share one variable');
    await page.keyboard.press('Enter');
    await expect.poll(() => textOf(page.locator('.markers-panel'))).toContain('loop-var-address');
  });

  test('a lens opens the diagram at its loop', async () => {
    await workbench.command('View: Toggle Panel Visibility');
    const { editor } = await open('growth/main.go');
    await editor.locator('.codelens-decoration a', { hasText: 'allocations' }).click();
    await workbench.panel().locator('.statement', { hasText: 'append(all, n*n)' }).waitFor();
  });

  test.runIf(host === 'node')('the server comes back after a crash', async () => {
    const servers = () =>
      spawnSync('pgrep', ['-f', `${workbench.profile}/.*cli.js lsp`], { encoding: 'utf8' })
        .stdout.split('\n')
        .filter(Boolean);
    const [first, ...others] = servers();
    expect(others).toEqual([]);
    process.kill(Number(first), 'SIGKILL');
    await expect.poll(() => servers().filter((id) => id !== first)).toHaveLength(1);
    const { lines } = await open('closed/closed.go');
    await expect.poll(() => textOf(lines)).toContain('overwrites a[3]');
  });

  test('one command turns everything off and on', async () => {
    const { editor, lines } = await open('growth/main.go');
    const lenses = editor.locator('.codelens-decoration:visible');
    await expect.poll(() => textOf(lines)).toContain('len 1…1000');
    await workbench.command('SliceLens: Turn On or Off');
    await expect.poll(() => textOf(lines)).not.toContain('len 1…1000');
    await expect.poll(() => textOf(lenses)).not.toContain('allocations');
    await workbench.command('SliceLens: Turn On or Off');
    await expect.poll(() => textOf(lines)).toContain('len 1…1000');
  });
});
