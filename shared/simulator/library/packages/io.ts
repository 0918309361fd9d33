import type { LibraryModel } from '../model';
import { unknowns } from './shared';

/** A Reader is the user's code: it may keep its buffer, and return any count. */
export const io: LibraryModel = {
  path: 'io',
  source: `
const SeekStart, SeekCurrent, SeekEnd = 0, 1, 2

var EOF, ErrUnexpectedEOF, ErrShortBuffer, ErrShortWrite, ErrClosedPipe error
var Discard Writer

type Reader interface{ Read(p []byte) (int, error) }
type Writer interface{ Write(p []byte) (int, error) }
type Closer interface{ Close() error }
type ReaderAt interface{ ReadAt(p []byte, off int64) (int, error) }
type WriterAt interface{ WriteAt(p []byte, off int64) (int, error) }
type ByteReader interface{ ReadByte() (byte, error) }
type Seeker interface{ Seek(offset int64, whence int) (int64, error) }
type ReadWriter interface { Reader; Writer }
type ReadCloser interface { Reader; Closer }
type ReadSeeker interface { Reader; Seeker }
type WriteCloser interface { Writer; Closer }
type ReadWriteCloser interface { Reader; Writer; Closer }

func Copy(dst Writer, src Reader) (int64, error)
func CopyN(dst Writer, src Reader, n int64) (int64, error)
func LimitReader(r Reader, n int64) Reader
func MultiReader(readers ...Reader) Reader
func MultiWriter(writers ...Writer) Writer
func NopCloser(r Reader) ReadCloser
func TeeReader(r Reader, w Writer) Reader
func WriteString(w Writer, s string) (int, error)

func ReadAll(r Reader) ([]byte, error) {
	anything(r)
	all := grown[byte](size())
	keep(all)
	return entire(all), unknown[error]()
}

func ReadFull(r Reader, buf []byte) (int, error) {
	fill(buf)
	keep(buf)
	anything(r)
	return unknown[int](), unknown[error]()
}

func ReadAtLeast(r Reader, buf []byte, least int) (int, error) { return ReadFull(r, buf) }

func CopyBuffer(dst Writer, src Reader, buf []byte) (int64, error) {
	fill(buf)
	keep(buf)
	anything(dst, src)
	return unknown[int64](), unknown[error]()
}
${unknowns}`,
};
