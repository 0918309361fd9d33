// base32 and base64, which have the same methods.
import type { LibraryModel } from '../model';
import { unknowns } from './shared';

/** Lengths depend on the padding, which is private. No encoding doubles more than its last group. */
const methods = `
const StdPadding, NoPadding rune = '=', -1

type Encoding struct{ padding rune }

func NewEncoding(alphabet string) *Encoding
func (e Encoding) WithPadding(padding rune) *Encoding
func (e *Encoding) DecodedLen(n int) int
func (e *Encoding) EncodedLen(n int) int

func (e *Encoding) Encode(dst, src []byte) { read(src); scribble(dst) }

func (e *Encoding) EncodeToString(src []byte) string {
	read(src)
	return text(between(len(src), 2*len(src)+6))
}

func (e *Encoding) AppendEncode(dst, src []byte) []byte { return append(dst, e.EncodeToString(src)...) }

func (e *Encoding) Decode(dst, src []byte) (int, error) {
	read(src)
	scribble(dst)
	return between(0, len(src)), unknown[error]()
}

func (e *Encoding) DecodeString(s string) ([]byte, error) {
	return grown[byte](between(0, len(s))), unknown[error]()
}

func (e *Encoding) AppendDecode(dst, src []byte) ([]byte, error) {
	read(src)
	out := spillAny(dst)
	return out[:between(len(dst), len(out))], unknown[error]()
}
${unknowns}`;

export const base32: LibraryModel = {
  path: 'encoding/base32',
  source: `var StdEncoding, HexEncoding *Encoding\n${methods}`,
};

export const base64: LibraryModel = {
  path: 'encoding/base64',
  source: `var StdEncoding, URLEncoding, RawStdEncoding, RawURLEncoding *Encoding\n${methods}`,
};
