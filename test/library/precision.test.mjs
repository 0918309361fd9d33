// The runtime test shows that the claims are true. This one shows that there are some.
import { describe, expect, test } from 'vitest';
import { jsonLines, project } from '../cli/project.mjs';
import { endings, testReports } from './cases/all.mjs';
import { goSource } from './programs.mjs';

const IMPORTS = [
  ...'bufio bytes io log os regexp runtime slices sort strconv strings testing'.split(' '),
  ...'crypto/sha256 encoding/binary encoding/hex encoding/json math/rand unicode/utf8'.split(' '),
];
const PARAMETERS =
  'data []byte, text string, n int, in *bufio.Reader, re *regexp.Regexp, l *log.Logger, t *testing.T';

const exactly = (len, cap) => ({ len: { is: [`${len}`] }, cap: { is: [`${cap}`] } });
const checked = (call) => `got, err := ${call} | if err != nil { return } | r := got[:]`;
const lenOf = (fact) => ({ len: expect.objectContaining(fact) });

/** Statements, and part of the fact about `r`, which the last one sets. */
const CASES = [
  ['r := strings.Split("a,b,c", ",")', exactly(3, 3)],
  ['r := strings.Split(text, ",")', { len: { min: '1' }, cap: { is: ['len(r)'] }, nil: 'no' }],
  ['r := strings.SplitN(text, "=", 2)', { len: { is: ['1', '2'] } }],
  ['r := strings.SplitN("a=b", "=", 3)', exactly(2, 3)],
  ['r := strings.Fields(strings.Repeat(" ab ", 4))', exactly(4, 4)],
  ['r := bytes.Split([]byte("ab,c"), []byte(","))[0]', exactly(2, 2)],
  ['r := bytes.TrimSpace([]byte(" ab "))', { ...exactly(2, 3), values: ['97', '98'] }],
  ['r := bytes.TrimSpace([]byte("  "))', { nil: 'yes' }],
  ['r := bytes.TrimRight(data, "x")', { len: { max: 'len(data)' }, cap: { is: ['cap(data)'] } }],
  ['_, r, _ := bytes.Cut([]byte("k=value"), []byte("="))', exactly(5, 5)],
  ['r := bytes.Repeat([]byte{7}, 2)', { ...exactly(2, 2), values: ['7', '7'] }],
  ['r := bytes.Clone(data)', { len: { is: ['len(data)'] }, apart: ['data'] }],
  ['if !bytes.HasPrefix(data, []byte("abc")) { return } | r := data[:]', lenOf({ min: '3' })],
  ['r := re.Find(data)', { len: { max: 'len(data)' }, cap: { is: ['len(r)'] } }],
  [checked('in.Peek(4)'), { len: { is: ['4'] } }],
  [checked("in.ReadSlice('x')"), lenOf({ min: '1' })],
  [checked('json.Marshal(n)'), lenOf({ min: '1' })],
  [checked('hex.DecodeString("0aff")'), exactly(2, 2)],
  ['r, _ := io.ReadAll(in)', { nil: 'no' }],
  ['r := strconv.AppendInt(nil, 12345, 10)', exactly(5, 8)],
  [
    'var room [32]byte | r := strconv.AppendInt(room[:0], int64(n), 10)',
    { len: { min: '1', max: '20' }, cap: { is: ['32'] } },
  ],
  ["r := utf8.AppendRune(make([]byte, 0, 4), '世')", exactly(3, 4)],
  ['r := binary.BigEndian.AppendUint16(make([]byte, 0, 2), 258)', { values: ['1', '2'] }],
  ['sum := sha256.Sum256(data) | r := sum[:]', exactly(32, 32)],
  ['r := rand.Perm(5)', exactly(5, 5)],
  ['s := []int{3, 1, 2} | sort.Ints(s) | r := s[:]', { values: ['1', '2', '3'] }],
  [
    's := make([]int, 9) | sort.Slice(s, func(i, j int) bool { return s[i] < s[j] }) | r := s[:]',
    exactly(9, 9),
  ],
  ['r := slices.Collect(slices.Values([]int{4, 5}))', { values: ['4', '5'] }],
  ...endings.map((call) => [
    `s := []int{1} | if n > 0 { s = nil; ${call} } | r := s[:]`,
    exactly(1, 1),
  ]),
  ...testReports.map((call) => [`s := []int{1} | ${call} | r := s[:]`, { values: ['1'] }]),
];

const source = goSource(
  IMPORTS,
  CASES.map(
    ([statements], at) =>
      `func case${at}(${PARAMETERS}) {\n${statements.replaceAll(' | ', '\n')}\n_ = r\n}`,
  ).join('\n'),
);

describe.for([
  ['with Go', {}],
  ['with the models as the only declarations', { PATH: '', GOROOT: '' }],
])('%s', ([, env]) => {
  test('each call gives its fact', () => {
    const { runWith } = project({ 'go.mod': 'module p\n\ngo 1.26\n', 'main.go': source });
    const target = ['--go', '1.26', '--arch', 'amd64'];
    const { stdout } = runWith({ env }, 'facts', '--format', 'json', ...target, '.');
    const facts = jsonLines(stdout).filter(({ name }) => name === 'r');
    expect(facts).toHaveLength(CASES.length);
    CASES.forEach(([statements, fact], at) =>
      expect.soft(facts[at], statements).toMatchObject(fact),
    );
  });
});
