// Keys that equal nothing, and how often a loop over a map runs.
package main

import "math"

type point struct{ x, y float64 }

func notANumber() {
	var key any = math.NaN()
	boxed := map[any][]int{}
	boxed[key] = []int{1}
	at := point{math.NaN(), 0}
	placed := map[point][]int{}
	placed[at] = []int{1}
}

func knownKeys() {
	ages := map[string]int{"a": 1, "b": 2, "c": 3}
	var names []string
	for name := range ages {
		names = append(names, name)
	}
	all := names[:] // len 3
	_ = all
}

func anyKeys(ages map[string]int) {
	names := make([]string, 0, len(ages))
	for name := range ages {
		names = append(names, name)
	}
	rest := make([]string, len(ages)-len(names)) // len 0
	_ = rest
}

func shrinking(alias map[int]bool, set map[int]bool) {
	before := len(set)
	var seen []int
	for n := range set {
		seen = append(seen, n)
		clear(alias)
	}
	unseen := make([]int, before-len(seen))
	_ = unseen
}

func deleting() {
	set := map[int]bool{1: true, 2: true, 3: true}
	var seen []int
	for n := range set {
		seen = append(seen, n)
		delete(set, n%3+1)
	}
	all := seen[:]
	_ = all
}

func replaced() {
	set := map[int]bool{1: true, 2: true}
	var seen []int
	for n := range set {
		seen = append(seen, n)
		set = nil
	}
	all := seen[:] // len 2
	_ = all
}

func growing() {
	set := map[int]bool{0: true}
	var seen []int
	for n := range set {
		seen = append(seen, n)
		for more := range 100 {
			set[more] = true
		}
	}
	all := seen[:]
	_ = all
}

func main() {
	notANumber()
	knownKeys()
	anyKeys(nil)
	anyKeys(map[string]int{"a": 1, "b": 2})
	set := map[int]bool{1: true, 2: true}
	shrinking(set, set)
	deleting()
	replaced()
	for range 20 {
		growing()
	}
}
