// On a 64-bit machine an array holds at most 2^48 bytes, however much memory
// there is. A cube of side 100,000 needs 4 × 10^15, about 14 times that, so
// make panics without trying: makeslice: len out of range.
//
// Put the cursor on `plane :=`, then on `cube :=`.
package main

import "fmt"

func main() {
	side := 1000
	plane := make([]float32, side*side)
	fmt.Println(len(plane)) // 1000000
	side *= 100
	cube := make([]float32, side*side*side)
	fmt.Println(len(cube))
}
