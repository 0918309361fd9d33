// A model of a standard package. It is Go source, run by the same simulator as the user's code, and
// it may call the intrinsics of `prelude` to say what plain Go cannot.

export interface LibraryModel {
  readonly path: string;
  /** Declarations, with no package clause. A function here stands in for the real one. */
  readonly source: string;
}

export const prelude = `
// unknown is any value of its type.
func unknown[T any]() T

// between is any number from low to high. The path ends if there is none.
func between(low, high int) int

// known reports whether s is at most limit long and all of its elements are known.
func known[S ~[]E, E any](s S, limit int) bool

// release is the minor number of the Go toolchain.
func release() int

// read looks at the elements of s, and keeps nothing.
func read[S ~[]E, E any](s S)

// scribble puts unknown values into the elements of s.
func scribble[S ~[]E, E any](s S)

// reorder is scribble for a sort. 
func reorder(v any)

// fill is scribble for a reader that puts its next data into s.
func fill[S ~[]E, E any](s S)

// grown is a new slice of n unknown elements, with any cap from n up. It is not nil.
func grown[E any](n int) []E

// changes forgets what the pointer p points at, and nothing behind that.
func changes(p any)

// option reports whether some path has set the field of that name in *p to true.
// It may only choose what the rules are told, never a number.
func option(p any, name string) bool

// setOption makes option true, for something that is not a field.
func setOption(p any, name string)

// The next ones only tell the rules what is going on. They change no memory.

// lend is an unknown slice that is valid until the pointer owner is refilled or recycled.
func lend[E any](owner any) []E
func refill(owner any)

// recycle gives v, and all that it leads to or has lent, to someone who will reuse it.
func recycle(v any)

// decode says that the arrays of the slices in *target are about to be reused.
func decode(target any)

// encode says that v is written as JSON.
func encode(v any)

// waited says that other goroutines may be done with what they were given.
func waited()

// pieces and entire return s: the parts of a split text, and all of a file or a body.
func pieces[S ~[]E, E any](s S) S
func entire[S ~[]E, E any](s S) S

// within returns parts, whose elements are slices of text.
func within[E any](parts [][]E, text []E) [][]E

// supersede returns result, which from now on is the only header that describes old's elements.
func supersede[S ~[]E, E any](old, result S) S

// format reads the values, and calls their String or Error methods if they may have any.
func format(values []any)

// keep lets unknown values refer to whatever v refers to.
func keep(v any)

// failure is an error that is not nil.
func failure() error

// anything hands its arguments to unknown code.
func anything(values ...any)

func maybe() bool { return unknown[bool]() }

// some is a new slice of n unknown elements.
func some[E any](n int) []E {
	s := make([]E, n)
	scribble(s)
	return s
}
`;
