// The inputs that a case can name, as `$name`. No choice of them may make a case panic.

const TEXTS = [
  '',
  'a',
  'a,b,,c',
  ',',
  '  a b\\tc ',
  '   ',
  'héllo, wörld',
  'aaaa',
  '\\xffa\\u2003',
];
const SEPARATORS = [',', '', 'a', 'aa', ' ,a', 'ö', 'longer than any text'];

const quoted = (text) => `"${text}"`;
const literal = (text) => `[]byte("${text}")`;
const roomy = (text) => `append(make([]byte, 0, 32), "${text}"...)`;

export const inputs = {
  text: ['string', TEXTS.map(quoted)],
  sep: ['string', SEPARATORS.map(quoted)],
  data: ['[]byte', ['[]byte(nil)', ...TEXTS.map(roomy), literal('a,b')]],
  mark: ['[]byte', ['[]byte(nil)', ...SEPARATORS.map(literal)]],
  dst: [
    '[]byte',
    [
      '[]byte(nil)',
      '[]byte{}',
      '[]byte{1, 2, 3, 4, 5, 6, 7, 8}',
      '[]byte{1, 2, 3, 4, 5, 6, 7, 8}[:7]',
      '[]byte{1, 2, 3, 4}[:1]',
      'make([]byte, 2, 100)',
    ],
  ],
  wide: ['[]byte', ['make([]byte, 64)', 'make([]byte, 48, 100)', literal('0123456789'.repeat(5))]],
  ints: ['[]int', ['[]int(nil)', '[]int{}', '[]int{3, 1, 1, 2}', '[]int{5, 4, 3, 2, 1, 0}[:3]']],
  three: ['[]int', ['[]int{3, 1, 2}', '[]int{7, 7, 1, 9, 2, 2, 8}[:5]', 'make([]int, 3, 20)']],
  words: ['[]string', ['[]string(nil)', '[]string{""}', '[]string{"b", "a", "cd"}']],
  digits: ['string', ['""', '"0aff"', '"0af"', '"0azz00"', '"YWJj"', '"YQ=="', '"ME======"']],
  document: ['string', ['"[1,2,3]"', '"[]"', '"null"', '"[9,"']],
  limit: ['int', ['-1', '0', '1', '2', '3', '50']],
  count: ['int', ['0', '1', '3', '40']],
  place: ['int', ['0', '1', '2']],
  base: ['int', ['10', '2', '16', '36']],
  number: ['int64', ['0', '7', '-7', '300', '-123456789', '1<<63 - 1', '-1 << 63']],
  char: ['rune', ["'a'", "'é'", "'世'", '0x1F600', '-1', '0xD800', '0xFFFD', '0x110000']],
  flag: ['bool', ['true', 'false']],
};
