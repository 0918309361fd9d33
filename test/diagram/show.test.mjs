// The diagram through the built command and the built server.
import { expect, onTestFinished, test } from 'vitest';
import { diagramToSvg } from '../../shared/views/diagram/draw/svg.ts';
import { diagramToText } from '../../shared/views/diagram/draw/text.ts';
import { BUGGY, project, source } from '../cli/project.mjs';
import { startEditor } from '../lsp/client.mjs';

const TARGET = ['--go', '1.26', '--arch', 'amd64'];

test('show prints one model as text, SVG and JSON', () => {
  const { run } = project({ 'a.go': BUGGY });
  const [text, svg, json] = ['text', 'svg', 'json'].map((format) =>
    run('show', 'a.go:6', '--format', format, ...TARGET),
  );
  expect([text.status, svg.status, json.status]).toEqual([0, 0, 0]);
  expect(text.stdout).toContain(`[3]int · 24 B · made on line 4
  index  0  1    2
  value  1  «9»  3
  was       2
  all    ■  ◆    ■  len 3 · cap 3
  head   ■  ◆    ·  len 2 · cap 3
`);
  const diagram = JSON.parse(json.stdout);
  expect(diagram.place).toMatchObject({ line: 6, column: 2, endLine: 6, endColumn: 24 });
  expect(diagram.findings.map(({ rule }) => rule)).toContain('append-overwrites');
  expect([text.stdout, svg.stdout]).toEqual([diagramToText(diagram), diagramToSvg(diagram)]);
  expect(svg.stdout).not.toMatch(/var\(|href|<style|<script/);
});

test('source text stays text', () => {
  const { run } = project({
    'a.go': source('func F() {\n\ts := []string{`</svg><script>&\x1b[2J`}\n\t_ = s\n}\n'),
  });
  const svg = run('show', 'a.go:4', '--format', 'svg').stdout;
  expect(svg).toContain('&#60;/svg&#62;&#60;script&#62;&#38;');
  expect(svg.match(/<\/svg>|<script/g)).toEqual(['</svg>']);
  expect(svg + run('show', 'a.go:4').stdout).not.toContain('\x1b');
});

test.for([
  [[], 'show needs one FILE:LINE, such as main.go:12'],
  [['a.go'], 'show needs one FILE:LINE, such as main.go:12'],
  [['a.go:4', 'a.go:5'], 'show needs one FILE:LINE, such as main.go:12'],
  [['b.go:4'], 'b.go: no such file or directory'],
  [['go.mod:1'], 'go.mod: not a Go file'],
  [['a.go:99'], 'a.go has no line 99; its last is 8'],
  [['a.go:1'], 'a.go:1: Line 1 is outside any function.'],
])('show %j is refused in one line', ([words, message]) => {
  expect(project({ 'a.go': BUGGY }).run('show', ...words)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: `slicelens: ${message}\n`,
  });
});

test('the server draws the unsaved buffer, for any Go version and architecture', async () => {
  const editor = await startEditor({ files: { 'a.go': BUGGY } });
  onTestFinished(() => editor.stop());
  const document = editor.open('a.go');
  const ask = (query) => editor.connection.sendRequest('slicelens/diagram', query);
  const askIf = (whatIf) => ask({ file: document.uri, position: document.at('head = '), whatIf });
  document.replace('{1, 2, 3}', '{1, 2, 3, 4}');
  const { diagram } = await askIf({});
  expect(diagram.pictures[0].arrays[0]).toMatchObject({
    caption: '32 B · made on line 4',
    place: { file: document.uri },
  });
  const other = await askIf({ arch: '386', go: '1.20' });
  expect(other.diagram.pictures[0].arrays[0].caption).toBe('16 B · made on line 4');
  expect(other.controls.whatIf.go.current).toBe('1.20');
  expect(await askIf({ arch: 'z80' })).toMatchObject({
    kind: 'empty',
    message: expect.stringContaining('z80'),
  });
  expect(await ask({})).toEqual({
    kind: 'empty',
    message: 'A diagram needs a file and a position.',
  });
  expect(editor.errors()).toEqual([]);
});
