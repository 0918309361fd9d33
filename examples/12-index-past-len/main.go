// Slicing may reach as far as cap, but an index must stay below len. The last
// line panics: index out of range [3] with length 1.
//
// Put the cursor on `whole :=`: both headers are over the same six cells.
package main

import "fmt"

func main() {
	shelf := make([]string, 1, 6)
	whole := shelf[:6]
	whole[3] = "atlas"
	fmt.Println(whole[3]) // atlas
	fmt.Println(shelf[3])
}
