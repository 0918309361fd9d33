import type { LibraryModel } from '../model';

/** Wherever the real function grows a slice, it does so by one append, and gets the same cap. */
export const slices: LibraryModel = {
  path: 'slices',
  source: `
// Up to this many known elements are searched or compacted one by one, and this many sorted.
const scanned, sorted = 2048, 48

type ordered interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr |
		~float32 | ~float64 | ~string
}

func joined[E any](a, b []E) []E {
	both := make([]E, len(a)+len(b))
	copy(both, a)
	copy(both[len(a):], b)
	return both
}

func anyOf[S ~[]E, E any](s S) E { return s[between(0, len(s)-1)] }

// shortened is s[:n], with the tail zeroed as from Go 1.22.
func shortened[S ~[]E, E any](s S, n int) S {
	if release() >= 22 {
		clear(s[n:])
	}
	return supersede(s, s[:n])
}

func Insert[S ~[]E, E any](s S, i int, v ...E) S {
	tail := joined(v, s[i:])
	return supersede(s, append(s[:i], tail...))
}

func Delete[S ~[]E, E any](s S, i, j int) S {
	_ = s[i:j:len(s)]
	copy(s[i:], s[j:])
	return shortened(s, len(s)-(j-i))
}

func Replace[S ~[]E, E any](s S, i, j int, v ...E) S {
	_ = s[i:j]
	tail := joined(v, s[j:])
	result := append(s[:i], tail...)
	shortened(s, min(len(result), len(s)))
	return supersede(s, result)
}

func DeleteFunc[S ~[]E, E any](s S, del func(E) bool) S {
	n := 0
	for i, v := range s {
		if !del(v) {
			if n < i {
				s[n] = v
			}
			n++
		}
	}
	return shortened(s, n)
}

func Compact[S ~[]E, E comparable](s S) S {
	return CompactFunc(s, func(a, b E) bool { return a == b })
}

func CompactFunc[S ~[]E, E any](s S, eq func(E, E) bool) S {
	n := min(len(s), 1)
	for i := 1; i < len(s); i++ {
		if !eq(s[i], s[i-1]) {
			s[n] = s[i]
			n++
		}
	}
	return shortened(s, n)
}

func Clone[S ~[]E, E any](s S) S {
	if s == nil {
		return nil
	}
	return append(S{}, s...)
}

func Clip[S ~[]E, E any](s S) S { return s[:len(s):len(s)] }

func Grow[S ~[]E, E any](s S, n int) S {
	between(0, n)
	missing := max(0, n-(cap(s)-len(s)))
	return append(s[:cap(s)], make([]E, missing)...)[:len(s)]
}

func Concat[S ~[]E, E any](parts ...S) S {
	total := 0
	for _, part := range parts {
		total += len(part)
	}
	all := Grow[S](nil, total)
	for _, part := range parts {
		all = append(all, part...)
	}
	return all
}

func Repeat[S ~[]E, E any](x S, count int) S {
	between(0, count)
	all := make(S, len(x)*count)
	if !known(all, scanned) || !known(x, scanned) {
		keep(x)
		scribble(all)
		return all
	}
	for at := 0; at < len(all); at += len(x) {
		copy(all[at:], x)
	}
	return all
}

func Reverse[S ~[]E, E any](s S) {
	if !known(s, scanned) {
		reorder(s)
		return
	}
	for i := range len(s) / 2 {
		s[i], s[len(s)-1-i] = s[len(s)-1-i], s[i]
	}
}

func Sort[S ~[]E, E ordered](s S) {
	if !known(s, sorted) {
		reorder(s)
		return
	}
	for i := range s {
		for j := i; j > 0 && s[j] < s[j-1]; j-- {
			s[j], s[j-1] = s[j-1], s[j]
		}
	}
}

func SortFunc[S ~[]E, E any](s S, cmp func(a, b E) int) {
	reorder(s)
	for maybe() {
		cmp(unknown[E](), unknown[E]())
		scribble(s)
	}
}

func SortStableFunc[S ~[]E, E any](s S, cmp func(a, b E) int) { SortFunc(s, cmp) }

func Index[S ~[]E, E comparable](s S, v E) int {
	if !known(s, scanned) {
		read(s)
		return between(-1, len(s)-1)
	}
	return IndexFunc(s, func(each E) bool { return each == v })
}

func IndexFunc[S ~[]E, E any](s S, f func(E) bool) int {
	for i, v := range s {
		if f(v) {
			return i
		}
	}
	return -1
}

func Contains[S ~[]E, E comparable](s S, v E) bool         { return Index(s, v) >= 0 }
func ContainsFunc[S ~[]E, E any](s S, f func(E) bool) bool { return IndexFunc(s, f) >= 0 }

func Equal[S ~[]E, E comparable](a, b S) bool {
	if len(a) != len(b) {
		return false
	}
	if !known(a, scanned) || !known(b, scanned) {
		read(a)
		read(b)
		return maybe()
	}
	for i, v := range a {
		if v != b[i] {
			return false
		}
	}
	return true
}

func Compare[S ~[]E, E ordered](a, b S) int {
	read(a)
	read(b)
	return between(-1, 1)
}

func IsSorted[S ~[]E, E ordered](s S) bool { read(s); return maybe() }

func BinarySearch[S ~[]E, E ordered](s S, target E) (int, bool) {
	if known(s, scanned) && known([]E{target}, 1) {
		low, high := 0, len(s)
		for low < high {
			if middle := (low + high) / 2; s[middle] < target {
				low = middle + 1
			} else {
				high = middle
			}
		}
		return low, low < len(s) && s[low] == target
	}
	read(s)
	if len(s) > 0 && maybe() {
		return between(0, len(s)-1), true
	}
	return between(0, len(s)), false
}

func EqualFunc[S1 ~[]E1, S2 ~[]E2, E1, E2 any](a S1, b S2, eq func(E1, E2) bool) bool {
	if len(a) != len(b) {
		return false
	}
	return CompareFunc(a, b, func(x E1, y E2) int { eq(x, y); return unknown[int]() }) == 0
}

func CompareFunc[S1 ~[]E1, S2 ~[]E2, E1, E2 any](a S1, b S2, cmp func(E1, E2) int) int {
	for maybe() {
		cmp(anyOf(a), anyOf(b))
	}
	return unknown[int]()
}

func IsSortedFunc[S ~[]E, E any](s S, cmp func(a, b E) int) bool { return CompareFunc(s, s, cmp) == 0 }

func BinarySearchFunc[S ~[]E, E, T any](s S, target T, cmp func(E, T) int) (int, bool) {
	for maybe() {
		cmp(anyOf(s), target)
	}
	if maybe() {
		return between(0, len(s)-1), true
	}
	return between(0, len(s)), false
}

func MinFunc[S ~[]E, E any](s S, cmp func(a, b E) int) E {
	best := s[0]
	for maybe() {
		if next := anyOf(s); cmp(next, best) != unknown[int]() {
			best = next
		}
	}
	return best
}

func MaxFunc[S ~[]E, E any](s S, cmp func(a, b E) int) E { return MinFunc(s, cmp) }

func Min[S ~[]E, E ordered](s S) E {
	best := s[0]
	for _, v := range s {
		best = min(best, v)
	}
	return best
}

func Max[S ~[]E, E ordered](s S) E {
	best := s[0]
	for _, v := range s {
		best = max(best, v)
	}
	return best
}

func All[S ~[]E, E any](s S) func(func(int, E) bool) {
	return func(yield func(int, E) bool) {
		for i := 0; i < len(s) && yield(i, s[i]); i++ {
		}
	}
}

func Backward[S ~[]E, E any](s S) func(func(int, E) bool) {
	return func(yield func(int, E) bool) {
		for n := len(s); n > 0 && yield(n-1, s[n-1]); n-- {
		}
	}
}

func Values[S ~[]E, E any](s S) func(func(E) bool) {
	return func(yield func(E) bool) {
		for i := 0; i < len(s) && yield(s[i]); i++ {
		}
	}
}

func Chunk[S ~[]E, E any](s S, n int) func(func(S) bool) {
	between(1, n)
	return func(yield func(S) bool) {
		for rest := s; len(rest) > 0; {
			size := min(n, len(rest))
			if !yield(rest[:size:size]) {
				return
			}
			rest = rest[size:]
		}
	}
}

func AppendSeq[S ~[]E, E any](s S, seq func(func(E) bool)) S {
	seq(func(v E) bool { s = append(s, v); return true })
	return s
}

func Collect[E any](seq func(func(E) bool)) []E { return AppendSeq[[]E](nil, seq) }

func Sorted[E ordered](seq func(func(E) bool)) []E {
	all := Collect(seq)
	Sort(all)
	return all
}

func SortedFunc[E any](seq func(func(E) bool), cmp func(a, b E) int) []E {
	all := Collect(seq)
	SortFunc(all, cmp)
	return all
}

func SortedStableFunc[E any](seq func(func(E) bool), cmp func(a, b E) int) []E {
	return SortedFunc(seq, cmp)
}
`,
};
