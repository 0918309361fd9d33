// Package absent is the dependency that main.go is analysed without.
package absent

const (
	Size         = 3
	Half         = 0.5
	Small  uint8 = 200
	Second       = 1
)

var Kept []int

type (
	Any    interface{}
	Ints   []int
	Bytes  [2]byte
	Holder struct{ Items []int }
	Base   struct{ hidden [5]int64 }
	Seq    func(yield func(int) bool)
)

func (s *Ints) Reset()  { *s = nil }
func (Base) Size() int  { return 4 }
func Two() (int, int)   { return 1, 2 }
func Octets() []byte    { return []byte{1} }
func Keep(s []int)      { Kept = s }
func Scribble()         { Kept[0] = 9 }
func Clear(s *[]int)    { *s = nil }
func Run(action func()) { action() }

func Then(last func()) func(func(int) bool) {
	return func(yield func(int) bool) {
		yield(0)
		last()
	}
}
