// Go does not say whether an operand is read before or after a call to its right.
package main

import "unsafe"

type list struct{ items []int }

func (l *list) self() *list   { return l }
func (l list) plus(n int) int { return len(l.items) + n }

func (l *list) grow() int {
	l.items = append(l.items, 1)
	return 0
}

func zero() int                  { return 0 }
func first(s []int, _ int) []int { return s }

func afterItsOwnCall() {
	l := &list{items: []int{1}}
	untouched := make([]int, len(l.self().items)+zero())    // len 1
	afterwards := make([]int, l.grow()+len(l.self().items)) // len 2
	measured := make([]int, len(l.self().items)+l.grow())
	_, _, _ = untouched, afterwards, measured
}

func sliced() {
	l := &list{items: []int{1}}
	s := first(l.self().items[:], l.grow())
	_ = s
}

func entries() {
	m := map[int][]int{0: {1}}
	change := func() int {
		m[0], m[len(m)] = nil, nil
		return 0
	}
	untouched := make([]int, len(m)+zero()) // len 1
	entry := make([]int, len(m[zero()])+change())
	counted := make([]int, len(m)+change())
	_, _, _ = untouched, entry, counted
}

func stamp(b []byte) int {
	b[0]++
	return 0
}

func converted() {
	b := []byte{1, 2}
	text, _ := string(b)+"!", stamp(b)
	fromText := []byte(text)
	c := []byte{1, 2}
	array, _ := any([2]byte(c)), stamp(c)
	copied := array.([2]byte)
	fromArray := copied[:]
	_, _ = fromText, fromArray
}

type outer struct{ *list }

func implied() {
	o := outer{&list{items: []int{1}}}
	swap := func() int {
		*o.list, o.list = list{make([]int, 2)}, &list{}
		return 0
	}
	embedded := make([]int, len(o.items)+swap())
	l := &list{items: []int{1}}
	untouched := make([]int, l.plus(zero())) // len 1
	receiver := make([]int, l.plus(l.grow()))
	_, _, _ = embedded, untouched, receiver
}

func sizeOf[T any](make func() T) uintptr { return unsafe.Sizeof(make()) }

func neverEvaluated() {
	l := &list{}
	n := unsafe.Sizeof(l.grow()) + uintptr(zero())
	n += sizeOf(l.grow)
	s := l.items[:] // len 0
	_, _ = n, s
}

func main() {
	afterItsOwnCall()
	sliced()
	entries()
	converted()
	implied()
	neverEvaluated()
}
