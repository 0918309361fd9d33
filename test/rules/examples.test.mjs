// The examples on each rule's page are true.
import { beforeAll, expect, test } from 'vitest';
import { topics } from '../../shared/rules/page.ts';
import { fileOf, goModule } from './module.mjs';

const pathOf = (id, kind) => `${id}/${kind}/example.go`;
const examples = goModule(
  Object.fromEntries(
    topics.flatMap(({ id, doc }) =>
      ['bad', 'good'].map((kind) => [pathOf(id, kind), fileOf(kind, doc[kind], doc.language)]),
    ),
  ),
);

let findings;
beforeAll(() => {
  findings = examples.findings();
});
const foundIn = (path) => findings.filter(({ file }) => file === path);

test.each(topics)('the bad example of $id is reported', ({ id }) => {
  expect(foundIn(pathOf(id, 'bad')).map(({ rule }) => rule)).toContain(id);
});

test.each(topics)(
  'the good example of $id has no finding of that rule, and no other above a hint',
  ({ id }) => {
    const left = foundIn(pathOf(id, 'good')).filter(
      ({ rule, severity }) => rule === id || severity !== 'hint',
    );
    expect(left.map(({ rule, message }) => `${rule}: ${message}`)).toEqual([]);
  },
);

test('every example compiles', () => {
  expect(examples.compile()).toBe('');
});

test('every example is formatted', () => {
  expect(examples.misformatted()).toBe('');
});
