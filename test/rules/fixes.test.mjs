// Every fix that a finding in test/fixtures/rules offers is applied, and the result examined.
import { beforeAll, describe, expect, test } from 'vitest';
import { edited, functionAt } from './edits.mjs';
import { fixtures, goModule, NEWEST } from './module.mjs';

const withCrlf = (text) => text.replaceAll('\n', '\r\n');
const mapped = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, change(text)]));

// gofmt aligns comments at the ends of lines, and these would be gone in a user's code.
const sources = mapped(fixtures('rules'), (text) => text.replace(/ +\/\/ want .*/g, ''));

/**
 * Copies of the files, which between them have every fix applied. To need few copies, each takes
 * many fixes, but no two that concern the same function.
 */
function draftsOf(files, findings) {
  const drafts = [];
  for (const finding of findings) {
    const { file, rule, line } = finding;
    const owner = functionAt(files[file], line);
    for (const { title, edits } of finding.fixes) {
      const touched = [owner, ...edits.map((edit) => functionAt(files[file], edit.line))];
      const fits = (draft) => draft.file === file && !touched.some((at) => draft.touched.has(at));
      if (!drafts.some(fits)) {
        const number = drafts.filter((draft) => draft.file === file).length;
        drafts.push({ file, name: `draft${number}/${file}`, touched: new Set(), fixes: [] });
      }
      const draft = drafts.find(fits);
      for (const at of touched) if (at >= 0) draft.touched.add(at);
      draft.fixes.push({ file, rule, owner, edits, label: `${file}:${line}: ${title}` });
    }
  }
  return drafts.map(({ file, name, fixes }) => {
    const edits = fixes.flatMap((fix) => fix.edits);
    return { name, fixes, text: edited(files[file], edits) };
  });
}

const textsOf = (drafts) => Object.fromEntries(drafts.map(({ name, text }) => [name, text]));
const addedBy = ({ edits }) => edits.map(({ text }) => text).join('\n');

describe.each([20, NEWEST])('at language version 1.%i', (language) => {
  let before, drafts, fixes, fixed;
  beforeAll(() => {
    before = goModule(sources, language).findings();
    drafts = draftsOf(sources, before);
    fixes = drafts.flatMap((draft) => draft.fixes);
    fixed = goModule(textsOf(drafts), language);
  });

  test('the results compile', () => {
    expect(fixes.length).toBeGreaterThan(before.length);
    expect(fixed.compile()).toBe('');
  });

  test('the results are formatted', () => {
    expect(fixed.misformatted()).toBe('');
  });

  test('a fix ends its finding, and brings no new error or warning', () => {
    const after = fixed.findings();
    const within = (findings, name, text, owner) =>
      findings.filter(({ file, line }) => file === name && functionAt(text, line) === owner);
    const isGrave = ({ severity }) => severity === 'error' || severity === 'warning';
    const failures = drafts.flatMap(({ name, text, fixes: applied }) =>
      applied.flatMap(({ file, rule, owner, label }) => {
        const was = within(before, file, sources[file], owner);
        const is = within(after, name, text, owner);
        const count = (findings) => findings.filter((each) => each.rule === rule).length;
        const isNew = (each) => isGrave(each) && !was.some((old) => old.rule === each.rule);
        return count(is) < count(was) && !is.some(isNew)
          ? []
          : `${label}: ${is.map(({ message }) => message).join('; ')}`;
      }),
    );
    expect(failures).toEqual([]);
  });

  test('a fix keeps every comment', () => {
    const losses = fixes.filter(({ file, edits }) => {
      const text = edited(sources[file], edits);
      return sources[file].match(/\/\/.*|\/\*.*?\*\//g)?.some((each) => !text.includes(each));
    });
    expect(losses.map(({ label }) => label)).toEqual([]);
  });

  // The compiler cannot tell: it does not hold the library to the language version, and in a draft
  // one fix may profit from the import of another.
  test('a fix uses package slices only where the version has it, and imports it', () => {
    const misuses = fixes.filter((fix) => {
      const source = sources[fix.file];
      const version = Number(/^\/\/go:build go1\.(\d+)/.exec(source)?.[1] ?? language);
      const fresh = (addedBy(fix).match(/slices\.\w+/g) ?? []).filter((f) => !source.includes(f));
      return fresh.some(
        (name) =>
          version < (name === 'slices.Concat' ? 22 : 21) ||
          !(source + addedBy(fix)).includes('"slices"'),
      );
    });
    expect(misuses.map(({ label }) => label)).toEqual([]);
  });

  test('with CRLF line ends, the results are the same and keep them', () => {
    const files = mapped(sources, withCrlf);
    const results = textsOf(draftsOf(files, goModule(files, language).findings()));
    expect(results).toEqual(mapped(textsOf(drafts), withCrlf));
  });
});
