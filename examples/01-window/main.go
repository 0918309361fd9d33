// A slice is a header (start, len, cap) over an array. Slicing makes a new
// header and copies nothing, so a write through one is seen through the other.
//
// Put the cursor on `middle :=`, then on `middle[1] = 0`.
package main

import "fmt"

func main() {
	scores := []int{12, 15, 18, 21, 24}
	middle := scores[1:4]
	middle[1] = 0
	fmt.Println(middle) // [15 0 21]
	fmt.Println(scores) // [12 15 0 21 24]
}
