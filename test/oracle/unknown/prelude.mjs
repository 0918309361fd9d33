/** Declarations that serve every element type. */
export const COMMON = [
  'var fuel int',
  'var hook func()',
  `func takeAtMost[S ~[]E, E any](slice S, count int) S {
    if count < len(slice) {
      slice = slice[:max(count, 0)]
    }
    return slice
  }`,
  `func longerOf[E any](first, second []E) []E {
    if len(first) >= len(second) {
      return first
    }
    return second
  }`,
  `func appendPairs[E any](slice []E, values ...E) []E {
    for _, value := range values {
      slice = append(slice, value, value)
    }
    return slice
  }`,
  `func dropEvery[E any](slice []E, step int) []E {
    if len(slice) <= step || len(slice) > 100 {
      return slice
    }
    rest := dropEvery(slice[step:], step)
    return rest
  }`,
];

export function preludeFor({ label, type }) {
  const box = `box${label}`;
  return [
    `var shared${label} []${type}`,
    `type ${box} struct {
      items, spare []${type}
      count int
      next *${box}
    }`,
    `func (box *${box}) push(value ${type}) {
      box.items = append(box.items, value)
      box.count++
    }`,
    `func (box *${box}) shorten() {
      box.items = box.items[:len(box.items)/2]
    }`,
    `func (box *${box}) take(count int) []${type} {
      count = max(0, min(count, len(box.items)))
      front := box.items[:count]
      box.items = box.items[count:]
      return front
    }`,
  ];
}

export const parametersFor = ({ label, type }) =>
  `first, second []${type}, count, limit int, left, right *box${label}, target *[]${type}, ` +
  `table map[string][]${type}, key string, visit func([]${type}) []${type}`;
