// make takes the len first and the cap second. With constants the compiler
// catches a swap; with variables it panics: makeslice: cap out of range.
//
// Put the cursor on `right :=`, then on `swapped :=`.
package main

import "fmt"

func main() {
	guests := 3
	chairs := 12
	right := make([]string, guests, chairs)
	fmt.Println(len(right), cap(right)) // 3 12
	swapped := make([]string, chairs, guests)
	fmt.Println(len(swapped), cap(swapped))
}
