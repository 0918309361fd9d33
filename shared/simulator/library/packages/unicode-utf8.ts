import type { LibraryModel } from '../model';
import { searching, unknowns } from './shared';

export const utf8: LibraryModel = {
  path: 'unicode/utf8',
  source: `
const RuneError, RuneSelf, MaxRune, UTFMax = '\\uFFFD', 0x80, '\\U0010FFFF', 4

func anyRune(n int) (rune, int) {
	if n == 0 {
		return RuneError, 0
	}
	return rune(between(0, MaxRune)), between(1, min(n, UTFMax))
}

func DecodeRuneInString(s string) (rune, int) {
	if !fixed(len(s)) || len(s) == 0 || !plain(s[:min(len(s), UTFMax)]) {
		return anyRune(len(s))
	}
	r := []rune(s[:min(len(s), UTFMax)])[0]
	if encoded := string(r); len(encoded) <= len(s) && encoded == s[:len(encoded)] {
		return r, len(encoded)
	}
	return r, 1
}

func DecodeRune(p []byte) (rune, int) {
	if fixed(len(p)) {
		return DecodeRuneInString(string(p[:min(len(p), UTFMax)]))
	}
	read(p[:min(len(p), 1)])
	return anyRune(len(p))
}

func DecodeLastRuneInString(s string) (rune, int) { return anyRune(len(s)) }
func DecodeLastRune(p []byte) (rune, int)         { read(p); return anyRune(len(p)) }

func encoded(r rune) string {
	if fixed(r) {
		return string(r)
	}
	return text(between(1, UTFMax))
}

func EncodeRune(p []byte, r rune) int {
	s := encoded(r)
	_ = p[len(s)-1]
	copy(p[:len(s)], s)
	return len(s)
}

// Where it is inlined, the append of one byte may use a buffer on the stack.
func AppendRune(p []byte, r rune) []byte {
	if fixed(r) && uint32(r) < RuneSelf {
		return append(p, byte(r))
	}
	return append(p, encoded(r)...)
}

func RuneLen(r rune) int {
	if !fixed(r) {
		return between(-1, UTFMax)
	}
	if r != RuneError && string(r) == string(RuneError) {
		return -1
	}
	return len(string(r))
}

func RuneCountInString(s string) int { return count(s, "") - 1 }
func RuneCount(p []byte) int         { return count(string(p), "") - 1 }
func Valid(p []byte) bool            { read(p); return maybe() }
func ValidString(s string) bool      { return maybe() }

func FullRune(p []byte) bool
func RuneStart(b byte) bool
func ValidRune(r rune) bool
${searching}${unknowns}`,
};
