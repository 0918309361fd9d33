import type { LibraryModel } from '../model';
import { unknowns } from './shared';

/** A match in a byte slice is a window on it with no spare capacity. */
export const regexp: LibraryModel = {
  path: 'regexp',
  source: `
type Regexp struct{ expr string }

func Compile(expr string) (*Regexp, error)
func MustCompile(expr string) *Regexp
func QuoteMeta(s string) string
func (re *Regexp) NumSubexp() int
func (re *Regexp) SubexpIndex(name string) int
func (re *Regexp) SubexpNames() []string
func (re *Regexp) ReplaceAllFunc(src []byte, f func([]byte) []byte) []byte
func (re *Regexp) ReplaceAllStringFunc(src string, f func(string) string) string

func (re *Regexp) Match(b []byte) bool        { read(b); return maybe() }
func (re *Regexp) MatchString(s string) bool  { return maybe() }
func (re *Regexp) FindString(s string) string { return text(between(0, len(s))) }

func (re *Regexp) Find(b []byte) []byte {
	read(b)
	if maybe() {
		return nil
	}
	end := between(0, len(b))
	return b[between(0, end):end:end]
}

func span(n int) []int {
	if maybe() {
		return nil
	}
	pair := grown[int](2)
	end := between(0, n)
	pair[0], pair[1] = between(0, end), end
	return pair
}

// groups has the whole match and then each group.
func groups[E any]() []E {
	if maybe() {
		return nil
	}
	return some[E](1 + size())
}

// found is nil, or least elements or more.
func found[E any](least int) []E {
	if maybe() {
		return nil
	}
	return grown[E](least + size())
}

func searched(b []byte) { read(b); keep(b) }

func (re *Regexp) FindIndex(b []byte) []int               { read(b); return span(len(b)) }
func (re *Regexp) FindStringIndex(s string) []int         { return span(len(s)) }
func (re *Regexp) FindSubmatch(b []byte) [][]byte         { searched(b); return groups[[]byte]() }
func (re *Regexp) FindStringSubmatch(s string) []string   { return groups[string]() }
func (re *Regexp) FindSubmatchIndex(b []byte) []int       { read(b); return found[int](2) }
func (re *Regexp) FindStringSubmatchIndex(s string) []int { return found[int](2) }

func (re *Regexp) FindAll(b []byte, n int) [][]byte                   { searched(b); return found[[]byte](1) }
func (re *Regexp) FindAllSubmatch(b []byte, n int) [][][]byte         { searched(b); return found[[][]byte](1) }
func (re *Regexp) FindAllIndex(b []byte, n int) [][]int               { read(b); return found[[]int](1) }
func (re *Regexp) FindAllSubmatchIndex(b []byte, n int) [][]int       { read(b); return found[[]int](1) }
func (re *Regexp) FindAllString(s string, n int) []string             { return found[string](1) }
func (re *Regexp) FindAllStringSubmatch(s string, n int) [][]string   { return found[[]string](1) }
func (re *Regexp) FindAllStringIndex(s string, n int) [][]int         { return found[[]int](1) }
func (re *Regexp) FindAllStringSubmatchIndex(s string, n int) [][]int { return found[[]int](1) }

func (re *Regexp) Split(s string, n int) []string {
	if n == 0 {
		return nil
	}
	return grown[string](size())
}

func (re *Regexp) ReplaceAll(src, with []byte) []byte              { read(src); read(with); return fresh[byte]() }
func (re *Regexp) ReplaceAllLiteral(src, with []byte) []byte       { return re.ReplaceAll(src, with) }
func (re *Regexp) ReplaceAllString(src, with string) string        { return unknown[string]() }
func (re *Regexp) ReplaceAllLiteralString(src, with string) string { return unknown[string]() }

func (re *Regexp) Expand(dst, template, src []byte, match []int) []byte {
	read(template)
	read(src)
	read(match)
	return spillAny(dst)
}

func (re *Regexp) ExpandString(dst []byte, template, src string, match []int) []byte {
	read(match)
	return spillAny(dst)
}
${unknowns}`,
};
