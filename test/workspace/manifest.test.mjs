// The manifest against the code that it describes.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { withGoDefaults } from '../../client/go-defaults';
import manifest from '../../package.json';
import { readSettings, settingsSchema } from '../../shared/protocol/settings';

const root = path.resolve(import.meta.dirname, '../..');
const { contributes } = manifest;

test('its settings are those of the schema', () => {
  const expected = Object.entries(settingsSchema).map(([key, schema], order) => [
    `slicelens.${key}`,
    { order, ...schema },
  ]);
  expect(contributes.configuration.properties).toEqual(Object.fromEntries(expected));
});

test('every file that it names exists', () => {
  const files = JSON.stringify(manifest).match(/(?<=")(?:\.\/|media\/)[^"]+/g);
  expect(files.length).toBeGreaterThan(0);
  expect(files.filter((file) => !fs.existsSync(path.join(root, file)))).toEqual([]);
});

test('the build ships the licences of what it bundles', () => {
  const notices = fs.readFileSync(path.join(root, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
  for (const name of ['diff', 'vscode-languageclient', 'jsonc-parser'])
    expect(notices).toMatch(new RegExp(`^${name} \\d.*\\n\\n[^]{0,200}Copyright`, 'm'));
});

test('the guide names every command and setting', () => {
  const guide = fs.readFileSync(path.join(root, 'docs/guide.md'), 'utf8');
  const names = [
    ...contributes.commands.map(({ title }) => title),
    ...Object.keys(contributes.configuration.properties),
  ];
  expect(names.filter((name) => !guide.includes(name))).toEqual([]);
});

test.each([
  [{ 'go.buildTags': 'a,b' }, { buildTags: 'a,b' }],
  [{ 'go.buildFlags': ['-race', '-tags', 'x'] }, { buildTags: 'x' }],
  [{ gopls: { 'build.buildFlags': ['-tags=y'] }, 'go.buildTags': 'a' }, { buildTags: 'y' }],
  [{ 'go.toolsEnvVars': { GOOS: 'js', GOARCH: 'wasm' } }, { goos: 'js', goarch: 'wasm' }],
  [
    { 'go.buildFlags': 7, gopls: null },
    { buildTags: '', goos: '' },
  ],
])("the Go extension's %j gives %j", (theirs, expected) => {
  expect(withGoDefaults(readSettings({}), (key) => theirs[key])).toMatchObject(expected);
});

test("our settings go over the Go extension's", () => {
  const theirs = { 'go.toolsEnvVars': { GOARCH: 'wasm' } };
  expect(withGoDefaults(readSettings({ goarch: 'arm' }), (key) => theirs[key]).goarch).toBe('arm');
});
