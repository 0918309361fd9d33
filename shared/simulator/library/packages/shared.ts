// Go source that several models include.

export const unknowns = `
// size is any length, and text any string of n bytes.
func size() int         { return len(unknown[string]()) }
func text(n int) string { return unknown[string]()[:n] }

func fixed[T any](v T) bool { return known([]T{v}, 1) }

// fresh is nil or a new slice.
func fresh[E any]() []E {
	if maybe() {
		return nil
	}
	return grown[E](size())
}

// spill appends one or more bytes. Their number stays open, so no cap is predicted: the real
// function may append several times.
func spill(dst []byte) []byte { return append(dst, text(1+size())...) }

// spillAny may also append nothing.
func spillAny(dst []byte) []byte { return append(dst, unknown[string]()...) }
`;

/** Searching, for bytes and strings alike. Short known text is searched for real. */
export const searching = `
const scanned = 256

func plain(s string) bool { return known([]byte(s), scanned) }

func ascii(s string) bool {
	if !plain(s) {
		return false
	}
	for _, c := range s {
		if c >= 0x80 {
			return false
		}
	}
	return true
}

// somewhere is -1, or a place for width bytes among n.
func somewhere(n, width int) int {
	if width == 1 {
		return between(-1, n-1)
	}
	if maybe() {
		return -1
	}
	return between(0, n-width)
}

func first(s, sep string) int {
	if !plain(s) || !plain(sep) {
		return somewhere(len(s), len(sep))
	}
	for at := 0; at+len(sep) <= len(s); at++ {
		if s[at:at+len(sep)] == sep {
			return at
		}
	}
	return -1
}

func last(s, sep string) int {
	if !plain(s) || !plain(sep) {
		return somewhere(len(s), len(sep))
	}
	at := len(s) - len(sep)
	for at >= 0 && s[at:at+len(sep)] != sep {
		at--
	}
	return max(at, -1)
}

func firstByte(s string, c byte) int {
	if !plain(s) {
		return between(-1, len(s)-1)
	}
	return first(s, string([]byte{c}))
}

func lastByte(s string, c byte) int {
	if !plain(s) {
		return between(-1, len(s)-1)
	}
	return last(s, string([]byte{c}))
}

func firstRune(s string, r rune) int {
	if fixed(r) && uint32(r) < 0x80 {
		return firstByte(s, byte(r))
	}
	return between(-1, len(s)-1)
}

func count(s, sep string) int {
	if !plain(s) || !plain(sep) {
		if len(sep) == 0 {
			return between(1, len(s)+1)
		}
		return between(0, len(s))
	}
	if sep == "" {
		return len([]rune(s)) + 1
	}
	n := 0
	for at := first(s, sep); at >= 0; at = first(s, sep) {
		s = s[at+len(sep):]
		n++
	}
	return n
}

const spaces = " \\t\\n\\v\\f\\r"

// leading and trailing count the bytes at one end of s that are in set. Both must be ascii.
func leading(s, set string) (n int) {
	for n < len(s) && first(set, s[n:n+1]) >= 0 {
		n++
	}
	return n
}

func trailing(s, set string) (n int) {
	for n < len(s) && first(set, s[len(s)-n-1:len(s)-n]) >= 0 {
		n++
	}
	return n
}

// words lists where each field of ascii text starts and ends.
func words(s string) (edges [scanned + 1]int, n int) {
	for at, c := range s {
		if blank := c == ' ' || c >= '\\t' && c <= '\\r'; blank == (n%2 == 1) {
			edges[n] = at
			n++
		}
	}
	edges[n] = len(s)
	return edges, (n + 1) / 2
}

func consult[R any](f func(rune) R) {
	for maybe() {
		f(unknown[rune]())
	}
}
`;
