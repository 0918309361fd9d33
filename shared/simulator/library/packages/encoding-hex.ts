import type { LibraryModel } from '../model';
import { unknowns } from './shared';

export const hex: LibraryModel = {
  path: 'encoding/hex',
  source: `
var ErrLength error

func EncodedLen(n int) int { return 2 * n }
func DecodedLen(n int) int { return n / 2 }

func Encode(dst, src []byte) int {
	read(src)
	n := 2 * len(src)
	if len(dst) < n {
		_ = dst[len(dst)]
	}
	scribble(dst[:n])
	return n
}

func Decode(dst, src []byte) (int, error) {
	read(src)
	n := min(len(dst), len(src)/2)
	scribble(dst[:n])
	if maybe() {
		return between(0, n), failure()
	}
	return len(src) / 2, nil
}

func EncodeToString(src []byte) string    { read(src); return text(2 * len(src)) }
func Dump(data []byte) string             { read(data); return unknown[string]() }
func AppendEncode(dst, src []byte) []byte { return append(dst, EncodeToString(src)...) }

func AppendDecode(dst, src []byte) ([]byte, error) {
	read(src)
	out := append(dst, text(len(src)/2)...)
	if maybe() {
		return out[:between(len(dst), len(out))], failure()
	}
	return out, nil
}

// Older releases decode into a copy of s.
func DecodeString(s string) ([]byte, error) {
	var out []byte
	if release() >= 26 {
		out = some[byte](len(s) / 2)
	} else {
		out = grown[byte](len(s) / 2)
	}
	if maybe() {
		return out[:between(0, len(out))], failure()
	}
	return out, nil
}
${unknowns}`,
};
