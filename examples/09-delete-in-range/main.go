// range reads the header once. Deleting moves the later elements one cell to
// the left, so the second "spam" lands where the loop has already been.
//
// Put the cursor on the append. slices.DeleteFunc would remove both.
package main

import "fmt"

func main() {
	inbox := []string{"spam", "spam", "invoice", "postcard"}
	for position, subject := range inbox {
		if subject != "spam" {
			continue
		}
		inbox = append(inbox[:position], inbox[position+1:]...)
	}
	fmt.Println(inbox) // [spam invoice postcard]
}
