import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { project, root } from './project.mjs';

test('the rule pages and the schema are up to date', () => {
  const script = path.join(root, 'scripts/rule-pages.mjs');
  const { status, stderr } = spawnSync(process.execPath, [script, '--check'], { encoding: 'utf8' });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});

test('explain lists every rule that has a page', () => {
  const listed = project({}).run('explain').stdout.match(/^\S+/gm);
  expect([...listed.map((id) => `${id}.md`), 'README.md'].sort()).toEqual(
    fs.readdirSync(path.join(root, 'docs/rules')).sort(),
  );
});

test('explain RULE has the words of its page', () => {
  const { status, stdout } = project({}).run('explain', 'append-overwrites');
  const page = fs.readFileSync(path.join(root, 'docs/rules/append-overwrites.md'), 'utf8');
  expect(status).toBe(0);
  expect(stdout.match(/\w+/g)).toEqual(page.replace(/```go|\\/g, '').match(/\w+/g));
});
