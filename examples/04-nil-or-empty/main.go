// A nil slice has no array; an empty one has len 0 but is not nil. len, range
// and append treat them alike, and JSON does not.
//
// Put the cursor on `archived :=` to see both headers.
package main

import (
	"encoding/json"
	"os"
)

func main() {
	var unread []int
	archived := []int{}
	encoder := json.NewEncoder(os.Stdout)
	encoder.Encode(unread)   // null
	encoder.Encode(archived) // []
}
