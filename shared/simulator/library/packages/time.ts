import type { LibraryModel } from '../model';
import { unknowns } from './shared';

export const time: LibraryModel = {
  path: 'time',
  source: `
type Duration int64

const (
	Nanosecond  Duration = 1
	Microsecond          = 1000 * Nanosecond
	Millisecond          = 1000 * Microsecond
	Second               = 1000 * Millisecond
	Minute               = 60 * Second
	Hour                 = 60 * Minute
)

const RFC3339 = "2006-01-02T15:04:05Z07:00"

type Time struct{ wall uint64 }

func Now() Time
func Since(t Time) Duration
func Sleep(d Duration)
func Unix(sec, nsec int64) Time

func (t Time) Format(layout string) string                 { return unknown[string]() }
func (t Time) AppendFormat(b []byte, layout string) []byte { return spillAny(b) }

// An error may be found after the bytes are written.
func (t Time) AppendText(b []byte) ([]byte, error) {
	b = spill(b)
	if maybe() {
		return nil, failure()
	}
	return b, nil
}
${unknowns}`,
};
