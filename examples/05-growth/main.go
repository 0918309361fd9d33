// When a slice is full, append copies it to a larger array. This loop does so
// again and again; make([]int, 0, 100) would need one array.
//
// Put the cursor on the append.
package main

import "fmt"

func main() {
	var milestones []int
	for metres := 0; metres < 5000; metres += 50 {
		milestones = append(milestones, metres)
	}
	fmt.Println(milestones[99])                   // 4950
	fmt.Println(len(milestones), cap(milestones)) // 100 128
}
