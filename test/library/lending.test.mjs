// What the models tell the rules: what is lent, refilled, reused and split.
import { expect, test } from 'vitest';
import { jsonLines, project } from '../cli/project.mjs';
import { goSource } from './programs.mjs';

const IMPORTS = [
  ...'bufio bytes io os sort strconv strings sync'.split(' '),
  ...'crypto/rand encoding/binary encoding/gob encoding/json'.split(' '),
];
const PARAMETERS = 'in io.Reader, out io.Writer, text string, data []byte, pool *sync.Pool';

const collecting = (setup, step, kept) =>
  `var all [][]byte | ${setup} | for range 9 { | ${step} | all = append(all, ${kept}) | } | return all`;
const scanning = (kept) => collecting('s := bufio.NewScanner(in)', 's.Scan()', kept);
const reading = (step) => collecting('b := bufio.NewReader(in)', step, 'line');
const filling = (step) => collecting('p := make([]byte, 8)', step, 'p');
const decoding = (name) =>
  collecting(
    `var v struct{ N []int }; var ns [][]int; d := ${name}.NewDecoder(in)`,
    'd.Decode(&v) | ns = append(ns, v.N)',
    'nil',
  ).replace('return all', 'return []any{all, ns}');

/** The statements of a function, and the rules that report it. */
const CASES = [
  [scanning('s.Bytes()'), 'buffer-reused'],
  [scanning('bytes.TrimSpace(s.Bytes())'), 'buffer-reused'],
  ['all, _ := os.ReadFile(text) | return bytes.Split(all, []byte(","))'],
  [scanning('bytes.Clone(s.Bytes())')],
  [scanning('[]byte(s.Text())')],
  [reading("line, _ := b.ReadSlice('x')"), 'buffer-reused'],
  [reading('line, _, _ := b.ReadLine()'), 'buffer-reused'],
  [reading('line, _ := b.Peek(2); b.Discard(2)'), 'buffer-reused'],
  [reading("line, _ := b.ReadBytes('x')")],
  ['b := bufio.NewReader(in) | p, _ := b.Peek(2) | b.Discard(2) | return string(p)'],
  [
    collecting('var b bytes.Buffer', 'b.Reset(); b.WriteString(text)', 'b.Bytes()'),
    'buffer-reused',
  ],
  [collecting('var b bytes.Buffer', 'b.WriteString(text)', 'b.Bytes()')],
  [filling('io.ReadFull(in, p)'), 'buffer-reused'],
  [filling('os.Stdin.Read(p)'), 'buffer-reused'],
  [filling('rand.Read(p)'), 'buffer-reused'],
  [filling('os.Stdout.Write(p)')],
  ['p := make([]byte, 8) | for range 9 { | io.ReadFull(in, p) | out.Write(p) | } | return nil'],
  [decoding('json'), 'buffer-reused'],
  [decoding('gob'), 'buffer-reused'],
  ['b := pool.Get().(*bytes.Buffer) | defer pool.Put(b) | return b.Bytes()', 'buffer-reused'],
  ['b := pool.Get().(*bytes.Buffer) | defer pool.Put(b) | return b.String()'],
  ['var none []int | return json.NewEncoder(out).Encode(none)', 'nil-json'],
  ['return strings.Split(text, "=")[1]', 'out-of-range'],
  ['return strings.Split(text, "=")[0]'],
  ['return bytes.Fields(data)[0]', 'out-of-range'],
  ['all, _ := os.ReadFile(text) | return all[:4]', 'retained-array'],
  ['p := make([]byte, 2) | binary.BigEndian.PutUint32(p, 1) | return p', 'out-of-range'],
  ['p := make([]byte, 4) | binary.BigEndian.PutUint32(p, 1) | return append(p, data...)'],
  [
    'a := strconv.AppendQuote(data, text) | b := strconv.AppendInt(data, 1, 10) | return [][]byte{a, b}',
    'append-fork',
  ],
  ['a := []int{2, 1} | b := a | sort.Ints(b) | return [][]int{a, b}', 'shared-write'],
];

const functions = CASES.map(
  ([statements], at) =>
    `func Case${at}(${PARAMETERS}) any {\n${statements.replaceAll(' | ', '\n')}\n}`,
);

test.for([
  ['with Go', {}],
  ['with the models as the only declarations', { PATH: '', GOROOT: '' }],
])('the rules see what the library does, %s', ([, env]) => {
  const source = goSource(IMPORTS, functions.join('\n'));
  const { runWith } = project({ 'go.mod': 'module p\n\ngo 1.26\n', 'main.go': source });
  const findings = jsonLines(
    runWith({ env }, 'check', '--format', 'json', '--severity', 'info', '.').stdout,
  );
  const lines = source.split('\n');
  const caseAt = (line) => lines.slice(0, line).filter((text) => /^func /.test(text)).length - 1;
  CASES.forEach(([statements, ...rules], at) => {
    const found = findings.filter((each) => caseAt(each.line) === at);
    expect.soft([...new Set(found.map(({ rule }) => rule))], statements).toEqual(rules);
  });
});
