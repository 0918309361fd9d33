// A call copies the header, not the array. The callee's append fills a shared
// cell, but only its own copy of the header gets longer.
//
// Put the cursor on the call of deposit, then on `hidden :=`.
package main

import "fmt"

func main() {
	ledger := make([]int, 1, 4)
	ledger[0] = 100
	deposit(ledger, 25)
	hidden := ledger[:2]
	fmt.Println(ledger) // [100]
	fmt.Println(hidden) // [100 25]
}

func deposit(entries []int, amount int) {
	entries = append(entries, amount)
}
