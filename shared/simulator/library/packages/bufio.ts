import type { LibraryModel } from '../model';
import { unknowns } from './shared';

/** Every read may call the underlying reader, and may overwrite what was lent. */
export const bufio: LibraryModel = {
  path: 'bufio',
  source: `
import "io"

const MaxScanTokenSize = 64 * 1024

var ErrBufferFull, ErrTooLong, ErrFinalToken, ErrNegativeCount error

func advance(owner any) { refill(owner); anything(owner) }

type SplitFunc func(data []byte, atEOF bool) (int, []byte, error)

func ScanBytes(data []byte, atEOF bool) (int, []byte, error)
func ScanLines(data []byte, atEOF bool) (int, []byte, error)
func ScanRunes(data []byte, atEOF bool) (int, []byte, error)
func ScanWords(data []byte, atEOF bool) (int, []byte, error)

type Scanner struct{ buf []byte }

func NewScanner(r io.Reader) *Scanner
func (s *Scanner) Buffer(buf []byte, max int)
func (s *Scanner) Split(split SplitFunc)

func (s *Scanner) Scan() bool    { advance(s); return maybe() }
func (s *Scanner) Bytes() []byte { return lend[byte](s) }
func (s *Scanner) Text() string  { return unknown[string]() }
func (s *Scanner) Err() error    { return unknown[error]() }

type Reader struct{ buf []byte }

func NewReader(r io.Reader) *Reader
func NewReaderSize(r io.Reader, size int) *Reader
func (b *Reader) UnreadByte() error
func (b *Reader) UnreadRune() error

func (b *Reader) Buffered() int      { setOption(b, "Buffered"); return size() }
func (b *Reader) Reset(r io.Reader)  { refill(b); anything(b, r) }

func (b *Reader) Read(p []byte) (int, error) {
	refill(b)
	fill(p)
	keep(p)
	anything(b)
	return between(0, unknown[int]()), unknown[error]()
}

func (b *Reader) ReadByte() (byte, error) { advance(b); return unknown[byte](), unknown[error]() }
func (b *Reader) ReadRune() (rune, int, error) {
	advance(b)
	return unknown[rune](), between(0, 4), unknown[error]()
}

// Discarding what was just peeked at reads nothing, so it is no refill.
func (b *Reader) Discard(n int) (int, error) { anything(b); return unknown[int](), unknown[error]() }

func (b *Reader) Peek(n int) ([]byte, error) {
	// One who asks what is buffered peeks within that, which moves nothing.
	if !option(b, "Buffered") {
		refill(b)
	}
	anything(b)
	buffered := lend[byte](b)
	if maybe() {
		return buffered, failure()
	}
	return buffered[:n], nil
}

func (b *Reader) ReadSlice(delim byte) ([]byte, error) {
	advance(b)
	line := lend[byte](b)
	if maybe() {
		return line, failure()
	}
	return line[:between(1, cap(line))], nil
}

func (b *Reader) ReadLine() ([]byte, bool, error) {
	advance(b)
	return lend[byte](b), maybe(), unknown[error]()
}

func (b *Reader) ReadBytes(delim byte) ([]byte, error) {
	advance(b)
	if maybe() {
		return some[byte](size()), failure()
	}
	return some[byte](1 + size()), nil
}

func (b *Reader) ReadString(delim byte) (string, error) {
	advance(b)
	return unknown[string](), unknown[error]()
}

type Writer struct{ buf []byte }

func NewWriter(w io.Writer) *Writer
func NewWriterSize(w io.Writer, size int) *Writer
func (b *Writer) Available() int
func (b *Writer) Buffered() int
func (b *Writer) Reset(w io.Writer)
func (b *Writer) Write(p []byte) (int, error)
func (b *Writer) WriteByte(c byte) error
func (b *Writer) WriteRune(r rune) (int, error)
func (b *Writer) WriteString(s string) (int, error)

func (b *Writer) AvailableBuffer() []byte { keep(b); return lend[byte](b)[:0] }
func (b *Writer) Flush() error            { advance(b); return unknown[error]() }

type ReadWriter struct {
	*Reader
	*Writer
}

func NewReadWriter(r *Reader, w *Writer) *ReadWriter
${unknowns}`,
};
