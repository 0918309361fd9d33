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
