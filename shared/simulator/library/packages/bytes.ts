import type { LibraryModel } from '../model';
import { searching, unknowns } from './shared';

export const bytes: LibraryModel = {
  path: 'bytes',
  source: `
import "io"

const MinRead = 512

var ErrTooLarge error

func anyIndex(s []byte) int { read(s); return between(-1, len(s)-1) }

func Index(s, sep []byte) int                 { return first(string(s), string(sep)) }
func LastIndex(s, sep []byte) int             { return last(string(s), string(sep)) }
func IndexByte(s []byte, c byte) int          { return firstByte(string(s), c) }
func LastIndexByte(s []byte, c byte) int      { return lastByte(string(s), c) }
func IndexRune(s []byte, r rune) int          { return firstRune(string(s), r) }
func IndexAny(s []byte, chars string) int     { return anyIndex(s) }
func LastIndexAny(s []byte, chars string) int { return anyIndex(s) }
func Count(s, sep []byte) int                 { return count(string(s), string(sep)) }
func Contains(s, sub []byte) bool             { return Index(s, sub) >= 0 }
func ContainsAny(s []byte, chars string) bool { return anyIndex(s) >= 0 }
func ContainsRune(s []byte, r rune) bool      { return anyIndex(s) >= 0 }
func Equal(a, b []byte) bool                  { return string(a) == string(b) }
func EqualFold(a, b []byte) bool              { read(a); read(b); return maybe() }
func Compare(a, b []byte) int                 { read(a); read(b); return between(-1, 1) }
func HasPrefix(s, prefix []byte) bool         { return len(prefix) <= len(s) && Equal(prefix, s[:len(prefix)]) }
func HasSuffix(s, suffix []byte) bool         { return len(suffix) <= len(s) && Equal(suffix, s[len(s)-len(suffix):]) }

func IndexFunc(s []byte, f func(rune) bool) int     { consult(f); return anyIndex(s) }
func LastIndexFunc(s []byte, f func(rune) bool) int { return IndexFunc(s, f) }
func ContainsFunc(s []byte, f func(rune) bool) bool { return IndexFunc(s, f) >= 0 }

func around(s []byte, at, width int) ([]byte, []byte, bool) {
	if at < 0 {
		return s, nil, false
	}
	return s[:at], s[at+width:], true
}

func Cut(s, sep []byte) ([]byte, []byte, bool)     { return around(s, Index(s, sep), len(sep)) }
func CutLast(s, sep []byte) ([]byte, []byte, bool) { return around(s, LastIndex(s, sep), len(sep)) }

func CutPrefix(s, prefix []byte) ([]byte, bool) {
	if HasPrefix(s, prefix) {
		return s[len(prefix):], true
	}
	return s, false
}

func CutSuffix(s, suffix []byte) ([]byte, bool) {
	if HasSuffix(s, suffix) {
		return s[:len(s)-len(suffix)], true
	}
	return s, false
}

func TrimPrefix(s, prefix []byte) []byte { s, _ = CutPrefix(s, prefix); return s }
func TrimSuffix(s, suffix []byte) []byte { s, _ = CutSuffix(s, suffix); return s }

// from is what trimming on the left leaves: nil, never an empty slice.
func from(s []byte, at int) []byte {
	if at >= len(s) {
		return nil
	}
	return s[at:]
}

func TrimLeft(s []byte, set string) []byte {
	if t := string(s); ascii(t) && ascii(set) {
		return from(s, leading(t, set))
	}
	return from(s, between(0, len(s)))
}

func TrimRight(s []byte, set string) []byte {
	if t := string(s); ascii(t) && ascii(set) {
		return s[:len(s)-trailing(t, set)]
	}
	return s[:between(0, len(s))]
}

func Trim(s []byte, set string) []byte {
	if ascii(string(s)) {
		return TrimLeft(TrimRight(s, set), set)
	}
	return from(s[:between(0, len(s))], size())
}

func TrimSpace(s []byte) []byte { return Trim(s, spaces) }

func TrimLeftFunc(s []byte, f func(rune) bool) []byte {
	read(s)
	consult(f)
	return from(s, between(0, len(s)))
}

func TrimRightFunc(s []byte, f func(rune) bool) []byte {
	read(s)
	consult(f)
	return s[:between(0, len(s))]
}

func TrimFunc(s []byte, f func(rune) bool) []byte {
	s = TrimLeftFunc(s, f)
	return s[:between(0, len(s))]
}

// windows is n unknown pieces of s.
func windows(s []byte, n int) [][]byte {
	keep(s)
	return pieces(within(some[[]byte](n), s))
}

// split leaves the first kept bytes of each separator on the piece before it. Only the last piece
// has spare capacity.
func split(s, sep []byte, kept, limit int) [][]byte {
	if limit == 0 {
		return nil
	}
	t, by := string(s), string(sep)
	if len(sep) == 0 {
		room := len(s)
		if limit > 0 {
			room = min(room, limit)
		}
		return windows(s, room)[:min(room, count(t, by)-1)]
	}
	var room int
	if limit < 0 {
		room = count(t, by) + 1
	} else {
		room = min(limit, len(s)+1)
	}
	if !plain(t) || !plain(by) {
		if limit < 0 {
			return windows(s, room)
		}
		return windows(s, room)[:between(1, room)]
	}
	parts, n := make([][]byte, room), 0
	for at := first(t, by); at >= 0 && n+1 < room; at = first(t, by) {
		parts[n], s, t = s[:at+kept:at+kept], s[at+len(by):], t[at+len(by):]
		n++
	}
	parts[n] = s
	return pieces(parts[:n+1])
}

func Split(s, sep []byte) [][]byte              { return split(s, sep, 0, -1) }
func SplitN(s, sep []byte, n int) [][]byte      { return split(s, sep, 0, n) }
func SplitAfter(s, sep []byte) [][]byte         { return split(s, sep, len(sep), -1) }
func SplitAfterN(s, sep []byte, n int) [][]byte { return split(s, sep, len(sep), n) }

func Fields(s []byte) [][]byte {
	if !ascii(string(s)) {
		return windows(s, between(0, len(s)))
	}
	edges, n := words(string(s))
	fields := make([][]byte, n)
	for i := range fields {
		end := edges[2*i+1]
		fields[i] = s[edges[2*i]:end:end]
	}
	return pieces(fields)
}

func FieldsFunc(s []byte, f func(rune) bool) [][]byte {
	read(s)
	consult(f)
	return windows(s, between(0, len(s)))
}

func Join(parts [][]byte, sep []byte) []byte {
	read(parts)
	read(sep)
	if !known(parts, 16) {
		return fresh[byte]()
	}
	if len(parts) == 1 {
		return append([]byte(nil), parts[0]...)
	}
	all := ""
	for i, part := range parts {
		if i > 0 {
			all += string(sep)
		}
		all += string(part)
	}
	joined := make([]byte, len(all))
	copy(joined, all)
	return joined
}

func Repeat(s []byte, n int) []byte {
	between(0, n)
	read(s)
	all := make([]byte, len(s)*n)
	if !known(all, scanned) {
		scribble(all)
		return all
	}
	for at := 0; at < len(all); at += len(s) {
		copy(all[at:], s)
	}
	return all
}

func Clone(s []byte) []byte {
	if s == nil {
		return nil
	}
	return append([]byte{}, s...)
}

func Runes(s []byte) []rune { return some[rune](count(string(s), "") - 1) }

func Replace(s, old, new []byte, n int) []byte { read(s); read(old); read(new); return fresh[byte]() }
func ReplaceAll(s, old, new []byte) []byte     { return Replace(s, old, new, -1) }

func mapped(s []byte) []byte { read(s); return grown[byte](size()) }

func ToLower(s []byte) []byte                { return mapped(s) }
func ToUpper(s []byte) []byte                { return mapped(s) }
func ToTitle(s []byte) []byte                { return mapped(s) }
func Title(s []byte) []byte                  { return mapped(s) }
func ToValidUTF8(s, with []byte) []byte      { read(with); return mapped(s) }
func Map(f func(rune) rune, s []byte) []byte { consult(f); return mapped(s) }

// A Buffer's array may be any that it was given or has lent, so a write forgets all of those.
type Buffer struct{ buf []byte }

func NewBuffer(buf []byte) *Buffer
func NewBufferString(s string) *Buffer

func written(b *Buffer)     { changes(b); scribble(unknown[[]byte]()) }
func lent(b *Buffer) []byte { changes(b); return lend[byte](b) }

func (b *Buffer) Write(p []byte) (int, error)       { read(p); written(b); return len(p), nil }
func (b *Buffer) WriteString(s string) (int, error) { written(b); return len(s), nil }
func (b *Buffer) WriteByte(c byte) error            { written(b); return nil }
func (b *Buffer) WriteRune(r rune) (int, error)     { written(b); return between(1, 4), nil }
func (b *Buffer) Grow(n int)                        { written(b) }
func (b *Buffer) Reset()                            { refill(b); changes(b) }
func (b *Buffer) Truncate(n int)                    { refill(b); changes(b) }
func (b *Buffer) Len() int                          { return size() }
func (b *Buffer) Cap() int                          { return size() }
func (b *Buffer) Available() int                    { return size() }
func (b *Buffer) String() string                    { return unknown[string]() }
func (b *Buffer) Bytes() []byte                     { return lent(b) }
func (b *Buffer) AvailableBuffer() []byte           { return lent(b)[:0] }
func (b *Buffer) Next(n int) []byte                 { return lent(b)[:between(0, n)] }
func (b *Buffer) UnreadByte() error                 { changes(b); return unknown[error]() }
func (b *Buffer) UnreadRune() error                 { changes(b); return unknown[error]() }
func (b *Buffer) ReadByte() (byte, error)           { changes(b); return unknown[byte](), unknown[error]() }

func (b *Buffer) Peek(n int) ([]byte, error) {
	unread := lent(b)
	if maybe() {
		return unread[:between(0, n-1)], failure()
	}
	return unread[:n], nil
}

func (b *Buffer) Read(p []byte) (int, error) {
	changes(b)
	fill(p)
	return between(0, len(p)), unknown[error]()
}

func (b *Buffer) ReadRune() (rune, int, error) {
	changes(b)
	return unknown[rune](), between(0, 4), unknown[error]()
}

func (b *Buffer) ReadBytes(delim byte) ([]byte, error) {
	changes(b)
	if maybe() {
		return fresh[byte](), failure()
	}
	return grown[byte](1 + size()), nil
}

func (b *Buffer) ReadString(delim byte) (string, error) {
	changes(b)
	return unknown[string](), unknown[error]()
}

func (b *Buffer) ReadFrom(r io.Reader) (int64, error) {
	anything(b, r)
	return unknown[int64](), unknown[error]()
}

func (b *Buffer) WriteTo(w io.Writer) (int64, error) {
	anything(b, w)
	return unknown[int64](), unknown[error]()
}

type Reader struct{ s []byte }

func NewReader(s []byte) *Reader
func (r *Reader) Len() int
func (r *Reader) Reset(s []byte)
func (r *Reader) Read(p []byte) (int, error)
func (r *Reader) ReadByte() (byte, error)
${searching}${unknowns}`,
};
