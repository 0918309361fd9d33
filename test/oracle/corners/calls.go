// What a call runs, and when it fetches its receiver.
package main

import (
	"crypto/subtle"
	"fmt"
	"slices"
)

type list struct{ items []int }

func (l list) size() int        { return len(l.items) }
func (l list) report(into *int) { *into = len(l.items) }
func (l *list) room() int       { return cap(l.items) }

type measured interface {
	size() int
	room() int
	report(into *int)
}

func bind[T measured](value T) func() int { return value.size }

func methodValues() {
	l := &list{items: []int{1}}
	var m measured = l
	copied, late, generic, direct := l.size, m.size, bind(l), m.room
	l.items = make([]int, 2)
	a := make([]int, copied()) // len 1
	b := make([]int, late())
	c := make([]int, generic())
	d := make([]int, direct()) // len cap(l.items)
	e := make([]int, m.size())
	_, _, _, _, _ = a, b, c, d, e
}

func interfaceCall() {
	var m measured = &list{items: []int{1}}
	s := make([]int, m.size()) // len 1
	_ = s
}

func reportLater(l *list) (n int) {
	var m measured = l
	defer m.report(&n)
	l.items = nil
	return
}

func deferredThroughInterface() {
	s := make([]int, reportLater(&list{items: []int{1}}))
	_ = s
}

type clearing struct{ target *[]int }

func (c clearing) String() string {
	*c.target = nil
	return ""
}

func nilOrStringer(none bool) {
	s := []int{1}
	var value any
	if none {
		value = nil
	} else {
		value = clearing{&s}
	}
	_ = fmt.Sprint(value)
	rest := s[:]
	_ = rest
}

// The source of this comparison ends in a panic, which the compiler replaces.
func intrinsic(compare bool) {
	n := 1
	if compare {
		n = 2
		subtle.ConstantTimeByteEq(1, 2)
	}
	s := make([]int, n) // len n
	_ = s
}

// The library reads each element when it gets there, and leaves alone those that stay in place.
func callbacksThatWrite() {
	runs := []int{1, 1, 2}
	compact := slices.CompactFunc(runs, func(a, b int) bool { runs[1] = 2; return a == b }) // len 1
	all := []int{1, 2}
	kept := slices.DeleteFunc(all, func(int) bool { all[0] = 7; return false }) // len 2
	_, _ = compact, kept
}

// The key has more digits than a float holds.
func vastLiteral() {
	vast := []struct{}{1 << 53: {}}
	_ = vast
}

func main() {
	callbacksThatWrite()
	vastLiteral()
	methodValues()
	interfaceCall()
	deferredThroughInterface()
	nilOrStringer(false)
	intrinsic(true)
}
