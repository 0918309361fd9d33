// Each line of test/fixtures/rules has the findings that its comment asks for, and no others:
//   // want RULE [SEVERITY] "part of the message"
// Without a severity, the finding must have the rule's own. One comment may hold several wants.
import { beforeAll, expect, test } from 'vitest';
import { rules } from '../../shared/rules/all.ts';
import { fixtures, goModule } from './module.mjs';

const WANT = /want ([a-z-]+)(?: (error|warning|info|hint))? ("(?:[^"\\]|\\.)+")/g;

const files = fixtures('rules');
const all = goModule(files);

function wantsOf(text) {
  return text.split('\n').flatMap((source, at) => {
    const [comment] = /\/\/ want .*/.exec(source) ?? [''];
    if (!/^[/ ]*$/.test(comment.replace(WANT, ''))) throw new Error(`malformed: ${comment}`);
    return [...comment.matchAll(WANT)].map(([, rule, severity, part]) => ({
      line: at + 1,
      rule,
      severity: severity ?? rules.find(({ id }) => id === rule)?.severity,
      message: JSON.parse(part),
    }));
  });
}

let findings;
beforeAll(() => {
  findings = all.findings();
});

test.each(Object.keys(files))('%s has the findings that it wants', (name) => {
  const extra = findings.filter(({ file }) => file === name);
  const missing = wantsOf(files[name]).filter((want) => {
    const at = extra.findIndex(
      (found) =>
        ['line', 'rule', 'severity'].every((key) => found[key] === want[key]) &&
        found.message.includes(want.message),
    );
    if (at >= 0) extra.splice(at, 1);
    return at < 0;
  });
  const shown = ({ line, rule, severity, message }) => `${line}: ${rule} ${severity}: ${message}`;
  expect({ missing: missing.map(shown), extra: extra.map(shown) }).toEqual({
    missing: [],
    extra: [],
  });
});

test('every rule is wanted somewhere', () => {
  const wanted = new Set(Object.values(files).flatMap((text) => wantsOf(text).map((w) => w.rule)));
  expect(rules.map(({ id }) => id).filter((id) => !wanted.has(id))).toEqual([]);
});

test("every step of a finding's story lies in the user's code", () => {
  const steps = findings.flatMap(({ related }) => related);
  expect(steps.filter(({ file, message }) => !(file in files) || !message)).toEqual([]);
});

test('the fixtures compile and are formatted', () => {
  expect(all.compile() + all.misformatted()).toBe('');
});

test('bytes in JSON are decoded into their old array only from Go 1.27 on', () => {
  const file = 'rules/buffer-reused/decoded.go';
  const linesAt = (release) =>
    all
      .findings('--go', release, file)
      .filter(({ rule }) => rule === 'buffer-reused')
      .map(({ line }) => line);
  const older = linesAt('1.26');
  const added = linesAt('1.27').filter((line) => !older.includes(line));
  const lines = files[file].split('\n');
  expect(added).toEqual([lines.findIndex((line) => line.startsWith('func blobsOfJSON')) + 4]);
});
