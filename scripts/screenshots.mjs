// `npm run screenshots`: makes the pictures in media/ from the packaged extension in a real editor.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { openWorkbench } from '../test/editor/workbench.mjs';

const root = path.resolve(import.meta.dirname, '..');
const tour = path.join(root, 'examples');
const media = (name) => path.join(root, 'media', name);

const workbench = await openWorkbench({
  vsix: path.join(root, 'slicelens.vsix'),
  folder: tour,
  viewport: { width: 1300, height: 690 },
  scale: 1.25,
  settings: {
    'slicelens.goVersion': '1.26',
    'slicelens.goarch': 'amd64',
    'workbench.colorTheme': 'Default Dark Modern',
    'workbench.activityBar.location': 'hidden',
    'breadcrumbs.enabled': false,
    'editor.fontSize': 13,
    'editor.hover.above': false,
    'editor.occurrencesHighlight': 'off',
    'editor.stickyScroll.enabled': false,
    'editor.tabSize': 2,
    'editor.detectIndentation': false,
  },
});
const { page } = workbench;

try {
  await workbench.command('View: Toggle Primary Side Bar Visibility');
  await hover();
  await quickFix();
  await diagram();
  await growth();
  await icon();
} finally {
  await workbench.close();
}

async function hover() {
  await visit('02-append-in-place', 'warmup :=', 'overwrites');
  await workbench.command('Show or Focus Hover');
  await page.locator('.monaco-hover:visible .monaco-tokenized-source').waitFor();
  await capture('hover.png', { width: 800, height: 460 });
  await page.keyboard.press('Escape');
}

async function quickFix() {
  const editor = await visit('02-append-in-place', 'append(warmup', 'overwrites');
  await editor.locator('[class*="codicon-"][class*="lightbulb"]').first().waitFor();
  await page.keyboard.press('Control+.');
  await page.locator('.action-widget .monaco-list-row.focused').waitFor();
  await capture('fix.png', { width: 800, height: 390 });
  await page.keyboard.press('Escape');
}

async function diagram() {
  await workbench.command('Show Memory Diagram');
  await workbench.panel().locator('.statement').waitFor();
  await page.mouse.move(...(await dividerAt(0)));
  await page.mouse.down();
  await page.mouse.move(...(await dividerAt(90)), { steps: 4 });
  await page.mouse.up();
  await page.mouse.move(0, 0);
  await visit('02-append-in-place', 'warmup = append', 'overwrites');
  await workbench.panel().locator('.statement', { hasText: 'append(warmup' }).waitFor();
  await capture('diagram.png');
}

async function dividerAt(shift) {
  const { x, y, width } = await page.locator('.editor-group-container').first().boundingBox();
  return [x + width + shift, y + 12];
}

async function growth() {
  const editor = await visit('05-growth', 'milestones = append', 'len 1…100');
  await editor.locator('.codelens-decoration', { hasText: 'allocations' }).waitFor();
  await workbench.panel().locator('.statement', { hasText: 'append(milestones' }).waitFor();
  await capture('growth.png');
}

async function icon() {
  const blank = await page.context().browser().newPage();
  await blank.setContent(readFileSync(media('icon.svg'), 'utf8'));
  await blank.locator('svg').screenshot({ path: media('icon.png'), omitBackground: true });
}

/** Opens a stop, waits for a hint, and puts the cursor on the last `snippet` in it. */
async function visit(stop, snippet, hint) {
  const file = path.join(tour, stop, 'main.go');
  const source = readFileSync(file, 'utf8').split('\n');
  const line = source.findLastIndex((text) => text.includes(snippet));
  const { editor, lines } = await workbench.open(file);
  await lines.getByText(hint).last().waitFor();
  await editor.locator('.codelens-decoration').first().waitFor();
  await workbench.goTo(line + 1, source[line].indexOf(snippet) + 1);
  return editor;
}

async function capture(name, size) {
  const area = await page.locator('.part.editor').boundingBox();
  await page.screenshot({ path: media(name), clip: { ...area, ...size }, animations: 'disabled' });
  console.log(`media/${name}`);
}
