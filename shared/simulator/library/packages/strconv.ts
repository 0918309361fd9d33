import type { LibraryModel } from '../model';
import { unknowns } from './shared';

export const strconv: LibraryModel = {
  path: 'strconv',
  source: `
const IntSize = 32 << (^uint(0) >> 63)

var ErrRange, ErrSyntax error

func digits(u uint64, base int) string {
	if !fixed(base) {
		return text(between(1, 64))
	}
	if !fixed(u) || base < 2 || base > 36 {
		if base >= 10 {
			return text(between(1, 20))
		}
		return text(between(1, 64))
	}
	at := u % uint64(base)
	digit := "0123456789abcdefghijklmnopqrstuvwxyz"[at : at+1]
	if u < uint64(base) {
		return digit
	}
	return digits(u/uint64(base), base) + digit
}

func FormatInt(i int64, base int) string {
	if !fixed(i) {
		if fixed(base) && base >= 10 {
			return text(between(1, 20))
		}
		return text(between(1, 65))
	}
	if i < 0 {
		return "-" + digits(-uint64(i), base)
	}
	return digits(uint64(i), base)
}

func FormatUint(u uint64, base int) string { return digits(u, base) }
func Itoa(i int) string                    { return FormatInt(int64(i), 10) }

func FormatBool(b bool) string {
	if !fixed(b) {
		return text(between(4, 5))
	}
	if b {
		return "true"
	}
	return "false"
}

// Some releases append a minus sign on its own, which gives another cap.
func AppendInt(dst []byte, i int64, base int) []byte {
	if fixed(i) && i < 0 {
		i = unknown[int64]()
	}
	return append(dst, FormatInt(i, base)...)
}

func AppendUint(dst []byte, u uint64, base int) []byte { return append(dst, digits(u, base)...) }
func AppendBool(dst []byte, b bool) []byte             { return append(dst, FormatBool(b)...) }

func AppendFloat(dst []byte, f float64, form byte, prec, bits int) []byte { return spill(dst) }

func AppendQuote(dst []byte, s string) []byte            { return spill(dst) }
func AppendQuoteToASCII(dst []byte, s string) []byte     { return spill(dst) }
func AppendQuoteToGraphic(dst []byte, s string) []byte   { return spill(dst) }
func AppendQuoteRune(dst []byte, r rune) []byte          { return spill(dst) }
func AppendQuoteRuneToASCII(dst []byte, r rune) []byte   { return spill(dst) }
func AppendQuoteRuneToGraphic(dst []byte, r rune) []byte { return spill(dst) }

func FormatFloat(f float64, form byte, prec, bits int) string { return text(1 + size()) }
func Quote(s string) string                                   { return text(len(s) + 2 + size()) }

// Nine digits fit in an int on every platform.
func Atoi(s string) (int, error) {
	if !fixed(s) || s == "" || len(s) > 9 {
		return unknown[int](), unknown[error]()
	}
	n := 0
	for _, c := range s {
		if c < '0' || c > '9' {
			return unknown[int](), unknown[error]()
		}
		n = 10*n + int(c-'0')
	}
	return n, nil
}

func ParseInt(s string, base, bits int) (int64, error)   { return unknown[int64](), unknown[error]() }
func ParseUint(s string, base, bits int) (uint64, error) { return unknown[uint64](), unknown[error]() }
func ParseFloat(s string, bits int) (float64, error)     { return unknown[float64](), unknown[error]() }
func ParseBool(s string) (bool, error)                   { return maybe(), unknown[error]() }
func Unquote(s string) (string, error)                   { return unknown[string](), unknown[error]() }
${unknowns}`,
};
