// Which type a value has, and which method a name selects.
package main

type getter[T any] interface{ get() T }

type source struct{}

func (source) get() byte { return 1 }

func twice[T byte | int](_ getter[T], n T) int { return int(n + n) }

func half[T int | float64](n T) int { return int(n / 2 * 2) }

func constantArguments() {
	wrapped := make([]int, twice(source{}, 200))
	whole := make([]int, half(7)) // len 6
	_, _ = wrapped, whole
}

type inner struct{}

func (inner) size() int  { return 1 }
func (inner) count() int { return 1 }

type outer struct{ inner }

type (
	alias   = outer
	pointer = *outer
)

func (alias) size() int    { return 2 }
func (pointer) count() int { return 3 }

func methodsOfAliases() {
	var value outer
	sized := make([]int, value.size())    // len 2
	counted := make([]int, value.count()) // len 3
	_, _ = sized, counted
}

func lengthIf(ok bool) int {
	if ok {
		return 2
	}
	return 1
}

func taggedStructs() {
	var value any = struct {
		n int `json:"n"`
	}{}
	_, ok := value.(struct{ n int })
	s := make([]int, lengthIf(ok))
	_ = s
}

func localType[T any](value any) (any, bool) {
	type own struct{}
	_, ok := value.(own)
	return own{}, ok
}

func typesOfInstances() {
	value, _ := localType[int](nil)
	_, ok := localType[string](value)
	s := make([]int, lengthIf(ok))
	_ = s
}

func nilPointerInInterface() {
	var p *int
	var value any = p
	n := 1
	switch p {
	case value:
		n = 2
	}
	s := make([]int, n)
	_ = s
}

func listAndElement() ([]any, int8) { return nil, 1 }

func appendOfTwoResults() {
	s := append(listAndElement()) // len 1
	_ = s
}

func main() {
	constantArguments()
	methodsOfAliases()
	taggedStructs()
	typesOfInstances()
	nilPointerInInterface()
	appendOfTwoResults()
}
