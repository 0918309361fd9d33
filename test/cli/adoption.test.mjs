import { describe, expect, test } from 'vitest';
import { BUGGY, buggy, project, source } from './project.mjs';

describe('--new-from-rev', () => {
  const SINCE = ['--new-from-rev', 'HEAD'];

  function repository(files) {
    const made = project(files);
    made.git('init');
    made.git('add', '.');
    made.git('commit', '-m', 'Start');
    return made;
  }

  test('old findings stay quiet when they move, and their files do', () => {
    const { run, write, git } = repository({ 'a.go': BUGGY, 'b/b.go': BUGGY, 'c/c.go': BUGGY });
    write('a.go', source('// Two\n// lines.\n', buggy('F')));
    git('mv', 'b', 'née b');
    write('c/c.go', BUGGY.replaceAll('\n', '\r\n'));
    expect(run('check', ...SINCE)).toEqual({ status: 0, stdout: '', stderr: '' });
  });

  test('committed, staged, unstaged and untracked lines are new', () => {
    const { places, write, git, runWith } = repository({ 'a/a.go': BUGGY, 'b/b.go': BUGGY });
    write('a/a.go', source(buggy('F'), buggy('G')));
    git('commit', '-am', 'More');
    write('b/b.go', BUGGY.replace('9', '8'));
    write('c/é "c".go', BUGGY);
    write('d/d.go', BUGGY);
    git('add', 'd');
    const uncommitted = ['b/b.go:6', 'c/é "c".go:6', 'd/d.go:6'];
    expect(places(...SINCE)).toEqual(uncommitted);
    expect(places('--new-from-rev', 'HEAD~')).toEqual(['a/a.go:13', ...uncommitted]);
    expect(runWith({ cwd: 'b' }, 'check', ...SINCE).stdout).toMatch(/^b\.go:6:9/);
  });

  test('--fix mends only what is new', () => {
    const { run, write, read } = repository({ 'a.go': BUGGY });
    write('a.go', source(buggy('F'), buggy('G')));
    expect(run('check', '--fix', ...SINCE).status).toBe(0);
    expect(read('a.go')).toBe(source(buggy('F'), buggy('G').replace('[:1]', '[:1:1]')));
  });

  test('a submodule is left to its own history', () => {
    const inner = repository({ 'a.go': BUGGY });
    inner.git('rm', 'go.mod');
    inner.git('commit', '-m', 'Belong to the outer module');
    const { git, run } = repository({ 'doc.go': source() });
    git('-c', 'protocol.file.allow=always', 'submodule', 'add', inner.at('.'), 'inner');
    git('tag', 'outer');
    expect(run('check', '--new-from-rev', 'outer')).toEqual({ status: 0, stdout: '', stderr: '' });
  });

  test.each([['nothing'], ['--output=a.go'], ['HEAD..HEAD'], ['']])('"%s" is no commit', (name) => {
    const { run, read } = repository({ 'a.go': BUGGY });
    expect(run('check', `--new-from-rev=${name}`)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^slicelens: --new-from-rev.*\n$/),
    });
    expect(read('a.go')).toBe(BUGGY);
  });

  test('it needs a repository', () => {
    expect(project({ 'a.go': BUGGY }).run('check', ...SINCE)).toMatchObject({
      status: 2,
      stderr: 'slicelens: --new-from-rev: a.go is not in a git repository\n',
    });
  });
});

test('the shards cover every package once, wherever the project lies', () => {
  const files = Object.fromEntries(Array.from({ length: 12 }, (_, at) => [`p${at}/a.go`, BUGGY]));
  const shards = [1, 2, 3].map((index) => project(files).places('--shard', `${index}/3`));
  expect(shards.flat().sort()).toEqual(project(files).places().sort());
  expect(shards.map(({ length }) => length)).not.toContain(0);
});
