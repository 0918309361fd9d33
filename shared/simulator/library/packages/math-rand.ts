// Both versions of math/rand. The Source of a Rand may be the user's code.
import type { LibraryModel } from '../model';

const common = `
type Rand struct{ source Source }

func New(source Source) *Rand

func Int() int         { return between(0, int(^uint(0)>>1)) }
func Float64() float64 { return unknown[float64]() }
func Uint32() uint32   { return unknown[uint32]() }
func Uint64() uint64   { return unknown[uint64]() }
func Perm(n int) []int { return some[int](n) }

func Shuffle(n int, swap func(i, j int)) {
	for maybe() {
		swap(between(1, n-1), between(0, n-1))
	}
}

func (r *Rand) Perm(n int) []int { anything(r); return Perm(n) }

func (r *Rand) Shuffle(n int, swap func(i, j int)) {
	anything(r)
	for maybe() {
		swap(between(1, n-1), unknown[int]())
		anything(r)
	}
}
`;

export const mathRand: LibraryModel = {
  path: 'math/rand',
  source: `
type Source interface {
	Int63() int64
	Seed(seed int64)
}

func NewSource(seed int64) Source
func Seed(seed int64)
func (r *Rand) Intn(n int) int

func Intn(n int) int             { return between(0, n-1) }
func Read(p []byte) (int, error) { fill(p); return len(p), nil }

func (r *Rand) Read(p []byte) (int, error) { anything(r); return Read(p) }
${common}`,
};

export const mathRandV2: LibraryModel = {
  path: 'math/rand/v2',
  source: `
type Source interface{ Uint64() uint64 }

func IntN(n int) int { return between(0, n-1) }

func (r *Rand) IntN(n int) int { anything(r); return IntN(n) }
${common}`,
};
