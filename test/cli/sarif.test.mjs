import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { expect, test } from 'vitest';
import { BUGGY, buggy, CLEAN, project, root, source } from './project.mjs';

const schema = 'node_modules/@microsoft/sarif-multitool-ts/assets/sarif-2.1.0.schema.json';
const ajv = addFormats(new Ajv({ strict: false, unicodeRegExp: false }));
const validate = ajv.compile(JSON.parse(fs.readFileSync(path.join(root, schema), 'utf8')));

/** The one run of a log that fits the schema. */
function sarif({ run }, ...words) {
  const { status, stdout } = run('check', '--format', 'sarif', ...words);
  const log = JSON.parse(stdout);
  validate(log);
  expect(validate.errors).toBeNull();
  expect(log.$schema).toMatch(/sarif-2\.1\.0\.json$/);
  return { status, ...log.runs[0] };
}

test('a clean run is a log with no results', () => {
  expect(sarif(project({ 'a.go': CLEAN }))).toMatchObject({
    status: 0,
    results: [],
    invocations: [{ executionSuccessful: true }],
  });
});

test('a result has its rule, its story, and a fix that applies', () => {
  const text = BUGGY.replaceAll('head', '𝒉');
  const { status, results, tool } = sarif(project({ 'my dir/é#.go': text }));
  const [{ ruleIndex, level, locations, relatedLocations, fixes }] = results;
  expect([status, level]).toEqual([1, 'warning']);
  expect(tool.driver.rules[ruleIndex].id).toBe('append-overwrites');
  expect(locations[0].physicalLocation).toEqual({
    artifactLocation: { uri: 'my%20dir/%C3%A9%23.go', uriBaseId: '%SRCROOT%' },
    region: { startLine: 6, startColumn: 7, endLine: 6, endColumn: 20 },
  });
  expect(relatedLocations.map((each) => each.physicalLocation.region.startLine)).toContain(7);
  const [{ deletedRegion: region, insertedContent }] = fixes[0].artifactChanges[0].replacements;
  const line = text.split('\n')[region.startLine - 1];
  expect(
    line.slice(0, region.startColumn - 1) + insertedContent.text + line.slice(region.endColumn - 1),
  ).toBe('\t𝒉 := all[:1:1]');
});

test('fingerprints differ between findings, and outlast edits and moves', () => {
  const twice = `func T(x bool) (int, int) {\nif x {${buggy('T').replace(/.*/, '')}{${buggy('T').replace(/.*/, '')}}\n`;
  const prints = (text) =>
    sarif(project({ 'a.go': text })).results.map(
      (each) => each.partialFingerprints['slicelens/v1'],
    );
  const before = prints(source(buggy('F'), twice));
  expect(new Set(before).size).toBe(3);
  const edited = source(buggy('New'), buggy('F').replace('head, 9', 'head,  9'), twice);
  expect(prints(edited).slice(1)).toEqual(before);
});

test('a failure is in the log too', () => {
  const { status, invocations, results } = sarif(project({ 'a.go': BUGGY, 'b.go': '' }));
  expect([status, results.length]).toEqual([2, 1]);
  expect(invocations[0]).toMatchObject({
    executionSuccessful: false,
    toolExecutionNotifications: [{ message: { text: 'b.go:1:1: expected a package clause' } }],
  });
});

test('the findings of the tour, outside the working directory, fit the schema', () => {
  const { results } = sarif(project({}), '--severity', 'hint', path.join(root, 'examples/...'));
  expect(results.length).toBeGreaterThan(1);
  for (const { locations } of results)
    expect(locations[0].physicalLocation.artifactLocation.uri).toContain(pathToFileURL(root).href);
});
