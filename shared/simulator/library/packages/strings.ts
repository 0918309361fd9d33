import type { LibraryModel } from '../model';
import { searching, unknowns } from './shared';

export const strings: LibraryModel = {
  path: 'strings',
  source: `
import "io"

func Index(s, sub string) int             { return first(s, sub) }
func LastIndex(s, sub string) int         { return last(s, sub) }
func IndexByte(s string, c byte) int      { return firstByte(s, c) }
func LastIndexByte(s string, c byte) int  { return lastByte(s, c) }
func IndexRune(s string, r rune) int      { return firstRune(s, r) }
func IndexAny(s, chars string) int        { return between(-1, len(s)-1) }
func LastIndexAny(s, chars string) int    { return between(-1, len(s)-1) }
func Count(s, sub string) int             { return count(s, sub) }
func Contains(s, sub string) bool         { return first(s, sub) >= 0 }
func ContainsAny(s, chars string) bool    { return IndexAny(s, chars) >= 0 }
func ContainsRune(s string, r rune) bool  { return IndexRune(s, r) >= 0 }
func EqualFold(s, t string) bool          { return maybe() }
func Compare(a, b string) int             { return between(-1, 1) }
func HasPrefix(s, prefix string) bool     { return len(prefix) <= len(s) && prefix == s[:len(prefix)] }
func HasSuffix(s, suffix string) bool     { return len(suffix) <= len(s) && suffix == s[len(s)-len(suffix):] }

func IndexFunc(s string, f func(rune) bool) int     { consult(f); return between(-1, len(s)-1) }
func LastIndexFunc(s string, f func(rune) bool) int { return IndexFunc(s, f) }
func ContainsFunc(s string, f func(rune) bool) bool { return IndexFunc(s, f) >= 0 }

func around(s string, at, width int) (string, string, bool) {
	if at < 0 {
		return s, "", false
	}
	return s[:at], s[at+width:], true
}

func Cut(s, sep string) (string, string, bool)     { return around(s, first(s, sep), len(sep)) }
func CutLast(s, sep string) (string, string, bool) { return around(s, last(s, sep), len(sep)) }

func CutPrefix(s, prefix string) (string, bool) {
	if HasPrefix(s, prefix) {
		return s[len(prefix):], true
	}
	return s, false
}

func CutSuffix(s, suffix string) (string, bool) {
	if HasSuffix(s, suffix) {
		return s[:len(s)-len(suffix)], true
	}
	return s, false
}

func shorter(s string) string { return text(between(0, len(s))) }

func TrimPrefix(s, prefix string) string {
	if !plain(s) {
		return shorter(s)
	}
	s, _ = CutPrefix(s, prefix)
	return s
}

func TrimSuffix(s, suffix string) string {
	if !plain(s) {
		return shorter(s)
	}
	s, _ = CutSuffix(s, suffix)
	return s
}

func TrimLeft(s, set string) string {
	if ascii(s) && ascii(set) {
		return s[leading(s, set):]
	}
	return shorter(s)
}

func TrimRight(s, set string) string {
	if ascii(s) && ascii(set) {
		return s[:len(s)-trailing(s, set)]
	}
	return shorter(s)
}

func Trim(s, set string) string {
	if ascii(s) {
		return TrimLeft(TrimRight(s, set), set)
	}
	return shorter(s)
}

func TrimSpace(s string) string                        { return Trim(s, spaces) }
func TrimFunc(s string, f func(rune) bool) string      { consult(f); return shorter(s) }
func TrimLeftFunc(s string, f func(rune) bool) string  { return TrimFunc(s, f) }
func TrimRightFunc(s string, f func(rune) bool) string { return TrimFunc(s, f) }

// split leaves the first kept bytes of each separator on the piece before it.
func split(s, sep string, kept, limit int) []string {
	if limit == 0 {
		return nil
	}
	if len(sep) == 0 {
		n := count(s, sep) - 1
		if limit > 0 {
			n = min(n, limit)
		}
		return pieces(some[string](n))
	}
	var room int
	if limit < 0 {
		room = count(s, sep) + 1
	} else {
		room = min(limit, len(s)+1)
	}
	if !plain(s) || !plain(sep) {
		if limit < 0 {
			return pieces(some[string](room))
		}
		return pieces(some[string](room)[:between(1, room)])
	}
	parts, n := make([]string, room), 0
	for at := first(s, sep); at >= 0 && n+1 < room; at = first(s, sep) {
		parts[n], s = s[:at+kept], s[at+len(sep):]
		n++
	}
	parts[n] = s
	return pieces(parts[:n+1])
}

func Split(s, sep string) []string              { return split(s, sep, 0, -1) }
func SplitN(s, sep string, n int) []string      { return split(s, sep, 0, n) }
func SplitAfter(s, sep string) []string         { return split(s, sep, len(sep), -1) }
func SplitAfterN(s, sep string, n int) []string { return split(s, sep, len(sep), n) }

func Fields(s string) []string {
	if !ascii(s) {
		return pieces(some[string](between(0, len(s))))
	}
	edges, n := words(s)
	fields := make([]string, n)
	for i := range fields {
		fields[i] = s[edges[2*i]:edges[2*i+1]]
	}
	return pieces(fields)
}

func FieldsFunc(s string, f func(rune) bool) []string {
	consult(f)
	return pieces(some[string](between(0, len(s))))
}

func Join(parts []string, sep string) string {
	read(parts)
	if !known(parts, scanned) {
		return unknown[string]()
	}
	all := ""
	for i, part := range parts {
		if i > 0 {
			all += sep
		}
		all += part
	}
	return all
}

func Repeat(s string, n int) string {
	between(0, n)
	all := text(len(s) * n)
	if !plain(s) || !fixed(n) || len(all) > scanned {
		return all
	}
	all = ""
	for len(all) < len(s)*n {
		all += s
	}
	return all
}

func Replace(s, old, new string, n int) string {
	if !plain(s) || !plain(old) || !plain(new) || !fixed(n) || old == "" {
		return unknown[string]()
	}
	done := ""
	for at := first(s, old); at >= 0 && n != 0; at = first(s, old) {
		done, s = done+s[:at]+new, s[at+len(old):]
		n--
	}
	return done + s
}

// recased swaps the case of the 26 letters that start at a.
func recased(s string, a byte) string {
	if !ascii(s) {
		return unknown[string]()
	}
	letters := []byte(s)
	for i, c := range letters {
		if c-a < 26 {
			letters[i] ^= 'a' - 'A'
		}
	}
	return string(letters)
}

func Clone(s string) string                    { return s }
func ReplaceAll(s, old, new string) string     { return Replace(s, old, new, -1) }
func ToLower(s string) string                  { return recased(s, 'A') }
func ToUpper(s string) string                  { return recased(s, 'a') }
func ToTitle(s string) string                  { return ToUpper(s) }
func Title(s string) string                    { return unknown[string]() }
func ToValidUTF8(s, with string) string        { return unknown[string]() }
func Map(f func(rune) rune, s string) string   { consult(f); return unknown[string]() }

// No slice can see a Builder's array.
type Builder struct{ buf []byte }

func (b *Builder) Write(p []byte) (int, error)       { read(p); changes(b); return len(p), nil }
func (b *Builder) WriteString(s string) (int, error) { changes(b); return len(s), nil }
func (b *Builder) WriteByte(c byte) error            { changes(b); return nil }
func (b *Builder) WriteRune(r rune) (int, error)     { changes(b); return between(1, 4), nil }
func (b *Builder) Grow(n int)                        { changes(b) }
func (b *Builder) Reset()                            { changes(b) }
func (b *Builder) Len() int                          { return size() }
func (b *Builder) Cap() int                          { return size() }
func (b *Builder) String() string                    { return unknown[string]() }

type Reader struct{ s string }

func NewReader(s string) *Reader
func (r *Reader) Len() int
func (r *Reader) Read(p []byte) (int, error)
func (r *Reader) ReadByte() (byte, error)
func (r *Reader) WriteTo(w io.Writer) (int64, error)

type Replacer struct{ pairs []string }

func NewReplacer(pairs ...string) *Replacer
func (r *Replacer) Replace(s string) string
${searching}${unknowns}`,
};
