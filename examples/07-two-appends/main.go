// Two appends to one base share a cell if the base has room, and that can
// depend on the build. In Go 1.26, `go run` gives route a buffer of cap 4 on
// the stack; with -race it gets cap 2 on the heap, and each append moves.
//
// Put the cursor on `route =` to see the caps, then on `inland :=`.
package main

import "fmt"

func main() {
	var route []int
	route = append(route, 1, 5)
	coastal := append(route, 101)
	inland := append(route, 99)
	fmt.Println(cap(route))            // 4, but 2 with -race
	fmt.Println(coastal[2], inland[2]) // 99 99, but 101 99 with -race
}
