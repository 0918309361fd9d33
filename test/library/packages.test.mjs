// Which package a name belongs to. One that is not on disk makes its types unknown, and nothing worse.
import { expect, test } from 'vitest';
import { jsonLines, project } from '../cli/project.mjs';

const SOURCE = `package p

import "example.com/missing/source"

func load() ([]byte, error) {
	data, err := source.Open()
	if err != nil {
		return nil, err
	}
	return data, nil
}

func use() []byte {
	got, _ := load()
	return got
}
`;

test('the second result of an unresolved function may be nil', () => {
  const { stdout } = project({ 'p.go': SOURCE }).run('facts', '--format', 'json');
  const fact = jsonLines(stdout).find(({ name }) => name === 'got');
  expect(fact).toMatchObject({ nil: 'maybe' });
  expect(fact.len).toBeUndefined();
});

test('without Go, the size of a standard struct is not taken from its model', () => {
  const { runWith } = project({
    'p.go':
      'package p\n\nimport "time"\n\nfunc f() {\n\ts := append(make([]time.Time, 0), make([]time.Time, 5)...)\n}\n',
  });
  const { stdout } = runWith({ env: { PATH: '', GOROOT: '' } }, 'facts', '--format', 'json');
  const [{ len, cap }] = jsonLines(stdout);
  expect(len.is).toEqual(['5']);
  expect(cap.is).toBeUndefined();
});

const lengthsIn = (files, ...words) =>
  jsonLines(project(files).run('facts', '--format', 'json', ...words).stdout)
    .filter(({ name }) => name === 'got')
    .map(({ len }) => len?.is);

test('a program in a module named like a standard package keeps its own functions', () => {
  const files = {
    'go.mod': 'module slices\n\ngo 1.22\n',
    'main.go':
      'package main\n\nfunc Clip(s []int) []int { return s[:1] }\n\nfunc main() {\n\tgot := Clip([]int{1, 2})\n}\n',
  };
  expect(lengthsIn(files, 'main.go')).toEqual([['1']]);
});

test('of two imports whose paths suggest one name, the one that has it is meant', () => {
  const files = {
    'api/core/v1/a.go': 'package v1\n\nconst Size = 1\n',
    'app/core/a.go': 'package core\n\nconst Size = 20\n',
    'p.go':
      'package p\n\nimport (\n\t"p/api/core/v1"\n\t"p/app/core"\n)\n\nfunc f() {\n\tgot := make([]int, core.Size+v1.Size)\n}\n',
  };
  expect(lengthsIn(files)).toEqual([['21']]);
});
