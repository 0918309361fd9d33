// Packages that turn values into bytes and back.
import { each } from './each.mjs';

const byteOrders = ['BigEndian', 'LittleEndian'].flatMap((order) =>
  [16, 32, 64].flatMap((bits) => [
    `n := binary.${order}.Uint${bits}($wide[$place:]) >> ${bits - 12}`,
    `binary.${order}.PutUint${bits}($wide[1:], uint${bits}($number))`,
    `r := binary.${order}.AppendUint${bits}($dst, uint${bits}($number))`,
  ]),
);

const bases = ['base32.StdEncoding', 'base64.StdEncoding', 'base64.RawURLEncoding'].flatMap((e) => [
  `${e}.Encode($wide, $data)`,
  `t := ${e}.EncodeToString($data)`,
  `n, err := ${e}.Decode($wide, []byte($digits))`,
  `r, err := ${e}.DecodeString($digits)`,
  `1.22: r := ${e}.AppendEncode($dst, $data)`,
  `1.22: r, err := ${e}.AppendDecode($dst, []byte($digits))`,
]);

const address = 'a, _ := netip.ParseAddr([]string{"", "10.0.0.1", "fe80::1"}[$place])';
const table = 'c := csv.NewReader(strings.NewReader($text + "\\n" + $sep)) | c.ReuseRecord = $flag';

export const encodings = [
  {
    name: 'binary',
    imports: ['encoding/binary', 'encoding/hex', 'encoding/base32', 'encoding/base64'],
    cases: [
      ...byteOrders,
      'n := binary.PutUvarint($wide, uint64($number))',
      'n := binary.PutVarint($wide, $number)',
      ...each('Uvarint Varint', (f) => `_, n := binary.${f}($data)`),
      '_, n := binary.Uvarint([]byte("\\xff\\xff\\xff\\xff\\xff\\xff\\xff\\xff\\xff\\xff" + $text))',
      'r := binary.AppendUvarint($dst, uint64($number))',
      'r := binary.AppendVarint($dst, $number)',
      '1.23: r, err := binary.Append($dst, binary.BigEndian, $data)',
      '1.23: r, err := binary.Append($dst, binary.BigEndian, $count)',
      'n := hex.EncodedLen($count) + hex.DecodedLen($count)',
      'n := hex.Encode($wide, $data)',
      'n, err := hex.Decode($wide, []byte($digits))',
      ...each('EncodeToString Dump', (f) => `t := hex.${f}($data)`),
      'r, err := hex.DecodeString($digits)',
      '1.22: r := hex.AppendEncode($dst, $data)',
      '1.22: r, err := hex.AppendDecode($dst, []byte($digits))',
      ...bases,
    ],
  },
  {
    name: 'numbers',
    imports: ['strconv', 'time', 'math/big', 'net/netip'],
    cases: [
      'r := strconv.AppendInt($dst, $number, $base)',
      'r := strconv.AppendUint($dst, uint64($number), $base)',
      'r := strconv.AppendInt($dst, $number, 10) | r2 := strconv.AppendUint(r, uint64($number), 10)',
      'r := strconv.AppendBool($dst, $flag) | t := strconv.FormatBool($flag)',
      "r := strconv.AppendFloat($dst, float64($number), 'f', $limit, 64)",
      ...each(
        'AppendQuote AppendQuoteToASCII AppendQuoteToGraphic',
        (f) => `r := strconv.${f}($dst, $text)`,
      ),
      ...each(
        'AppendQuoteRune AppendQuoteRuneToASCII AppendQuoteRuneToGraphic',
        (f) => `r := strconv.${f}($dst, $char)`,
      ),
      't := strconv.FormatInt($number, $base)',
      't := strconv.FormatUint(uint64($number), $base)',
      't := strconv.Itoa(int($number))',
      "t := strconv.FormatFloat(float64($number), 'g', $limit, 64)",
      't := strconv.Quote($text) | _, err := strconv.Unquote(t)',
      ...each(
        'Atoi($digits) ParseInt($digits,16,64) ParseUint($digits,16,8) ParseFloat($digits,64) ParseBool($digits)',
        (call) => `_, err := strconv.${call}`,
      ),
      't := time.Unix($number, 0).Format($text)',
      'r := time.Unix($number, 0).AppendFormat($dst, $text)',
      'r := time.Unix(0, $number).AppendFormat($dst, ".999999999")',
      '1.24: r, err := time.Unix($number>>8, 0).AppendText($dst)',
      'r := big.NewInt($number).Append($dst, $base)',
      'r := big.NewInt($number).Bytes()',
      'r := big.NewInt($number).FillBytes($wide)',
      "r := big.NewFloat(float64($number)).Append($dst, 'e', $limit)",
      '1.24: r, err := big.NewInt($number).AppendText($dst)',
      '1.24: r, err := big.NewFloat(float64($number)).AppendText($dst)',
      `${address} | r := a.AsSlice() | r2 := a.AppendTo($dst)`,
      `${address} | r := netip.AddrPortFrom(a, 80).AppendTo($dst)`,
      `${address} | r := netip.PrefixFrom(a, 8).AppendTo($dst)`,
    ],
  },
  {
    name: 'documents',
    imports: [
      ...'bytes io strings encoding/json encoding/gob encoding/csv hash/crc32'.split(' '),
      ...'crypto/md5 crypto/sha1 crypto/sha256 crypto/sha512 crypto/rand'.split(' '),
    ],
    cases: [
      'r, err := json.Marshal($ints)',
      'r, err := json.Marshal(json.RawMessage($document))',
      'r, err := json.MarshalIndent($words, "", $sep)',
      'err := json.NewEncoder(io.Discard).Encode($ints)',
      'r := $three | err := json.Unmarshal([]byte($document), &r)',
      'r := $three | err := json.NewDecoder(strings.NewReader($document)).Decode(&r)',
      'ok := json.Valid($data)',
      'var b bytes.Buffer | gob.NewEncoder(&b).Encode($ints) | r := $three | err := gob.NewDecoder(&b).Decode(&r)',
      `${table} | r, err := c.Read() | r2, _ := c.Read()`,
      `${table} | r, err := c.ReadAll()`,
      'err := csv.NewWriter(io.Discard).Write($words)',
      'err := csv.NewWriter(io.Discard).WriteAll([][]string{$words})',
      ...each(
        'md5.Sum sha1.Sum sha256.Sum224 sha256.Sum256 sha512.Sum384 sha512.Sum512 sha512.Sum512_224 sha512.Sum512_256',
        (f) => `sum := ${f}($mark) | r := sum[:]`,
      ),
      ...each(
        'md5.New sha1.New sha256.New sha256.New224 sha512.New',
        (f) => `h := ${f}() | h.Write([]byte("a")) | r := h.Sum($dst)`,
      ),
      'n := crc32.ChecksumIEEE($data) % 100',
      'n, err := rand.Read($dst)',
    ],
  },
];
