// A comment in test/fixtures/facts lists claims that `slicelens facts` must make about its line:
//   // fact len=len(in)-1 cap=8 nil=no shares=in+1 mayShare=a apart=b
// `shares=in+1` says that the slice starts one element after `in`, on the same array.
import { beforeAll, expect, test } from 'vitest';
import { fixtures, goModule } from './module.mjs';

const files = fixtures('facts');
const all = goModule(files);
const expectations = Object.entries(files).flatMap(([file, text]) =>
  text.split('\n').flatMap((source, at) => {
    const claims = /\/\/ fact (.*)/.exec(source)?.[1].split(' ');
    return claims ? { file, line: at + 1, claims } : [];
  }),
);

function claimsOf({ len, cap, nil, shares = [], mayShare = [], apart = [] }) {
  return [
    ...(len?.is ?? []).map((value) => `len=${value}`),
    ...(cap?.is ?? []).map((value) => `cap=${value}`),
    `nil=${nil}`,
    ...shares.map(({ name, offset }) => `shares=${name}+${offset}`),
    ...mayShare.map((name) => `mayShare=${name}`),
    ...apart.map((name) => `apart=${name}`),
  ].map((claim) => claim.replaceAll(' ', ''));
}

/** A quantity is one of the listed values, so a further value is a weaker claim. */
const quantitiesIn = (claims, keys) => claims.filter((claim) => keys.includes(claim.slice(0, 4)));

let facts;
beforeAll(() => {
  facts = all.facts();
});

test.each(expectations)('$file:$line', ({ file, line, claims }) => {
  const made = facts.filter((fact) => fact.file === file && fact.line === line).flatMap(claimsOf);
  expect(made).toEqual(expect.arrayContaining(claims));
  const keys = ['len=', 'cap='].filter((key) => claims.some((claim) => claim.startsWith(key)));
  expect(quantitiesIn(made, keys)).toEqual(quantitiesIn(claims, keys));
});

test('the fixtures compile and are formatted', () => {
  expect(all.compile() + all.misformatted()).toBe('');
});
