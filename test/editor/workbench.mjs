// Drives the real VS Code workbench in Chromium, for editor tests and screenshots.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { findExecutable } from '../../scripts/workbench/find-executable.mjs';
import { launchWorkbench } from '../../scripts/workbench/launch.mjs';

const TIMEOUT_MILLISECONDS = 60_000;
const RETRY_MILLISECONDS = 5_000;
const BROWSER_FLAGS = [
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  // A proxy would resolve hosts on the browser's behalf.
  '--no-proxy-server',
  '--disable-gpu',
  '--disable-quic',
];

/** The settings that put the extension into each kind of extension host. */
export const HOSTS = {
  node: {},
  web: { 'remote.extensionKind': { 'slicelens.slicelens': ['web'] } },
};

/** Opens `folder` with the extension in `vsix` installed. Saving a file changes it in `folder`. */
export async function openWorkbench({
  vsix,
  folder,
  settings,
  viewport = { width: 1280, height: 720 },
  scale = 1,
}) {
  const executablePath = process.env.CHROMIUM || findExecutable('chromium', 'chromium-browser');
  if (!executablePath) throw new Error('Put chromium on the PATH, or its path in CHROMIUM.');

  const server = await launchWorkbench({ vsix, folder, settings });
  let browser;
  const close = async () => {
    try {
      await browser?.close();
    } finally {
      await server.stop();
    }
  };
  try {
    browser = await chromium.launch({ executablePath, args: BROWSER_FLAGS });
    const page = await browser.newPage({ viewport, deviceScaleFactor: scale });
    page.setDefaultTimeout(TIMEOUT_MILLISECONDS);
    await signIn(page, server);
    const configure = (change) => changeSettings(server.profile, change);
    return { page, profile: server.profile, ...controls(page), configure, close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** The workbench sees the change after a reload. */
function changeSettings(profile, change) {
  const file = path.join(profile, 'data', 'User', 'settings.json');
  writeFileSync(file, JSON.stringify({ ...JSON.parse(readFileSync(file, 'utf8')), ...change }));
}

async function signIn(page, { url, password }) {
  await page.goto(url);
  await page.locator('input[name="password"]').fill(password);
  await page.keyboard.press('Enter');
  await page.locator('.monaco-workbench .explorer-folders-view').waitFor();
}

function controls(page) {
  let lastOpened;
  return {
    /** Opens a file in the group of the last one, which keeps it from covering a panel. */
    async open(file) {
      if (!existsSync(file)) throw new Error(`${file} does not exist.`);
      await focus(lastOpened);
      await pick(page, file, path.basename(file));
      lastOpened = page.locator(`.editor-instance .monaco-editor[data-uri$="${uriPath(file)}"]`);
      const lines = lastOpened.locator('.view-lines').first();
      await lines.locator('.view-line').first().waitFor();
      return { editor: lastOpened, lines };
    },

    /** Both count from 1, and a tab is one column. The column must lie within the line. */
    async goTo(line, column = 1) {
      await focus(lastOpened);
      await pick(page, `:${line}`, `line ${line}`);
      await page.locator('[id="status.editor.selection"]', { hasText: `Ln ${line},` }).waitFor();
      // Go to Line takes a column too, but counts a tab by its width on screen.
      for (let step = 1; step < column; step++) await page.keyboard.press('ArrowRight');
    },

    async reload() {
      const loaded = page.waitForEvent('load');
      await pick(page, '>Developer: Reload Window', 'Developer: Reload Window');
      await loaded;
      await lastOpened?.waitFor();
    },

    command: (title) => pick(page, `>${title}`, title),

    panel: () =>
      page.locator('iframe.webview.ready:visible').contentFrame().frameLocator('#active-frame'),

    screenshot: (file) => page.screenshot({ path: file, animations: 'disabled' }),
  };
}

async function focus(editor) {
  if (await editor?.isVisible()) await editor.getByRole('textbox').first().focus();
}

// The list is computed once for each query, and closes when anything else takes the focus, so
// while extensions are still starting the query has to be repeated.
async function pick(page, query, label) {
  const widget = page.locator('.quick-input-widget');
  const labels = widget.locator('.monaco-list-row .label-name:visible');
  const exact = labels.and(page.getByText(label, { exact: true }));
  const partial = labels.filter({ hasText: label });
  const deadline = Date.now() + TIMEOUT_MILLISECONDS;
  const options = { timeout: RETRY_MILLISECONDS };
  for (;;) {
    try {
      await page.keyboard.press('F1');
      await widget.locator('.quick-input-box input').fill(query, options);
      await partial.first().waitFor(options);
      break;
    } catch (cause) {
      await page.keyboard.press('Escape');
      if (Date.now() > deadline) throw new Error(`Nothing is offered for "${query}".`, { cause });
    }
  }
  await ((await exact.count()) > 0 ? exact : partial).first().click();
  // Left where it is, the pointer would raise a tooltip over whatever was under the list.
  await page.mouse.move(0, 0);
}

// VS Code escapes every character of a path but the unreserved ones of RFC 3986.
function uriPath(file) {
  return encodeURIComponent(file)
    .replace(/[!'()*]/g, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`)
    .replaceAll('%2F', '/');
}
