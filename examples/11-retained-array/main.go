// The garbage collector frees an array whole or not at all. These 4 samples
// keep all 8 MB alive; slices.Clone(recording[:4]) would let the rest go.
//
// Put the cursor on `preview =`, and compare its len with its cap.
package main

import "fmt"

var preview []float64

func record() {
	recording := make([]float64, 1_000_000)
	recording[1] = 0.5
	preview = recording[:4]
}

func main() {
	record()
	fmt.Println(preview, cap(preview)) // [0 0.5 0 0] 1000000
}
