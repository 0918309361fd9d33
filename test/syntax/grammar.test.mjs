// go/parser is the judge of what parses.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { SourceFile } from '../../shared/syntax/source-file';
import { declarations, statements } from './snippets.mjs';

const groupsOf = (snippets, fileOf) =>
  Object.entries(snippets).map(([name, list]) => ({ name, list, fileOf }));

const groups = [
  ...groupsOf(declarations, (snippet) => `package p\n\n${snippet}\n`),
  ...groupsOf(statements, (snippet) => `package p\n\nfunc f() {\n\t${snippet}\n}\n`),
];

let acceptedByGo;
beforeAll(() => {
  const files = groups.flatMap(({ list, fileOf }) => list.map(fileOf));
  const judge = path.join(import.meta.dirname, 'judge/main.go');
  const verdicts = JSON.parse(execFileSync('go', ['run', judge], { input: JSON.stringify(files) }));
  acceptedByGo = new Set(files.filter((_, at) => verdicts[at]));
});

test.for(groups)('$name', ({ list, fileOf }) => {
  const disagreements = list.flatMap((snippet) => {
    const text = fileOf(snippet);
    const accepted = new SourceFile('/p.go', text).problems().length === 0;
    return accepted === acceptedByGo.has(text) ? [] : `${accepted ? 'took' : 'refused'} ${snippet}`;
  });
  expect(disagreements).toEqual([]);
});
