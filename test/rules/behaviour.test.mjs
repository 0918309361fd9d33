// Each program in test/fixtures/programs is run with Go before and after its rule's fix. Its
// comments say what it prints: `// before: TEXT` and `// after: TEXT`. A file is named for the
// rule, and says `// quick fix` if `--fix` must leave that fix to the user.
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { rules } from '../../shared/rules/all.ts';
import { edited } from './edits.mjs';
import { fixtures, goModule, NEWEST } from './module.mjs';

const sources = fixtures('programs');
const programs = Object.entries(sources).map(([file, text]) => ({
  file,
  rule: path.posix.basename(file, '.go'),
  before: /\/\/ before: (.*)/.exec(text)[1],
  after: /\/\/ after: (.*)/.exec(text)[1],
  automatic: !text.includes('// quick fix'),
}));

/** One binary calls every package's Run, and prints a line for each. */
function outputsOf(files, language) {
  const names = Object.keys(files);
  const main = `package main

import (
	"fmt"
${names.map((name, at) => `\tp${at} "fixtures/${path.posix.dirname(name)}"`).join('\n')}
)

func show(run func() any) {
	defer func() {
		if recover() != nil {
			fmt.Println("panic")
		}
	}()
	fmt.Println(run())
}

func main() {
${names.map((_, at) => `\tshow(p${at}.Run)`).join('\n')}
}
`;
  const { status, stdout, stderr } = goModule({ ...files, 'main.go': main }, language).run(
    'go',
    'run',
    '.',
  );
  if (status !== 0) throw new Error(stderr);
  const lines = stdout.split('\n');
  return Object.fromEntries(names.map((name, at) => [name, lines[at]]));
}

test('every rule has a program', () => {
  expect(new Set(programs.map(({ rule }) => rule))).toEqual(new Set(rules.map(({ id }) => id)));
});

describe.each([20, NEWEST])('at language version 1.%i', (language) => {
  const fixedByCommand = new Set();
  let outputs;
  beforeAll(() => {
    const project = goModule(sources, language);
    const findings = project.findings();
    project.findings('--fix');
    const files = {};
    for (const { file, rule } of programs) {
      const [fix] = findings.find((each) => each.file === file && each.rule === rule)?.fixes ?? [];
      const result = project.read(file);
      if (result !== sources[file]) fixedByCommand.add(file);
      files[`before/${file}`] = sources[file];
      files[`after/${file}`] = fixedByCommand.has(file) ? result : edited(result, fix?.edits ?? []);
    }
    outputs = outputsOf(files, language);
  });

  test.each(programs)('$file is mended', ({ file, before, after, automatic }) => {
    expect({
      before: outputs[`before/${file}`],
      after: outputs[`after/${file}`],
      automatic: fixedByCommand.has(file),
    }).toEqual({ before, after, automatic });
  });
});
