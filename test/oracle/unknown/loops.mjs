import { block } from '../programs/source.mjs';
import { condition, integer } from './integers.mjs';
import { operand } from './scope.mjs';

// A random body may undo the progress of its loop. A panic ends it without joining the loop's exit.
const SPEND_FUEL = block('if fuel--; fuel < 0', ['panic("out of fuel")']);

function loopHeader(scope, index) {
  const place = scope.place();
  const table = scope.pick('tables');
  const step = `${place} = ${operand(place)}[1:]`;
  const row = scope.newName('row', null);
  return scope.choices.oneOf([
    { header: `for ${index} := range ${place}`, integers: [index] },
    { header: `for ${index} := range ${integer(scope)}`, integers: [index] },
    { header: `for ${index} := 0; ${index} < len(${place}); ${index}++`, integers: [index] },
    { header: `for ${index} := 0; ${index} < ${integer(scope)}; ${index} += 2`, integers: [index] },
    { header: `for ${index} := len(${place}) - 1; ${index} >= 0; ${index}--`, integers: [index] },
    { header: `for ${index} := range slices.All(${place})`, integers: [index] },
    { header: `for ${row} := range slices.Chunk(${place}, 2)`, slices: [row] },
    { header: `for len(${place}) > 0`, first: [step] },
    { header: 'for', first: block(`if ${condition(scope)}`, ['break']) },
    ...(table ? [{ header: `for _, ${row} := range ${table}`, slices: [row] }] : []),
  ]);
}

export function randomLoop(scope, writeBody) {
  const label = scope.newName('loop', null);
  const {
    header,
    integers = [],
    slices = [],
    first = [],
  } = loopHeader(scope, scope.newName('index', null));
  const body = scope.nested(
    () => {
      scope.visible.integers.push(...integers);
      scope.visible.slices.push(...slices);
      scope.uses.push(...integers, ...slices);
      return [SPEND_FUEL, first, writeBody()];
    },
    { repeats: true, loops: [...scope.loops, label] },
  );
  const isLabelled = body.some((line) => line.endsWith(` ${label}`));
  return [...(isLabelled ? [`${label}:`] : []), ...block(header, body)];
}

export function jump(scope) {
  const label = scope.choices.oneOf(scope.loops);
  if (!label) return undefined;
  const keyword = scope.choices.oneOf(['break', 'continue']);
  return block(`if ${condition(scope)}`, [
    scope.choices.chance(30) ? `${keyword} ${label}` : keyword,
  ]);
}

/** The loops that real code has most, with the near misses of their invariants. */
export function collectingLoop(scope) {
  const { choices, type } = scope;
  const [source, other] = [scope.place(), scope.place()];
  const test = choices.oneOf([condition(scope), `value == (${scope.value()})`, 'index%2 == 0']);
  const start = choices.oneOf([
    `${type}(nil)`,
    `make(${type}, 0, len(${source}))`,
    `${operand(source)}[:0]`,
    other,
  ]);
  const result = scope.addSlice();
  const push = `${result} = append(${result}, value)`;
  const body = choices.oneOf([
    [push],
    [push],
    [push, push],
    block(`if ${test}`, [push]),
    block(`if ${test}`, [push, '} else {', push]),
    [...block(`if ${test}`, ['continue']), push],
    [push, ...block(`if ${test}`, ['break'])],
    [push, ...block(`if ${test}`, [`${result} = ${result}[:0]`])],
    [push, `${source} = ${operand(source)}[:0]`],
  ]);
  const loop = block(`for index, value := range ${source}`, ['_ = index', ...body]);
  return [
    `${result} := ${start}`,
    scope.repeats ? block(`if len(${source}) < 20`, loop) : loop,
    `${scope.addSlice()} := ${result}`,
  ];
}
