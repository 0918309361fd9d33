// Whether lastFew is safe depends on its caller. The second call asks for more
// than there is, and panics: slice bounds out of range [-2:].
//
// Put the cursor on `recent :=`, then on `history :=`.
package main

import "fmt"

func main() {
	visits := []int{31, 28, 40}
	recent := lastFew(visits, 2)
	fmt.Println(recent) // [28 40]
	history := lastFew(visits, 5)
	fmt.Println(history)
}

func lastFew(values []int, count int) []int {
	return values[len(values)-count:]
}
