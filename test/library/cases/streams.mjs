// Packages that read, write and wait.
import { each } from './each.mjs';

const reader = 'b := bufio.NewReaderSize(strings.NewReader($text+$text+$text), 16)';
const file = 'f := temporary($text) | defer discard(f)';

const declarations = `
func temporary(text string) *os.File {
	f, _ := os.CreateTemp("", "slicelens")
	f.WriteString(text)
	f.Seek(0, 0)
	return f
}

func discard(f *os.File) { f.Close(); os.Remove(f.Name()) }

type meddler struct{ cells []int }

func (m meddler) Read(p []byte) (int, error)  { m.cells[0]++; return 0, io.EOF }
func (m meddler) Write(p []byte) (int, error) { m.cells[0]++; return len(p), nil }
func (m meddler) String() string              { m.cells[0]++; return "" }
`;

export const streams = [
  {
    name: 'streams',
    imports: 'bufio errors fmt io io/ioutil log os runtime strings sync'.split(' '),
    declarations,
    cases: [
      's := bufio.NewScanner(strings.NewReader($text)) | s.Buffer($dst, 64) | ok := s.Scan() | r := s.Bytes() | t := s.Text() | err := s.Err()',
      's := bufio.NewScanner(meddler{$three}) | ok := s.Scan()',
      `${reader} | r, err := b.Peek($limit) | n := b.Buffered()`,
      ...each('ReadSlice ReadBytes', (f) => `${reader} | r, err := b.${f}(',')`),
      `${reader} | r, ok, err := b.ReadLine()`,
      `${reader} | t, err := b.ReadString(',')`,
      `${reader} | n, err := b.Read($dst)`,
      `${reader} | n, err := b.ReadByte()`,
      `${reader} | _, n, err := b.ReadRune()`,
      `${reader} | n, err := b.Discard($limit)`,
      `${reader} | b.Reset(meddler{$three}) | $three[0] = 1 | r, err := b.Peek(1)`,
      'b := bufio.NewWriter(meddler{$three}) | r := append(b.AvailableBuffer(), 1) | b.Write(r) | $three[0] = 1 | err := b.Flush()',
      ...each('io ioutil', (name) => `r, err := ${name}.ReadAll(strings.NewReader($text))`),
      'r, err := io.ReadAll(meddler{$three})',
      'n, err := io.ReadFull(strings.NewReader($text), $dst)',
      'n, err := io.ReadAtLeast(strings.NewReader($text), $dst, $count)',
      'n, err := io.CopyBuffer(meddler{$three}, io.LimitReader(strings.NewReader($text), 5), $wide)',
      ...each(
        'os ioutil',
        (name) => `${file} | r, err := ${name}.ReadFile(f.Name() + strings.Repeat("x", $place))`,
      ),
      ...each('os ioutil', (name) => `${file} | err := ${name}.WriteFile(f.Name(), $dst, 0o600)`),
      ...each('Read Write', (f) => `${file} | n, err := f.${f}($dst)`),
      ...each('ReadAt WriteAt', (f) => `${file} | n, err := f.${f}($dst, 2)`),
      't := os.Getenv($text) | _, ok := os.LookupEnv($text) | r := os.Environ()',
      'n := runtime.Stack($dst, false)',
      'r := make([]uintptr, $count) | n := runtime.Callers(0, r)',
      'var p sync.Pool | p.Put($three) | $three[0] = 1 | r, ok := p.Get().([]int) | if ok { | r[0] = 2 | }',
      'var wg sync.WaitGroup | wg.Add(1) | go func() { $three[0]++; wg.Done() }() | wg.Wait()',
      ...each(
        'Print Println',
        (f) => `log.SetOutput(meddler{$three}) | $three[0] = 1 | log.${f}(1)`,
      ),
      'log.SetOutput(io.Discard) | log.Printf("%v", meddler{$three})',
      ...each(
        'Print(1) Println(1) Printf("%d",1)',
        (call) => `l := log.New(meddler{$three}, "", 0) | $three[0] = 1 | l.${call}`,
      ),
      ...each('Print( Println( Printf("%v",', (call) => `n, err := fmt.${call}meddler{$three})`),
      ...each('Sprint( Sprintln( Sprintf("%v",', (call) => `t := fmt.${call}meddler{$three})`),
      ...each('Fprint Fprintln Fprintf', (f) => `n, err := fmt.${f}(meddler{$three}, "a")`),
      ...each('Append Appendln Appendf', (f) => `r := fmt.${f}($dst, $text)`),
      'err := fmt.Errorf("%v", meddler{$three})',
      'err := errors.New($text)',
      '1.20: err := errors.Join(nil, io.EOF) | ok := errors.Join(nil) == nil',
    ],
  },
];
