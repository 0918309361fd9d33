// bytes and strings, which have the same functions, and the packages that read runes.
import { each } from './each.mjs';

/** `text` and `sep` name the inputs, and `piece` the variable for a result of their type. */
function alike(name, text, sep, piece) {
  const firstPiece = `if len(r) > 0 { | piece := []byte(r[len(r)/2]) | _ = len(piece) | }`;
  return [
    ...each('Index LastIndex Count Compare', (f) => `n := ${name}.${f}(${text}, ${sep})`),
    ...each('IndexByte LastIndexByte', (f) => `n := ${name}.${f}(${text}, ',')`),
    ...each('IndexAny LastIndexAny', (f) => `n := ${name}.${f}(${text}, $sep)`),
    ...each('IndexFunc LastIndexFunc', (f) => `n := ${name}.${f}(${text}, isComma)`),
    `n := ${name}.IndexRune(${text}, $char)`,
    ...each(
      'Contains EqualFold HasPrefix HasSuffix',
      (f) => `ok := ${name}.${f}(${text}, ${sep}) | n := len(${text}) - len(${sep}) + 16`,
    ),
    `ok := ${name}.ContainsAny(${text}, $sep)`,
    `ok := ${name}.ContainsRune(${text}, $char)`,
    `1.21: ok := ${name}.ContainsFunc(${text}, isComma)`,
    `${piece}, _, ok := ${name}.Cut(${text}, ${sep})`,
    `_, ${piece}, ok := ${name}.Cut(${text}, ${sep})`,
    `1.27: _, ${piece}, ok := ${name}.CutLast(${text}, ${sep})`,
    ...each('CutPrefix CutSuffix', (f) => `1.20: ${piece}, ok := ${name}.${f}(${text}, ${sep})`),
    ...each('TrimPrefix TrimSuffix', (f) => `${piece} := ${name}.${f}(${text}, ${sep})`),
    ...each('Trim TrimLeft TrimRight', (f) => `${piece} := ${name}.${f}(${text}, $sep)`),
    ...each(
      'TrimFunc TrimLeftFunc TrimRightFunc',
      (f) => `${piece} := ${name}.${f}(${text}, isComma)`,
    ),
    ...each('TrimSpace ToLower ToUpper ToTitle Title', (f) => `${piece} := ${name}.${f}(${text})`),
    ...each('Split SplitAfter', (f) => `r := ${name}.${f}(${text}, ${sep}) | ${firstPiece}`),
    ...each(
      'SplitN SplitAfterN',
      (f) => `r := ${name}.${f}(${text}, ${sep}, $limit) | ${firstPiece}`,
    ),
    `r := ${name}.Fields(${text}) | ${firstPiece}`,
    `r := ${name}.FieldsFunc(${text}, isComma) | ${firstPiece}`,
    `${piece} := ${name}.Join(${name}.Split(${text}, ${sep}), ${sep})`,
    `${piece} := ${name}.Repeat(${text}, $count)`,
    `1.20: ${piece} := ${name}.Clone(${text})`,
    `${piece} := ${name}.Replace(${text}, ${sep}, ${text}, $limit)`,
    `${piece} := ${name}.ReplaceAll(${text}, ${sep}, ${sep}[:0])`,
    `${piece} := ${name}.ToValidUTF8(${text}, ${sep})`,
    `${piece} := ${name}.Map(func(c rune) rune { return c - 'b' }, ${text})`,
  ];
}

const buffer = 'b := bytes.NewBuffer($data)';
const builder = 'var b strings.Builder';

export const texts = [
  {
    name: 'strings',
    imports: ['strings'],
    cases: [
      ...alike('strings', '$text', '$sep', 't'),
      't := strings.Join($words, $sep)',
      `${builder} | n, err := b.Write($data) | t := b.String()`,
      `${builder} | n, err := b.WriteString($text) | b.Reset() | t := b.String()`,
      `${builder} | n, err := b.WriteRune($char)`,
      `${builder} | b.Grow($count) | err := b.WriteByte(1) | n := b.Cap() - b.Len()`,
    ],
  },
  {
    name: 'bytes',
    imports: ['bytes', 'io', 'strings'],
    cases: [
      ...alike('bytes', '$data', '$mark', 'r'),
      'ok := bytes.Equal($data, $mark)',
      'r := bytes.Runes($data)',
      'r := bytes.Join([][]byte{$data, $mark}, $dst)',
      'r := bytes.Join([][]byte{$data}, $mark)',
      'r := bytes.Join(nil, $mark)',
      'r := bytes.Split($data, $mark) | if len(r) > 0 && len(r[0]) > 0 { | r[0][0] = 9 | }',
      ...each(
        'Write($mark) WriteString($text) WriteRune($char) ReadFrom(strings.NewReader($text))',
        (call) => `${buffer} | n, err := b.${call} | r := b.Bytes()`,
      ),
      `${buffer} | b.Reset() | err := b.WriteByte(7) | t := b.String()`,
      `${buffer} | r := b.Bytes() | if len(r) > 0 { | r[0] = 9 | b.Truncate(0) | b.WriteByte(8) | }`,
      `${buffer} | b.Next(2) | b.Grow($count) | n := b.Len()`,
      `${buffer} | r := b.Next($count) | n := b.Cap()`,
      `1.21: ${buffer} | r := append(b.AvailableBuffer(), 1) | n := b.Available()`,
      `1.26: ${buffer} | r, err := b.Peek($count)`,
      `${buffer} | n, err := b.Read($dst)`,
      `${buffer} | n, err := b.ReadByte() | b.UnreadByte()`,
      `${buffer} | _, n, err := b.ReadRune() | b.UnreadRune()`,
      `${buffer} | r, err := b.ReadBytes(',')`,
      `${buffer} | t, err := b.ReadString(',')`,
      `${buffer} | n, err := b.WriteTo(io.Discard)`,
      'var b bytes.Buffer | r := b.Bytes() | b.WriteString($text) | r2 := b.Bytes()',
    ],
  },
  {
    name: 'runes',
    imports: ['unicode/utf8', 'unicode/utf16', 'regexp'],
    declarations: 'var re = regexp.MustCompile(`(a+)(x)?|,`)\nvar blank = regexp.MustCompile(``)',
    cases: [
      ...each('DecodeRune DecodeLastRune', (f) => `_, n := utf8.${f}($data)`),
      ...each('DecodeRuneInString DecodeLastRuneInString', (f) => `_, n := utf8.${f}($text)`),
      'n, _ := utf8.DecodeRuneInString(string($char))',
      'n := utf8.EncodeRune($wide, $char)',
      'r := utf8.AppendRune($dst, $char)',
      'n := utf8.RuneLen($char)',
      'n := utf8.RuneCount($data) | ok := utf8.Valid($data)',
      'n := utf8.RuneCountInString($text) | ok := utf8.ValidString($text)',
      'r := utf16.Encode([]rune($text + string($char))) | r2 := utf16.Decode(r)',
      '1.20: r := utf16.AppendRune(make([]uint16, 0, $place), $char)',
      ...each('Find FindIndex FindSubmatch FindSubmatchIndex', (f) => `r := re.${f}($data)`),
      'r := blank.Find($data) | ok := re.Match($data)',
      't := re.FindString($text) | ok := re.MatchString($text)',
      ...each(
        'FindStringIndex FindStringSubmatch FindStringSubmatchIndex',
        (f) => `r := re.${f}($text)`,
      ),
      ...each(
        'FindAll FindAllIndex FindAllSubmatch FindAllSubmatchIndex',
        (f) => `r := re.${f}($data, $limit)`,
      ),
      ...each(
        'FindAllString FindAllStringIndex FindAllStringSubmatch FindAllStringSubmatchIndex Split',
        (f) => `r := re.${f}($text, $limit)`,
      ),
      'r := blank.Split($text, $limit)',
      'r := re.FindSubmatch($data) | if r != nil { | r[0][0] = 9 | }',
      ...each('ReplaceAll ReplaceAllLiteral', (f) => `r := re.${f}($data, $mark)`),
      ...each('ReplaceAllString ReplaceAllLiteralString', (f) => `t := re.${f}($text, $sep)`),
      'r := re.Expand($dst, $mark, $data, re.FindSubmatchIndex($data))',
      'r := re.ExpandString($dst, "<\\x241>", $text, re.FindStringSubmatchIndex($text))',
    ],
  },
];
