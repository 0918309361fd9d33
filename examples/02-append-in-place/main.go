// A window's cap reaches to the end of its parent's array. While there is
// room, append writes there, over whatever the parent holds.
//
// Put the cursor on the append. Then try laps[:2:2], which leaves no room.
package main

import "fmt"

func main() {
	laps := []int{61, 59, 63, 58}
	warmup := laps[:2]
	warmup = append(warmup, 90)
	fmt.Println(warmup)  // [61 59 90]
	fmt.Println(laps[2]) // 90, not 63
}
