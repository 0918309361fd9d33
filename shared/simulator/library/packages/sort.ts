import type { LibraryModel } from '../model';

export const sort: LibraryModel = {
  path: 'sort',
  source: `
import "slices"

type Interface interface {
	Len() int
	Less(i, j int) bool
	Swap(i, j int)
}

type IntSlice []int
type Float64Slice []float64
type StringSlice []string

func Reverse(data Interface) Interface
func IsSorted(data Interface) bool

func Ints(x []int)         { slices.Sort(x) }
func Strings(x []string)   { slices.Sort(x) }
func Float64s(x []float64) { reorder(x) }

func (x IntSlice) Sort()     { Ints(x) }
func (x StringSlice) Sort()  { Strings(x) }
func (x Float64Slice) Sort() { reorder(x) }

func Sort(data Interface)   { reorder(data); anything(data) }
func Stable(data Interface) { Sort(data) }

func Slice(x any, less func(i, j int) bool) {
	reorder(x)
	for maybe() {
		less(unknown[int](), unknown[int]())
		reorder(x)
	}
}

func SliceStable(x any, less func(i, j int) bool) { Slice(x, less) }

func SliceIsSorted(x any, less func(i, j int) bool) bool {
	for maybe() {
		less(unknown[int](), unknown[int]())
	}
	return maybe()
}

func IntsAreSorted(x []int) bool         { read(x); return maybe() }
func StringsAreSorted(x []string) bool   { read(x); return maybe() }
func Float64sAreSorted(x []float64) bool { read(x); return maybe() }

func Search(n int, f func(int) bool) int {
	for maybe() {
		f(between(0, n-1))
	}
	return between(0, max(n, 0))
}

func SearchInts(a []int, x int) int             { at, _ := slices.BinarySearch(a, x); return at }
func SearchStrings(a []string, x string) int    { at, _ := slices.BinarySearch(a, x); return at }
func SearchFloat64s(a []float64, x float64) int { read(a); return between(0, len(a)) }
`,
};
