// Which functions the server simulates again after an edit.
import { setTimeout } from 'node:timers/promises';
import v8 from 'node:v8';
import vm from 'node:vm';
import { expect, test } from 'vitest';
import { Analysis } from '../../server/lsp/analysis.ts';
import { unitsOf } from '../../shared/types/units.ts';
import { scopeOf } from '../diagram/engine.mjs';

const CHAIN = Array.from(
  { length: 40 },
  (_, at) => `func link${at + 1}(s []int) []int { return link${at}(s) }`,
);
const TEXT = `package main

func link0(s []int) []int { return s[:1] }

${CHAIN.join('\n')}

type log struct{ lines []int }

func (l *log) with(n int) []int { return append(l.lines, n) }

func (l *log) count() int { return len(l.lines) }

func newLog() *log { return &log{lines: nil} }

func (l *log) add(n int) { _ = n }

func main() { println(new(log).count()) }
`;

/** The functions that have to be simulated again, when each was digested in this order before. */
function outdatedBy(from, to, order = (units) => units) {
  const analysis = new Analysis((message) => expect.fail(message));
  const scope = scopeOf(TEXT);
  for (const unit of order(unitsOf(scope))) analysis.digestOf(unit);
  expect(scope.file.edit(TEXT.replace(from, to))).toBe(true);
  return unitsOf(scope).flatMap((unit) => (analysis.isDigested(unit) ? [] : unit.name));
}

test('an edit outdates the functions whose analysis read it, however they are ordered', () => {
  const outdated = outdatedBy('s[:1]', 's[:2]');
  expect(outdated).toEqual(expect.arrayContaining(['link0', 'link1', 'link2', 'link10']));
  expect(outdated).not.toContain('link40');
  expect(outdated).not.toContain('log.with');
  expect(outdatedBy('s[:1]', 's[:2]', (units) => units.toReversed())).toEqual(outdated);
});

test('an assignment to a field outdates only those who looked for such assignments', () => {
  expect(outdatedBy('_ = n', 'l.lines = append(l.lines, n)')).toEqual(['log.with', 'log.add']);
});

test('a comment outdates only the function below it', () => {
  expect(outdatedBy('func (l *log) add', '// It adds.\nfunc (l *log) add')).toEqual(['log.add']);
});

test('a digest does not keep the simulation that it was made from', async () => {
  v8.setFlagsFromString('--expose-gc');
  const analysis = new Analysis((message) => expect.fail(message));
  const [unit] = unitsOf(scopeOf(TEXT));
  const simulation = new WeakRef(analysis.simulationsOf(unit)[0]);
  analysis.digestOf(unit);
  analysis.dropSimulations();
  await setTimeout();
  vm.runInNewContext('gc')();
  expect([analysis.isDigested(unit), simulation.deref()]).toEqual([true, undefined]);
});
