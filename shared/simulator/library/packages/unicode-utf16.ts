import type { LibraryModel } from '../model';

export const utf16: LibraryModel = {
  path: 'unicode/utf16',
  source: `
func DecodeRune(r1, r2 rune) rune
func EncodeRune(r rune) (rune, rune)
func IsSurrogate(r rune) bool

func Encode(s []rune) []uint16 {
	read(s)
	room := between(len(s), 2*len(s))
	return some[uint16](room)[:between(len(s), room)]
}

func Decode(s []uint16) []rune { read(s); return grown[rune](between(0, len(s))) }

// Listing the values matters: where it is inlined, such an append may use a buffer on the stack.
func AppendRune(a []uint16, r rune) []uint16 {
	if r >= 0x10000 && r <= 0x10FFFF {
		return append(a, unknown[uint16](), unknown[uint16]())
	}
	return append(a, unknown[uint16]())
}
`,
};
