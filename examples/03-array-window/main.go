// An array variable is the storage itself. Assigning it copies every cell;
// slicing it copies none, so an append to that slice changes the array.
//
// Put the cursor on the append, and compare pixel with saved.
package main

import "fmt"

func main() {
	pixel := [4]uint8{200, 120, 40, 255}
	saved := pixel
	colour := pixel[:3]
	faded := append(colour, 64)
	fmt.Println(faded) // [200 120 40 64]
	fmt.Println(pixel) // [200 120 40 64]
	fmt.Println(saved) // [200 120 40 255]
}
