// Each feature of the built server, as an editor sees it.
import fs from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { startEditor } from './client.mjs';
import { GO_MOD, GROWTH, OVERWRITE, OVERWRITE_LABELS } from './programs.mjs';

let editor;
afterEach(async () => {
  const errors = editor.errors();
  await editor.stop();
  expect(errors).toEqual([]);
});

async function open(text, setup) {
  editor = await startEditor(setup);
  return editor.open('main.go', text);
}

test('hints stand at the ends of lines, and come from the unsaved buffer', async () => {
  const document = await open(OVERWRITE, { files: { 'main.go': 'package main\n' } });
  expect(await document.labels()).toEqual(OVERWRITE_LABELS);
  expect((await document.hints())[1].position).toEqual(document.at('a[1:3]‸'));
  document.replace('a[1:3]', 'a[1:3:3]');
  expect((await document.labels())[2]).toBe('len 3 · cap 4 · new array');
});

test('only the hints of the requested lines are sent', async () => {
  const document = await open(OVERWRITE);
  const hints = await document.hints({ start: document.at('b :='), end: document.at('a[1:3]‸') });
  expect(hints.map(({ label }) => label)).toEqual([OVERWRITE_LABELS[1]]);
});

test('a half-typed statement leaves the hints above it', async () => {
  const document = await open(OVERWRITE.replace('fmt.Println(a, b)', 'c := append(b, '));
  expect((await document.labels()).slice(0, 3)).toEqual(OVERWRITE_LABELS);
});

test('a finding has its story and its page, and its preferred fix ends it', async () => {
  const document = await open(OVERWRITE, { options: { rulePages: 'file:///pages' } });
  const [finding, ...others] = await document.diagnostics();
  expect(others).toEqual([]);
  expect(finding).toMatchObject({
    code: 'append-overwrites',
    severity: 2,
    source: 'slicelens',
    range: { start: document.at('append'), end: document.at('60)‸') },
    codeDescription: { href: 'file:///pages/append-overwrites.md' },
  });
  const lines = finding.relatedInformation.map(({ location }) => location.range.start.line);
  expect(lines).toContain(document.at('fmt.Println').line);

  const preferred = (await document.actions('b = append')).filter((each) => each.isPreferred);
  expect(preferred).toHaveLength(1);
  document.apply(preferred[0]);
  expect(document.text()).toContain('a[1:3:3]');
  expect(await document.diagnostics()).toEqual([]);
});

test('"ignore here" silences a finding, and becomes a hint once the finding is gone', async () => {
  const document = await open(OVERWRITE);
  document.apply((await document.actions('append')).at(-1));
  expect(document.text()).toContain('\t//slicelens:ignore append-overwrites\n\tb = append');
  expect(await document.diagnostics()).toEqual([]);
  document.replace('a[1:3]', 'a[1:3:3]');
  expect(await document.diagnostics()).toMatchObject([{ code: 'directive', severity: 4 }]);
});

test('"fix all" mends every function, and is offered only when asked for', async () => {
  const second = OVERWRITE.slice(OVERWRITE.indexOf('func')).replace('main', 'again');
  const document = await open(`${OVERWRITE}\n${second}`);
  expect(await document.diagnostics()).toHaveLength(2);
  expect(await document.actions('package')).toEqual([]);
  const [all, ...others] = await document.actions('package', ['source.fixAll']);
  expect([all.kind, others]).toEqual(['source.fixAll.slicelens', []]);
  document.apply(all);
  expect(await document.diagnostics()).toEqual([]);
  expect(await document.actions('package', ['source.fixAll'])).toEqual([]);
});

test('a lens and a hover lead to the diagram in a client that has it', async () => {
  const capabilities = { textDocument: { hover: { contentFormat: ['markdown'] } } };
  const document = await open(GROWTH, { capabilities, options: { commands: true } });
  const lens = (await document.lenses()).at(-1);
  expect(lens.range.start).toEqual(document.at('for n'));
  expect(lens.command).toEqual({
    title: '12 allocations · 24.6 KiB',
    command: 'slicelens.showDiagram',
    arguments: [document.uri, document.at('append')],
  });
  const [, query] = /\(command:slicelens\.showDiagram\?(.*)\)$/.exec(await document.hover('all ='));
  expect(JSON.parse(decodeURIComponent(query))).toEqual([document.uri, document.at('all =')]);
});

test('a client that declares nothing gets plain text and nothing extra', async () => {
  const document = await open(OVERWRITE, { capabilities: {} });
  const { contents } = await document.request('hover', { position: document.at('b = append') });
  expect(contents.kind).toBe('plaintext');
  expect(contents.value).not.toMatch(/`|command:/);
  const [finding] = await document.diagnostics();
  expect(Object.keys(finding).sort()).toEqual(['code', 'message', 'range', 'severity', 'source']);
  await editor.configure({ diagnostics: false });
  await document.diagnostics((all) => all.length === 0);
  expect(new Set(editor.heard.map(({ method }) => method))).toEqual(
    new Set(['textDocument/publishDiagnostics']),
  );
});

test.each([
  [{ enable: false }, []],
  [{ hints: 'off' }, ['hover', 'lenses', 'diagnostics']],
  [{ hovers: false }, ['hints', 'lenses', 'diagnostics']],
  [{ lenses: false }, ['hints', 'hover', 'diagnostics']],
  [{ diagnostics: false }, ['hints', 'hover', 'lenses']],
])('with %o only %o are shown', async (settings, expected) => {
  const loop = GROWTH.slice(GROWTH.indexOf('func')).replace('main', 'grow');
  const document = await open(`${OVERWRITE}\n${loop}`, { settings });
  const answers = {
    hints: await document.hints(),
    hover: await document.hover('b :='),
    lenses: await document.lenses(),
    diagnostics: await document.diagnostics(),
  };
  expect(Object.keys(answers).filter((name) => answers[name]?.length)).toEqual(expected);
});

const ONE_APPEND = `package main

var kept []int

func main() {
	kept = append([]int(nil), 1)
}
`;

test('a new architecture changes the numbers, and the editor is told to ask again', async () => {
  const document = await open(ONE_APPEND);
  expect(await document.labels()).toEqual(['len 1 · cap 1 · new array']);
  await editor.configure({ goarch: '386' });
  await editor.waitFor('workspace/inlayHint/refresh');
  await editor.waitFor('workspace/codeLens/refresh');
  expect(await document.labels()).toEqual(['len 1 · cap 2 · new array']);
});

test('flags choose the target where the settings do not', async () => {
  const document = await open(ONE_APPEND, {
    flags: ['--arch', 'arm', '--go', '1.20'],
    settings: { goarch: '', goVersion: '1.23' },
  });
  const target = await editor.connection.sendRequest('slicelens/target', { uri: document.uri });
  expect(target).toMatchObject({ release: 23, os: 'linux', arch: 'arm' });
});

test('a wrong setting is named, and the rest still works', async () => {
  const document = await open(OVERWRITE, { settings: { goarch: 'z80' } });
  const { message } = await editor.waitFor('window/showMessage');
  expect(message).toMatch(/unknown architecture "z80"; use one of 386, amd64/);
  expect(await document.labels()).toEqual(OVERWRITE_LABELS);
});

test('build tags select the file that a constant comes from', async () => {
  const files = {
    'go.mod': GO_MOD,
    'small.go': '//go:build !large\n\npackage main\n\nconst size = 2\n',
    'large.go': '//go:build large\n\npackage main\n\nconst size = 200\n',
  };
  const text = 'package main\n\nfunc main() {\n\ts := make([]int, size)\n\t_ = s\n}\n';
  const document = await open(text, { files });
  expect(await document.labels()).toEqual(['len 2 · cap 2']);
  await editor.configure({ buildTags: 'large' });
  expect(await document.labels()).toEqual(['len 200 · cap 200']);
});

test('for a client that watches no files, saving reads the others again', async () => {
  const files = { 'size.go': 'package main\n\nconst size = 2\n' };
  const text = 'package main\n\nfunc main() {\n\ts := make([]int, size)\n\t_ = s\n}\n';
  const document = await open(text, { files, capabilities: {} });
  expect(await document.labels()).toEqual(['len 2 · cap 2']);
  fs.writeFileSync(path.join(editor.folder, 'size.go'), 'package main\n\nconst size = 3\n');
  await document.save();
  expect(await document.labels()).toEqual(['len 3 · cap 3']);
});

test('the config file sets severities, and a mistake in it is shown on its line', async () => {
  const document = await open(OVERWRITE);
  await document.diagnostics();
  await editor.save('.slicelens.json', '{ "rules": { "append-overwrites": "error" } }');
  await document.diagnostics(([finding]) => finding?.severity === 1);

  const onConfig = (count) =>
    editor.waitFor(
      'textDocument/publishDiagnostics',
      ({ uri, diagnostics }) => uri.endsWith('.slicelens.json') && diagnostics.length === count,
    );
  await editor.save('.slicelens.json', '{\n  "rules": { "apend": "off" }\n}');
  const [mistake] = (await onConfig(1)).diagnostics;
  expect(mistake.message).toContain('apend');
  expect(mistake.range.start.line).toBe(1);
  await editor.save('.slicelens.json', undefined);
  await onConfig(0);
});

test('a generated file has hints but no findings', async () => {
  const document = await open(`// Code generated by a tool. DO NOT EDIT.\n\n${OVERWRITE}`);
  expect(await document.labels()).toEqual(OVERWRITE_LABELS);
  expect(await document.diagnostics()).toEqual([]);
});

test('closing a document takes its findings away', async () => {
  const document = await open(OVERWRITE);
  expect(await document.diagnostics()).toHaveLength(1);
  await document.close();
  await document.diagnostics((all) => all.length === 0);
});

test('assumptions shape hints, are labelled, and those without effect are explained', async () => {
  const document = await open(`package main

//slicelens:assume len(s)=3 cap(s)=8 cap(s)=2 len(t)=1 oops
func push(s []int) []int {
	s = append(s, 1)
	return s
}
`);
  expect(await document.labels()).toEqual(['len 4 · cap 8 · in place']);
  expect(await document.hover('s = append')).toContain('Assuming len(s)=3 cap(s)=8.');
  expect((await document.lenses())[0].command.title).toContain('assuming len(s)=3 cap(s)=8');
  expect((await document.diagnostics()).map(({ message }) => message)).toEqual([
    'cap(s)=2 cannot hold, given its type and the assumptions before it',
    't is not a slice among the inputs of push',
    '"oops" is not an assumption; write one like len(s)=3, cap(s)=8 or n=2',
  ]);
});

const USES_UTIL = `package main

import "example.org/util"

func main() {
	s := util.Make()
	_ = s
}
`;
const utilOf = (len) => `package util\n\nfunc Make() []int { return make([]int, ${len}) }\n`;

test('an import is found once its first file, which is open, is saved', async () => {
  const document = await open(USES_UTIL, {
    files: { 'go.mod': 'module example.org\n\ngo 1.22\n' },
  });
  editor.open('util/util.go', utilOf(3));
  expect(await document.labels()).toEqual([]);
  await editor.save('util/util.go', utilOf(3));
  expect(await document.labels()).toEqual(['len 3 · cap 3']);
});

test('an import goes to a vendored copy that appears later', async () => {
  const module =
    'module app\n\ngo 1.22\n\nrequire example.org/util v1.0.0\n\nreplace example.org/util => ./lib\n';
  const document = await open(USES_UTIL, { files: { 'go.mod': module, 'lib/util.go': utilOf(3) } });
  expect(await document.labels()).toEqual(['len 3 · cap 3']);
  await editor.save('vendor/example.org/util/util.go', utilOf(5));
  document.replace('func main', 'func start');
  expect(await document.labels()).toEqual(['len 5 · cap 5']);
});

test('a kept result names the line that its loop has moved to', async () => {
  const document = await open(`package main

func first() {
	println(1)
}

func retry(s []int, fails func() bool, get func() []int) []int {
again:
	if fails() {
		s = get()
		goto again
	}
	t := s
	return t
}
`);
  await document.hints();
  expect(await document.hover('t := ‸s')).toContain('line 8');
  document.replace('println(1)', 'println(1)\n\tprintln(2)\n\tprintln(3)');
  expect(await document.hover('t := ‸s')).toContain('line 10');
});
