package main

type backlog struct{ items []int }

var (
	waiting []int
	current *backlog
)

// From the second iteration on, unknown code refills what each iteration takes from.
func drain(refill func(), n int) {
	waiting = []int{1, 2, 3}
	var taken []int
	for i := 0; i < n; i++ {
		if i > 0 {
			refill()
		}
		waiting = waiting[1:]
		taken = append(taken, i)
	}
	all := taken
	_ = all
}

// Unknown code can reach the backlog only after the first iteration.
func drainOwn(refill func(), n int) {
	own := &backlog{items: []int{1, 2, 3}}
	var taken []int
	for i := 0; i < n; i++ {
		refill()
		own.items = own.items[1:]
		current = own
		taken = append(taken, i)
	}
	all := taken
	_ = all
}

// The inner loop does something else each time that the outer one runs it.
func rounds(tick func(), outer, inner int) {
	for j := 0; j < outer; j++ {
		row := make([]int, 2, 4)
		for i := 0; i < inner; i++ {
			if j > 0 {
				row = append(row, i)
				tick()
			}
		}
		done := row
		_ = done
	}
}

func main() {
	drain(func() {
		waiting = append(waiting, 0)
	}, 10)
	drainOwn(func() {
		if current != nil {
			current.items = append(current.items, 0)
		}
	}, 10)
	rounds(func() {}, 3, 5)
}
