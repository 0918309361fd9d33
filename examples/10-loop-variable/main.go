// This folder's go.mod says go 1.21, so the loop has one variable for all its
// iterations, and every element points at it. With go 1.22 it prints 1 2 4.
//
// Put the cursor on the append.
package main

import "fmt"

func main() {
	masks := make([]*int, 0, 3)
	for bit := 1; bit < 8; bit *= 2 {
		masks = append(masks, &bit)
	}
	fmt.Println(*masks[0], *masks[1], *masks[2]) // 8 8 8
}
