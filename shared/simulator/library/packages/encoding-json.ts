import type { LibraryModel } from '../model';
import { unknowns } from './shared';

/** Marshalers and Unmarshalers are the user's code, and may be anywhere inside a value. */
export const json: LibraryModel = {
  path: 'encoding/json',
  source: `
import "io"

type RawMessage []byte
type Number string

func Marshal(v any) ([]byte, error) {
	encode(v)
	anything(v)
	if maybe() {
		return fresh[byte](), failure()
	}
	return grown[byte](1 + size()), nil
}

func MarshalIndent(v any, prefix, indent string) ([]byte, error) { return Marshal(v) }

func Unmarshal(data []byte, v any) error {
	decode(v)
	anything(data, v)
	return unknown[error]()
}

func Valid(data []byte) bool { read(data); return maybe() }

type Encoder struct{ w io.Writer }

func NewEncoder(w io.Writer) *Encoder
func (e *Encoder) SetEscapeHTML(on bool)
func (e *Encoder) SetIndent(prefix, indent string)
func (e *Encoder) Encode(v any) error { encode(v); anything(e, v); return unknown[error]() }

type Decoder struct{ r io.Reader }

func NewDecoder(r io.Reader) *Decoder
func (d *Decoder) DisallowUnknownFields()
func (d *Decoder) More() bool
func (d *Decoder) UseNumber()
func (d *Decoder) Decode(v any) error { decode(v); anything(d, v); return unknown[error]() }
${unknowns}`,
};
