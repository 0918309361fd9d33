// A dependency that is not downloaded makes its types unknown, and nothing worse.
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
