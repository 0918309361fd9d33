// SliceLens is not given package absent, so it knows nothing of the names in it.
package main

import "oracle/absent"

func constants() {
	known := make([]int, 2) // len 2
	sized := make([]int, absent.Size)
	scaled := make([]int, 6*absent.Half)
	wrapped := make([]int, uint8(100)+absent.Small/2)
	var array [absent.Size]int
	whole := array[:]
	keyed := []int{absent.Size: 1, 2}
	more := append(known, absent.Second) // len 3
	_, _, _, _, _ = sized, scaled, wrapped, whole, keyed
	_ = more
}

func count(numbers ...int) int           { return len(numbers) }
func countRest(_ int, rest ...int) int   { return len(rest) }
func twice[T byte | int](_ []T, n T) int { return int(n + n) }

func results() {
	all := make([]int, count(absent.Two()))
	rest := make([]int, countRest(absent.Two()))
	one := make([]int, count(absent.Size)) // len 1
	inferred := make([]int, twice(absent.Octets(), 200))
	_, _, _, _ = all, rest, one, inferred
}

func effects() {
	kept, private, cleared, captured := []int{1}, []int{2}, []int{3}, []int{4}
	absent.Keep(kept)
	kept[0] = 5
	absent.Scribble()
	absent.Clear(&cleared)
	absent.Run(func() { captured = captured[:0] })
	a := kept[:]    // len 1
	b := private[:] // len 1
	c := cleared[:]
	d := captured[:]
	_, _, _, _ = a, b, c, d
}

func values() {
	s := []int{1, 2}
	holder := absent.Holder{Items: s}
	s[0] = 3
	holder.Items[0] = 4
	a := s[:] // len 2
	ints := absent.Ints(s)
	ints.Reset()
	b := []int(ints)
	var bytes absent.Bytes
	c := append([]byte{1}, bytes[:]...)
	_, _, _ = a, b, c
}

type shallow struct{}

func (shallow) Size() int { return 1 }

type deep struct{ shallow }

type embedding struct {
	absent.Base
	deep
}

func members() {
	sized := make([]int, embedding{}.Size())
	grown := append(make([]embedding, 4), embedding{}) // len 5
	_, _ = sized, grown
}

type (
	anything absent.Any
	sequence absent.Seq
)

func lengthIf(ok bool) int {
	if ok {
		return 2
	}
	return 1
}

func definedTypes() {
	var empty anything
	var boxed any = empty
	a := make([]int, lengthIf(boxed == nil))
	_, ok := any(1).(anything)
	b := make([]int, lengthIf(ok))
	_, _ = a, b
}

func definedIterator() {
	n := 0
	for range sequence(absent.Then(func() { n = 2 })) {
		n = 1
		break
	}
	s := make([]int, n)
	_ = s
}

func main() {
	constants()
	results()
	effects()
	values()
	members()
	definedTypes()
	definedIterator()
}
