// A small module whose functions, files and packages depend on each other.
// Each `«a¦b»` is a choice: the tests of editing switch between its alternatives.

export const SHOP = {
  'go.mod': 'module «shop¦shop¦store»\n\ngo «1.22¦1.21»\n',
  'sizes/sizes.go': `package sizes

const Shelf = «4¦2¦9»

func Front(all []int) []int {
	return all[«:2¦:2:2¦1:2»]
}
`,
  'basket.go': `package main

type item «int¦string¦[5]int64»

type basket struct {
	prices []int
}

func newBasket() *basket {
	return &basket{prices: «[]int{1}¦make([]int, 0, 8)»}
}

func (b *basket) add(price int) {
	«b.prices = append(b.prices, price)¦_ = price»
}

func window(all []int) []int {
	return cut(all, «2¦3»)
}

func cut(all []int, n int) []int {
	«return all[:n]¦return all[:n:n]¦all[0] = 0
	return all[n:]»
}
`,
  'main.go': `package main

import (
	"fmt"

	"shop/sizes"
)

func main() {
	stock := []int{1, 2, 3«, 4¦¦, 4, 5»}
	part := window(stock)
	part = append(part, 9)
	fmt.Println(stock, part)
}

func shelf() {
	row := make([]int, sizes.Shelf)
	front := sizes.Front(row)
	front = append(front, 1)
	fmt.Println(row, front, row[3])
}

func (b *basket) with(price int) []int {
	return append(b.prices, price)
}

func relay(all []int) []int {
	«// Passes it on.
	¦»return window(all)
}

«//slicelens:assume len(all)=3 cap(all)=3
¦»func extend(all []int) []int {
	longer := append(relay(all), 1)
	return longer
}

func items() {
	var all []item
	for n := 0; n < «40¦7¦n»; n++ {
		all = append(all, *new(item))
	}
	fmt.Println(all)
«}¦}¦}¦»

func pointers(all []int) (kept []*int) {
	for _, n := range all {
		kept = append(kept, &n)
	}
	return kept
}
`,
};

const CHOICE = /«([^»]*)»/g;

export const CHOICES = Object.entries(SHOP).flatMap(([name, text]) =>
  [...text.matchAll(CHOICE)].map(({ index }) => `${name}@${index}`),
);

/** `picks` maps a choice to the number of its alternative; the first is the default. */
export function shopFile(name, picks = {}) {
  return SHOP[name].replace(CHOICE, (_, inner, index) => {
    const alternatives = inner.split('¦');
    return alternatives[(picks[`${name}@${index}`] ?? 0) % alternatives.length];
  });
}

export function shopFiles(picks) {
  return Object.fromEntries(Object.keys(SHOP).map((name) => [name, shopFile(name, picks)]));
}
