import type { LibraryModel } from '../model';

export const gob: LibraryModel = {
  path: 'encoding/gob',
  source: `
import "io"

type Encoder struct{ w io.Writer }

func NewEncoder(w io.Writer) *Encoder
func (e *Encoder) Encode(v any) error

type Decoder struct{ r io.Reader }

func NewDecoder(r io.Reader) *Decoder
func (d *Decoder) Decode(v any) error { decode(v); anything(d, v); return unknown[error]() }
`,
};
