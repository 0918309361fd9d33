// Sources that several tests of the server open.

export const OVERWRITE = `package main

import "fmt"

func main() {
	a := []int{1, 2, 3, 4, 5}
	b := a[1:3]
	b = append(b, 60)
	fmt.Println(a, b)
}
`;

export const OVERWRITE_LABELS = [
  'len 5 · cap 5',
  'len 2 · cap 4 · shares a',
  'len 3 · cap 4 · in place, overwrites a[3]',
];

export const GROWTH = `package main

import "fmt"

func main() {
	var all []int
	for n := 0; n < 1000; n++ {
		all = append(all, n*n)
	}
	fmt.Println(all, len(all))
}
`;

export const GO_MOD = 'module shop\n\ngo 1.22\n';
