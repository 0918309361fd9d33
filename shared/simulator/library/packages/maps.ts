import type { LibraryModel } from '../model';

export const maps: LibraryModel = {
  path: 'maps',
  source: `
func Copy[M1 ~map[K]V, M2 ~map[K]V, K comparable, V any](dst M1, src M2)
func DeleteFunc[M ~map[K]V, K comparable, V any](m M, del func(K, V) bool)
func Equal[M1, M2 ~map[K]V, K, V comparable](a M1, b M2) bool

// The copy's values lead to the same arrays.
func Clone[M ~map[K]V, K comparable, V any](m M) M { keep(m); return unknown[M]() }

func All[M ~map[K]V, K comparable, V any](m M) func(func(K, V) bool) {
	return func(yield func(K, V) bool) {
		for key, value := range m {
			if !yield(key, value) {
				break
			}
		}
	}
}

func Keys[M ~map[K]V, K comparable, V any](m M) func(func(K) bool) {
	return func(yield func(K) bool) { All(m)(func(key K, _ V) bool { return yield(key) }) }
}

func Values[M ~map[K]V, K comparable, V any](m M) func(func(V) bool) {
	return func(yield func(V) bool) { All(m)(func(_ K, value V) bool { return yield(value) }) }
}
`,
};
