// Diagrams of random programs, against the facts and against what Go does when it runs them.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { parseRelease } from '../../shared/runtime/target.ts';
import { factsAfter } from '../../shared/simulator/facts/fact.ts';
import { simulateUnit } from '../../shared/simulator/simulate.ts';
import { unitsOf } from '../../shared/types/units.ts';
import { diagramOf } from '../../shared/views/diagram/build/diagram.ts';
import { isExact } from '../../shared/views/diagram/build/laps.ts';
import { timelineOf } from '../../shared/views/diagram/build/timeline.ts';
import { layOutPage } from '../../shared/views/diagram/draw/page.ts';
import { temporaryFolder } from '../lsp/client.mjs';
import { requireToolchain } from '../oracle/checker/toolchains.mjs';
import { knownProgram } from '../oracle/known/generator.mjs';
import { sampleProgram } from '../oracle/programs/choices.mjs';
import { unknownProgram } from '../oracle/unknown/generator.mjs';
import { rowsOf, scopeOf } from './engine.mjs';
import { flawsOf } from './geometry.mjs';

const seed = Number(process.env.DIAGRAM_SEED || 1);
const sourceOf = (generator) => sampleProgram(generator, 'program', seed).files['main.go'];
/** A long loop is looked at only for this many iterations. */
const EXECUTIONS = 3;

/** The first executions of each statement of the program's cases. */
function* stepsOf(scope) {
  for (const unit of unitsOf(scope).filter(({ name }) => name.startsWith('case'))) {
    const [simulation] = simulateUnit(unit, { recording: 'visits' });
    const counts = new Map();
    for (const step of simulation ? timelineOf(simulation).top.steps : []) {
      const execution = counts.get(step.node) ?? 0;
      counts.set(step.node, execution + 1);
      if (execution < EXECUTIONS) yield { simulation, step, execution };
    }
  }
}

const isNumber = (text) => /^\d+$/.test(text);
const rowNamed = (picture, name) =>
  rowsOf(picture).find((row) => row.name === name && !row.owner && !row.ghost && row.len);

/** The bars that do not cover as many cells as their headers say. */
function miscounted({ spans, rows }) {
  const between = (from, to) =>
    from[0] === from[1] && to[0] === to[1]
      ? spans.slice(from[0], to[0]).reduce((sum, { count }) => sum + Number(count), 0)
      : NaN;
  const differs = (text, count) => isNumber(text) && !Number.isNaN(count) && Number(text) !== count;
  return rows.filter(
    ({ bar, ghost, len, cap }) =>
      bar &&
      !ghost &&
      (differs(len, between(bar.start, bar.lenEnd)) ||
        differs(cap, between(bar.start, bar.capEnd))),
  );
}

describe.for([
  ['known', knownProgram],
  ['unknown', unknownProgram],
])('with %s inputs', ([, generator]) => {
  test('every number equals the fact, every bar its header, and the page is clean', () => {
    let compared = 0;
    for (const { simulation, step, execution } of stepsOf(scopeOf(sourceOf(generator)))) {
      const facts =
        execution === 0 && step.node.kind !== 'range' ? factsAfter(simulation, step.node) : [];
      for (const visit of step.visits) {
        const diagram = diagramOf(simulation, visit, []);
        const where = `${diagram.function} ${diagram.moment}: ${diagram.statement}`;
        expect(
          diagram.pictures.flatMap(({ arrays }) => arrays.flatMap(miscounted)),
          where,
        ).toEqual([]);
        if (visit === step.visits[0] && execution === 0)
          expect(flawsOf(layOutPage(diagram, 280), 280), where).toEqual([]);
        for (const picture of visit.ended ? [] : diagram.pictures) {
          for (const fact of facts) {
            const row = rowNamed(picture, fact.name);
            for (const measure of row ? ['len', 'cap'] : []) {
              const { values } = fact[measure];
              if (!values || !isNumber(row[measure])) continue;
              expect(values.map(String), where).toContain(row[measure]);
              compared++;
            }
            const card = picture.arrays.find(({ rows }) => rows.includes(row));
            const first = card?.spans[row.bar.start[0]];
            if (
              isNumber(fact.values[0]) &&
              isNumber(first?.value) &&
              row.bar.start[0] === row.bar.start[1] &&
              first.count === '1'
            )
              expect(first.value, where).toBe(fact.values[0]);
          }
        }
      }
    }
    expect(compared).toBeGreaterThan(20);
  });
});

test('each iteration shows the len and cap that it has when Go runs it', async (context) => {
  const {
    command,
    environment,
    version,
    architecture: arch,
  } = await requireToolchain('default', context);
  const source = sourceOf(knownProgram)
    .split('\n')
    .map((line, at) =>
      line.replace(
        /^\t+(\w+) :?= .*(?= \/\/ (?:once|repeats)$)/,
        (code, name) => `${code}; println("@", ${at}, len(${name}), cap(${name}))`,
      ),
    )
    .join('\n');
  const folder = temporaryFolder({ 'main.go': source });
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  const run = spawnSync(command, ['run', '-gcflags=-N', 'main.go'], {
    cwd: folder,
    env: { ...process.env, ...environment },
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  expect(run.status, run.stderr.slice(-2000)).toBe(0);
  const seen = new Map();
  for (const [, line, header] of run.stderr.matchAll(/^@ (\d+) (\d+ \d+)$/gm)) {
    if (!seen.has(line)) seen.set(line, []);
    seen.get(line).push(header);
  }

  const scope = scopeOf(source, { release: parseRelease(version), arch });
  let [compared, inLoops] = [0, 0];
  for (const { simulation, step, execution } of stepsOf(scope)) {
    const real = seen.get(String(scope.file.lines.lineOf(step.node.start) - 1))?.[execution];
    if (step.node.kind !== 'assignment' || !real || !isExact(step)) continue;
    const diagrams = step.visits
      .filter(({ after }) => after.debugBuild)
      .map((visit) => diagramOf(simulation, visit, []));
    const rows = diagrams.flatMap(({ pictures }) =>
      pictures.flatMap((picture) => rowNamed(picture, step.node.targets[0].name) ?? []),
    );
    if (rows.length === 0 || !rows.every(({ len, cap }) => isNumber(len + cap))) continue;
    expect(
      rows.map(({ len, cap }) => `${len} ${cap}`),
      `${diagrams[0].moment}: ${diagrams[0].statement}`,
    ).toContain(real);
    compared++;
    inLoops += Number(execution > 0);
  }
  expect(compared).toBeGreaterThan(200);
  expect(inLoops).toBeGreaterThan(20);
});
