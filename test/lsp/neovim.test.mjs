// A real second client: headless Neovim, set up with the text of the manual.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { findExecutable } from '../../scripts/workbench/find-executable.mjs';
import { CLI, temporaryFolder } from './client.mjs';
import { OVERWRITE, OVERWRITE_LABELS } from './programs.mjs';

const neovim = findExecutable('nvim');
const manual = fs.readFileSync(path.resolve(import.meta.dirname, '../../docs/editors.md'), 'utf8');
const setup = [...manual.matchAll(/```lua\n([^`]*)```/g)].at(-1)[1];

const SESSION = `
local function ask(method, parameters)
  parameters.textDocument = { uri = vim.uri_from_bufnr(0) }
  local _, reply = next(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, parameters, 60000))
  return reply.result
end
local function await(count)
  assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == count end), 'no diagnostics')
end

await(1)
local at = { line = 7, character = 1 }
local seen = {
  finding = vim.diagnostic.get(0)[1].code,
  hover = ask('hover', { position = at }).contents.value,
  hints = ask('inlayHint', { range = { start = { line = 0, character = 0 }, ['end'] = at } }),
}
local actions = ask('codeAction', { range = { start = at, ['end'] = at }, context = { diagnostics = {} } })
vim.lsp.util.apply_workspace_edit(actions[1].edit, 'utf-16')
await(0)
vim.cmd('write')
vim.fn.writefile({ vim.fn.json_encode(seen) }, 'seen.json')
`;

// In CI a skip would go unread, so there a missing Neovim fails.
test.skipIf(!neovim && process.env.CI !== 'true')('Neovim gets every feature', async () => {
  const folder = temporaryFolder({
    'main.go': OVERWRITE,
    'init.lua': setup,
    'session.lua': SESSION,
  });
  const read = (name) => fs.readFileSync(path.join(folder, name), 'utf8');
  try {
    fs.symlinkSync(CLI, path.join(folder, 'slicelens'));
    const flags = ['--headless', '-n', '-i', 'NONE', '-u', 'init.lua'];
    const env = { HOME: folder, PATH: folder + path.delimiter + process.env.PATH };
    const { stderr } = await promisify(execFile)(
      neovim,
      [...flags, 'main.go', '-c', 'luafile session.lua', '-c', 'quitall!'],
      { cwd: folder, env },
    );
    expect(stderr).not.toMatch(/error/i);
    const seen = JSON.parse(read('seen.json'));
    expect(seen.finding).toBe('append-overwrites');
    expect(seen.hover).toContain('len 3 · cap 4');
    expect(seen.hover).not.toContain('command:');
    expect(seen.hints.map(({ label }) => label)).toEqual(OVERWRITE_LABELS);
    expect(read('main.go')).toContain('a[1:3:3]');
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
});
