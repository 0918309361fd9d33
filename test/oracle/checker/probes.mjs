/** The Go side of the probes. No parameter here escapes, so a slice on the stack stays there. */
export const probeSource = (claimCount) => `package main

import "unsafe"

var unfinished [${claimCount}]int
var reached, refuted [${claimCount}]bool
var lastSeen string

//go:noinline
func probe(number int, holds bool, length, capacity int) {
	unfinished[number]--
	reached[number] = true
	if !holds && !refuted[number] {
		refuted[number] = true
		println("wrong", number, "len", length, "cap", capacity, lastSeen)
	}
	lastSeen = ""
}

func attempt(read func() int) (value int, safe bool) {
	defer func() { recover() }()
	return read(), true
}

func decimal(number int) string {
	if number < 0 {
		return "-" + decimal(-number)
	}
	if number < 10 {
		return string(rune('0' + number))
	}
	return decimal(number/10) + decimal(number%10)
}

// No call comes between the two addresses, as a call may move the stack.
//
//go:noinline
func distance[E any](slice, other []E) (bytes, size int) {
	if cap(slice) == 0 || cap(other) == 0 {
		return 0, 0
	}
	first, second := &slice[:1][0], &other[:1][0]
	return int(uintptr(unsafe.Pointer(first)) - uintptr(unsafe.Pointer(second))), int(unsafe.Sizeof(*first))
}

func explain(holds bool, bytes, size int) bool {
	if !holds {
		lastSeen = "offset " + decimal(bytes/size)
	}
	return holds
}

// A slice without memory has no meaningful address, so it refutes nothing.
//
//go:noinline
func startsAfter[E any](slice, other []E, offset int) bool {
	bytes, size := distance(slice, other)
	return size == 0 || explain(bytes == offset*size, bytes, size)
}

//go:noinline
func liesApart[E any](slice, other []E) bool {
	bytes, size := distance(slice, other)
	return size == 0 || explain(bytes >= cap(other)*size || bytes+cap(slice)*size <= 0, bytes, size)
}

func reportProbes() {
	count := 0
	for number := range reached {
		if reached[number] {
			count++
		}
		if unfinished[number] > 0 {
			println("unsafe", number)
		}
	}
	println("reached", count)
}
`;
