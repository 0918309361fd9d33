// The memory diagram in the real workbench.
import fs from 'node:fs';
import path from 'node:path';
import axe from 'axe-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { temporaryFolder } from '../lsp/client.mjs';
import { openWorkbench } from './workbench.mjs';

const vsix = path.resolve(import.meta.dirname, '../../slicelens.vsix');

const SOURCE = `package main

func window() (int, int) {
	all := []int{1, 2, 3, 4}
	head := all[:2]
	head = append(head, 9)
	return all[2], head[2]
}

func squares() []int {
	var table []int
	for n := range 100 {
		table = append(table, n*n)
	}
	return table
}

func add(list []int, n int) []int {
	list = append(list, n)
	return list
}

func main() {
	mine := make([]int, 1, 2)
	mine = add(mine, 7)
	tags := []string{"</script><img src=x>", "[link](command:x)"}
	println(len(tags), len(mine))
}
`;

let folder, workbench, panel, editor, lines;
const lineOf = (text) => SOURCE.split('\n').findIndex((line) => line.includes(text)) + 1;
const textOf = async (locator) => (await locator.allTextContents()).join(' ').replace(/\s+/g, ' ');
const shows = (selector, text) =>
  expect.poll(() => textOf(panel.locator(selector))).toContain(text);
const button = (name) => panel.getByRole('button', { name });

async function goTo(statement) {
  await workbench.goTo(lineOf(statement));
  await shows('.statement', statement);
}

beforeAll(async () => {
  folder = temporaryFolder({ 'go.mod': 'module shop\n\ngo 1.22\n', 'main.go': SOURCE });
  const settings = {
    'slicelens.goVersion': '1.24',
    'slicelens.goarch': 'amd64',
    'slicelens.hints': 'off',
  };
  workbench = await openWorkbench({
    vsix,
    folder,
    settings,
    viewport: { width: 1400, height: 1000 },
  });
  ({ editor, lines } = await workbench.open(path.join(folder, 'main.go')));
  await workbench.command('Show Memory Diagram');
  panel = workbench.panel();
});

afterAll(async () => {
  await workbench?.close();
  fs.rmSync(folder, { recursive: true, force: true });
});

test('says what to do, and then follows the cursor', async () => {
  await shows('.empty', 'Put the cursor on a Go statement');
  await goTo('head := all[:2]');
  await shows('.story', 'head is a window on the array of all');
  await goTo('head = append(head, 9)');
  await shows('.story', 'That overwrote all[2]');
});

test('steps by button, by key and by command', async () => {
  await goTo('head = append(head, 9)');
  await button('Step back').click();
  await shows('h1', 'after line 5');
  await button('Step back').press('ArrowLeft');
  await shows('h1', 'after line 4');
  await workbench.command('Step Forward in Diagram');
  await shows('h1', 'after line 5');
});

test('stays where it is pinned', async () => {
  await goTo('all := []int{1, 2, 3, 4}');
  await button('Pin').click();
  await panel.getByRole('button', { name: 'Pin', pressed: true }).waitFor();
  await workbench.goTo(lineOf('var table'));
  await button('Step forward').click();
  await shows('h1', 'window after line 5');
  await button('Pin').click();
  await shows('h1', 'squares after line 11');
});

test('marks the sharers of what is pointed at, and reveals what is clicked', async () => {
  await goTo('head = append(head, 9)');
  const marks = workbench.page.locator('.view-overlays .cdr[class*="TextEditorDecorationType"]');
  await button(/^head len 3/).hover();
  await expect.poll(() => marks.count()).toBe(7);
  await button(/^\[4\]int/).click();
  await editor.locator('.selected-text').first().waitFor();
  await editor.getByRole('textbox').first().focus();
  await workbench.page.locator('[id="status.editor.selection"]', { hasText: 'Ln 4,' }).waitFor();
  await shows('h1', 'after line 6');
});

test('slides over a loop, and jumps to where it reallocates', async () => {
  await goTo('table = append(table, n*n)');
  await shows('.scope', 'iteration 65 of 100');
  await shows('.figure', '8 allocations');
  await panel.getByRole('slider').fill('9');
  await shows('.scope', 'iteration 10 of 100');
  await button('table len 10 cap 16').waitFor();
  await button('Next reallocation').click();
  await shows('.scope', 'iteration 17 of 100');
  await panel.getByRole('slider').press('ArrowRight');
  await shows('.scope', 'iteration 18 of 100');
});

test('steps into a call, and shows a function as one caller sees it', async () => {
  await goTo('mine = add(mine, 7)');
  await button('Step into add').click();
  await button('mine len 1 cap 2 in main').waitFor();
  await goTo('list = append(list, n)');
  await shows('.figure', 'If list is full');
  await panel.getByLabel('As called from').selectOption({ index: 1 });
  await button('list len 2 cap 2').waitFor();
  await button('Reset').click();
  await shows('.figure', 'If list is full');
});

test('answers what if', async () => {
  await goTo('head := all[:2]');
  await panel.getByLabel('Elements to append').fill('3');
  await shows('.answer', 'head moves to a new array of cap 8 (64 B)');
  await panel.getByLabel('Architecture').selectOption({ label: '386' });
  await shows('.answer', 'head moves to a new array of cap 8 (32 B)');
  await button('Reset').click();
  await shows('.answer', '(64 B)');
});

test('keeps source text as text', async () => {
  await goTo('tags := []string{"</script><img src=x>", "[link](command:x)"}');
  expect(await panel.locator('main').locator('img, a, script').count()).toBe(0);
  const policy = await panel.locator('meta[http-equiv]').getAttribute('content');
  expect(policy).toMatch(/^default-src 'none'/);
  expect(policy).not.toContain('unsafe');
});

test('copies as text, and saves as SVG', async () => {
  const { page } = workbench;
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await goTo('head = append(head, 9)');
  await button('Copy as text').click();
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toContain('value  1  2  «9»  4');
  await button('Save as SVG').click();
  await expect
    .poll(() => page.locator('.quick-input-box input').inputValue())
    .toContain('window-6.svg');
  await page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
  const saved = path.join(folder, 'window-6.svg');
  await expect
    .poll(() => fs.existsSync(saved) && fs.readFileSync(saved, 'utf8'))
    .toMatch(/^<svg.*That overwrote all\[2\].*<\/svg>\n$/s);
});

test.for([
  ['Dark Modern', 'vscode-dark'],
  ['Dark High Contrast', 'vscode-high-contrast'],
  ['Light High Contrast', 'vscode-high-contrast-light'],
  ['Light Modern', 'vscode-light'],
])('passes axe-core in %s', async ([theme, kind]) => {
  const { page } = workbench;
  await workbench.command('Preferences: Color Theme');
  await page.getByPlaceholder(/Select Color Theme/).fill(theme);
  await page.locator('.quick-input-list .label-name', { hasText: theme }).first().click();
  await panel.locator(`body[data-vscode-theme-kind="${kind}"]`).waitFor();
  for (const statement of [
    'table = append(table, n*n)',
    'list = append(list, n)',
    'head = append(head, 9)',
  ]) {
    await goTo(statement);
    const frame = await (await panel.locator('main').elementHandle()).ownerFrame();
    await frame.evaluate(axe.source);
    const { violations, passes } = await frame.evaluate(() => window.axe.run(document));
    expect(
      violations.map(({ id, nodes }) => [
        id,
        nodes.map(({ failureSummary, html }) => `${html} ${failureSummary}`),
      ]),
    ).toEqual([]);
    expect(passes.map(({ id }) => id)).toContain('color-contrast');
  }
});

test('applies a fix, and draws what it has mended', async () => {
  await goTo('head = append(head, 9)');
  await panel.locator('.finding button.primary').first().click();
  await expect.poll(() => textOf(lines)).toMatch(/\[:2:2\]|Clip|len\(head\)/);
  await shows('.story', 'append copied it to a new array');
  expect(await panel.locator('.finding.warning').count()).toBe(0);
});

test('saves example inputs as a comment', async () => {
  await workbench.command('File: Revert File');
  await goTo('list = append(list, n)');
  await panel.getByRole('textbox', { name: 'len(list)' }).fill('2');
  await panel.getByRole('textbox', { name: 'cap(list)' }).fill('5');
  await button('list len 3 cap 5').waitFor();
  await button('Save as a comment').click();
  await expect.poll(() => textOf(lines)).toContain('//slicelens:assume len(list)=2 cap(list)=5');
  await shows('h1', 'add after line 20');
  await shows('.scope', 'assuming len(list)=2 cap(list)=5');
});
