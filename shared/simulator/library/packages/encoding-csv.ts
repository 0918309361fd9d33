import type { LibraryModel } from '../model';
import { unknowns } from './shared';

export const csv: LibraryModel = {
  path: 'encoding/csv',
  source: `
import "io"

var ErrBareQuote, ErrFieldCount, ErrQuote error

type Reader struct {
	Comma, Comment                            rune
	FieldsPerRecord                           int
	LazyQuotes, TrimLeadingSpace, ReuseRecord bool
}

func NewReader(r io.Reader) *Reader

func (r *Reader) Read() ([]string, error) {
	anything(r)
	record := unknown[[]string]()
	if option(r, "ReuseRecord") {
		refill(r)
		record = lend[string](r)
	}
	if maybe() {
		return record, failure()
	}
	return record[:between(1, cap(record))], nil
}

func (r *Reader) ReadAll() ([][]string, error) {
	anything(r)
	return fresh[[]string](), unknown[error]()
}

type Writer struct {
	Comma   rune
	UseCRLF bool
}

func NewWriter(w io.Writer) *Writer
func (w *Writer) Error() error
func (w *Writer) Flush()

func (w *Writer) Write(record []string) error       { read(record); anything(w); return unknown[error]() }
func (w *Writer) WriteAll(records [][]string) error { read(records); anything(w); return unknown[error]() }
${unknowns}`,
};
