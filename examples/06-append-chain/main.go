// Each append here outgrows the array before it, so joining three pieces takes
// three arrays. slices.Concat(intro, verse, chorus) would size one for all.
//
// Put the cursor on each append in turn: the cap goes 2, 6, 12.
package main

import "fmt"

func main() {
	intro := []int{60, 62}
	verse := []int{64, 65, 67}
	chorus := []int{72, 71, 69, 67}

	var song []int
	song = append(song, intro...)
	song = append(song, verse...)
	song = append(song, chorus...)
	fmt.Println(song, cap(song)) // [60 62 64 65 67 72 71 69 67] 12
}
