// Loops over the iterators of package slices.
package main

import (
	"fmt"
	"iter"
	"slices"
)

func known() {
	all := []int{1, 2, 3, 4, 5}
	var sizes, sums []int
	for chunk := range slices.Chunk(all, 2) {
		part := chunk
		part[0] = 0
		part = append(part, 9)
		sizes = append(sizes, len(part))
	}
	sizes = sizes[:] // len 3
	for at, n := range slices.Backward(all) {
		sums = append(sums, at+n)
	}
	sums = sums[:sums[1]-4] // len 3
	for at, n := range slices.All(all) {
		all[len(all)-1] = 2
		if n == 2 && at > 1 {
			all = all[:at]
			break
		}
	}
	all = all[:] // len 4
	rows := [][]int{{1}, {2, 3}}
	each := slices.Values(rows)
	rows = nil
	for row := range each {
		rows = append(rows, make([]int, len(row)))
	}
	last := make([]int, len(rows[1])) // len 2
	fmt.Println(sizes, sums, all, last)
}

func batches(ids []string, size int) (out [][]string) {
	for batch := range slices.Chunk(ids, size) {
		own := batch
		out = append(out, own)
	}
	out = out[:]
	return out
}

func copied(ids []string) []string {
	var out []string
	for id := range slices.Values(ids) {
		out = append(out, id)
	}
	gap := make([]string, len(ids)-len(out)) // len 0
	return append(out, gap...)
}

func either(a, b []int, first bool) []int {
	var from iter.Seq[[]int]
	if first {
		from = slices.Chunk(a, 2)
	} else {
		from = slices.Chunk(b, 3)
	}
	var out []int
	for chunk := range from {
		part := chunk
		part[0]++
		out = append(out, part...)
	}
	rest := a[:]
	return append(out, rest...)
}

func main() {
	known()
	ids := []string{"a", "b", "c", "d", "e"}
	for n := range 6 {
		fmt.Println(batches(ids[:n], 2), batches(ids, n+1), copied(ids[:n]))
	}
	fmt.Println(either([]int{1, 2, 3}, nil, true), either(nil, []int{1, 2, 3, 4}, false))
}
