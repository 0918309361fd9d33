import { expect, test } from 'vitest';
import { occurrencesOf } from '../../shared/syntax/occurrences';
import { SourceFile } from '../../shared/syntax/source-file';

test('whole words are found, by the first search and by the index of later ones', () => {
  const text = '\ufeffab abc cab éab ab_ x.ab // ab\nab';
  const file = new SourceFile('a.go', text);
  for (let search = 0; search < 100; search++) {
    expect(occurrencesOf(file, 'ab')).toEqual([1, 22, 28, 31]);
    expect(occurrencesOf(file, 'éab')).toEqual([12]);
    expect(occurrencesOf(file, 'a')).toEqual([]);
  }
});

test('an edit outdates the index', () => {
  const file = new SourceFile('a.go', 'package p\nfunc f() { a() }\n');
  for (let search = 0; search < 100; search++) occurrencesOf(file, 'a');
  expect(file.edit('package p\nfunc f() { b(a) }\n')).toBe(true);
  expect(occurrencesOf(file, 'a')).toEqual([23]);
});
