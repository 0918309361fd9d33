// Whether time and memory grow in line with the input: a function, a file, its findings and a workspace.
import { CLI, MEGABYTE, percentile, scratchFolder, timed } from './measure.mjs';

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

const block = (id) => `
	part${id} := make([]int, 0, len(in)+${id})
	for _, v := range in {
		if v > ${id} {
			part${id} = append(part${id}, v)
		}
	}
	out = append(out, part${id}[len(part${id})/2:]...)
`;
const func = (id, blocks) =>
  `func F${id}(in []int) (out []int) {${times(blocks, block).join('')}\treturn out\n}\n`;
const file = (functions, blocks) =>
  `package p\n\n${times(functions, (id) => func(id, blocks)).join('\n')}`;

const faulty = (id) => `type T${id} struct{ items []int }

func (t T${id}) add(item int) { t.items = append(t.items, item) }

func fill${id}(t T${id}) { t.add(${id}) }
`;
const arm = (id) => `\tcase ${id}:\n\t\ts = append(s, ${id})\n`;

/** The files of each shape, by size. */
const SHAPES = {
  function: (size) => ({ 'a.go': file(1, 3 * size) }),
  file: (size) => ({ 'a.go': file(10 * size, 2) }),
  switch: (size) => ({
    'a.go': `package p\n\nfunc F(s []int, n int) []int {\n\tswitch n {\n${times(30 * size, arm).join('')}\t}\n\treturn s\n}\n`,
  }),
  'faulty file': (size) => ({ 'a.go': `package p\n\n${times(30 * size, faulty).join('\n')}` }),
  workspace: (size) => Object.fromEntries(times(2 * size, (at) => [`p${at}/a.go`, file(20, 2)])),
};

export function* scaling({ quick }) {
  const [size, runs] = quick ? [1, 1] : [10, 3];
  for (const [name, shape] of Object.entries(SHAPES)) {
    const [small, large] = [size, 10 * size].map((each) => measure(shape(each), runs));
    for (const [figure, unit] of Object.entries({ time: 'ms', memory: 'MB' })) {
      const work = `a ${name} of ${large.lines} lines: ${figure}`;
      yield {
        work,
        unit,
        ours: large[figure],
        peer: `${small.lines} lines`,
        theirs: small[figure],
        ratio: 10,
      };
    }
  }
}

/** Medians, without what starting takes, which would flatter the ratio. */
function measure(files, runs) {
  const [own, idle] = [files, { 'a.go': file(0, 0) }].map((each) => medians(each, runs));
  const lines = Object.values(files).join('').split('\n').length - 1;
  return { lines, time: own.time - idle.time, memory: own.memory - idle.memory };
}

function medians(files, runs) {
  const cwd = scratchFolder({ 'go.mod': 'module p\n\ngo 1.22\n', ...files });
  const words = [
    '--import',
    new URL('probe.mjs', import.meta.url).href,
    CLI,
    'check',
    '--jobs',
    '1',
  ];
  const samples = times(runs, () =>
    timed(process.execPath, words, { cwd, stdio: Array(4).fill('pipe') }),
  );
  return {
    time: percentile(
      samples.map(({ milliseconds }) => milliseconds),
      50,
    ),
    memory: percentile(
      samples.map(({ output }) => Number(output[3]) / MEGABYTE),
      50,
    ),
  };
}
